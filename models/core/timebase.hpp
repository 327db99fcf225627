// Oscillator time. Datasheet durations are nominal: they hold at 5 MHz and stretch with the clock that counts them.
#pragma once

#include "models/core/listeners.hpp"
#include "models/core/timer.hpp"

namespace lmusim {

inline constexpr double nominal_clock_hz = 5e6;

// All three chips divide the clock down to 20 kHz for their LED PWM.
inline constexpr sim_time pwm_frame = 50us;

class timebase {
public:
    explicit timebase(double rate) : rate_(rate) {}

    // Clock frequency over 5 MHz. At 0 nominal time stands still.
    double rate() const { return rate_; }
    void set_rate(double rate);

    sim_time nominal_now() const;

    // The first instant at which nominal time has reached `nominal`; `never` while the clock stands still.
    sim_time real_time_of(sim_time nominal) const;

    // How long a nominal duration takes at the present rate.
    sim_time scaled(sim_time nominal) const;

    listeners<> rate_changed;

private:
    double rate_;
    sim_time real_origin_{};
    sim_time nominal_origin_{};
};

// A timer whose deadline is in nominal time, and so follows changes of the clock.
class nominal_timer {
public:
    nominal_timer(const char* name, timebase& clock, std::function<void()> on_expiry);

    void start_at(sim_time nominal_deadline);
    void start_in(sim_time nominal_delay) { start_at(clock_.nominal_now() + nominal_delay); }
    void stop() { start_at(never); }
    bool running() const { return deadline_ != never; }

private:
    timebase& clock_;
    sim_time deadline_ = never;
    timer timer_;
};

}  // namespace lmusim
