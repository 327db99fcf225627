// Puts a capture on the board's bus wires, for traces. No chip is bound to them.
#pragma once

#include "sim/board/board.hpp"
#include "sim/replay/decoding/channel_names.hpp"

namespace lmusim {

class wire_display {
public:
    explicit wire_display(board& hardware) : board_(hardware) {}

    // `level` is 0, 1, z or x.
    void show(wire which, char level);

    // For a capture that has no wires: makes up edges that end in this event at `time`, and lets time pass to there.
    void draw(const bus_event& event, sim_time time);

private:
    using stroke = std::vector<std::pair<wire, char>>;  // what changes at one instant

    std::vector<stroke> i2c_strokes(const bus_event& event);
    static std::vector<stroke> spi_strokes(const bus_event& event);

    board& board_;
    bool is_i2c_busy_ = false;
};

}  // namespace lmusim
