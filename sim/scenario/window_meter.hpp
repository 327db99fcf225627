// Mean, least, greatest value and period of a probe over a stretch of time, in bounded memory.
#pragma once

#include <optional>
#include <vector>

#include "sim/scenario/condition.hpp"

namespace lmusim {

class window_meter {
public:
    window_meter(statistic taken, sim_time begin, double value) : taken_(taken), begin_(begin), held_{begin, value} {}

    // A value counts once it has held for some time: a passing state within one instant does not.
    void sample(sim_time time, double value);

    // Up to the latest sample. Empty for the period of what did not repeat.
    std::optional<double> result();

private:
    struct level {
        sim_time since;
        double value;
    };

    struct crossings {
        std::uint64_t count = 0;
        sim_time first{};
        sim_time last{};
    };

    void follow_period(const level& next);
    void fix_threshold();

    statistic taken_;
    sim_time begin_;
    level held_;
    double integral_ = 0;
    double least_ = HUGE_VAL;
    double greatest_ = -HUGE_VAL;

    // The period is timed where the value passes the middle of its range, which the first changes establish.
    std::vector<level> first_changes_;
    std::optional<double> threshold_;
    double hysteresis_ = 0;
    std::optional<bool> is_high_;
    crossings rises_;
    crossings falls_;
};

}  // namespace lmusim
