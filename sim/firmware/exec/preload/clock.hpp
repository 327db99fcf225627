// Simulated time as a process sees it, in nanoseconds from the start of the run.
#pragma once

#include <sys/time.h>

#include <cstdint>
#include <ctime>

namespace lmusim::preload {

inline constexpr std::int64_t ns_per_second = 1'000'000'000;

std::int64_t now_ns();

// The same, for a program that asked. One that keeps asking is waiting for time to pass, and so it does.
std::int64_t read_clock();
void end_busy_waiting();

// Lets other threads have their turn until then. No signal cuts it short.
void busy_wait_until(std::int64_t due_ns);

// False for the clocks that stay real, and for every clock under `--time real`.
bool is_simulated(clockid_t clock);

bool is_valid(const timespec& time);

// At most wire::forever_ns.
std::int64_t span_ns(const timespec& span);
std::int64_t span_ns(const timeval& span);

// When a clock will show `deadline`. The clocks start decades apart, so its size says which one is meant.
std::int64_t instant_ns(const timespec& deadline);

timespec as_timespec(std::int64_t nanoseconds);
timeval as_timeval(std::int64_t nanoseconds);

}  // namespace lmusim::preload
