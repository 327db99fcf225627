// The board's I2C master. Each call lets the time pass that it takes on the bus.
#pragma once

#include "sim/board/bus_faults.hpp"
#include "sim/board/i2c_link.hpp"
#include "sim/board/transfer_log.hpp"

namespace lmusim {

struct i2c_message {
    std::uint8_t address = 0;
    bool is_read = false;
    std::vector<std::uint8_t> bytes;  // a read fills as many as there are
};

enum class i2c_outcome { done, address_refused, data_refused, bus_stuck };

// When an unanswered transfer is a `no-ack` finding.
enum class nack_policy {
    expected,         // never
    unless_a_probe,   // not for a scan: an address alone, or a lone one-byte read
    unless_injected,  // nor where a fault caused it: for firmware, whose error paths faults are there to test
};

class i2c_master {
public:
    i2c_master(scheduler& time, std::unique_ptr<i2c_link> link, bus_faults& faults, transfer_log& log);

    // It holds from the next START.
    void set_rate(double hertz);
    sim_time period() const { return (is_busy_ ? clock_ : next_clock_).period(); }
    bool is_busy() const { return is_busy_; }

    // START, the messages with repeated STARTs between them, STOP. It gives up at the first refusal.
    i2c_outcome transfer(std::vector<i2c_message>& messages, nack_policy policy);

    // The same step by step, for a microcontroller. SCL stays low between steps.
    bool start();  // also a repeated one; false, at once, where a wire is stuck
    bool send_address(std::uint8_t address, bool is_read);
    bool send(std::uint8_t byte);
    std::uint8_t receive(bool acknowledge);
    void stop();

    // Whether the latest transfer met an injected fault.
    bool met_fault() const { return met_fault_; }

    // Raises `no-ack`. transfer() calls it as its policy says.
    listeners<std::uint8_t /*address*/, i2c_outcome> unanswered;

private:
    i2c_outcome exchange(i2c_message& message);
    sim_time free_at() const;
    void let_slave_finish();

    scheduler& time_;
    std::unique_ptr<i2c_link> link_;
    bus_faults& faults_;
    transfer_log& log_;
    i2c_clock next_clock_{};
    i2c_clock clock_{};
    sim_time stopped_{};
    bool is_busy_ = false;
    bool slave_is_sending_ = false;
    bool met_fault_ = false;
};

}  // namespace lmusim
