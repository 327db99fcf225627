#include "models/lp3950/rgb_outputs.hpp"

#include <bitset>

#include "models/lp3950/assumptions.hpp"
#include "models/lp3950/registers.hpp"

namespace lmusim::lp3950_detail {
namespace {

constexpr field rgb_sel = table["ENABLES.rgb_sel"];
constexpr field master_switch = table["RGB_CONTROL.rgb_start"];

struct output_fields {
    field enable;
    field external_pwm;
};

constexpr std::array<output_fields, 6> outputs{{
    {table["RGB_CONTROL.rsw1"], table["CYCLE_PWM.r1_pwm"]},
    {table["RGB_CONTROL.gsw1"], table["CYCLE_PWM.g1_pwm"]},
    {table["RGB_CONTROL.bsw1"], table["CYCLE_PWM.b1_pwm"]},
    {table["RGB_CONTROL.rsw2"], table["CYCLE_PWM.r2_pwm"]},
    {table["RGB_CONTROL.gsw2"], table["CYCLE_PWM.g2_pwm"]},
    {table["RGB_CONTROL.bsw2"], table["CYCLE_PWM.b2_pwm"]},
}};

constexpr double switch_ohms = 3.5;    // "RGB Driver Characteristics"
constexpr double rated_amps = 150e-3;  // "Absolute Maximum Ratings"

}  // namespace

void rgb_outputs::decide(drive_decision& decision, std::size_t output) const {
    const output_fields& own = outputs[output];
    const std::size_t colour = output % 3;
    decision.as_switch(switch_ohms, rated_amps);
    if (defaults.is_active()) decision.remark("DME is high, so the default values act in place of the registers");
    if (std::bitset<2>(registers[rgb_sel])[output / 3]) {
        // Either bit shows that firmware wants light here.
        decision.drive.switched_on = audio.is_enabled() || registers.is_set(own.enable);
        audio.decide(decision, colour, rgb_sel);
        const bool switches_allow = registers.is_set(own.enable) && registers.is_set(master_switch);
        if (decision.drive.duty.now > 0 && !switches_allow) decision.assume(assumed::audio_ignores_switches);
    } else {
        if (!decision.switched_by(own.enable)) return;
        pattern.decide(decision, colour);
    }
    decision.gate_by(own.external_pwm, pwm_led);
}

}  // namespace lmusim::lp3950_detail
