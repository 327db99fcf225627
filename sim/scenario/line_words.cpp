#include "sim/scenario/line_words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/support/errors.hpp"
#include "sim/support/quantity.hpp"
#include "sim/support/text.hpp"

namespace lmusim {
namespace {

using spelling = std::pair<std::string_view, std::string_view>;

// As typed, or as a word processor rewrites them; and what they mean. Longer ones come first.
constexpr std::array<spelling, 16> signs{{{"->", "->"},
                                          {"\u2192", "->"},
                                          {"\u2013>", "->"},
                                          {"+-", "+-"},
                                          {"+/-", "+-"},
                                          {"\u00b1", "+-"},
                                          {"+\u2013", "+-"},
                                          {"+/\u2212", "+-"},
                                          {"<=", "<="},
                                          {"\u2264", "<="},
                                          {">=", ">="},
                                          {"\u2265", ">="},
                                          {"==", "="},
                                          {"=", "="},
                                          {"<", "<"},
                                          {">", ">"}}};

constexpr std::array<spelling, 4> quote_pairs{{{"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}}};

template <std::size_t Count>
const spelling* spelling_at(std::string_view text, const std::array<spelling, Count>& known) {
    for (const spelling& each : known) {
        if (text[0] == each.first[0] && starts_with(text, each.first)) return &each;
    }
    return nullptr;
}

bool is_blank(char letter) { return letter == ' ' || letter == '\t' || letter == '\f' || letter == '\v'; }

}  // namespace

line_words::line_words(std::string_view line) {
    for (bool touches = false; !line.empty() && line[0] != '#';) {
        const bool is_gap = is_blank(line[0]);
        line.remove_prefix(is_gap ? 1 : add_word(line, touches));
        touches = !is_gap;
    }
}

// Returns how much of `rest` it took.
std::size_t line_words::add_word(std::string_view rest, bool touches_previous) {
    if (const spelling* sign = spelling_at(rest, signs)) {
        words_.push_back({std::string(sign->second), touches_previous});
        return sign->first.size();
    }
    if (const spelling* quotes = spelling_at(rest, quote_pairs)) {
        const std::size_t begin = quotes->first.size();
        const std::size_t end = rest.find(quotes->second, begin);
        if (end == std::string_view::npos) throw user_error(fmt::format("the closing {} is missing", quotes->second));
        words_.push_back({std::string(rest.substr(begin, end - begin)), touches_previous});
        return end + quotes->second.size();
    }
    std::size_t end = 1;
    while (end < rest.size() && !is_blank(rest[end]) && rest[end] != '#' && !spelling_at(rest.substr(end), signs))
        ++end;
    const std::size_t length = rest[end - 1] == ',' ? end - 1 : end;  // as in "0x01, 0x02"
    if (length > 0) words_.push_back({std::string(rest.substr(0, length)), touches_previous});
    return end;
}

bool line_words::is_next(std::string_view keyword, std::size_t ahead) const {
    if (next_ + ahead >= words_.size()) return false;
    const std::string& text = words_[next_ + ahead].text;
    return text.size() == keyword.size() && lower_case(text) == keyword;
}

bool line_words::skip(std::string_view keyword) {
    if (!is_next(keyword)) return false;
    ++next_;
    return true;
}

void line_words::require(std::string_view keyword, std::string_view rest) {
    if (skip(keyword)) return;
    const std::string what = fmt::format("'{}{}'", keyword, rest);
    throw user_error(fmt::format("expected {}, not {}", what, in_quotes(take(what))));
}

void line_words::require_end() const {
    if (at_end()) return;
    throw user_error(fmt::format("unexpected {}: the statement ends before it. A comment begins with #",
                                 in_quotes(words_[next_].text)));
}

std::string line_words::take(std::string_view what) {
    if (!at_end()) return words_[next_++].text;
    const std::string place = words_.empty() ? "" : " after " + in_quotes(words_.back().text);
    throw user_error(fmt::format("expected {}{}", what, place));
}

std::size_t line_words::take_choice(std::string_view kind, const std::vector<std::string>& choices) {
    const std::string name = take(fmt::format("one of {}", fmt::join(choices, ", ")));
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (same_name(choices[i], name)) return i;
    }
    throw user_error(unknown_name(kind, name, choices));
}

std::string line_words::take_number(std::string_view what) {
    std::string number = take(what);
    for (const std::string_view minus : {"\u2212", "\u2013"}) {
        if (starts_with(number, minus)) number.replace(0, minus.size(), "-");
    }
    const bool is_bare = !number.empty() && number.find_first_not_of("0123456789+-.,eE") == std::string::npos;
    if (is_bare && !at_end() && is_unit_word(words_[next_].text)) number += ' ' + words_[next_++].text;
    return number;
}

std::uint64_t line_words::take_whole(std::string_view what, std::uint64_t least, std::uint64_t most) {
    return parse_whole(take(what), what, least, most);
}

double line_words::take_quantity(std::string_view what, unit kind, double least, double most) {
    const std::string text = take_number(what);
    return within_limits(parse_quantity(text, kind), text, what, kind, least, most);
}

sim_time line_words::take_time(std::string_view what) { return parse_time(take_number(what)); }

std::string line_words::take_path() {
    std::string path = take("a file");
    while (!at_end() && words_[next_].touches_previous) path += words_[next_++].text;
    return path;
}

std::size_t line_words::take_key(std::string_view kind, const std::vector<std::string>& keys) {
    const std::size_t key = take_choice(kind, keys);
    if (std::find(keys_taken_.begin(), keys_taken_.end(), key) != keys_taken_.end()) {
        throw user_error(fmt::format("{} is given twice", keys[key]));
    }
    keys_taken_.push_back(key);
    require("=", "VALUE");
    return key;
}

double within_limits(double value, std::string_view text, std::string_view what, unit kind, double least, double most) {
    if (value >= least && value <= most) return value;
    const bool may_mean_milli = kind == unit::hertz && text.find('m') != std::string_view::npos;
    throw user_error(
        fmt::format("{} is out of range for {}: the limits are {} and {}{}", in_quotes(text), what,
                    format_quantity(least, kind), format_quantity(most, kind),
                    may_mean_milli ? ". Letter case is free, so m is mega here: write 0.5Hz for 500 millihertz" : ""));
}

}  // namespace lmusim
