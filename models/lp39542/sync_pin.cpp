#include "models/lp39542/sync_pin.hpp"

#include "models/lp39542/registers.hpp"

namespace lmusim::lp39542_detail {
namespace {

constexpr field pwm_sync = table["ENABLES.pwm_sync"];
constexpr field hc_pwm = table["HC_FLASH.hc_pwm"];
constexpr field any_ext_pwm = table["EXT_PWM_CONTROL.r1_pwm"];

constexpr const char* clock_section = "RGB Output Synchronization to External Clock";

}  // namespace

sync_pin::sync_pin(const sc_core::sc_module_name& name, chip_core& chip, sc_core::sc_in<bool>& port)
    : sc_module(name),
      chip_(chip),
      input_("input", "SYNC_PWM", port),
      clock_(chip.oscillator.rate()),
      no_clock_(chip.findings, rule::sync_clock, "", patience::setup,
                [this] {
                    const double hertz = input_.hertz();
                    return complaint{
                        fmt::format("{} is 1, but SYNC_PWM carries {}, so pattern and flash timing {}. Feed "
                                    "the pin 5 MHz, or clear the bit",
                                    pwm_sync.full_name(),
                                    hertz > 0 ? "only " + format_quantity(hertz, unit::hertz) : "no clock",
                                    hertz > 0 ? "crawl" : "stand still"),
                        clock_section};
                }),
      too_fast_(chip.findings, rule::ext_pwm_rate, "", patience::electrical,
                [this] {
                    return complaint{fmt::format("SYNC_PWM runs at {} with {} set, and external PWM may be 1 kHz at "
                                                 "most. Slow it down",
                                                 format_quantity(input_.hertz(), unit::hertz), pwm_user_->full_name()),
                                     "Color LED Control Mode Selection"};
                }),
      two_jobs_(chip.findings, rule::ext_pwm_pin, "", patience::setup, [this] {
          return complaint{fmt::format("{} takes SYNC_PWM as external PWM while {} takes it as the clock. Clear one",
                                       pwm_user_->full_name(), pwm_sync.full_name()),
                           clock_section};
      }) {
    chip_.registers.watch({pwm_sync, hc_pwm, any_ext_pwm}, [this] { update(); });
    chip_.modes.engines_changed.add([this] { update(); });
    input_.hertz_changed.add([this] { update(); });
    input_.level_changed.add([this] { chip_.outputs.invalidate(); });
}

void sync_pin::update() {
    constexpr double slowest_clock_hertz = 100e3;
    constexpr double fastest_pwm_hertz = 1e3 * 1.001;  // with room for a measured period's rounding
    const bool synchronised = chip_.registers.is_set(pwm_sync);
    const bool running = chip_.modes.engines_run();
    pwm_user_ = first_pwm_user();
    input_.heed(pwm_user_ != nullptr);
    clock_.set_rate(synchronised ? input_.hertz() / nominal_clock_hz : chip_.oscillator.rate());
    no_clock_.set(running && synchronised && input_.hertz() < slowest_clock_hertz);
    too_fast_.set(running && pwm_user_ != nullptr && input_.hertz() > fastest_pwm_hertz);
    two_jobs_.set(running && pwm_user_ != nullptr && synchronised);
    chip_.outputs.invalidate();
}

const field* sync_pin::first_pwm_user() const {
    return chip_.registers.is_set(hc_pwm) ? &hc_pwm : chip_.registers.first_set_beside(any_ext_pwm);
}

}  // namespace lmusim::lp39542_detail
