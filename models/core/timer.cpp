#include "models/core/timer.hpp"

#include <algorithm>

namespace lmusim {

void kernel_tick::measure() {
    const double tick = sc_core::sc_get_time_resolution().to_seconds() * 1e12;
    picoseconds = std::max<std::int64_t>(1, std::llround(tick));
    per_picosecond = std::max<std::int64_t>(1, std::llround(1 / tick));
}

timer::timer(const sc_core::sc_module_name& name, std::function<void()> on_expiry)
    : sc_module(name), on_expiry_(std::move(on_expiry)) {
    SC_METHOD(wake);
    sensitive << event_;
    dont_initialize();
}

// The kernel keeps cancelled notifications until their time, so a deadline that moves later leaves the pending one be.
void timer::start_at(sim_time deadline) {
    deadline_ = deadline;
    if (deadline >= next_wake_) return;
    next_wake_ = deadline;
    notify_at(event_, deadline);
}

void timer::wake() {
    next_wake_ = never;
    if (deadline_ > now()) return start_at(deadline_);
    deadline_ = never;
    on_expiry_();
}

}  // namespace lmusim
