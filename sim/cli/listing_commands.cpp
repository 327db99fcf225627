// `lmusim regs` and `lmusim rules`.
#include <fmt/core.h>

#include <iostream>
#include <sstream>

#include "sim/cli/command_line.hpp"
#include "sim/report/register_listing.hpp"
#include "sim/session/session.hpp"
#include "sim/support/errors.hpp"

namespace lmusim {
namespace {

std::string wrapped(std::string_view text) {
    constexpr std::size_t width = 100;
    std::istringstream words{std::string(text)};
    std::string lines;
    std::size_t line_begin = 0;
    for (std::string word; words >> word; lines += word) {
        const bool is_full = lines.size() - line_begin + word.size() >= width;
        if (is_full) line_begin = lines.size() + 1;
        if (!lines.empty()) lines += is_full ? '\n' : ' ';
    }
    return lines;
}

}  // namespace

int regs_command(const argument_list& arguments) {
    options::options_description own("Options");
    own.add_options()("format", one_value("table|c|json|markdown"),
                      "for reading (the default), as a C header, for programs, or for documents");
    const auto line =
        read_command_line(arguments, "usage: lmusim regs CHIP [--format F]\n\nLists a chip's registers.", {own});
    if (!line) return exit_status::passed;
    if (line->operands.size() != 1) throw user_error("name one chip, as in: lmusim regs lp39542");
    constexpr std::array formats{registers_as_table, registers_as_c, registers_as_json, registers_as_markdown};
    const std::size_t format = choice_option(line->given, "format", {"table", "c", "json", "markdown"});
    std::cout << formats[format](find_chip_type(line->operands[0]));
    return exit_status::passed;
}

int rules_command(const argument_list& arguments) {
    const auto line =
        read_command_line(arguments, "usage: lmusim rules [RULE]\n\nLists the findings, or explains one.", {});
    if (!line) return exit_status::passed;
    for (const std::string& name : line->operands) {
        const rule_info& info = find_rule(name);
        std::cout << fmt::format("{} ({})\n{}\n\n{}\n", info.name, name_of(info.level), info.summary,
                                 wrapped(info.detail));
    }
    if (!line->operands.empty()) return exit_status::passed;
    for (const rule_info& info : all_rules()) {
        std::cout << fmt::format("{:<22} {:<8} {}\n", info.name, name_of(info.level), info.summary);
    }
    std::cout << "\n'lmusim rules RULE' says when it is raised, and what to do.\n";
    return exit_status::passed;
}

}  // namespace lmusim
