// Numbers and quantities as people write them. Each function throws user_error with the cause.
#pragma once

#include <optional>
#include <string_view>

#include "models/core/units.hpp"

namespace lmusim {

// Decimal, 0x3f, 3Fh or 0b0011. Empty where the text is none of them.
std::optional<std::uint64_t> whole_number(std::string_view text);

std::uint64_t parse_whole(std::string_view text, std::string_view what, std::uint64_t least, std::uint64_t most);

// "21.8mA", "10 ms", "5.6k", "4R7", "46%", "1,5V"; in SI units.
double parse_quantity(std::string_view text, unit kind);

// From 0 to the limit of simulated time.
sim_time parse_time(std::string_view text);

// Whether it is a unit on its own, such as the second word of "10 ms".
bool is_unit_word(std::string_view text);

// Whether it carries a unit of this kind.
bool has_unit(std::string_view text, unit kind);

// Whether that unit changes the number's size, as "mV" and "%" do.
bool has_scaled_unit(std::string_view text, unit kind);

}  // namespace lmusim
