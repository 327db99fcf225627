// Works out the sample period of a capture that does not state it, from the times at which its channels change.
#pragma once

#include <set>

#include "models/core/time.hpp"

namespace lmusim {

class sample_grid {
public:
    void take(sim_time time);

    // The longest that explains every time, so that no timing is judged more finely than the capture can show.
    sim_time period() const;

private:
    bool fits_rounded(double picoseconds) const;

    sim_time last_ = never;
    std::int64_t common_divisor_ = 0;
    std::set<std::int64_t> shortest_gaps_;
};

// How far a time measured in the capture may be off.
sim_time resolution_at(sim_time sample_period);

}  // namespace lmusim
