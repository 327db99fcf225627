#include "sim/replay/decoding/channel_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "sim/replay/formats/numbers.hpp"
#include "sim/support/text.hpp"

namespace lmusim {
namespace {

// The datasheet's name comes first.
const by_wire<std::vector<std::string_view>> wire_spellings{{{
    {"scl", "i2cscl"},
    {"sda", "i2csda"},
    {"sck", "sclk", "clk", "clock", "spiclk"},
    {"si", "mosi", "sdi", "din", "copi", "pico"},
    {"so", "miso", "sdo", "dout", "cipo", "poci"},
    {"ss", "cs", "nss", "ncs", "ssn", "csn", "csb", "ssel", "spics"},
}}};

constexpr std::string_view scope_marks = "./";

std::string_view without_scopes(std::string_view name) { return name.substr(name.find_last_of(scope_marks) + 1); }

std::vector<std::string> words_in(std::string_view name) {
    std::vector<std::string> words(1);
    for (const char each : lower_case(name)) {
        if (std::isalnum(static_cast<unsigned char>(each)) != 0) {
            words.back() += each;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    if (words.back().empty()) words.pop_back();
    return words;
}

bool spells(wire which, std::string_view word) {
    return std::count(wire_spellings[which].begin(), wire_spellings[which].end(), word) > 0;
}

bool mentions(wire which, std::string_view name) {
    const std::vector<std::string> words = words_in(name);
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
        return spells(which, word.substr(0, word.find_last_not_of("0123456789") + 1));
    });
}

std::optional<unsigned> channel_number_in(std::string_view name) {
    std::string plain;
    for (const std::string& word : words_in(name)) plain += word;
    for (const std::string_view prefix : {"", "d", "ch", "channel"}) {
        if (!starts_with(plain, prefix)) continue;
        if (const auto number = integer_from<unsigned>(plain.substr(prefix.size()))) return number;
    }
    return std::nullopt;
}

template <typename Predicate>
channel_list channels_where(const std::vector<channel>& channels, Predicate fits) {
    channel_list found;
    for (std::size_t i = 0; i < channels.size(); ++i) {
        if (std::any_of(channels[i].names.begin(), channels[i].names.end(), fits)) found.push_back(i);
    }
    return found;
}

}  // namespace

std::string_view name_of(wire which) { return wire_spellings[which].front(); }

std::optional<wire> wire_called(std::string_view name) {
    std::string plain;
    for (const std::string& word : words_in(name)) plain += word;
    for (const wire which : every_wire) {
        if (spells(which, plain)) return which;
    }
    return std::nullopt;
}

channel_list channels_named_for(wire which, const std::vector<channel>& channels) {
    channel_list exact =
        channels_where(channels, [&](const std::string& name) { return wire_called(without_scopes(name)) == which; });
    // "clk" may well be a processor's clock, beside the bus's own "spi_sck".
    const bool is_vague = which == wire::sck;
    if (!exact.empty() && !is_vague) return exact;
    return channels_where(channels, [&](const std::string& name) { return mentions(which, without_scopes(name)); });
}

channel_list channels_called(std::string_view name, const std::vector<channel>& channels) {
    channel_list found = channels_where(channels, [&](const std::string& own) { return own == name; });
    if (!found.empty()) return found;
    return channels_where(channels, [&](std::string_view own) {
        while (!same_name(own, name)) {
            const std::size_t mark = own.find_first_of(scope_marks);
            if (mark == std::string_view::npos) return false;
            own.remove_prefix(mark + 1);
        }
        return true;
    });
}

channel_list channels_numbered_as(std::string_view name, const std::vector<channel>& channels) {
    const std::optional<unsigned> number = channel_number_in(name);
    return channels_where(
        channels, [&](const std::string& own) { return number && channel_number_in(without_scopes(own)) == number; });
}

std::string short_name(std::size_t index, const std::vector<channel>& channels) {
    const std::string& name = channels[index].names.front();
    const std::string_view last_part = without_scopes(name);
    return printable(channels_called(last_part, channels).size() == 1 && !last_part.empty() ? last_part : name);
}

std::string listed(const channel_list& some, const std::vector<channel>& channels) {
    constexpr std::size_t most_listed = 32;
    std::string text;
    for (std::size_t i = 0; i < std::min(some.size(), most_listed); ++i) {
        text += (i == 0 ? "" : ", ") + in_quotes(short_name(some[i], channels));
    }
    return some.size() > most_listed ? fmt::format("{} and {} more", text, some.size() - most_listed) : text;
}

std::string describe_channels(const std::vector<channel>& channels) {
    if (channels.empty()) return "It has no digital channel";
    channel_list all(channels.size());
    std::iota(all.begin(), all.end(), 0);
    std::stable_partition(all.begin(), all.end(), [&](std::size_t i) { return !channels[i].is_part_of_vector; });
    return "Its channels are " + listed(all, channels);
}

}  // namespace lmusim
