#include "sim/html/level_history.hpp"

#include <algorithm>

namespace lmusim {

bool level_history::record(sim_time time, float value) {
    if (!stretches_.empty() && stretches_.back().mean == value) return false;
    const bool is_new = stretches_.empty() || stretches_.back().begin < time;
    if (is_new) stretches_.emplace_back();
    stretches_.back() = {time, value, value, value};
    return is_new;
}

void level_history::thin() {
    const std::size_t target = stretches_.size() * 3 / 4;
    // The opening stays exact, so that a pattern that loops for an hour can still be watched.
    const std::size_t opening = stretches_.size() / 4;
    for (merge_within_cells(opening); stretches_.size() > target; merge_within_cells(opening)) cell_ *= 2;
}

// Only short stretches merge, so a lone flash between two long ones keeps its edges. The last has no end yet.
void level_history::merge_within_cells(std::size_t first) {
    std::size_t kept = first;
    bool may_extend = false;
    for (std::size_t i = first; i + 1 < stretches_.size(); ++i) {
        const stretch next = stretches_[i];
        const sim_time end = stretches_[i + 1].begin;
        const bool is_short = end - next.begin < cell_;
        if (is_short && may_extend && stretches_[kept - 1].begin / cell_ == next.begin / cell_) {
            stretch& merged = stretches_[kept - 1];
            const double share = to_seconds(end - next.begin) / to_seconds(end - merged.begin);
            merged.least = std::min(merged.least, next.least);
            merged.most = std::max(merged.most, next.most);
            merged.mean += static_cast<float>(share * (next.mean - merged.mean));
        } else {
            stretches_[kept++] = next;
            may_extend = is_short;
        }
    }
    stretches_[kept++] = stretches_.back();
    stretches_.resize(kept);
}

history_set::history_set(std::size_t histories, std::size_t most_stretches) : histories_(histories) {
    constexpr std::size_t least_of_each = 8;
    most_stretches_ = std::max(most_stretches, histories * least_of_each);
}

void history_set::record(std::size_t history, sim_time time, double value) {
    if (histories_[history].record(time, static_cast<float>(value)) && ++stretches_ > most_stretches_) make_room();
}

void history_set::make_room() {
    const auto is_emptier = [](const level_history& left, const level_history& right) {
        return left.stretches().size() < right.stretches().size();
    };
    level_history& fullest = *std::max_element(histories_.begin(), histories_.end(), is_emptier);
    stretches_ -= fullest.stretches().size();
    fullest.thin();
    stretches_ += fullest.stretches().size();
}

}  // namespace lmusim
