#include "sim/board/scheduler.hpp"

#include "sim/support/interrupt.hpp"
#include "sim/support/limits.hpp"

namespace lmusim {

void scheduler::remove(task& removed) {
    const auto is_it = [&](const entry& each) { return each.work == &removed; };
    tasks_.erase(std::remove_if(tasks_.begin(), tasks_.end(), is_it), tasks_.end());
}

void scheduler::run_until(sim_time time) {
    if (time > limits::simulated_time) throw user_error("the run would pass the limit of 30 days of simulated time");
    for (sim_time due = resume_tasks(); now() < time; due = resume_tasks()) step_toward(std::min(time, due));
}

void scheduler::run_until(const std::function<bool()>& done) {
    for (sim_time due = resume_tasks(); !done(); due = resume_tasks()) {
        if (now() >= limits::simulated_time) throw user_error("the run reached the limit of 30 days of simulated time");
        step_toward(std::min(limits::simulated_time, due));
    }
}

sim_time scheduler::observe() {
    sim_time due = never;
    for (observer* each : observers_) due = std::min(due, each->observe());
    return due;
}

// A task that lets time pass comes back here; the others run on meanwhile.
sim_time scheduler::resume_tasks() {
    struct running_mark {
        bool& flag;
        ~running_mark() { flag = false; }
    };
    kernel_.settle();
    sim_time due = never;
    // A second round lets each task see what the later ones did.
    for (int rounds = tasks_.size() > 1 ? 2 : 1; rounds > 0; --rounds) {
        due = never;
        for (entry& each : tasks_) {
            if (std::exchange(each.is_running, true)) continue;
            const running_mark mark{each.is_running};
            due = std::min(due, each.work->resume());
            kernel_.settle();
        }
    }
    return due;
}

void scheduler::step_toward(sim_time limit) {
    constexpr unsigned steps_per_heartbeat = 4096;
    throw_if_interrupted();
    if (++steps_ % steps_per_heartbeat == 0) heartbeat();
    if (limit <= now()) return;
    if (!observers_.empty()) {
        limit = std::min(limit, observe());
        kernel_.settle();
    }
    kernel_.step_toward(limit);
}

}  // namespace lmusim
