#include "sim/replay/light_log.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lmusim {

light_log::light_log(board& hardware, console& out)
    : board_(hardware), out_(out), chips_(hardware.plan().chips().size()) {
    for (std::size_t i = 0; i < chips_.size(); ++i) {
        chip_core& core = board_.core(i);
        for (const output_spec& output : core.spec.outputs) {
            chips_[i].lights.push_back({board_.plan().qualified(i, output.name)});
        }
        core.registers.accessed.add([this, i](const register_access& access) {
            if (access.is_write) chips_[i].written_at = now();
        });
        core.outputs.add_watcher();
    }
    board_.time().add(*this);
}

sim_time light_log::observe() {
    constexpr std::size_t most_held = 256;
    for (std::size_t i = 0; i < chips_.size(); ++i) observe_chip(i);
    if (!board_.is_bus_busy() || held_lines_.size() > most_held) flush();
    return never;
}

void light_log::observe_chip(std::size_t index) {
    watched_chip& chip = chips_[index];
    chip_core& core = board_.core(index);
    if (std::exchange(chip.mode, core.modes.mode()) != core.modes.mode()) {
        held_lines_.emplace_back(now(),
                                 fmt::format("{} enters {}", board_.plan().chips()[index].name, name_of(chip.mode)));
    }
    // Neighbours that do the same share their words: "wled1 wled2 at 12.8 mA".
    std::string line;
    std::string last_news;
    const std::vector<led_output>& outputs = core.outputs.outputs();
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        if (outputs[i].mean_amps() == chip.lights[i].amps) continue;
        std::string news = follow(chip.lights[i], outputs[i].mean_amps(), chip.written_at == now());
        if (news.empty()) continue;
        if (!line.empty()) line += news == last_news ? " " : ' ' + last_news + ", ";
        line += chip.lights[i].name;
        last_news = std::move(news);
    }
    if (!line.empty()) held_lines_.emplace_back(now(), line + ' ' + last_news);
}

std::string light_log::follow(light& led, double amps, bool was_written) {
    constexpr unsigned most_unprompted = 6;
    const double before = std::exchange(led.amps, amps);
    led.most_amps = std::max(led.most_amps, amps);
    const bool lights = amps > 0 && before <= 0;
    const bool darkens = amps <= 0 && before > 0;
    if (lights) led.lit_since = now();
    if (lights && led.times_lit++ == 0) led.first_lit = now();
    if (darkens) led.time_lit += now() - led.lit_since;

    if (was_written && (lights || darkens || std::abs(amps - before) > 0.002 * before)) {
        led.changes_unprompted = 0;
    } else if ((!lights && !darkens) || led.changes_unprompted > most_unprompted) {
        return {};
    } else if (++led.changes_unprompted > most_unprompted) {
        return "blinking on, not listed further";
    }
    return darkens ? "dark" : (lights ? "lit at " : "at ") + format_amps(amps);
}

void light_log::flush() {
    for (const auto& [time, line] : held_lines_) out_.show_transfer(time, "  " + line);
    held_lines_.clear();
}

void light_log::show_summary() {
    board_.time().settle();
    observe();
    flush();
    for (std::size_t i = 0; i < chips_.size(); ++i) {
        out_.say(fmt::format("{} ends in {}", board_.plan().chips()[i].name, name_of(chips_[i].mode)));
        std::vector<std::pair<std::string /*story*/, std::string /*names*/>> groups;
        for (const light& led : chips_[i].lights) {
            const std::string story = story_of(led);
            auto group =
                std::find_if(groups.begin(), groups.end(), [&](const auto& each) { return each.first == story; });
            if (group == groups.end()) group = groups.emplace(group, story, " ");
            group->second += ' ' + led.name;
        }
        for (const auto& [story, names] : groups) out_.say(fmt::format("{}: {}", names, story));
    }
}

std::string light_log::story_of(const light& led) {
    if (led.times_lit == 0) return "never lit";
    return fmt::format("lit {}from {}, for {} in all, at up to {}; {} at the end",
                       led.times_lit > 1 ? fmt::format("{} times ", led.times_lit) : "", format_time(led.first_lit),
                       format_time(led.time_lit + (led.amps > 0 ? now() - led.lit_since : 0s)),
                       format_amps(led.most_amps), led.amps > 0 ? format_amps(led.amps) : "dark");
}

}  // namespace lmusim
