#include "sim/firmware/exec/wall_clock.hpp"

#include <algorithm>

namespace lmusim::exec {

bool patience::has_run_out() {
    constexpr auto worth_counting = 10ms;
    constexpr auto longest_wait = 30s;  // for a thread that is stuck in the kernel, and uses no processor
    if (!std::exchange(is_waiting_, true)) {
        since_ = wall_clock::now();
        used_before_.reset();
    }
    const auto waited = wall_clock::now() - since_;
    if (waited < worth_counting) return false;
    const std::chrono::milliseconds used = processor_time_from(root_);
    if (!used_before_) used_before_ = used;
    if (used - *used_before_ < allowed_ && waited < longest_wait) return false;
    allowed_ /= 2;
    renew();
    return true;
}

std::chrono::microseconds patience::pause() const {
    const auto waited = std::chrono::duration_cast<std::chrono::microseconds>(wall_clock::now() - since_);
    return std::clamp<std::chrono::microseconds>(waited / 4, 20us, 10ms);
}

}  // namespace lmusim::exec
