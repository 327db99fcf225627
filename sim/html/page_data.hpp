// What the page's script reads, as JSON that can stand inside a <script> element. Times are in nanoseconds.
#pragma once

#include "sim/html/run_recorder.hpp"
#include "sim/report/coverage.hpp"
#include "sim/report/run_result.hpp"

namespace lmusim {

// Failures come first, then findings, then prints, as far as `most_event_bytes` go.
std::string run_data(const run_result& result, const run_recorder& recording, std::size_t most_event_bytes);

std::string coverage_data(const std::vector<chip_coverage>& chips);

}  // namespace lmusim
