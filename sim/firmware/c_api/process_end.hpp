// What the library does as its caller's process ends.
#pragma once

namespace lmusim::c_api {

// A test that gives up with exit() still leaves its trace and results.
void close_forgotten_board();

}  // namespace lmusim::c_api
