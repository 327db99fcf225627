// SMBus transfers as I2C messages, as Linux makes them for a plain I2C adapter (Documentation/i2c/smbus-protocol).
#pragma once

#include <functional>

#include "sim/firmware/exec/protocol/request.hpp"

namespace lmusim::exec {

// What an open /dev/i2c-N remembers.
struct i2c_client {
    std::uint16_t address = 0;
    std::uint16_t flags = 0;  // of each message
    bool uses_pec = false;
};

// Fills the reads, and returns 0 or -errno.
using i2c_adapter = std::function<int(std::vector<i2c_segment>&)>;

// Leaves what was read in `call`, and returns 0 or -errno.
int smbus_transfer(const i2c_client& client, wire::smbus_call& call, const i2c_adapter& adapter);

}  // namespace lmusim::exec
