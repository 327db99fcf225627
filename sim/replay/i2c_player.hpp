// Plays captured I2C events into the chips' slaves. The capture decides what happened; the model is held against it.
#pragma once

#include "sim/replay/captured_transfer.hpp"

namespace lmusim {

class i2c_player {
public:
    i2c_player(board& hardware, std::optional<sim_time> resolution);

    // At the event's time.
    void take(const bus_event& event);

private:
    void end_message(const bus_event& event);
    void end_transfer(const bus_event& event);
    void address(const bus_event& event);
    void write(const bus_event& event);
    void read(const bus_event& event);
    void fetch();
    i2c_slave& slave() { return board_.core(chip_.value_or(0)).i2c; }

    board& board_;
    std::optional<sim_time> resolution_;
    captured_transfer transfer_;
    std::vector<i2c_slave*> slaves_;
    std::vector<bool> knows_pointer_;  // of each chip: where the real one's register pointer stands
    std::optional<std::size_t> chip_;  // while both it and the real one take part in the message
    std::optional<register_access> fetched_;
    bool has_address_ = false;
    bool is_read_ = false;
};

}  // namespace lmusim
