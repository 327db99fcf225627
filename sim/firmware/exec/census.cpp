#include "sim/firmware/exec/census.hpp"

#include <dirent.h>
#include <fcntl.h>

#include <algorithm>
#include <memory>
#include <sstream>

#include "sim/firmware/exec/descriptor.hpp"
#include "sim/support/text.hpp"

namespace lmusim::exec {

namespace {

std::string task_folder(pid_t process) { return "/proc/" + std::to_string(process) + "/task/"; }

// Empty where the thread has gone, or is not ours to look at.
std::string proc_text(const std::string& path) {
    const descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    std::string text;
    char block[4096];
    for (ssize_t count = 0; file.is_open() && (count = read(file.get(), block, sizeof block)) > 0;) {
        text.append(block, static_cast<std::size_t>(count));
    }
    return text;
}

std::string proc_text(const thread_entry& entry, const char* name) {
    return proc_text(task_folder(entry.process) + std::to_string(entry.thread) + '/' + name);
}

thread_list threads_of(pid_t process) {
    thread_list threads;
    const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(task_folder(process).c_str()), closedir);
    for (const dirent* entry = nullptr; folder && (entry = readdir(folder.get())) != nullptr;) {
        if (const pid_t thread = std::atoi(entry->d_name)) threads.push_back({process, thread});
    }
    return threads;
}

// Stops, and returns false, once `visit` does.
bool walk(pid_t process, const std::function<bool(const thread_entry&)>& visit) {
    const thread_list threads = threads_of(process);
    if (!std::all_of(threads.begin(), threads.end(), visit)) return false;
    for (const thread_entry& parent : threads) {
        const std::string children = proc_text(parent, "children");
        const char* next = children.c_str();
        for (char* end = nullptr; const long child = std::strtol(next, &end, 10); next = end) {
            if (!walk(static_cast<pid_t>(child), visit)) return false;
        }
    }
    return true;
}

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

void check_census_works() {
    const std::string path = task_folder(getpid()) + std::to_string(getpid()) + "/children";
    if (::access(path.c_str(), R_OK) == 0) return;
    throw user_error("exec needs /proc/PID/task/TID/children, which this kernel lacks (CONFIG_PROC_CHILDREN)");
}

thread_list threads_from(pid_t root) {
    thread_list threads;
    walk(root, [&](const thread_entry& entry) { return threads.push_back(entry), true; });
    return threads;
}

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
    const bool all_are_blocked = walk(root_, [&](const thread_entry& entry) {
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

std::chrono::milliseconds processor_time_from(pid_t root) {
    constexpr int fields_before_times = 11;  // after the name: proc(5), /proc/PID/stat
    long ticks = 0;
    for (const thread_entry& entry : threads_from(root)) {
        if (entry.thread != entry.process) continue;
        const std::string line = proc_text("/proc/" + std::to_string(entry.process) + "/stat");
        std::istringstream fields(line.substr(line.rfind(')') + 1));
        std::string field;
        for (int i = 0; i < fields_before_times + 4 && fields >> field; ++i) {
            if (i >= fields_before_times) ticks += std::atol(field.c_str());
        }
    }
    return std::chrono::milliseconds(ticks * 1000 / sysconf(_SC_CLK_TCK));
}

}  // namespace lmusim::exec
