// What the commands' command lines have in common: --help, and operands.
#pragma once

#include <optional>

#include "sim/cli/commands.hpp"
#include "sim/session/run_options.hpp"

namespace lmusim {

struct command_line {
    options::variables_map given;
    std::vector<std::string> operands;
};

// Empty where --help was asked for, and has been answered with `usage` and the groups of options.
std::optional<command_line> read_command_line(const argument_list& arguments, std::string_view usage,
                                              const std::vector<options::options_description>& groups);

}  // namespace lmusim
