// Ctrl-C as a flag, so that a run can end in good order.
#pragma once

#include <csignal>

#include "sim/support/errors.hpp"

namespace lmusim {

// The signal that asked the program to end, or 0.
inline volatile std::sig_atomic_t ending_signal = 0;

// For the program only: a library leaves its caller's signals alone.
void catch_ending_signals();

inline void throw_if_interrupted() {
    if (ending_signal != 0) throw interrupted();
}

}  // namespace lmusim
