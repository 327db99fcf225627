// Follows one run for the report, and keeps what it saw after the board is gone.
#pragma once

#include "sim/board/board.hpp"
#include "sim/html/level_history.hpp"
#include "sim/html/transfer_list.hpp"

namespace lmusim {

class run_recorder final : private observer {
public:
    // It must outlive the board.
    run_recorder(board& hardware, std::size_t most_stretches, std::size_t most_transfer_bytes);

    void finish();

    const board_plan& plan() const { return plan_; }
    const transfer_list& transfers() const { return transfers_; }

    // 1 during a transfer.
    const level_history& bus() const { return levels_[0]; }

    const level_history& mode(std::size_t chip) const { return levels_[chips_[chip].first_level + mode_level]; }
    const level_history& vout(std::size_t chip) const { return levels_[chips_[chip].first_level + vout_level]; }
    const level_history& ibat(std::size_t chip) const { return levels_[chips_[chip].first_level + ibat_level]; }
    const level_history& current(std::size_t chip, std::size_t output) const {
        return levels_[chips_[chip].first_level + output_levels + output];
    }

private:
    enum : std::size_t { mode_level, vout_level, ibat_level, output_levels };

    struct followed_chip {
        std::size_t first_level;
        bool has_changed;
    };

    static std::size_t levels_before(const board_plan& plan, std::size_t chip);

    sim_time observe() override;
    void record_chip(std::size_t chip);
    void record_transfer(const logged_transfer& transfer);

    board* board_;  // null once the run has ended
    board_plan plan_;
    std::vector<followed_chip> chips_;
    history_set levels_;
    transfer_list transfers_;
    sim_time bus_free_since_{};
};

}  // namespace lmusim
