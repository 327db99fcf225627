// A chip's register table, as `lmusim regs` shows it.
#pragma once

#include "models/core/chip_spec.hpp"

namespace lmusim {

std::string registers_as_table(const chip_spec& spec);
std::string registers_as_markdown(const chip_spec& spec);
std::string registers_as_c(const chip_spec& spec);
std::string registers_as_json(const chip_spec& spec);

}  // namespace lmusim
