#include "sim/replay/decoding/sample_grid.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lmusim {
namespace {

// Exports round their times, to a nanosecond at worst: 24 MHz gives gaps of 41 and 42 ns.
constexpr sim_time export_rounding = 1ns;

}  // namespace

void sample_grid::take(sim_time time) {
    constexpr std::size_t most_gaps = 256;
    const sim_time before = std::exchange(last_, time);
    if (before == never || time == before) return;
    const std::int64_t gap = (time - before).count();
    common_divisor_ = std::gcd(common_divisor_, gap);
    if (shortest_gaps_.size() == most_gaps && gap >= *shortest_gaps_.rbegin()) return;
    shortest_gaps_.insert(gap);
    if (shortest_gaps_.size() > most_gaps) shortest_gaps_.erase(std::prev(shortest_gaps_.end()));
}

sim_time sample_grid::period() const {
    const sim_time exact{common_divisor_};
    if (exact > export_rounding || shortest_gaps_.empty()) return exact;
    // Analysers divide their clock down to whole or half megahertz.
    for (int half_megahertz = 1; half_megahertz <= 400; ++half_megahertz) {
        const double picoseconds = 2e6 / half_megahertz;
        if (fits_rounded(picoseconds)) return sim_time{std::llround(picoseconds)};
    }
    return exact;
}

bool sample_grid::fits_rounded(double picoseconds) const {
    return std::all_of(shortest_gaps_.begin(), shortest_gaps_.end(), [&](std::int64_t gap) {
        const double samples = std::max(1.0, std::round(static_cast<double>(gap) / picoseconds));
        return std::abs(static_cast<double>(gap) - samples * picoseconds) < export_rounding.count();
    });
}

sim_time resolution_at(sim_time sample_period) {
    const bool needs_rounding = sample_period > export_rounding && sample_period % export_rounding != 0ns;
    return needs_rounding ? sample_period + export_rounding : sample_period;
}

}  // namespace lmusim
