#include "sim/trace/wire_signals.hpp"

namespace lmusim {

wire_signals::wire_signals(vcd_writer& writer, board& hardware, const std::string& scope, char floating)
    : writer_(writer), bus_(hardware.wires()), floating_(floating) {
    constexpr std::array<const char*, 6> names{"scl", "sda", "sck", "si", "so", "ss"};
    for (const wire_index index : {scl, sda, sck, si, so, ss}) {
        if (index < sck ? !hardware.plan().has_i2c_chip() : !hardware.plan().spi_chip()) continue;
        const std::string name = scope + '.' + names[index];
        wires_.push_back({index, {name, scope, signal_form::bit, signal_role::bus}, writer.declare_bits(name, 1)});
    }
}

bool wire_signals::sample() {
    bool has_changed = false;
    for (wire& each : wires_) {
        const char level = level_of(each.index);
        if (level == each.level) continue;
        each.description.is_active = std::exchange(each.level, level) != 0;
        writer_.bit(each.id, level);
        has_changed = true;
    }
    return has_changed;
}

void wire_signals::list(std::vector<traced_signal>& signals) const {
    for (const wire& each : wires_) signals.push_back(each.description);
}

char wire_signals::level_of(wire_index index) const {
    const auto digit = [](bool is_high) { return is_high ? '1' : '0'; };
    switch (index) {
        case scl: return digit(bus_.scl.read());
        case sda: return digit(bus_.sda_is_high());
        case sck: return digit(bus_.sck.read());
        case si: return digit(bus_.si.read());
        case so: return bus_.so.read() == sc_dt::SC_LOGIC_Z ? floating_ : digit(bus_.so_is_high());
        case ss: break;
    }
    return digit(bus_.ss.read() != sc_dt::SC_LOGIC_0);
}

}  // namespace lmusim
