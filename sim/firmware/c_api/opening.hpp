// What the two texts given to lmusim_open_with ask for.
#pragma once

#include <optional>

#include "sim/session/run_settings.hpp"

namespace lmusim::c_api {

// What messages call the text given to lmusim_open.
inline constexpr const char* opening_name = "lmusim_open";

struct opening {
    run_settings settings;
    scenario script;                // with the whole board: the --scenario, or else the text
    std::optional<scenario> setup;  // the text, where there is a --scenario too
    std::vector<std::string> input_files;
};

// Throws user_error.
opening read_opening(const std::string& text, std::string_view option_text);

}  // namespace lmusim::c_api
