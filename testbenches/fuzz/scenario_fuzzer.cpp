// Scenarios are parsed, or refused with a user_error.
#include "sim/scenario/scenario.hpp"
#include "sim/support/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    // With no slash in the text, `drive ... wav` cannot open any file of this computer.
    const std::string text(data, data + size);
    if (text.find_first_of("/\\") != std::string::npos) return 0;
    lmusim::scenario_context context;
    context.may_wait_exit = true;
    std::istringstream stream(text);
    try {
        lmusim::parse_scenario(stream, "scenario", "/dev/null", context);
    } catch (const lmusim::user_error&) {
        return 0;
    }
    return 0;
}
