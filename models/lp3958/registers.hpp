// LP3958 "Register Bit Explanations".
#pragma once

#include "models/core/register_table.hpp"

namespace lmusim::lp3958_detail {

// clang-format off
inline constexpr std::array<register_row, 11> rows{{
    register_row{0x00, "CONTROL", 0x20, {
        bit(7, "keyp_pwm", "KEYPAD sets balance and brightness"),
        bit(6, "en_keyp", "keypad outputs on"),
        bit(5, "cc_sw", "0: current sinks, 1: switches"),
        bit(3, "k1sw", "KEY1 on"), bit(2, "k2sw", "KEY2 on"), bit(1, "k3sw", "KEY3 on")}}.also_called("CONTROL_REGISTER"),
    {0x01, "KEYPAD", 0x00, {
        bits(6, 4, "balance", "how the keys share the frame when they do not overlap"),
        bits(3, 1, "bright", "0: dark, 1: 1/64, doubling to 7: full"),
        bit(0, "ovl", "the keys overlap")}},
    {0x02, "KEYPAD_MAX_CURRENT", 0x00, {
        bits(5, 4, "ik1", "KEY1 sinks (n + 1)/4 of the maximum"), bits(3, 2, "ik2", "KEY2 likewise"),
        bits(1, 0, "ik3", "KEY3 likewise")}},
    {0x03, "WLED_CONTROL", 0x00, {
        bit(5, "slope", "full fade in 0: 1.3 s, 1: 0.65 s"),
        bit(4, "fade_sel", "fade acts on 0: MAIN, 1: SUB"),
        bit(3, "en_fade", "fade on"),
        bit(2, "displ", "1: the MAIN DAC drives SUB too"),
        bit(1, "en_main", "MAIN on"), bit(0, "en_sub", "SUB on")}},
    {0x04, "MAIN_CURRENT", 0x00, {bits(7, 0, "main", "0.1 mA a code")}},
    {0x05, "SUB_CURRENT", 0x00, {bits(7, 0, "sub", "0.1 mA a code")}},
    {0x06, "GPIO_CONTROL", 0x00, {
        bit(4, "en_pwm_pin", "GPIO0 is the external PWM input"),
        bits(2, 0, "oen", "a set bit makes that GPIO an output")}},
    {0x07, "GPIO_DATA", 0x00, {bits(2, 0, "data", "written: output levels; read: the pins")}},
    {0x0b, "ENABLES", 0x04, {
        bit(6, "nstby", "0: standby, 1: active"),
        bit(5, "en_boost", "boost converter on"),
        bit(2, "en_autoload", "boost active load on")}},
    {0x0d, "BOOST_OUTPUT", 0x08, {bits(7, 0, "boost", "volts; acts as 8 to 18")}},
    {0x2b, "PWM_ENABLE", 0x00, {
        bit(4, "en_ext_k1_pwm", "GPIO0 gates KEY1"), bit(3, "en_ext_k2_pwm", "GPIO0 gates KEY2"),
        bit(2, "en_ext_k3_pwm", "GPIO0 gates KEY3"),
        bit(1, "en_ext_main_pwm", "GPIO0 gates MAIN").also_called("en_main_pwm"),
        bit(0, "en_ext_sub_pwm", "GPIO0 gates SUB").also_called("en_sub_pwm")}},
}};
// clang-format on

inline constexpr register_table table{rows};

}  // namespace lmusim::lp3958_detail
