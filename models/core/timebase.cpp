#include "models/core/timebase.hpp"

namespace lmusim {

void timebase::set_rate(double rate) {
    if (rate == rate_) return;
    nominal_origin_ = nominal_now();
    real_origin_ = now();
    rate_ = rate;
    rate_changed();
}

// A double cannot hold more than some hours in picoseconds exactly; a long double can.
sim_time timebase::nominal_now() const {
    const sim_time elapsed = now() - real_origin_;
    if (rate_ == 1) return nominal_origin_ + elapsed;
    return nominal_origin_ + sim_time{static_cast<std::int64_t>(static_cast<long double>(elapsed.count()) * rate_)};
}

sim_time timebase::real_time_of(sim_time nominal) const {
    if (nominal == never) return never;
    if (nominal <= nominal_origin_) return real_origin_;
    const sim_time span = scaled(nominal - nominal_origin_);
    if (span == never) return never;
    return real_origin_ + span + sim_time{rate_ == 1 ? 0 : 1};  // makes up for both truncations
}

sim_time timebase::scaled(sim_time nominal) const {
    if (rate_ == 1) return nominal;
    if (rate_ == 0) return never;
    const long double span = static_cast<long double>(nominal.count()) / rate_;
    constexpr std::int64_t out_of_reach = never.count() / 2;
    return span < out_of_reach ? sim_time{static_cast<std::int64_t>(span)} : never;
}

nominal_timer::nominal_timer(const char* name, timebase& clock, std::function<void()> on_expiry)
    : clock_(clock), timer_(name, [this, on_expiry = std::move(on_expiry)] {
          deadline_ = never;
          on_expiry();
      }) {
    clock_.rate_changed.add([this] { start_at(deadline_); });
}

void nominal_timer::start_at(sim_time nominal_deadline) {
    deadline_ = nominal_deadline;
    timer_.start_at(clock_.real_time_of(deadline_));
}

}  // namespace lmusim
