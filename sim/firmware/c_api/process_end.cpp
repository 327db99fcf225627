#include "sim/firmware/c_api/process_end.hpp"

#include <iostream>

// A board may be closed from the caller's exit handlers, or after them. The library's static objects must outlive
// those, so the linker sends the registration of their destructors here, and they are never destroyed.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" int __wrap___cxa_atexit(void (* /*destroy*/)(void*), void* /*object*/, void* /*library*/) { return 0; }

namespace lmusim::c_api {
namespace {

// Runs after the program's exit handlers and static destructors, and before SystemC's library is unloaded.
__attribute__((destructor)) void on_process_end() {
    close_forgotten_board();

    // The last std::ios_base::Init to be destroyed would do this, and ours never is.
    std::cout.flush();
    std::clog.flush();
    std::wcout.flush();
    std::wclog.flush();
}

}  // namespace
}  // namespace lmusim::c_api
