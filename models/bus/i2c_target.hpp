// An I2C device, byte by byte.
#pragma once

#include <cstdint>
#include <optional>

namespace lmusim {

class i2c_target {
public:
    virtual ~i2c_target() = default;

    // A START or repeated START and its address byte. True where the device acknowledges.
    virtual bool start(std::uint8_t address, bool read) = 0;

    // Call at the rising SCL edge of the acknowledge, which is when a write takes effect.
    virtual bool write(std::uint8_t byte) = 0;

    // Empty where the device leaves SDA alone.
    virtual std::optional<std::uint8_t> read() = 0;

    virtual void stop() = 0;
};

}  // namespace lmusim
