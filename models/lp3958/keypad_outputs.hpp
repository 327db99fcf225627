// LP3958 "Functionality of Keypad LED Outputs".
#pragma once

#include "models/lp3958/gpio_port.hpp"

namespace lmusim::lp3958_detail {

struct keypad_outputs {
    const register_file& registers;
    gpio_port& gpio;
    double r_key;

    // 0 to 2: KEY1 to KEY3.
    void decide(drive_decision& decision, std::size_t key) const;

private:
    void decide_slot(drive_decision& decision, std::size_t key) const;
};

}  // namespace lmusim::lp3958_detail
