// Runs a Linux program against the board, from its start until the last of its processes has gone.
#pragma once

#include "sim/firmware/exec/exec_settings.hpp"
#include "sim/session/bench.hpp"

namespace lmusim::exec {

// A program that fails makes the run fail. Throws `interrupted`, or user_error where it cannot be started.
void run_program(bench& run, const exec_settings& settings);

}  // namespace lmusim::exec
