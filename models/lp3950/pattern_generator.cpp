#include "models/lp3950/pattern_generator.hpp"

#include "models/lp3950/assumptions.hpp"
#include "models/lp3950/registers.hpp"

namespace lmusim::lp3950_detail {
namespace {

constexpr field rgb_pwm = table["RGB_CONTROL.rgb_pwm"];
constexpr field rgb_start = table["RGB_CONTROL.rgb_start"];
constexpr field en_flash = table["ENABLES.en_flash"];
constexpr field cycle_low = table["CYCLE_PWM.cycle"];
constexpr field cycle_high = table["ENABLES.cycle2"];

struct colour_fields {
    field on;
    field off;
    field slope;
    field duty;
};

constexpr std::array<colour_fields, 3> colours{{
    {table["RED_ON_OFF.ron"], table["RED_ON_OFF.roff"], table["RED_SLOPE_DUTY.rslope"], table["RED_SLOPE_DUTY.rduty"]},
    {table["GREEN_ON_OFF.gon"], table["GREEN_ON_OFF.goff"], table["GREEN_SLOPE_DUTY.gslope"],
     table["GREEN_SLOPE_DUTY.gduty"]},
    {table["BLUE_ON_OFF.bon"], table["BLUE_ON_OFF.boff"], table["BLUE_SLOPE_DUTY.bslope"],
     table["BLUE_SLOPE_DUTY.bduty"]},
}};

// "RGB Driver Characteristics": 31 ms to 0.93 s from dark to full duty, in steps of 62 ms.
constexpr sim_time full_slope_time(unsigned slope) { return slope == 0 ? sim_time{31ms} : slope * sim_time{62ms}; }

}  // namespace

pattern_generator::pattern_generator(const sc_core::sc_module_name& name, chip_core& chip)
    : sc_module(name), chip_(chip), next_edge_("edge", chip.oscillator, [this] { update(); }) {
    chip_.modes.engines_changed.add([this] { update(); });
    chip_.registers.watch({rgb_start, cycle_low, cycle_high}, [this] { update(); });
    for (const colour_fields& own : colours) chip_.registers.watch({own.on, own.duty}, [this] { update(); });
}

void pattern_generator::decide(drive_decision& decision, std::size_t colour) const {
    const register_file& registers = chip_.registers;
    const colour_fields& own = colours[colour];
    if (!registers.is_set(rgb_start)) decision.block("the master switch is off: set {} to 1", rgb_start);
    if (!registers.is_set(rgb_pwm)) return decision.remark("{} is 0, so it is steadily on", rgb_pwm);

    duty_level duty = ramps_[colour].level(chip_.oscillator);
    const bool is_sloping = duty.next_step != never;
    const unsigned on = registers[own.on];
    const unsigned off = registers[own.off];
    if (!is_sloping && registers[own.duty] == 0) decision.set_to_zero("its duty is 0: raise {}", own.duty);
    if (!is_sloping && on == off && on != 0) {
        decision.set_to_zero("{} equals {}, which turns it off: make them differ, or both 0", own.on, own.off);
    }
    if (!decision.drive.conducts()) return;
    if (off < on) decision.assume(assumed::wrapped_on_time);

    // "In the normal PWM mode the R, G and B switches are controlled in 3 phases", each a frame long.
    const int phases = registers.is_set(en_flash) ? 1 : 3;
    const double full_duty = 255.0 / 256 / phases;
    duty.now *= full_duty;
    duty.most *= full_duty;
    decision.drive.period *= phases;
    if (phases > 1) decision.drive.phase = static_cast<double>(colour) / phases;
    if (duty.now == 0)
        return decision.modulate(duty, "its cycle is outside the lit part that {} and {} set", own.on, own.off);
    decision.modulate(duty, "{} = {} gives it {:.3g} % duty with {} = {}{}", own.duty, registers[own.duty],
                      registers[own.duty] * full_duty / own.duty.largest() * 100, en_flash, registers[en_flash],
                      is_sloping ? ", and it is on a slope" : "");
}

// "RGB_START = 1: RGB ON, starts the new cycle from t = 0"
void pattern_generator::update() {
    const sim_time time = chip_.oscillator.nominal_now();
    const bool run = chip_.modes.engines_run() && chip_.registers.is_set(rgb_start);
    started_ = run ? std::min(started_, time) : never;
    sim_time next = never;
    if (!run) ramps_ = {};
    for (std::size_t colour = 0; run && colour < colours.size(); ++colour)
        next = std::min(next, update_colour(colour, time));
    next_edge_.start_at(next);
    chip_.outputs.invalidate();
}

// Returns when the colour next needs a look: at its ON or OFF time, or where its slope ends.
sim_time pattern_generator::update_colour(std::size_t colour, sim_time time) {
    const register_file& registers = chip_.registers;
    const colour_fields& own = colours[colour];
    const sim_time cycle = cycle_time();
    const sim_time on = cycle * registers[own.on] / 16;
    const sim_time off = cycle * registers[own.off] / 16;
    const double duty = static_cast<double>(registers[own.duty]) / own.duty.largest();
    duty_ramp& ramp = ramps_[colour];
    if (on == off) {
        // Both 0: "continuously on, and the SLOPE control is ignored". Otherwise "RGB outputs are turned off".
        const double level = on == sim_time::zero() ? duty : 0;
        ramp = duty_ramp(level, level, time, {});
        return never;
    }

    const sim_time position = (time - started_) % cycle;
    const bool in_first_cycle = time - started_ < cycle;
    const bool lit =
        on < off ? position >= on && position < off : position >= on || (position < off && !in_first_cycle);
    const double target = lit ? duty : 0;
    const unsigned slope = registers[own.slope];
    if (std::exchange(slopes_[colour], slope) != slope || target != ramp.target() || time >= ramp.end()) {
        const double level = ramp.exact_at(time);
        ramp =
            duty_ramp(level, target, time, from_seconds(std::abs(target - level) * to_seconds(full_slope_time(slope))));
    }
    const auto next = [&](sim_time edge) {
        return time - position + edge + (edge > position ? sim_time::zero() : cycle);
    };
    return std::min({next(on), next(off), ramp.end() > time ? ramp.end() : never});
}

sim_time pattern_generator::cycle_time() const {
    return chip_.registers.is_set(cycle_high) ? sim_time{4s} : sim_time{250ms} * (1U << chip_.registers[cycle_low]);
}

}  // namespace lmusim::lp3950_detail
