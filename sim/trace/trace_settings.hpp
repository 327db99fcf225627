// Which waveforms a run writes.
#pragma once

#include <string>

#include "models/core/time.hpp"

namespace lmusim {

struct trace_settings {
    std::string path;  // .vcd or .fst
    std::string bus_path;
    bool has_pwm_edges = false;
    bool has_bus_wires = true;
    sim_time from{};
    sim_time to = never;
    std::uint64_t most_bytes = 1'000'000'000;
};

}  // namespace lmusim
