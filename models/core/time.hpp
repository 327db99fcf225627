// Simulated time, free of the kernel so that tables and parsers can use it too.
#pragma once

#include <chrono>
#include <cmath>
#include <cstdint>

namespace lmusim {

using sim_time = std::chrono::duration<std::int64_t, std::pico>;
using namespace std::chrono_literals;

inline constexpr sim_time never = sim_time::max();

constexpr double to_seconds(sim_time time) { return static_cast<double>(time.count()) / 1e12; }

inline sim_time from_seconds(double seconds) { return sim_time{std::llround(seconds * 1e12)}; }

}  // namespace lmusim
