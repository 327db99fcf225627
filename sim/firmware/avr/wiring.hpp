// `--wire`: which of the microcontroller's pins go to which of the chips'.
#pragma once

#include "sim/board/board_plan.hpp"
#include "sim/firmware/avr/mcu_type.hpp"

namespace lmusim::avr {

struct pin_wire {
    port_pin from;
    part to;
};

struct wiring {
    std::vector<pin_wire> wires;
    std::optional<port_pin> select;  // of the chip on SPI
};

// Throws user_error. The select line is the MCU's own SS pin unless a wire says otherwise.
wiring read_wiring(const std::vector<std::string>& options, const mcu_type& mcu, const board_plan& plan);

}  // namespace lmusim::avr
