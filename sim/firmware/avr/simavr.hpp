// simavr's headers, and the few ways in which this folder reaches into it.
#pragma once

#include <avr_eeprom.h>
#include <avr_extint.h>
#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>
#include <sim_avr.h>
#include <sim_core.h>

#include <cstdint>
#include <string_view>
#include <vector>

namespace lmusim::avr {

// Each peripheral's struct begins with its avr_io_t.
template <typename Peripheral>
std::vector<Peripheral*> peripherals(avr_t& core, std::string_view kind) {
    std::vector<Peripheral*> found;
    for (avr_io_t* each = core.io_port; each != nullptr; each = each->next) {
        if (each->kind == kind) found.push_back(reinterpret_cast<Peripheral*>(each));
    }
    return found;
}

// Handlers run inside simavr's C code, so none may throw or let time pass.
template <auto Handler, typename Owner>
void take_over_writes(avr_t& core, avr_io_addr_t address, Owner* owner) {
    core.io[AVR_DATA_TO_IO(address)].w = {
        owner, [](avr_t*, avr_io_addr_t, std::uint8_t value, void* to) { (static_cast<Owner*>(to)->*Handler)(value); }};
}

template <auto Handler, typename Owner>
void take_over_reads(avr_t& core, avr_io_addr_t address, Owner* owner) {
    core.io[AVR_DATA_TO_IO(address)].r = {
        owner, [](avr_t*, avr_io_addr_t, void* to) { return (static_cast<Owner*>(to)->*Handler)(); }};
}

template <auto Handler, typename Owner>
void listen(avr_irq_t* signal, Owner* owner) {
    avr_irq_register_notify(
        signal, [](avr_irq_t*, std::uint32_t value, void* to) { (static_cast<Owner*>(to)->*Handler)(value); }, owner);
}

inline void set_bits(std::uint8_t& byte, unsigned mask, bool set) {
    byte = static_cast<std::uint8_t>(set ? byte | mask : byte & ~mask);
}

}  // namespace lmusim::avr
