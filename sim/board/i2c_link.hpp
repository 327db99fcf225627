// How the I2C master reaches the chips: over the wires, or by calling their slaves at the instants the wires would.
#pragma once

#include <optional>

#include "models/bus/i2c_slave.hpp"
#include "sim/board/bus_wires.hpp"
#include "sim/board/scheduler.hpp"

namespace lmusim {

// START and STOP take `high` for their set-up and hold times, and the bus stays free for `low`.
struct i2c_clock {
    sim_time low;
    sim_time high;
    sim_time data_hold;

    sim_time period() const { return low + high; }
};

// Every step but stop() ends as SCL falls.
class i2c_link {
public:
    virtual ~i2c_link() = default;

    virtual bool uses_wires() const = 0;
    virtual void start(const i2c_clock& clock, bool is_repeated) = 0;

    // True where it is acknowledged.
    virtual bool send(const i2c_clock& clock, std::uint8_t byte, bool is_address) = 0;

    virtual std::uint8_t receive(const i2c_clock& clock, bool acknowledge) = 0;
    virtual void stop(const i2c_clock& clock) = 0;
};

std::unique_ptr<i2c_link> link_by_pins(scheduler& time, bus_wires& wires);
std::unique_ptr<i2c_link> link_by_bytes(scheduler& time, const std::vector<i2c_slave*>& slaves);

}  // namespace lmusim
