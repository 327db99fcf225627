#include "sim/firmware/avr/serial_output.hpp"

#include "sim/support/text.hpp"

namespace lmusim::avr {

serial_output::serial_output(cpu& mcu, console& out) : mcu_(mcu), out_(out) {
    for (avr_uart_t* each : peripherals<avr_uart_t>(mcu.core(), "uart")) {
        each->flags = 0;  // or simavr would print too, and sleep on the wall clock when the firmware polls
        listen<&usart::on_byte>(each->io.irq + UART_IRQ_OUTPUT, &usarts_.emplace_back(usart{*this, {}}));
    }
}

void serial_output::usart::on_byte(std::uint32_t value) {
    constexpr std::size_t longest_line = 4096;
    const auto letter = static_cast<char>(value);
    if (letter != '\n' && letter != '\r') line += letter;
    if (letter == '\n' || line.size() == longest_line) end_line();
}

void serial_output::usart::end_line() {
    owner.whole_lines_.push_back(std::exchange(line, {}));
    owner.mcu_.end_slice();
}

void serial_output::show_whole_lines() {
    for (const std::string& line : whole_lines_) out_.say(printable(line));
    whole_lines_.clear();
}

void serial_output::show_all() {
    for (usart& each : usarts_) {
        if (!each.line.empty()) each.end_line();
    }
    show_whole_lines();
}

}  // namespace lmusim::avr
