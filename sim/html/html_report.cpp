#include "sim/html/html_report.hpp"

#include "sim/support/errors.hpp"

namespace lmusim {

html_report::html_report(std::size_t /*runs*/) { throw user_error("this build has no --report"); }
html_report::~html_report() = default;
void html_report::begin_run(board& /*hardware*/) {}
void html_report::end_run() {}

std::string html_report::page(const std::vector<run_result>& /*results*/,
                              const std::vector<chip_coverage>& /*coverage*/) const {
    return {};
}

}  // namespace lmusim
