#include "sim/cli/command_line.hpp"

#include <iostream>

#include <boost/program_options/value_semantic.hpp>

namespace lmusim {

std::optional<command_line> read_command_line(const argument_list& arguments, std::string_view usage,
                                              const std::vector<options::options_description>& groups) {
    constexpr const char* operand = "operand";
    options::options_description known;
    for (const options::options_description& group : groups) known.add(group);
    known.add_options()("help,h", "")(operand, options::value<std::vector<std::string>>(), "");

    command_line line{parse_options(arguments, known, options::positional_options_description().add(operand, -1)), {}};
    if (line.given.count("help") != 0) {
        std::cout << usage << '\n';
        for (const options::options_description& group : groups) std::cout << '\n' << group;
        return std::nullopt;
    }
    line.operands = list_option(line.given, operand);
    return line;
}

}  // namespace lmusim
