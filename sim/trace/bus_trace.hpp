// `--bus-trace`: one-bit wires alone, as sigrok decodes nothing from a file that also holds reals and vectors.
#pragma once

#include "sim/trace/windowed_trace.hpp"
#include "sim/trace/wire_signals.hpp"

namespace lmusim {

class bus_trace final : public windowed_trace {
public:
    bus_trace(board& hardware, const trace_settings& settings)
        : windowed_trace(settings.bus_path, settings), wires_(writer_, hardware, "bus", '1') {
        writer_.end_declarations();
    }

private:
    sim_time sample() override {
        writer_.at(now());
        if (wires_.sample()) last_change_ = now();
        return never;
    }

    // A decoder sees the last STOP only where samples follow it.
    void on_end() override { writer_.at(std::max<sim_time>(now(), last_change_ + 1us)); }

    wire_signals wires_;
    sim_time last_change_{};
};

}  // namespace lmusim
