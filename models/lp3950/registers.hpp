// LP3950 "Control Register Names and Default Values".
#pragma once

#include "models/core/register_table.hpp"

namespace lmusim::lp3950_detail {

constexpr register_row on_off_row(std::uint8_t address, std::string_view name, std::string_view on,
                                  std::string_view off) {
    return {address,
            name,
            0x00,
            {bits(7, 4, on, "turns on at n/16 of the cycle"), bits(3, 0, off, "turns off at n/16; both 0: always on")}};
}

constexpr register_row slope_duty_row(std::uint8_t address, std::string_view name, std::string_view slope,
                                      std::string_view duty) {
    return {address,
            name,
            0x00,
            {bits(7, 4, slope, "n x 62 ms at full duty; 0: 31 ms"),
             bits(3, 0, duty, "n x 6.64 %, a third of it in three-phase mode")}};
}

constexpr bool is_listed_frequency(unsigned freq_sel) { return freq_sel != 0; }

// clang-format off
inline constexpr std::array<register_row, 13> rows{{
    {0x00, "RGB_CONTROL", 0x00, {
        bit(7, "rgb_pwm", "0: the switches act directly, 1: the pattern generator runs"),
        bit(6, "rgb_start", "master switch; starts the cycle"),
        bit(5, "rsw1", "R1 on"), bit(4, "gsw1", "G1 on"), bit(3, "bsw1", "B1 on"),
        bit(2, "rsw2", "R2 on"), bit(1, "gsw2", "G2 on"), bit(0, "bsw2", "B2 on")}},
    on_off_row(0x01, "RED_ON_OFF", "ron", "roff").also_called("RED_ON/OFF"),
    on_off_row(0x02, "GREEN_ON_OFF", "gon", "goff").also_called("GREEN_ON/OFF"),
    on_off_row(0x03, "BLUE_ON_OFF", "bon", "boff").also_called("BLUE_ON/OFF"),
    slope_duty_row(0x04, "RED_SLOPE_DUTY", "rslope", "rduty").also_called("RED_SLOPE_DUTY_CYCLE"),
    slope_duty_row(0x05, "GREEN_SLOPE_DUTY", "gslope", "gduty").also_called("GREEN_SLOPE_DUTY_CYCLE"),
    slope_duty_row(0x06, "BLUE_SLOPE_DUTY", "bslope", "bduty").also_called("BLUE_SLOPE_DUTY_CYCLE"),
    {0x07, "CYCLE_PWM", 0x00, {
        bits(7, 6, "cycle", "CYCLE[1:0]: 0.25, 0.5, 1 or 2 s"),
        bit(5, "r1_pwm", "PWM_LED gates R1"), bit(4, "g1_pwm", "PWM_LED gates G1"),
        bit(3, "b1_pwm", "PWM_LED gates B1"), bit(2, "r2_pwm", "PWM_LED gates R2"),
        bit(1, "g2_pwm", "PWM_LED gates G2"), bit(0, "b2_pwm", "PWM_LED gates B2")}},
    {0x0b, "ENABLES", 0x07, {
        bit(7, "cycle2", "CYCLE[2]: 4 s"),
        bit(6, "nstby", "0: standby, 1: active"),
        bit(5, "en_boost", "boost converter on"),
        bit(4, "en_flash", "0: three-phase PWM, 1: all colours at once"),
        bit(2, "autoload_en", "boost active load on"),
        bits(1, 0, "rgb_sel", "bit 0 gives RGB1 to audio, bit 1 gives RGB2")}},
    {0x0c, "BOOST_FREQUENCY", 0x07, {
        bits(2, 0, "freq_sel", "1: 1 MHz, 2-3: 1.67 MHz, 4-7: 2 MHz", is_listed_frequency)}},
    register_row{0x0d, "BOOST_OUTPUT", 0x3f, {
        bits(7, 0, "boost", "0x00: 4.10 V, then 0.15 V a bit to 0xff: 5.30 V", is_thermometer_code)}}.also_called("BOOST_OUTPUT_VOLTAGE"),
    register_row{0x2a, "AUDIO_SYNC_CTRL1", 0xaa, {
        bits(7, 5, "gain_sel", "3 dB a step"),
        bit(4, "sync_mode", "0: amplitude, 1: frequency"),
        bit(3, "en_agc", "automatic gain"),
        bit(2, "en_sync", "audio sync on"),
        bits(1, 0, "input_sel", "0: ASE, 1: AD1 - AD2, 2: half the sum of both, 3: none")}}.also_called("AUDIO_SYNC_CONTROL_1"),
    register_row{0x2b, "AUDIO_SYNC_CTRL2", 0x05, {
        bits(3, 2, "mode_ctrl", "amplitude mapping 0-2, 3: off; in frequency mode 1: narrow, else wide"),
        bits(1, 0, "speed_ctrl", "0: fastest to 3: slow")}}.also_called("AUDIO_SYNC_CONTROL_2"),
}};
// clang-format on

inline constexpr register_table table{rows};

}  // namespace lmusim::lp3950_detail
