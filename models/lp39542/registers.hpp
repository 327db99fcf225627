// LP39542 "Register Bit Explanations".
#pragma once

#include "models/core/register_table.hpp"

namespace lmusim::lp39542_detail {

constexpr register_row blink_row(std::uint8_t address, std::string_view name, std::string_view on,
                                 std::string_view off) {
    return {address, name, 0x00, {bits(7, 4, on, "lit share of the cycle"), bits(3, 0, off, "dark share before it")}};
}

constexpr register_row cycle_row(std::uint8_t address, std::string_view name, std::string_view enable,
                                 std::string_view cycle) {
    return {address, name, 0x00, {bit(3, enable, "1: blinks"), bits(2, 0, cycle, "0.1, 0.25, 0.5, 1, 2, 3, 4 or 5 s")}};
}

constexpr register_row command_a(std::uint8_t address, std::string_view name) {
    return {address,
            name,
            0x00,
            {bits(7, 5, "r", "red intensity"), bits(4, 2, "g", "green intensity"),
             bits(1, 0, "cet_hi", "CET[3:2]; a command lasts (CET + 1) x 197 ms")}};
}

constexpr register_row command_b(std::uint8_t address, std::string_view name) {
    return {address,
            name,
            0x00,
            {bits(7, 6, "cet_lo", "CET[1:0]"), bits(5, 3, "b", "blue intensity"),
             bits(2, 0, "tt", "transition: 0, or 55 ms doubling to 3539 ms")}};
}

// clang-format off
inline constexpr std::array<register_row, 38> rows{{
    {0x00, "RGB_CTRL", 0xc0, {
        bit(7, "cc_rgb1", "RGB1 is 0: current sinks, 1: switches"),
        bit(6, "cc_rgb2", "RGB2 is 0: current sinks, 1: switches"),
        bit(5, "r1sw", "R1 on"), bit(4, "g1sw", "G1 on"), bit(3, "b1sw", "B1 on"),
        bit(2, "r2sw", "R2 on"), bit(1, "g2sw", "G2 on"), bit(0, "b2sw", "B2 on")}},
    blink_row(0x01, "R1_BLINK", "r1_on", "r1_off"), cycle_row(0x02, "R1_CYCLE", "r1_cycle_en", "r1_cycle"),
    blink_row(0x03, "G1_BLINK", "g1_on", "g1_off"), cycle_row(0x04, "G1_CYCLE", "g1_cycle_en", "g1_cycle"),
    blink_row(0x05, "B1_BLINK", "b1_on", "b1_off"), cycle_row(0x06, "B1_CYCLE", "b1_cycle_en", "b1_cycle"),
    {0x07, "EXT_PWM_CONTROL", 0x00, {
        bit(7, "wled1_4_pwm", "SYNC_PWM gates WLED1-4"), bit(6, "wled5_6_pwm", "SYNC_PWM gates WLED5-6"),
        bit(5, "r1_pwm", "SYNC_PWM gates R1"), bit(4, "g1_pwm", "SYNC_PWM gates G1"),
        bit(3, "b1_pwm", "SYNC_PWM gates B1"), bit(2, "r2_pwm", "SYNC_PWM gates R2"),
        bit(1, "g2_pwm", "SYNC_PWM gates G2"), bit(0, "b2_pwm", "SYNC_PWM gates B2")}},
    {0x08, "WLED_CONTROL", 0x00, {
        bit(6, "slope_w5_6", "full fade in 0: 1.3 s, 1: 0.65 s"),
        bit(5, "slope_w1_4", "full fade in 0: 1.3 s, 1: 0.65 s"),
        bit(4, "en_fade_w5_6", "WLED5-6 fade"), bit(3, "en_fade_w1_4", "WLED1-4 fade"),
        bit(2, "displ", "1: the WLED1-4 controls drive all six"),
        bit(1, "en_w1_4", "WLED1-4 on"), bit(0, "en_w5_6", "WLED5-6 on")}},
    {0x09, "WLED1_4", 0x00, {bits(7, 0, "wled1_4", "0.1 mA a code")}},
    {0x0a, "WLED5_6", 0x00, {bits(7, 0, "wled5_6", "0.1 mA a code")}},
    {0x0b, "ENABLES", 0x04, {
        bit(7, "pwm_sync", "pattern and flash run on the SYNC_PWM clock"),
        bit(6, "nstby", "0: standby, 1: active"),
        bit(5, "en_boost", "boost converter on"),
        bit(2, "en_autoload", "boost active load on"),
        bits(1, 0, "rgb_sel", "RGB1/RGB2 follow 0: pattern/pattern, 1: blink/pattern, 2: pattern/audio, 3: audio/audio")}},
    {0x0c, "ADC_OUTPUT", 0x00, {bits(7, 0, "data", "latest conversion")}, access::read_only},
    {0x0d, "BOOST_OUTPUT", 0x3f, {
        bits(7, 0, "boost", "0x00: 4.00 V, 0x01: 4.25 V, then 0.15 V a bit to 0xff: 5.30 V", is_thermometer_code)}},
    register_row{0x0e, "BOOST_FRQ", 0x07, {
        bits(2, 0, "freq_sel", "0-1: 1 MHz, 2-3: 1.67 MHz, 4-7: 2 MHz")}}.also_called("BOOST_FREQ"),
    {0x10, "HC_FLASH", 0x00, {
        bit(6, "en_safety", "ends a pin-timed flash after 1.2 s"),
        bit(5, "hc_pwm", "SYNC_PWM gates FLASH"),
        bits(4, 3, "fl_t", "200, 400 or 600 ms; 3: while FLASH_EN is high"),
        bits(2, 1, "hc", "viewfinder current, (n + 1)/4 of the maximum"),
        bit(0, "en_hcflash", "viewfinder on, flash armed")}},
    {0x11, "PATTERN_GEN_CTRL", 0x00, {
        bit(3, "en_blink", "starts blinking"),
        bit(2, "rgb_start", "starts the pattern at command 1"),
        bit(1, "loop", "repeats the pattern"),
        bit(0, "log", "chooses the intensity curve")}},
    {0x12, "RGB1_MAX_CURRENT", 0x00, {
        bits(5, 4, "ir1", "R1 sinks (n + 1)/4 of the maximum"), bits(3, 2, "ig1", "G1 likewise"),
        bits(1, 0, "ib1", "B1 likewise")}},
    {0x13, "RGB2_MAX_CURRENT", 0x00, {
        bits(5, 4, "ir2", "R2 sinks (n + 1)/4 of the maximum"), bits(3, 2, "ig2", "G2 likewise"),
        bits(1, 0, "ib2", "B2 likewise")}},
    {0x2a, "AUDIO_SYNC_CTRL1", 0x03, {
        bits(7, 5, "gain_sel", "3 dB a step"),
        bit(4, "sync_mode", "0: amplitude, 1: frequency"),
        bit(3, "en_agc", "automatic gain"),
        bit(2, "en_sync", "audio sync on"),
        bits(1, 0, "input_sel", "0: audio, 1: temperature, 2: light, 3: none")}},
    {0x2b, "AUDIO_SYNC_CTRL2", 0x00, {
        bit(4, "en_avg", "the ADC averages 64 samples"),
        bits(3, 2, "mode_ctrl", "amplitude mapping 0-2, 3: off; in frequency mode 1: narrow, else wide"),
        bits(1, 0, "speed_ctrl", "0: fastest to 3: slow")}},
    command_a(0x50, "COMMAND_1A"), command_b(0x51, "COMMAND_1B"),
    command_a(0x52, "COMMAND_2A"), command_b(0x53, "COMMAND_2B"),
    command_a(0x54, "COMMAND_3A"), command_b(0x55, "COMMAND_3B"),
    command_a(0x56, "COMMAND_4A"), command_b(0x57, "COMMAND_4B"),
    command_a(0x58, "COMMAND_5A"), command_b(0x59, "COMMAND_5B"),
    command_a(0x5a, "COMMAND_6A"), command_b(0x5b, "COMMAND_6B"),
    command_a(0x5c, "COMMAND_7A"), command_b(0x5d, "COMMAND_7B"),
    command_a(0x5e, "COMMAND_8A"), command_b(0x5f, "COMMAND_8B"),
    {0x60, "RESET", 0x00, {bits(7, 0, "reset", "any write resets the chip")}, access::write_only},
}};
// clang-format on

inline constexpr register_table table{rows};

}  // namespace lmusim::lp39542_detail
