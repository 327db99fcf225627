// The two things for which the simulator looks at real time.
#pragma once

#include "models/core/timer.hpp"
#include "sim/firmware/exec/census.hpp"

namespace lmusim::exec {

using wall_clock = std::chrono::steady_clock;

// Simulated time at the pace of real time, from now on.
class wall_pace {
public:
    sim_time target() const { return origin_ + (wall_clock::now() - start_); }

    // Where transfers have taken the simulation further, the pace goes on from there, so that no sleep comes up short.
    void keep_up() {
        if (target() >= now()) return;
        start_ = wall_clock::now();
        origin_ = now();
    }

private:
    wall_clock::time_point start_ = wall_clock::now();
    sim_time origin_ = now();
};

// How long simulated time stands still for a thread that does not block, and may be spinning until another has slept.
// It counts processor time, so that a busy machine changes nothing.
class patience {
public:
    explicit patience(pid_t root) : root_(root) {}

    // Nobody is being kept waiting.
    void renew() { is_waiting_ = false; }

    // Each time that it runs out, there is less of it.
    bool has_run_out();

    // Until the next look.
    std::chrono::microseconds pause() const;

private:
    pid_t root_;
    std::chrono::milliseconds allowed_ = 2s;
    bool is_waiting_ = false;
    wall_clock::time_point since_;
    std::optional<std::chrono::milliseconds> used_before_;
};

}  // namespace lmusim::exec
