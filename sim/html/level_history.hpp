// Values over time in bounded memory. They are exact until room runs out; from then on, changes that come close
// together are merged, and keep their lowest, highest and mean value.
#pragma once

#include <vector>

#include "models/core/time.hpp"

namespace lmusim {

// Lasts until the next one begins.
struct stretch {
    sim_time begin;
    float least;
    float most;
    float mean;
};

class level_history {
public:
    // Time never goes back. False where it took no more room.
    bool record(sim_time time, float value);

    // Gives back a quarter of its room at least.
    void thin();

    const std::vector<stretch>& stretches() const { return stretches_; }

private:
    void merge_within_cells(std::size_t first);

    std::vector<stretch> stretches_;
    sim_time cell_ = 1us;
};

// Histories that share their room: the fullest gives way, so a quiet one stays exact beside a busy one.
class history_set {
public:
    history_set(std::size_t histories, std::size_t most_stretches);

    void record(std::size_t history, sim_time time, double value);
    const level_history& operator[](std::size_t history) const { return histories_[history]; }

private:
    void make_room();

    std::vector<level_history> histories_;
    std::size_t most_stretches_;
    std::size_t stretches_ = 0;
};

}  // namespace lmusim
