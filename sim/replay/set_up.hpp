// The part of a scenario that brings the chips into the state in which the capture starts.
#pragma once

#include "sim/session/bench.hpp"

namespace lmusim {

// The number of its statements: up to the last write before `wait exit`, and on to `wait exit` if only waits follow.
std::size_t set_up_length(const scenario& script);

// Lets time pass until no chip is in STARTUP or BOOST_STARTUP, or plainly is not going to leave it.
void let_start_up_finish(board& hardware);

}  // namespace lmusim
