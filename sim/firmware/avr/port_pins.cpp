#include "sim/firmware/avr/port_pins.hpp"

namespace lmusim::avr {

port_pins::port_pins(cpu& mcu) : mcu_(mcu), interrupts_(*peripherals<avr_extint_t>(mcu.core(), "extint").at(0)) {
    for (avr_ioport_t* port : peripherals<avr_ioport_t>(mcu.core(), "port")) ports_[port->name] = port;
    stop_polling_levels();
    mcu.restarted.add([this] { stop_polling_levels(); });
}

// simavr would look at a low INTn pin in every cycle, even asleep and with the interrupt off.
void port_pins::stop_polling_levels() {
    for (auto& each : interrupts_.eint) each.strict_lvl_trig = 0;
}

void port_pins::repeat_level_interrupts() {
    avr_t* core = &mcu_.core();
    for (auto& each : interrupts_.eint) {
        if (each.isc[1].reg == 0 || avr_regbit_get(core, each.vector.enable) == 0) continue;
        const avr_ioport_t& port = *ports_.at(static_cast<char>(each.port_ioctl & 0xffU));
        const bool is_low = (unsigned{core->data[port.r_pin]} >> each.port_pin & 1U) == 0;
        if (is_low && core->sreg[S_I] != 0 && avr_regbit_get_array(core, each.isc, 2) == 0) {
            avr_raise_interrupt(core, &each.vector);
        }
    }
}

void port_pins::watch(const port_pin& pin) {
    const avr_ioport_t& port = *ports_.at(pin.port);
    listen<&port_pins::on_change>(port.io.irq + IOPORT_IRQ_REG_PORT, this);
    listen<&port_pins::on_change>(port.io.irq + IOPORT_IRQ_DIRECTION_ALL, this);
    // A reset clears the registers behind these two, which would then hide a write of the value from before it.
    for (const int signal : {IOPORT_IRQ_REG_PORT, IOPORT_IRQ_DIRECTION_ALL}) {
        set_bits(port.io.irq[signal].flags, IRQ_FLAG_FILTERED, false);
    }
    for (avr_timer_t* timer : peripherals<avr_timer_t>(mcu_.core(), "timer")) {
        for (int i = 0; i < AVR_TIMER_COMP_COUNT; ++i) {
            const avr_timer_comp_t& channel = timer->comp[i];
            if (channel.com_pin.reg != port.r_port || channel.com_pin.bit != pin.bit) continue;
            timer_outputs_.emplace_back(mcu_, *timer, i, pin);
        }
    }
}

bool port_pins::is_output(const port_pin& pin) const {
    return (mcu_.data(ports_.at(pin.port)->r_ddr) & pin.mask()) != 0;
}

timer_output* port_pins::timer_on(const port_pin& pin) {
    for (timer_output& each : timer_outputs_) {
        if (each.pin() == pin && each.is_connected()) return &each;
    }
    return nullptr;
}

std::optional<bool> port_pins::driven_level(const port_pin& pin) {
    if (!is_output(pin)) return std::nullopt;
    if (timer_output* timer = timer_on(pin)) return timer->level();
    return (mcu_.data(ports_.at(pin.port)->r_port) & pin.mask()) != 0;
}

void port_pins::apply(const port_pin& pin, bool level) {
    avr_ioport_t& port = *ports_.at(pin.port);
    set_bits(port.external.pull_mask, pin.mask(), true);
    set_bits(port.external.pull_value, pin.mask(), level);
    if (is_output(pin)) return;
    set_bits(mcu_.data(port.r_pin), pin.mask(), level);
    avr_irq_t* signal = port.io.irq + pin.bit;
    if ((signal->value != 0) != level) avr_raise_irq(signal, level ? 1 : 0);
}

}  // namespace lmusim::avr
