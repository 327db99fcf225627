// Holds measured bus times against the rows of a timing table.
#pragma once

#include "models/core/finding_log.hpp"

namespace lmusim {

class timing_check {
public:
    // `resolution` is how far a measurement may be off: a capture's sample period.
    timing_check(finding_log& findings, rule id, std::string_view section, sim_time resolution)
        : findings_(findings), id_(id), section_(section), resolution_(resolution) {}

    void at_least(std::string_view row, sim_time measured, sim_time limit) {
        if (measured < limit - resolution_) report_time(row, measured, "least", limit);
    }

    void at_most(std::string_view row, sim_time measured, sim_time limit) {
        if (measured > limit + resolution_) report_time(row, measured, "most", limit);
    }

    void clock_period(sim_time measured, sim_time limit) {
        if (measured < limit - resolution_) report_frequency(measured, limit);
    }

private:
    void report_time(std::string_view row, sim_time measured, const char* bound, sim_time limit);
    void report_frequency(sim_time period, sim_time limit);

    finding_log& findings_;
    rule id_;
    std::string_view section_;
    sim_time resolution_;
};

// Keeps the shortest time from `since` to `until`; `since` is `never` before the first such edge.
inline void keep_shortest(sim_time& shortest, sim_time since, sim_time until) {
    if (since != never && until - since < shortest) shortest = until - since;
}

}  // namespace lmusim
