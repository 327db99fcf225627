// What the firmware has asked of the board's bus masters. A step lets time pass, and the CPU runs on meanwhile.
#pragma once

#include <deque>
#include <functional>

#include "models/core/timer.hpp"

namespace lmusim::avr {

class bus_steps {
public:
    // It takes `least` or longer, so the CPU can run that far without missing its end.
    void add(sim_time begin, sim_time least, std::function<void()> work) {
        steps_.push_back({begin, least, std::move(work)});
    }

    bool is_idle() const { return steps_.empty(); }
    bool has_one_due() const { return !steps_.empty() && steps_.front().begin <= now(); }

    // Before this no step can end.
    sim_time earliest_end() const { return steps_.empty() ? never : steps_.front().begin + steps_.front().least; }

    // For a step that has learnt that it will take longer.
    void extend_to(sim_time end) { steps_.front().least = end - steps_.front().begin; }

    void run_next() {
        steps_.front().begin = now();
        steps_.front().work();
        steps_.pop_front();
    }

private:
    struct step {
        sim_time begin;
        sim_time least;
        std::function<void()> work;
    };

    std::deque<step> steps_;
};

}  // namespace lmusim::avr
