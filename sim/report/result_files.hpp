// A call's results for other programs to read.
#pragma once

#include "sim/report/coverage.hpp"
#include "sim/report/run_result.hpp"

namespace lmusim {

// `coverage` is left out where it is empty.
std::string json_results(const std::vector<run_result>& runs, bool passed, const std::vector<chip_coverage>& coverage);

// A test case for each run. Its times are simulated ones.
std::string junit_results(const std::vector<run_result>& runs);

}  // namespace lmusim
