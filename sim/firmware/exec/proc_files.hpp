// The threads below a process, as /proc shows them.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace lmusim::exec {

struct thread_entry {
    pid_t process;
    pid_t thread;
};

// Parents before their children, and each in the order of its creation: unlike their numbers, that order repeats.
using thread_list = std::vector<thread_entry>;

// Throws user_error where /proc does not show this process.
void check_proc_works();

// One of the thread's files. Empty where the thread has gone, or is not ours to look at.
std::string proc_text(const thread_entry& entry, const char* name);

// In the order of a thread_list. Stops, and returns false, once `visit` does. `root` is a child of this process.
bool walk_threads(pid_t root, const std::function<bool(const thread_entry&)>& visit);

thread_list threads_from(pid_t root);

// With that of the children that have ended.
std::chrono::milliseconds processor_time_from(pid_t root);

}  // namespace lmusim::exec
