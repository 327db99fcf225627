// Plays captured SPI events into the slave of the chip on SPI.
#pragma once

#include "sim/replay/captured_transfer.hpp"

namespace lmusim {

class spi_player {
public:
    spi_player(board& hardware, std::size_t chip, std::optional<sim_time> resolution)
        : chip_(chip), slave_(*hardware.core(chip).spi), resolution_(resolution), transfer_(hardware) {}

    // At the event's time.
    void take(const bus_event& event);

private:
    void select(const bus_event& event);
    void exchange(const bus_event& event);
    void deselect(const bus_event& event);
    void abandon_frame(std::string_view why);

    std::size_t chip_;
    spi_slave& slave_;
    std::optional<sim_time> resolution_;
    captured_transfer transfer_;
    bool is_followed_ = false;  // the slave has had the frame from its beginning
};

}  // namespace lmusim
