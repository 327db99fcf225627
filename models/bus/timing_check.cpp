#include "models/bus/timing_check.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "models/core/units.hpp"

namespace lmusim {

void timing_check::report_time(std::string_view row, sim_time measured, const char* bound, sim_time limit) {
    findings_.assume(assumptions::follows_fast_bus);
    findings_.raise(id_, row,
                    {fmt::format("{} was {}, and must be at {} {}. Change the master's timing", row,
                                 format_time(measured), bound, format_time(limit)),
                     section_});
}

void timing_check::report_frequency(sim_time period, sim_time limit) {
    const auto frequency = [](sim_time of) {
        return format_quantity(1 / to_seconds(std::max(of, sim_time{1})), unit::hertz);
    };
    findings_.assume(assumptions::follows_fast_bus);
    findings_.raise(id_, "frequency",
                    {fmt::format("Clock frequency was {}, and must be at most {}. Slow the bus down", frequency(period),
                                 frequency(limit)),
                     section_});
}

}  // namespace lmusim
