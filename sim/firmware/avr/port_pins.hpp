// The microcontroller's I/O ports: what its pins drive, and what they are given to read.
#pragma once

#include <deque>
#include <map>

#include "sim/firmware/avr/timer_output.hpp"

namespace lmusim::avr {

class port_pins {
public:
    explicit port_pins(cpu& mcu);

    // From now on, whatever may change the pin ends the CPU's slice.
    void watch(const port_pin& pin);

    bool is_output(const port_pin& pin) const;

    // Empty while it is an input.
    std::optional<bool> driven_level(const port_pin& pin);

    // The timer output that has taken the pin over from its PORT bit, or null.
    timer_output* timer_on(const port_pin& pin);

    void apply(const port_pin& pin, bool level);

    // Asks again for each INTn that is set to the low level and has it.
    void repeat_level_interrupts();

private:
    void on_change(std::uint32_t /*value*/) { mcu_.end_slice(); }
    void stop_polling_levels();

    cpu& mcu_;
    std::map<char, avr_ioport_t*> ports_;
    std::deque<timer_output> timer_outputs_;
    avr_extint_t& interrupts_;
};

}  // namespace lmusim::avr
