// `--trace`: every probe, the bus and the findings.
#pragma once

#include <deque>

#include "sim/trace/chip_signals.hpp"
#include "sim/trace/windowed_trace.hpp"
#include "sim/trace/wire_signals.hpp"

namespace lmusim {

class wave_trace final : public windowed_trace {
public:
    wave_trace(const std::string& path, board& hardware, const trace_settings& settings);

    // An expectation, or the firmware, has failed.
    void mark_failure(const std::string& text) { mark(failures_, text, now()); }

    std::vector<traced_signal> signals() const;

    // When the first warnings, errors and failures happened.
    const std::vector<sim_time>& markers() const { return markers_; }

private:
    enum class transfer_state { none, needs_place, has_place };

    struct text_row {
        traced_signal description;
        vcd_signal id;
        std::string pending = "none";
    };

    text_row declare_row(const std::string& scope, const char* name, signal_role role);
    void on_begin() override;
    void on_end() override;
    sim_time sample() override;
    void on_finding(const finding& found);
    void mark(text_row& row, const std::string& text, std::optional<sim_time> marker);

    board& board_;
    gate_signals gates_{writer_};
    std::deque<chip_signals> chips_;
    text_row findings_;
    text_row notes_;
    text_row failures_;
    text_row transfers_;
    transfer_state transfer_ = transfer_state::none;
    std::optional<wire_signals> wires_;
    std::vector<sim_time> markers_;
};

}  // namespace lmusim
