// A finding about a state, which firmware may pass through between two writes but should not stay in.
#pragma once

#include "models/core/finding_log.hpp"
#include "models/core/timer.hpp"

namespace lmusim {

namespace patience {
inline constexpr sim_time instant = 1ns;     // lets changes made at one instant settle
inline constexpr sim_time electrical = 2ms;  // two read-modify-writes at 100 kHz
inline constexpr sim_time setup = 20ms;      // a whole register map written one by one at 100 kHz
inline constexpr sim_time whole_run = never;
}  // namespace patience

class lasting_check {
public:
    lasting_check(finding_log& findings, rule id, std::string subject, sim_time patience,
                  std::function<complaint()> describe);

    void set(bool wrong) {
        if (wrong != wrong_) change(wrong);
    }

    // Firmware is still at work on the state, so the wait begins again.
    void renew() { change(true); }

    // If the state is wrong, it has only `rest` left.
    void hurry(sim_time rest) {
        if (is_pending_) timer_.start_in(rest);
    }

    bool is_wrong() const { return wrong_; }

private:
    void change(bool wrong);
    void raise();

    finding_log& findings_;
    rule id_;
    std::string subject_;
    sim_time patience_;
    std::function<complaint()> describe_;
    bool wrong_ = false;
    bool is_pending_ = false;  // wrong, and not yet raised
    sim_time since_{};
    timer timer_;
};

}  // namespace lmusim
