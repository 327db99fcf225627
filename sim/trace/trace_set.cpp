#include "sim/trace/trace_set.hpp"

#include <fmt/core.h>

#include "sim/support/errors.hpp"
#include "sim/trace/gtkwave_layout.hpp"

namespace lmusim {
namespace {

std::string format_size(double bytes) {
    return bytes < 1e9 ? fmt::format("{:.3g} MB", bytes / 1e6) : fmt::format("{:.1f} GB", bytes / 1e9);
}

}  // namespace

trace_set::trace_set(board& hardware, trace_settings settings, sim_time least_duration, console& out)
    : settings_(std::move(settings)), expected_end_(std::min(least_duration, settings_.to)), out_(out) {
    if (is_fst_path(settings_.path)) fst_.emplace(settings_.path);
    if (!settings_.path.empty()) {
        hardware.time().add(waves_.emplace(fst_ ? fst_->vcd_path() : settings_.path, hardware, settings_));
    }
    if (!settings_.bus_path.empty()) hardware.time().add(bus_.emplace(hardware, settings_));
    if (waves_) waves_->grown.add([this] { warn_if_enormous(*waves_, settings_.path); });
    if (bus_) bus_->grown.add([this] { warn_if_enormous(*bus_, settings_.bus_path); });
}

void trace_set::mark_failure(const failure& failed) {
    const std::string place = failed.line > 0 ? fmt::format("line {}: ", failed.line) : "";
    if (waves_) waves_->mark_failure(place + failed.message.substr(0, failed.message.find('\n')));
}

std::vector<std::string> trace_set::close() {
    std::vector<std::string> errors;
    const auto attempt = [&](const auto& step) {
        try {
            step();
        } catch (const user_error& error) {
            errors.push_back(error_line(error));
        }
    };
    if (waves_) attempt([this] { close_waves(); });
    if (bus_) attempt([this] { bus_->close(), check_extent(*bus_, settings_.bus_path); });
    return errors;
}

void trace_set::close_waves() {
    if (!waves_) return;
    waves_->close();
    if (fst_) fst_->convert();
    const layout_plan plan{settings_.path, waves_->signals(), waves_->begin(), waves_->end(), waves_->markers()};
    if (!is_device_path(settings_.path)) write_file(layout_path_of(settings_.path), gtkwave_layout(plan));
    check_extent(*waves_, settings_.path);
}

void trace_set::check_extent(const windowed_trace& trace, const std::string& path) {
    if (now() < settings_.from) {
        out_.warn(
            fmt::format("{} shows only the end of the run, at {}, as --trace-from is later", path, format_time(now())));
    }
    if (!trace.reached_size_limit()) return;
    throw file_error(path,
                     fmt::format("the trace stops at {}, where it reached the limit of {}. {}, or raise --trace-limit",
                                 format_time(trace.end()), format_size(static_cast<double>(settings_.most_bytes)),
                                 ways_to_shrink()));
}

void trace_set::warn_if_enormous(const windowed_trace& trace, const std::string& path) {
    constexpr double enormous = 200e6;
    if (has_warned_ || now() == trace.begin()) return;
    const double stretch =
        to_seconds(std::max(expected_end_, now()) - trace.begin()) / to_seconds(now() - trace.begin());
    const double expected = static_cast<double>(trace.size()) * stretch;
    if (expected < enormous) return;
    has_warned_ = true;
    out_.warn(fmt::format("at this rate the trace {} will be large: {} or more. {}", path, format_size(expected),
                          ways_to_shrink()));
}

std::string trace_set::ways_to_shrink() const {
    return fmt::format("Shrink it with --trace-from and --trace-to{}",
                       settings_.has_pwm_edges ? ", or leave out --pwm-edges" : "");
}

}  // namespace lmusim
