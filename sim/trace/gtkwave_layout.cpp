#include "sim/trace/gtkwave_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

namespace lmusim {
namespace {

constexpr int window_width = 1400;
constexpr int names_width = 300;

// GTKWave's own numbers.
enum gtkwave_colour { plain, red, orange, yellow, green, blue, indigo, violet };

gtkwave_colour colour_of(const traced_signal& signal) {
    constexpr std::array of_leds{red, green, blue, yellow};
    if (signal.colour) return of_leds[static_cast<std::size_t>(*signal.colour)];
    switch (signal.role) {
        case signal_role::finding: return red;
        case signal_role::state:
        case signal_role::power: return orange;
        case signal_role::reading:
        case signal_role::pin: return violet;
        default: return plain;
    }
}

std::string signal_lines(const traced_signal& signal) {
    constexpr std::array flags{"28", "22", "24", "88420", "20"};  // binary, hex, decimal, step curve, text
    const bool is_vector = signal.form == signal_form::byte || signal.form == signal_form::number;
    std::string lines = fmt::format("@{}\n", flags[static_cast<std::size_t>(signal.form)]);
    if (colour_of(signal) != plain) lines += fmt::format("[color] {}\n", static_cast<int>(colour_of(signal)));
    if (signal.colour || signal.role == signal_role::reading) {
        // GTKWave shows only a name's last part, and a column of "current" says nothing.
        std::string alias = signal.name.substr(signal.owner.size() + 1);
        std::replace(alias.begin(), alias.end(), '.', '_');
        lines += "+{" + alias + "} ";
    }
    lines += signal.name + (is_vector ? fmt::format("[{}:0]\n", signal.width - 1) : "\n");
    const bool is_tall = signal.form == signal_form::curve && signal.is_active && signal.role <= signal_role::reading;
    return is_tall ? lines + "@20000\n-\n" : lines;
}

struct signal_group {
    int rank;
    std::string title;
    std::vector<traced_signal> members{};

    static constexpr int first_closed_rank = 4;
};

signal_group group_of(const traced_signal& signal) {
    const bool is_register = signal.role >= signal_role::register_value;
    if (!signal.is_active && signal.role != signal_role::state) {
        return {5, signal.owner + (is_register ? " unchanged registers" : " idle")};
    }
    if (signal.role == signal_role::finding) return {0, "findings"};
    if (signal.role == signal_role::bus) return {2, signal.owner};
    if (signal.role == signal_role::detail) return {4, signal.owner + " details"};
    return is_register ? signal_group{3, signal.owner + " registers"} : signal_group{1, signal.owner};
}

std::vector<signal_group> grouped(const std::vector<traced_signal>& signals) {
    std::vector<signal_group> groups;
    for (const traced_signal& signal : signals) {
        const signal_group wanted = group_of(signal);
        auto group = std::find_if(groups.begin(), groups.end(), [&](const signal_group& each) {
            return each.rank == wanted.rank && each.title == wanted.title;
        });
        (group == groups.end() ? groups.emplace_back(wanted) : *group).members.push_back(signal);
    }
    std::stable_sort(groups.begin(), groups.end(), [](const auto& a, const auto& b) { return a.rank < b.rank; });
    for (signal_group& group : groups) {
        // A field stays below its register.
        const auto place = [](const traced_signal& each) { return std::min(each.role, signal_role::register_value); };
        std::stable_sort(group.members.begin(), group.members.end(),
                         [&](const auto& a, const auto& b) { return place(a) < place(b); });
    }
    return groups;
}

// GTKWave draws 2 ^ -zoom time units in 200 pixels.
double zoom_to_fit(sim_time span) {
    constexpr double wave_pixels = window_width - names_width - 70;
    return -std::log2(std::max(to_seconds(span) * 1e9, 1000.0) * 200 / wave_pixels);
}

std::string file_name(const std::string& path) {
    std::string name = std::filesystem::path(path).filename().string();
    std::replace_if(
        name.begin(), name.end(), [](char letter) { return letter == '\n' || letter == '\r'; }, '?');
    return name;
}

}  // namespace

std::string gtkwave_layout(const layout_plan& plan) {
    // From these two GTKWave finds the trace beside the layout, wherever both have been moved.
    std::string text = fmt::format("[dumpfile] \"/lmusim/{}\"\n[savefile] \"/lmusim/{}\"\n", file_name(plan.trace_path),
                                   file_name(layout_path_of(plan.trace_path)));
    text += fmt::format("[timestart] {}\n[size] {} 900\n[pos] -1 -1\n*{:.6f} -1", plan.begin / 1ns, window_width,
                        zoom_to_fit(plan.end - plan.begin));
    for (std::size_t i = 0; i < 26; ++i)
        text += fmt::format(" {}", i < plan.markers.size() ? plan.markers[i] / 1ns : -1);
    text += fmt::format("\n[signals_width] {}\n[sst_width] 1\n[sst_expanded] 0\n", names_width);
    for (const signal_group& group : grouped(plan.signals)) {
        const bool is_open = group.rank < signal_group::first_closed_rank;
        text += fmt::format("@{}\n-{}\n", is_open ? "800200" : "c00200", group.title);
        for (const traced_signal& signal : group.members) text += signal_lines(signal);
        text += fmt::format("@{}\n-{}\n", is_open ? "1000200" : "1401200", group.title);
    }
    return text;
}

std::string layout_path_of(const std::string& trace_path) {
    return std::filesystem::path(trace_path).replace_extension(".gtkw").string();
}

}  // namespace lmusim
