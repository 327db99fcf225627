#include "sim/firmware/exec/census.hpp"

#include <algorithm>

#include "sim/support/text.hpp"

namespace lmusim::exec {

namespace {

constexpr const char* running_mark = "running";  // or waiting for a disk

// Text that changes whenever the thread leaves the processor. Empty where it has gone.
std::string blocked_mark(const thread_entry& entry) {
    constexpr std::string_view state_label = "\nState:\t";
    const std::string status = proc_text(entry, "status");
    const std::size_t label = status.find(state_label);
    if (label == std::string::npos) return {};
    const char state = status[label + state_label.size()];
    if (state == 'R' || state == 'D') return running_mark;
    return state + status.substr(std::min(status.find("\nvoluntary_"), status.size()));
}

// A thread shows as asleep a moment before it is. Reading this file waits until it has left the processor.
bool is_off_the_processor(const thread_entry& entry) { return !starts_with(proc_text(entry, "syscall"), "running"); }

}  // namespace

// One look proves nothing, as a thread that was seen asleep may be woken by one that is seen later. Two alike do.
std::optional<thread_list> census::threads_if_all_blocked() {
    // The thread that ran last is the likeliest to be running still, and to have changed.
    if (last_active_ && !is_held_(last_active_->thread)) {
        const std::string& mark = marks_[last_active_->thread] = blocked_mark(*last_active_);
        if (mark == running_mark) return std::nullopt;
    }
    thread_list threads;
    verdict seen = look(threads);
    if (seen == verdict::changed) seen = look(threads);
    return seen == verdict::unchanged ? std::optional(threads) : std::nullopt;
}

census::verdict census::look(thread_list& threads) {
    std::unordered_map<pid_t, std::string> marks;
    bool has_changed = false;
    threads.clear();
    const bool all_are_blocked = walk_threads(root_, [&](const thread_entry& entry) {
        threads.push_back(entry);
        std::string& mark = marks[entry.thread];
        if (is_held_(entry.thread)) return true;
        mark = is_off_the_processor(entry) ? blocked_mark(entry) : running_mark;
        const auto before = marks_.find(entry.thread);
        if (mark == running_mark || mark.empty() || before == marks_.end() || before->second != mark) {
            has_changed = true;
            last_active_ = entry;
        }
        return mark != running_mark;
    });
    if (!all_are_blocked) return verdict::running;
    const auto has_gone = [&](const auto& before) { return marks.count(before.first) == 0; };
    if (last_active_ && marks.count(last_active_->thread) == 0) last_active_.reset();
    has_changed = has_changed || std::any_of(marks_.begin(), marks_.end(), has_gone);
    marks_ = std::move(marks);
    return has_changed ? verdict::changed : verdict::unchanged;
}

}  // namespace lmusim::exec
