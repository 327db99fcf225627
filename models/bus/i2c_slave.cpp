#include "models/bus/i2c_slave.hpp"

#include <fmt/core.h>

namespace lmusim {

bool i2c_slave::start(std::uint8_t address, bool read) {
    state_ = state::idle;
    if (address != address_ || deaf_) return false;
    if (in_reset_) {
        findings_.assume(assumptions::silent_in_reset);
        return false;
    }
    state_ = read ? state::reading : state::pointer;
    data_bytes_ = 0;
    took_part_ = true;
    return true;
}

bool i2c_slave::write(std::uint8_t byte) {
    if (!accepts_write()) return false;
    if (state_ == state::pointer) {
        pointer_ = byte;
        pointer_is_fresh_ = pointer_is_unused_ = true;
        state_ = state::writing;
    } else {
        registers_.bus_write(next_address(), byte);
    }
    return true;
}

std::optional<std::uint8_t> i2c_slave::read() {
    if (state_ != state::reading) return std::nullopt;
    if (!pointer_is_fresh_) findings_.assume(assumptions::pointer_survives_stop);
    const bool is_blind = data_bytes_ == 0 && !pointer_is_fresh_ && !pointer_is_unused_;
    return is_blind ? registers_.blind_read(next_address()) : registers_.bus_read(next_address());
}

void i2c_slave::stop() {
    state_ = state::idle;
    pointer_is_fresh_ = false;
    took_part_ = false;
}

void i2c_slave::abort_byte(unsigned bits) {
    if (std::exchange(state_, state::idle) == state::idle) return;
    findings_.raise(
        rule::i2c_aborted, "",
        {fmt::format("SDA changed while SCL was high, after {} of a byte's 8 bits, and the byte was dropped. "
                     "Send START and STOP only after an acknowledge",
                     bits),
         "I2C Data Validity"});
}

void i2c_slave::set_in_reset(bool in_reset) {
    if (std::exchange(in_reset_, in_reset) || !in_reset) return;
    state_ = state::idle;
    pointer_ = 0;
    entered_reset();
}

std::uint8_t i2c_slave::next_address() {
    if (++data_bytes_ == 2 && !documents_bursts_) {
        findings_.assume(assumptions::auto_increment);
        findings_.raise(rule::undocumented_burst, "",
                        {fmt::format("A burst ran on from address 0x{:02x}, but this chip's datasheet promises no "
                                     "auto-increment. Use one transfer for each register",
                                     static_cast<std::uint8_t>(pointer_ - 1)),
                         "Transferring Data"});
    }
    pointer_is_unused_ = false;
    return pointer_++;
}

}  // namespace lmusim
