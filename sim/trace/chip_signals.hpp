// One chip's probes, as signals of a trace.
#pragma once

#include "sim/board/board.hpp"
#include "sim/trace/gate_signals.hpp"
#include "sim/trace/traced_signal.hpp"

namespace lmusim {

class chip_signals {
public:
    // `gates` is null where PWM edges are not traced.
    chip_signals(vcd_writer& writer, board& hardware, std::size_t chip, gate_signals* gates);
    chip_signals(const chip_signals&) = delete;
    chip_signals& operator=(const chip_signals&) = delete;
    ~chip_signals() = default;

    void sample();
    void list(std::vector<traced_signal>& signals) const;

private:
    struct signal {
        probe source;
        traced_signal description;
        vcd_signal id;
        std::size_t gate = 0;
        std::optional<double> value{};
    };

    double pin_value(const probe& pin) const;
    void show(signal& shown, double value);

    vcd_writer& writer_;
    mounted_chip& chip_;
    gate_signals* gates_;

    // Apart, as they change at different times.
    std::vector<signal> pins_;
    std::vector<signal> outputs_;
    std::vector<signal> registers_;
    bool outputs_changed_ = true;
    bool registers_changed_ = true;
};

}  // namespace lmusim
