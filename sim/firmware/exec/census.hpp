// The threads below a process, as /proc shows them.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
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

// With that of the children that have ended.
std::chrono::milliseconds processor_time_from(pid_t root);

// Finds the instants at which every thread is blocked, so that none can wake another.
class census {
public:
    // `is_held` names the threads that are known to be blocked for good.
    census(pid_t root, std::function<bool(pid_t thread)> is_held) : root_(root), is_held_(std::move(is_held)) {}

    std::optional<thread_list> threads_if_all_blocked();

private:
    enum class verdict { running, changed, unchanged };

    verdict look(thread_list& threads);

    pid_t root_;
    std::function<bool(pid_t)> is_held_;
    std::unordered_map<pid_t, std::string> marks_;  // of each thread, when it was last seen
    std::optional<thread_entry> last_active_;
};

}  // namespace lmusim::exec
