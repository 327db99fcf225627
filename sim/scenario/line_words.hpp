// One line of a scenario as words, taken from the left. Each `take` throws user_error where the word is not there.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/core/units.hpp"

namespace lmusim {

class line_words {
public:
    explicit line_words(std::string_view line);

    bool at_end() const { return next_ == words_.size(); }

    // Whatever its letter case.
    bool is_next(std::string_view keyword, std::size_t ahead = 0) const;
    bool skip(std::string_view keyword);
    void require(std::string_view keyword, std::string_view rest);
    void require_end() const;

    // `what` completes "expected ...".
    std::string take(std::string_view what);

    // The index of the next word among `choices`.
    std::size_t take_choice(std::string_view kind, const std::vector<std::string>& choices);

    // With its unit, where that stands apart as in "10 ms".
    std::string take_number(std::string_view what);

    std::uint64_t take_whole(std::string_view what, std::uint64_t least, std::uint64_t most);
    double take_quantity(std::string_view what, unit kind, double least, double most);
    sim_time take_time(std::string_view what);

    // Up to the next blank, or in quotes.
    std::string take_path();

    // The KEY of KEY=VALUE, as its index among `keys`. No key may come twice in a line.
    std::size_t take_key(std::string_view kind, const std::vector<std::string>& keys);

private:
    struct word {
        std::string text;
        bool touches_previous;
    };

    std::size_t add_word(std::string_view rest, bool touches_previous);

    std::vector<word> words_;
    std::size_t next_ = 0;
    std::vector<std::size_t> keys_taken_;
};

// Throws user_error where `value`, written as `text`, is outside the limits.
double within_limits(double value, std::string_view text, std::string_view what, unit kind, double least, double most);

}  // namespace lmusim
