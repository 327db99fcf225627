// What the firmware sends on any USART, shown line by line.
#pragma once

#include <deque>

#include "sim/firmware/avr/cpu.hpp"
#include "sim/report/console.hpp"

namespace lmusim::avr {

class serial_output {
public:
    serial_output(cpu& mcu, console& out);

    void show_whole_lines();
    void show_all();

private:
    struct usart {
        serial_output& owner;
        std::string line;

        void on_byte(std::uint32_t value);
        void end_line();
    };

    cpu& mcu_;
    console& out_;
    std::deque<usart> usarts_;
    std::vector<std::string> whole_lines_;
};

}  // namespace lmusim::avr
