// A chip's registers, declared once as rows and checked by the compiler.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lmusim {

enum class access { read_write, read_only, write_only };

struct field {
    std::string_view name;
    std::string_view summary;
    unsigned lsb = 0;
    unsigned width = 0;
    bool has_undefined_values = false;  // under UBSan, GCC cannot compare a function with null at compile time
    bool (*is_defined)(unsigned value) = nullptr;
    std::string_view register_name{};
    std::uint8_t address = 0;
    std::string_view alias{};

    // Where the datasheet has a second name for it.
    constexpr field also_called(std::string_view other) const {
        field named = *this;
        named.alias = other;
        return named;
    }

    constexpr unsigned largest() const { return (1U << width) - 1; }
    constexpr std::uint8_t mask() const { return static_cast<std::uint8_t>(largest() << lsb); }
    constexpr unsigned extract(std::uint8_t byte) const { return (unsigned{byte} >> lsb) & largest(); }
    constexpr bool defines(unsigned value) const { return !has_undefined_values || is_defined(value); }
    constexpr std::uint8_t insert(std::uint8_t byte, unsigned value) const {
        return static_cast<std::uint8_t>((byte & ~unsigned{mask()}) | ((value & largest()) << lsb));
    }
    std::string full_name() const { return std::string(register_name) + '.' + std::string(name); }
};

constexpr field bits(unsigned msb, unsigned lsb, std::string_view name, std::string_view summary) {
    return {name, summary, lsb, msb - lsb + 1};
}

constexpr field bits(unsigned msb, unsigned lsb, std::string_view name, std::string_view summary,
                     bool (*is_defined)(unsigned)) {
    return {name, summary, lsb, msb - lsb + 1, true, is_defined};
}

constexpr field bit(unsigned position, std::string_view name, std::string_view summary) {
    return bits(position, position, name, summary);
}

// 0x00, 0x01, 0x03 ... 0xff
constexpr bool is_thermometer_code(unsigned code) { return (code & (code + 1)) == 0; }

// Iterates over its fields, highest bits first.
class register_row {
public:
    constexpr register_row(std::uint8_t at, std::string_view called, std::uint8_t after_reset,
                           std::initializer_list<field> fields, access kind = access::read_write)
        : address(at), name(called), reset_value(after_reset), mode(kind) {
        for (field each : fields) {
            if (each.width == 0 || each.lsb + each.width > 8) throw std::logic_error("a field leaves its register");
            if ((used_bits & each.mask()) != 0) throw std::logic_error("two fields overlap");
            if (!each.defines(each.extract(reset_value))) throw std::logic_error("a reset value is undefined");
            each.register_name = name;
            each.address = address;
            used_bits |= each.mask();
            has_undefined_values = has_undefined_values || each.has_undefined_values;
            fields_[field_count_++] = each;
        }
        if ((reset_value & ~used_bits) != 0) throw std::logic_error("a reset value sets a reserved bit");
    }

    // Where the datasheet has a second or longer name for it.
    constexpr register_row also_called(std::string_view other) const {
        register_row row = *this;
        row.alias = other;
        return row;
    }

    constexpr const field* begin() const { return fields_.data(); }
    constexpr const field* end() const { return fields_.data() + field_count_; }

    constexpr field operator[](std::string_view field_name) const {
        for (const field& each : *this) {
            if (each.name == field_name) return each;
        }
        throw std::logic_error("no such field");
    }

    std::uint8_t address;
    std::string_view name;
    std::string_view alias{};
    std::uint8_t reset_value;
    access mode;
    std::uint8_t used_bits = 0;
    bool has_undefined_values = false;

private:
    std::array<field, 8> fields_{};
    std::size_t field_count_ = 0;
};

// In a constant expression each throw here is a compile error.
class register_table {
public:
    template <std::size_t Count>
    constexpr explicit register_table(const std::array<register_row, Count>& rows) : rows_(rows.data()), count_(Count) {
        for (std::size_t i = 0; i < Count; ++i) {
            if (i > 0 && rows[i].address <= rows[i - 1].address) throw std::logic_error("addresses must ascend");
            for (std::size_t j = 0; j < i; ++j) {
                if (rows[j].name == rows[i].name) throw std::logic_error("two registers share a name");
            }
            row_number_[rows[i].address] = static_cast<std::uint8_t>(i + 1);
        }
    }

    constexpr const register_row* begin() const { return rows_; }
    constexpr const register_row* end() const { return rows_ + count_; }

    // Null where nothing is mapped.
    constexpr const register_row* at(std::uint8_t address) const {
        return row_number_[address] == 0 ? nullptr : rows_ + row_number_[address] - 1;
    }

    // `table["ENABLES.nstby"]`
    constexpr field operator[](std::string_view full_name) const {
        const std::size_t dot = full_name.find('.');
        for (const register_row& row : *this) {
            if (row.name == full_name.substr(0, dot)) return row[full_name.substr(dot + 1)];
        }
        throw std::logic_error("no such register");
    }

private:
    const register_row* rows_;
    std::size_t count_;
    std::array<std::uint8_t, 256> row_number_{};
};

}  // namespace lmusim
