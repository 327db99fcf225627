// Whether every thread below a process is blocked.
#pragma once

#include <optional>
#include <unordered_map>

#include "sim/firmware/exec/proc_files.hpp"

namespace lmusim::exec {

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
