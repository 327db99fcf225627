#include "sim/report/register_listing.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "sim/support/text.hpp"

namespace lmusim {
namespace {

const char* access_name(access mode) {
    return mode == access::read_write ? "rw" : mode == access::read_only ? "ro" : "wo";
}

std::string bit_range(const field& which) {
    return which.width == 1 ? std::to_string(which.lsb) : fmt::format("{}:{}", which.lsb + which.width - 1, which.lsb);
}

// With ADDR_SEL low, then high where the chip has that pin.
std::vector<std::uint8_t> i2c_addresses(const chip_spec& spec) {
    key_values keys;
    for (const key_spec& key : spec.keys) keys.emplace(key.name, key.standard);
    std::vector<std::uint8_t> addresses{spec.i2c_address(keys).value_or(0)};
    if (keys.count("addr_sel") == 0) return addresses;
    keys["addr_sel"] = 1;
    addresses.push_back(spec.i2c_address(keys).value_or(0));
    return addresses;
}

}  // namespace

std::string registers_as_table(const chip_spec& spec) {
    std::string text =
        fmt::format("{}: {}. I2C address {}\n", upper_case(spec.name), spec.title, hex_bytes(i2c_addresses(spec)));
    for (const register_row& row : spec.registers) {
        text += fmt::format("\n{:#04x} {:<20} {}  reset {:#04x}\n", row.address, row.name, access_name(row.mode),
                            row.reset_value);
        for (const field& each : row)
            text += fmt::format("     {:<4} {:<15} {}\n", bit_range(each), each.name, each.summary);
    }
    return text;
}

std::string registers_as_markdown(const chip_spec& spec) {
    std::string text =
        "| address | register | access | reset | bits | field | meaning |\n|---|---|---|---|---|---|---|\n";
    for (const register_row& row : spec.registers) {
        std::string head = fmt::format("| {:#04x} | `{}` | {} | {:#04x} ", row.address, row.name, access_name(row.mode),
                                       row.reset_value);
        for (const field& each : row) {
            text += fmt::format("{}| {} | `{}` | {} |\n", head, bit_range(each), each.name, each.summary);
            head = "| | | | ";
        }
    }
    return text;
}

std::string registers_as_c(const chip_spec& spec) {
    const std::string chip = upper_case(spec.name);
    std::string text = fmt::format(
        "/* {0} registers, from: lmusim regs {1} --format c */\n#ifndef {0}_REGISTERS_H\n#define {0}_REGISTERS_H\n\n",
        chip, spec.name);
    const auto define = [&](const std::string& name, const std::string& value) {
        text += fmt::format("#define {}_{} {}\n", chip, upper_case(name), value);
    };
    const auto hex = [](unsigned value) { return fmt::format("{:#04x}u", value); };
    const std::vector<std::uint8_t> addresses = i2c_addresses(spec);
    define("I2C_ADDRESS", hex(addresses[0]));
    if (addresses.size() > 1) define("I2C_ADDRESS_ALT", hex(addresses[1]));
    for (const register_row& row : spec.registers) {
        text += '\n';
        define(fmt::format("REG_{}", row.name), hex(row.address));
        define(fmt::format("{}_RESET", row.name), hex(row.reset_value));
        for (const field& each : row) {
            define(fmt::format("{}_{}_MASK", row.name, each.name),
                   fmt::format("{} /* {} */", hex(each.mask()), each.summary));
            define(fmt::format("{}_{}_SHIFT", row.name, each.name), std::to_string(each.lsb));
        }
    }
    return text + "\n#endif\n";
}

std::string registers_as_json(const chip_spec& spec) {
    nlohmann::ordered_json listing{{"format", 1}, {"chip", spec.name}, {"i2c_addresses", i2c_addresses(spec)}};
    for (const register_row& row : spec.registers) {
        nlohmann::ordered_json entry{{"address", row.address},
                                     {"name", row.name},
                                     {"access", access_name(row.mode)},
                                     {"reset", row.reset_value}};
        for (const field& each : row) {
            entry["fields"].push_back({{"name", each.name},
                                       {"lsb", each.lsb},
                                       {"width", each.width},
                                       {"mask", each.mask()},
                                       {"summary", each.summary}});
        }
        listing["registers"].push_back(entry);
    }
    return listing.dump(1) + '\n';
}

}  // namespace lmusim
