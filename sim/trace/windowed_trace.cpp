#include "sim/trace/windowed_trace.hpp"

namespace lmusim {

sim_time windowed_trace::observe() {
    if (state_ == state::done) return never;
    if (state_ == state::waiting) {
        if (now() < settings_.from) return settings_.from;
        start();
    }
    const sim_time due = sample();
    writer_.flush_if_full();
    if (constexpr std::uint64_t stride = 4'000'000; size() >= announced_size_ + stride) {
        announced_size_ = size();
        grown();
    }
    if (now() < settings_.to && !reached_size_limit() && !writer_.has_failed()) return std::min(due, settings_.to);
    stop();
    return never;
}

// A run that ends before the window still leaves a file that opens.
void windowed_trace::close() {
    if (state_ == state::waiting) start();
    if (state_ == state::recording) {
        sample();
        stop();
    }
    writer_.close();
}

void windowed_trace::start() {
    state_ = state::recording;
    begin_ = now();
    on_begin();
}

void windowed_trace::stop() {
    state_ = state::done;
    end_ = now();
    writer_.at(now());
    on_end();
    writer_.stamp();
}

}  // namespace lmusim
