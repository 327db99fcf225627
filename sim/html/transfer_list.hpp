// A run's transfers in bounded memory: the first, the last, and those that led to a finding.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "models/core/time.hpp"

namespace lmusim {

struct listed_transfer {
    sim_time begin{};
    sim_time end{};
    std::string meaning;
    std::string bytes;
    bool is_refused = false;
    std::uint64_t number = 0;  // counts from 0, whether listed or not
    bool is_near_finding = false;
};

class transfer_list {
public:
    explicit transfer_list(std::size_t most_bytes) : most_bytes_(most_bytes) {}

    void add(listed_transfer transfer);

    // Keeps the latest few, and the one under way.
    void mark_finding();

    std::uint64_t count() const { return count_; }
    std::vector<listed_transfer> listed() const;

private:
    std::size_t most_bytes_;
    std::vector<listed_transfer> kept_;
    std::deque<listed_transfer> latest_;
    std::size_t kept_bytes_ = 0;
    std::size_t latest_bytes_ = 0;
    std::uint64_t count_ = 0;
    bool marks_next_ = false;
};

}  // namespace lmusim
