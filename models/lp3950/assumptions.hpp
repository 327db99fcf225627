// What the LP3950 model takes for granted where the datasheet is silent.
#pragma once

#include "models/core/assumptions.hpp"

namespace lmusim::lp3950_detail::assumed {

inline constexpr assumption power_on_level{"power-on-level",
                                           "The power-on reset is at 1.5 V, as on the other two chips."};
inline constexpr assumption wrapped_on_time{
    "wrapped-on-time", "With OFF before ON, the LED lights at ON and stays lit across the end of the cycle until OFF."};
inline constexpr assumption audio_ignores_switches{"audio-ignores-switches",
                                                   "An output routed to audio ignores RGB_CONTROL."};
inline constexpr assumption default_mode_writes{"default-mode-writes",
                                                "Writes in default mode are kept, and act once DME falls."};

inline constexpr std::array all{&power_on_level, &wrapped_on_time, &audio_ignores_switches, &default_mode_writes};

}  // namespace lmusim::lp3950_detail::assumed
