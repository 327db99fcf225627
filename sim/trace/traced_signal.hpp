// What the GTKWave layout needs to know of a signal.
#pragma once

#include <optional>
#include <string>

#include "models/core/chip_spec.hpp"

namespace lmusim {

enum class signal_form { bit, byte, number, curve, text };

// In the order in which the layout shows them.
enum class signal_role { finding, state, light, gate, reading, pin, power, bus, detail, register_value, field_value };

struct traced_signal {
    std::string name;   // dotted, in full
    std::string owner;  // its top scope
    signal_form form;
    signal_role role;
    unsigned width = 0;
    std::optional<led_colour> colour{};
    bool is_active = false;  // it changed, or lit an LED
};

}  // namespace lmusim
