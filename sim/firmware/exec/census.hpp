// The threads below a process, as /proc shows them.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <vector>

namespace lmusim::exec {

struct thread_entry {
    pid_t process;
    pid_t thread;
};

// Parents before their children, and each in the order of its creation: unlike their numbers, that order repeats.
using thread_list = std::vector<thread_entry>;

// Throws user_error where this kernel cannot list a process's children.
void check_census_works();

thread_list threads_from(pid_t root);

// The same, but only where there was an instant at which every one was blocked. None can then wake another.
// `is_held` names the threads that are known to be blocked for good.
std::optional<thread_list> threads_if_all_blocked(pid_t root, const std::function<bool(pid_t thread)>& is_held);

// With that of the children that have ended.
std::chrono::milliseconds processor_time_from(pid_t root);

}  // namespace lmusim::exec
