#include "sim/report/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "models/core/units.hpp"
#include "sim/support/text.hpp"

namespace lmusim {

std::string line_of(const std::string& file, const printed_value& print) {
    return fmt::format("{}:{}: at {}: {}", file, print.line, format_time(print.time), print.text);
}

std::string line_of(const failure& failed) {
    const std::string place = failed.file.empty() ? "lmusim" : fmt::format("{}:{}", failed.file, failed.line);
    return fmt::format("{}: failed at {}: {}", place, format_time(failed.time), failed.message);
}

std::string line_of(const judged_finding& found) {
    const std::string repeats = found.count > 1 ? fmt::format(" [{} times]", found.count) : "";
    return to_string(found) + repeats + (found.is_allowed ? " [allowed]" : "");
}

std::string tally_of(const run_result& result) {
    std::string text = format_time(result.time) + " simulated";
    const auto add = [&](std::uint64_t count, std::string_view noun, std::string_view after = "") {
        if (count > 0) text += fmt::format(", {}{}", counted(count, noun), after);
    };
    const auto findings_that = [&](const auto& test) {
        return static_cast<std::uint64_t>(std::count_if(result.findings.begin(), result.findings.end(), test));
    };
    add(result.expectations, "check");
    add(result.failures.size() + result.omitted_failures, "failure",
        result.omitted_failures > 0 ? fmt::format(" (the first {} are listed)", result.failures.size()) : "");
    for (const severity level : {severity::error, severity::warning, severity::note}) {
        const auto is_open = [level](const judged_finding& each) { return each.level == level && !each.is_allowed; };
        const auto is_fatal = [level](const judged_finding& each) { return each.level == level && each.fails_the_run; };
        add(findings_that(is_open), name_of(level),
            level == severity::warning && findings_that(is_fatal) > 0 ? " under --strict" : "");
    }
    add(findings_that([](const judged_finding& each) { return each.is_allowed; }), "allowed finding");
    add(result.omitted_prints, "print", " not kept in the results");
    return result.error.empty() ? text : text + ", cut short";
}

}  // namespace lmusim
