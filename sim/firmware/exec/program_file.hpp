// Finds the program and the library to preload into it. Each function throws user_error with the cause.
#pragma once

#include <string>

namespace lmusim::exec {

// As a shell finds it. Refuses one into which no library can be preloaded.
std::string find_program(const std::string& name);

// Beside the running lmusim, in the build tree or installed.
std::string find_preload_library();

}  // namespace lmusim::exec
