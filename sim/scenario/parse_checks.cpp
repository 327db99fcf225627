// `wait`, `expect`, `print` and `explain`.
#include <fmt/core.h>

#include "models/core/chip_mode.hpp"
#include "sim/scenario/parsers.hpp"
#include "sim/support/errors.hpp"
#include "sim/support/quantity.hpp"
#include "sim/support/text.hpp"

namespace lmusim::parsers {
namespace {

relation take_relation(line_words& words) {
    if (words.skip("<")) return relation::below;
    if (words.skip("<=")) return relation::at_most;
    if (words.skip(">")) return relation::above;
    if (words.skip(">=")) return relation::at_least;
    words.skip("=");
    return relation::equal;
}

// The LP39542's ASE carries a voltage or a light sensor's current.
unit unit_for(const source& in, const probe& measured, std::string_view text) {
    const bool is_sensor = measured.kind == probe_kind::pin && measured.measured_in == unit::volt &&
                           in.plan().spec_of(measured.chip).pins[measured.index].kind == pin_kind::audio_or_sensor;
    if (is_sensor && has_unit(text, unit::ampere)) return unit::ampere;
    return measured.width == 1 && has_unit(text, unit::ratio) ? unit::ratio : measured.measured_in;
}

struct written_value {
    double value;
    std::string text{};  // of a number
};

written_value take_value(const source& in, const probe& measured) {
    if (measured.kind == probe_kind::mode && measured.width > 0) {
        return {static_cast<double>(in.words.take_choice("mode", {mode_names.begin(), mode_names.end()}))};
    }
    if (measured.width == 1 && in.words.skip("high")) return {1};
    if (measured.width == 1 && in.words.skip("low")) return {0};
    const std::string text = in.words.take_number("a value");
    const double value = parse_quantity(text, unit_for(in, measured, text));
    if (measured.width == 0) return {value, text};
    return {within_limits(value, text, measured.name, unit::none, 0, (1U << measured.width) - 1), text};
}

double tolerance_of(const source& in, const probe& measured, const written_value& around, const std::string& text) {
    const bool is_relative = measured.measured_in != unit::ratio && has_unit(text, unit::ratio);
    const unit kind = is_relative ? unit::ratio : unit_for(in, measured, text);
    const double amount = parse_quantity(text, kind);
    if (amount < 0) throw user_error(fmt::format("a tolerance cannot be negative: {}", in_quotes(text)));
    // "4500mV +- 50" and "46% +- 1" would allow 50 V and 100 %, and so could never fail.
    const bool is_ambiguous =
        has_scaled_unit(around.text, unit_for(in, measured, around.text)) || (kind == unit::ratio && amount >= 1);
    if (is_ambiguous && amount > 0 && !has_unit(text, kind)) {
        throw user_error(fmt::format("the tolerance {} needs a unit of its own, or %", in_quotes(text)));
    }
    return is_relative ? amount * std::abs(around.value) : amount;
}

condition take_condition(const source& in, const probe& measured) {
    const relation wanted = take_relation(in.words);
    const written_value expected = take_value(in, measured);
    const bool has_tolerance = in.words.skip("+-");
    if (has_tolerance && wanted != relation::equal) throw user_error("a limit with < or > takes no tolerance");
    if (wanted != relation::equal || (measured.width > 0 && !has_tolerance)) return {wanted, expected.value};
    const std::string tolerance = has_tolerance ? in.words.take_number("a tolerance") : "0.1%";
    return {wanted, expected.value, tolerance_of(in, measured, expected, tolerance)};
}

statements::measure take_measure(const source& in, bool has_condition) {
    statements::measure measuring;
    for (const statistic each : {statistic::mean, statistic::min, statistic::max, statistic::period}) {
        if (measuring.taken == statistic::instant && in.words.skip(name_of(each))) measuring.taken = each;
    }
    measuring.watched = find_probe(in.plan(), in.words.take("a probe"));
    if (measuring.watched.kind == probe_kind::mode && measuring.taken == statistic::mean) {
        throw user_error("a mode has no mean: use min or max");
    }
    if (has_condition) measuring.expected = take_condition(in, as_measured(measuring.watched, measuring.taken));
    if (measuring.taken == statistic::instant) {
        if (in.words.is_next("over")) throw user_error("'over' needs mean, min, max or period before the probe");
        return measuring;
    }
    in.words.require("over", " TIME");
    measuring.span = in.words.take_time("a time");
    if (measuring.span == sim_time::zero()) throw user_error("the time after 'over' must be above 0");
    return measuring;
}

}  // namespace

statements::any wait(const source& in) {
    if (in.words.skip("exit")) {
        if (in.context.may_wait_exit) return statements::wait_exit{};
        throw user_error(
            "'wait exit' needs firmware or a capture: give this file as --scenario to exec, avr or replay");
    }
    if (!in.words.skip("until")) return statements::wait_for{in.words.take_time("a time, 'until' or 'exit'")};
    const probe watched = find_probe(in.plan(), in.words.take("a probe"));
    const condition awaited = take_condition(in, watched);
    in.words.require("within", " TIME");
    return statements::wait_until{watched, awaited, in.words.take_time("a time")};
}

statements::any expect(const source& in) {
    if (!in.words.skip("finding")) return take_measure(in, true);
    const rule expected = find_rule(in.words.take("a rule")).id;
    in.script.allowed.push_back(expected);
    return statements::expect_finding{expected};
}

statements::any print(const source& in) { return take_measure(in, false); }

statements::any explain(const source& in) {
    return statements::explain{in.plan().find_output(in.words.take("an output"))};
}

}  // namespace lmusim::parsers
