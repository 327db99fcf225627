// "Modes of Operation", the same in all three datasheets.
#pragma once

#include <array>
#include <cstddef>

namespace lmusim {

enum class chip_mode { reset, standby, startup, boost_startup, normal };

inline constexpr std::array<const char*, 5> mode_names{"RESET", "STANDBY", "STARTUP", "BOOST_STARTUP", "NORMAL"};

constexpr const char* name_of(chip_mode mode) { return mode_names[static_cast<std::size_t>(mode)]; }

}  // namespace lmusim
