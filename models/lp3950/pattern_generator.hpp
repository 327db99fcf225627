// LP3950 "RGB LED Pattern Generator" and "RGB LED PWM Control".
#pragma once

#include "models/blocks/chip_core.hpp"

namespace lmusim::lp3950_detail {

class pattern_generator : public sc_core::sc_module {
public:
    pattern_generator(const sc_core::sc_module_name& name, chip_core& chip);

    void decide(drive_decision& decision, std::size_t colour) const;

private:
    void update();
    sim_time update_colour(std::size_t colour, sim_time time);
    sim_time cycle_time() const;

    chip_core& chip_;
    sim_time started_ = never;          // nominal
    std::array<duty_ramp, 3> ramps_{};  // 1 is DUTY = 15
    std::array<unsigned, 3> slopes_{};  // that they were begun with
    nominal_timer next_edge_;
};

}  // namespace lmusim::lp3950_detail
