// The transfer under way on a captured bus: tells the board of it, and holds the model's answers against it.
#pragma once

#include "sim/board/board.hpp"
#include "sim/replay/formats/bus_event.hpp"

namespace lmusim {

class captured_transfer {
public:
    explicit captured_transfer(board& hardware);
    captured_transfer(const captured_transfer&) = delete;
    captured_transfer& operator=(const captured_transfer&) = delete;

    bool is_open() const { return is_open_; }
    transfer_log& log() { return log_; }

    void begin(bus_kind bus);
    void remark(std::string_view text);
    void end();

    // The register access, if any, that `call` on a chip's slave leads to.
    template <typename Call>
    std::optional<register_access> access_of(const Call& call) {
        last_access_.reset();
        call();
        return last_access_;
    }

    // The log shows what the real chip sent. `captured` is empty where the capture does not tell.
    void compare_read(std::size_t chip, register_access in_model, std::optional<std::uint8_t> captured);

    // `what` is such as "its address 0x54".
    void report_acknowledge(std::size_t chip, const std::string& what, bool was_acknowledged);

private:
    board& board_;
    transfer_log log_;
    std::string remarks_;
    std::optional<register_access> last_access_;
    bool is_open_ = false;
};

// Judges the clock rate by the finer of two measures: the shortest period, or the mean over the quickest byte.
template <typename Slave, typename Timing>
void judge_captured_timing(Slave& slave, Timing measured, const clock_run& run, sim_time resolution) {
    const sim_time mean = run.span / run.periods;
    const sim_time resolution_of_mean = resolution / run.periods + sim_time{2};
    if (run.span != never && mean + resolution_of_mean - resolution < measured.period) {
        Timing rate_alone;
        rate_alone.period = mean;
        slave.judge(rate_alone, resolution_of_mean);
        measured.period = never;
    }
    slave.judge(measured, resolution);
}

}  // namespace lmusim
