#include "sim/scenario/window_meter.hpp"

#include <algorithm>

namespace lmusim {

void window_meter::sample(sim_time time, double value) {
    if (time > held_.since) {
        integral_ += held_.value * to_seconds(time - held_.since);
        least_ = std::min(least_, held_.value);
        greatest_ = std::max(greatest_, held_.value);
        if (taken_ == statistic::period) follow_period(held_);
    }
    held_ = {time, value};
}

std::optional<double> window_meter::result() {
    if (taken_ == statistic::min) return least_;
    if (taken_ == statistic::max) return greatest_;
    if (taken_ != statistic::period) return least_ == greatest_ ? least_ : integral_ / to_seconds(held_.since - begin_);
    if (!threshold_) fix_threshold();
    const crossings& timed = rises_.count >= 2 ? rises_ : falls_;
    if (timed.count < 2) return std::nullopt;
    return to_seconds(timed.last - timed.first) / static_cast<double>(timed.count - 1);
}

void window_meter::follow_period(const level& next) {
    constexpr std::size_t most_kept = 65536;
    if (!threshold_) {
        if (first_changes_.empty() || first_changes_.back().value != next.value) first_changes_.push_back(next);
        if (first_changes_.size() == most_kept) fix_threshold();
        return;
    }
    if (std::abs(next.value - *threshold_) <= hysteresis_) return;
    const bool is_high = next.value > *threshold_;
    if (is_high_ == !is_high) {
        crossings& kind = is_high ? rises_ : falls_;
        if (kind.count++ == 0) kind.first = next.since;
        kind.last = next.since;
    }
    is_high_ = is_high;
}

void window_meter::fix_threshold() {
    threshold_ = (least_ + greatest_) / 2;
    hysteresis_ = (greatest_ - least_) / 20;
    for (const level& each : first_changes_) follow_period(each);
}

}  // namespace lmusim
