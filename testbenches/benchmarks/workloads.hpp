// The scenarios that the benchmarks play.
#pragma once

#include <string>

namespace lmusim::testing::workloads {

// Eight commands, each of which ramps all three colours for nearly all of its time.
inline const std::string colour_ramps = R"(chip lp39542
write ENABLES nstby=1 en_boost=1
write RGB_CTRL 0x3f
write RGB1_MAX_CURRENT 0x3f 0x3f
write COMMAND_1A 0xe4 0x94  0x3c 0xac  0xc8 0x8c  0x58 0xbc  0xe4 0x94  0x3c 0xac  0xc8 0x8c  0x58 0xbc
write PATTERN_GEN_CTRL rgb_start=1 loop=1
wait until mode NORMAL within 25ms
wait 1s
expect r2.current > 0mA
)";

inline const std::string audio_sync = R"(chip lp3950
set dme 1
set amode 1
wait until mode NORMAL within 25ms
)";

inline const std::string lit_backlight = R"(chip lp39542
write ENABLES nstby=1 en_boost=1
write WLED_CONTROL en_w1_4=1
write WLED1_4 0x80
wait until mode NORMAL within 25ms
expect wled1.current 12.8mA +- 1%
)";

}  // namespace lmusim::testing::workloads
