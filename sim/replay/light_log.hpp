// Tells on the console what the chips and their LEDs do, between the transfers and in sum.
#pragma once

#include "sim/board/board.hpp"
#include "sim/report/console.hpp"

namespace lmusim {

class light_log final : public observer {
public:
    light_log(board& hardware, console& out);

    sim_time observe() override;
    void show_summary();

private:
    struct light {
        std::string name;
        double amps = 0;
        double most_amps = 0;
        sim_time first_lit{};
        sim_time lit_since{};
        sim_time time_lit{};
        std::uint64_t times_lit = 0;
        unsigned changes_unprompted = 0;  // since the last write that changed it
    };

    struct watched_chip {
        chip_mode mode = chip_mode::standby;
        sim_time written_at = never;
        std::vector<light> lights;
    };

    // What is worth saying of the change; mostly nothing.
    static std::string follow(light& led, double amps, bool was_written);
    static std::string story_of(const light& led);
    void observe_chip(std::size_t index);
    void flush();

    board& board_;
    console& out_;
    std::vector<watched_chip> chips_;
    std::vector<std::pair<sim_time, std::string>> held_lines_;  // until the transfer that caused them is shown
};

}  // namespace lmusim
