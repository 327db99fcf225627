// Counts the events of one bus, to tell whether it is one, and whom it addresses.
#pragma once

#include <bitset>

#include "sim/board/board_plan.hpp"
#include "sim/replay/formats/bus_event.hpp"

namespace lmusim {

class traffic_tally {
public:
    void take(const bus_event& event);
    bool addresses_a_chip_of(const board_plan& plan) const;

    std::uint64_t whole_messages = 0;
    std::uint64_t broken_messages = 0;  // ended inside a byte, or on I2C with no address
    std::uint64_t bytes = 0;
    std::uint64_t starts = 0;
    std::uint64_t first_frame_bits = 0;
    std::bitset<128> addresses;

private:
    void close_message(const bus_event& event);

    bool is_open_ = false;
    bool has_content_ = false;
};

}  // namespace lmusim
