#include "models/blocks/output_checks.hpp"

namespace lmusim {
namespace {

constexpr const char* boost_section = "Magnetic Boost DC/DC Converter";

}  // namespace

output_checks::output_checks(const sc_core::sc_module_name& name, std::size_t output_count, output_stage& stage,
                             const output_explainer& explainer, const boost_converter& boost, finding_log& findings)
    : sc_module(name),
      stage_(stage),
      explainer_(explainer),
      boost_(boost),
      findings_(findings),
      overload_(findings, rule::boost_overload, "", patience::instant, [this] { return describe_overload(); }),
      idle_boost_(findings, rule::boost_idle, "", 1s, [] {
          return complaint{
              "The boost converter ran with no output switched on. Clear ENABLES.en_boost to save the battery",
              boost_section};
      }) {
    for (std::size_t i = 0; i < output_count; ++i) {
        overcurrent_.emplace_back(findings, rule::led_overcurrent, std::to_string(i), patience::electrical,
                                  [this, i] { return describe_overcurrent(i); });
        headroom_.emplace_back(findings, rule::led_headroom, std::to_string(i), patience::setup,
                               [this, i] { return describe_headroom(i); });
    }
    stage_.solved.add([this] { on_solved(); });
}

void output_checks::on_solved() {
    constexpr double tolerated_share = 0.98;
    constexpr double rounding = 1 + 1e-9;
    bool any_switched_on = false;
    auto overcurrent = overcurrent_.begin();
    auto headroom = headroom_.begin();
    for (const led_output& led : stage_.outputs()) {
        const bool driven = led.is_driven();
        any_switched_on = any_switched_on || led.drive.switched_on;
        overcurrent++->set(driven && led.available_amps > led.drive.rated_amps * rounding);
        headroom++->set(driven && led.lacks_headroom(tolerated_share));
        if (driven && led.drive.saturation_assumed != nullptr && led.available_amps > 0 && led.lacks_headroom()) {
            findings_.assume(*led.drive.saturation_assumed);
        }
    }
    overload_.set(stage_.power().boost.overloaded);
    idle_boost_.set(boost_.enabled() && !any_switched_on);
}

complaint output_checks::describe_overcurrent(std::size_t output) {
    const led_output& led = stage_.outputs()[output];
    return {fmt::format("{} carries {}, and is rated for {}. {}", led.name, format_amps(led.available_amps),
                        format_amps(led.drive.rated_amps),
                        led.drive.is_switch() ? "As a switch it needs a larger ballast resistor"
                                              : "Lower its current field, or fit a larger set resistor"),
            "driver characteristics and ratings"};
}

complaint output_checks::describe_headroom(std::size_t output) {
    const led_output& led = stage_.outputs()[output];
    const std::string shortfall =
        led.drive.is_switch()
            ? "no current"
            : fmt::format("{} of the {} set", format_amps(led.available_amps), format_amps(led.drive.set_amps));
    return {fmt::format("{} gets {}, as {}", led.name, shortfall, explainer_.headroom(output)), boost_section};
}

complaint output_checks::describe_overload() {
    findings_.assume(assumptions::boost_protection);
    findings_.assume(assumptions::power_losses);
    const boost_point& point = stage_.power().boost;
    return {fmt::format("The output drooped to {} of the {} set, under a load of {}. Light fewer LEDs at once, lower "
                        "their current, or lower {}",
                        format_quantity(point.volts, unit::volt), format_quantity(boost_.set_volts(), unit::volt),
                        format_amps(point.load_amps), boost_.design().voltage.full_name()),
            boost_section};
}

}  // namespace lmusim
