// For the byte-level masters, which work out what a wire would have carried.
#pragma once

#include "models/core/time.hpp"

namespace lmusim {

// The bits of a byte that pass at `from` or later, where the highest passes at `first` and the rest `period` apart.
inline std::uint8_t bits_from(sim_time from, sim_time first, sim_time period) {
    if (from <= first) return 0xff;
    if (from > first + 7 * period) return 0;
    return static_cast<std::uint8_t>(0xffU >> ((from - first + period - sim_time{1}) / period));
}

}  // namespace lmusim
