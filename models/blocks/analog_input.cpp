#include "models/blocks/analog_input.hpp"

namespace lmusim {

void analog_input::end_of_elaboration() {
    described_ = dynamic_cast<const analog_signal*>(port_.get_interface());
    SC_METHOD(on_pin);
    sensitive << port_;
    if (described_ != nullptr) sensitive << described_->description_changed();
}

void analog_input::on_pin() {
    about_to_change();
    level_ = port_.read();
    if (described_ != nullptr) waveform_ = described_->description();
    if (waveform_) settle_coupling();
    changed();
}

void analog_input::sample_swing(sim_time first, sim_time step, float* volts, std::size_t count) {
    if (waveform_) return waveform_->sample(first, step, volts, count);
    constexpr double coupling_seconds = 100e-9 * 500e3;  // C_ASE into "Input Impedance"
    const double charging = to_seconds(step) / coupling_seconds;
    for (std::size_t i = 0; i < count; ++i) {
        volts[i] = static_cast<float>(level_ - coupling_volts_);
        coupling_volts_ += (level_ - coupling_volts_) * charging;
    }
}

bool analog_input::is_silent() const {
    constexpr double well_under_one_code = 1e-3;
    return waveform_ ? waveform_->end() <= now() : std::abs(level_ - coupling_volts_) < well_under_one_code;
}

}  // namespace lmusim
