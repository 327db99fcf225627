// The .gtkw file beside a trace: grouped, coloured, zoomed to fit, with what was active on top.
#pragma once

#include <vector>

#include "sim/trace/traced_signal.hpp"

namespace lmusim {

struct layout_plan {
    std::string trace_path;
    std::vector<traced_signal> signals;
    sim_time begin;
    sim_time end;
    std::vector<sim_time> markers;
};

std::string gtkwave_layout(const layout_plan& plan);

std::string layout_path_of(const std::string& trace_path);

}  // namespace lmusim
