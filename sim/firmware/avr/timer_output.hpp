// A timer's compare output, OCnx. simavr has no phase-correct PWM, which is what analogWrite() mostly uses, so that
// wave is worked out here.
#pragma once

#include "sim/firmware/avr/cpu.hpp"

namespace lmusim::avr {

class timer_output {
public:
    timer_output(cpu& mcu, avr_timer_t& timer, int channel, const port_pin& pin);

    const port_pin& pin() const { return pin_; }

    // Whether it has taken the pin over from its PORT bit.
    bool is_connected() const { return avr_regbit_get(&mcu_.core(), channel_.com) != 0; }

    // Also sees to it that the CPU's slice, or its sleep, ends at the next edge.
    bool level();

private:
    void on_edge(std::uint32_t /*level*/) { mcu_.end_slice(); }
    unsigned word_at(avr_io_addr_t low, avr_io_addr_t high) const;
    unsigned phase_correct_top() const;
    bool phase_correct_level(std::uint64_t top);

    cpu& mcu_;
    avr_timer_t& timer_;
    avr_timer_comp_t& channel_;
    avr_irq_t& signal_;
    port_pin pin_;
};

}  // namespace lmusim::avr
