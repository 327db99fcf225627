#include "sim/firmware/avr/wiring.hpp"

#include <fmt/format.h>

#include <sstream>

#include "sim/support/errors.hpp"
#include "sim/support/text.hpp"

namespace lmusim::avr {
namespace {

port_pin read_port_pin(std::string_view text, const mcu_type& mcu) {
    const std::string name = upper_case(text);
    if (name.size() != 3 || name[0] != 'P' || mcu.ports.find(name[1]) == std::string_view::npos || name[2] < '0' ||
        name[2] > '7') {
        throw user_error(fmt::format("{} is no pin of this MCU. Write P, a port ({}) and a bit (0 to 7), as in PB2",
                                     in_quotes(text), fmt::join(mcu.ports, ", ")));
    }
    return {name[1], static_cast<unsigned>(name[2] - '0')};
}

void check_is_free(const port_pin& pin, const bus_pins& bus, const board_plan& plan) {
    const bool carries_i2c = plan.has_i2c_chip() && (pin == bus.sda || pin == bus.scl);
    const bool carries_spi = plan.spi_chip() && (pin == bus.sck || pin == bus.mosi);
    if (!carries_i2c && !carries_spi) return;
    throw user_error(
        fmt::format("{} carries the {} bus, which needs no --wire", pin.name(), carries_i2c ? "I2C" : "SPI"));
}

bool is_select_line(std::string_view name, const board_plan& plan) {
    if (!same_name(name.substr(name.find('.') + 1), "ss")) return false;
    const bool names_its_chip = name.find('.') != std::string_view::npos;
    if (plan.spi_chip() && (!names_its_chip || plan.take_chip(name) == plan.spi_chip())) return true;
    throw user_error("only a chip on SPI has a select line, as 'lp3950 if_sel=1' does");
}

void add_wire(std::string_view text, const mcu_type& mcu, const board_plan& plan, wiring& all) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) throw user_error("write the MCU's pin and the chip's, as in PB2=nrst");
    const port_pin from = read_port_pin(trimmed(text.substr(0, equals)), mcu);
    const std::string_view name = trimmed(text.substr(equals + 1));
    check_is_free(from, mcu.pins, plan);
    if (is_select_line(name, plan)) {
        if (all.select) throw user_error(fmt::format("ss is wired to {} already", all.select->name()));
        all.select = from;
        return;
    }
    const part to = plan.find_pin(name);
    const pin_spec& pin = plan.spec_of(to.chip).pins[to.index];
    if (pin.kind != pin_kind::logic && pin.kind != pin_kind::gpio) {
        throw user_error(fmt::format("{} is not a logic pin. Set it from a --scenario", pin.name));
    }
    for (const pin_wire& other : all.wires) {
        if (other.to.chip != to.chip || other.to.index != to.index) continue;
        throw user_error(fmt::format("{} is wired to {} already", pin.name, other.from.name()));
    }
    all.wires.push_back({from, to});
}

}  // namespace

wiring read_wiring(const std::vector<std::string>& options, const mcu_type& mcu, const board_plan& plan) {
    wiring all;
    for (const std::string& option : options) {
        std::istringstream list(option);
        for (std::string text; std::getline(list, text, ',');) {
            try {
                add_wire(text, mcu, plan, all);
            } catch (const user_error& error) {
                throw user_error(fmt::format("--wire {}: {}", printable(text), error.what()));
            }
        }
    }
    if (all.select || !plan.spi_chip()) return all;
    for (const pin_wire& each : all.wires) {
        if (!(each.from == mcu.pins.ss)) continue;
        throw user_error(
            fmt::format("{} would select the chip on SPI, but is wired to another pin. Say which pin "
                        "selects it, as in --wire PD7=ss",
                        each.from.name()));
    }
    all.select = mcu.pins.ss;
    return all;
}

}  // namespace lmusim::avr
