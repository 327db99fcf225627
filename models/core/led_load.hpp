// What hangs on an output: a string of LEDs and a resistor, fed from a rail.
#pragma once

namespace lmusim {

enum class led_supply { boost, battery, fixed };

struct led_load {
    double forward_volts = 3.2;  // of each LED
    unsigned count = 1;
    double ballast_ohms = 0;
    led_supply supply = led_supply::boost;
    double supply_volts = 0;  // where the supply is fixed
};

}  // namespace lmusim
