// A byte as a wire carries it, for masters that work in whole bytes.
#pragma once

#include "models/core/time.hpp"

namespace lmusim {

// The bits of a byte that pass at `from` or later, where the highest passes at `first` and the rest `period` apart.
inline std::uint8_t bits_from(sim_time from, sim_time first, sim_time period) {
    if (from <= first) return 0xff;
    if (from > first + 7 * period) return 0;
    return static_cast<std::uint8_t>(0xffU >> ((from - first + period - sim_time{1}) / period));
}

// For a master that sends the lowest bit first.
inline std::uint8_t mirrored(std::uint8_t byte) {
    unsigned result = 0;
    for (unsigned bit = 0; bit < 8; ++bit) result = result << 1U | (unsigned{byte} >> bit & 1U);
    return static_cast<std::uint8_t>(result);
}

}  // namespace lmusim
