// What an AVR ELF file puts into flash and EEPROM.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lmusim::avr {

struct elf_image {
    std::string path;
    std::string mcu;  // empty where the toolchain left no note
    std::vector<std::uint8_t> flash;
    std::vector<std::uint8_t> eeprom;
    std::uint32_t entry = 0;
    std::map<std::uint32_t, std::string> labels;  // in flash; the names of functions win
    std::optional<std::uint32_t> exit_loop;       // where avr-libc's exit() ends up
    std::optional<std::uint32_t> bad_interrupt;   // where its unused vectors lead

    // "0x01a4 in loop"
    std::string place_of(std::uint32_t address) const;
};

// Throws file_error with the cause.
elf_image read_elf(const std::string& path);

}  // namespace lmusim::avr
