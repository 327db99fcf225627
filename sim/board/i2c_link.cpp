#include "sim/board/i2c_link.hpp"

#include "sim/board/serial_bits.hpp"

namespace lmusim {
namespace {

class i2c_pin_link final : public i2c_link {
public:
    i2c_pin_link(scheduler& time, bus_wires& wires) : time_(time), wires_(wires) {}

    bool uses_wires() const override { return true; }

    void start(const i2c_clock& clock, bool is_repeated) override {
        if (is_repeated) clock_high(clock, true);
        set_sda(false);
        time_.run_for(clock.high);
        set_scl(false);
    }

    bool send(const i2c_clock& clock, std::uint8_t byte, bool /*is_address*/) override {
        for (unsigned mask = 0x80; mask != 0; mask >>= 1U) exchange_bit(clock, (byte & mask) != 0);
        return !exchange_bit(clock, true);
    }

    std::uint8_t receive(const i2c_clock& clock, bool acknowledge) override {
        unsigned byte = 0;
        for (unsigned bit = 0; bit < 8; ++bit) byte = byte << 1U | (exchange_bit(clock, true) ? 1U : 0U);
        exchange_bit(clock, !acknowledge);
        return static_cast<std::uint8_t>(byte);
    }

    void stop(const i2c_clock& clock) override {
        clock_high(clock, false);
        set_sda(true);
    }

private:
    // One low and one high period, from the present.
    void clock_high(const i2c_clock& clock, bool sda) {
        const sim_time fell = now();
        if (sda != is_sda_released_) {
            time_.run_until(fell + clock.data_hold);
            set_sda(sda);
        }
        time_.run_until(fell + clock.low);
        set_scl(true);
        time_.run_until(fell + clock.period());
    }

    bool exchange_bit(const i2c_clock& clock, bool sent) {
        clock_high(clock, sent);
        const bool received = wires_.sda_is_high();
        set_scl(false);
        return received;
    }

    void set_scl(bool high) {
        wires_.scl.write(high);
        time_.settle();
    }

    void set_sda(bool released) {
        is_sda_released_ = released;
        wires_.sda.write(released ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0);
        time_.settle();
    }

    scheduler& time_;
    bus_wires& wires_;
    bool is_sda_released_ = true;
};

class i2c_byte_link final : public i2c_link {
public:
    i2c_byte_link(scheduler& time, const std::vector<i2c_slave*>& slaves) : time_(time) {
        for (i2c_slave* slave : slaves) listeners_.push_back({slave});
        for (listener& each : listeners_) {
            each.slave->entered_reset.add([&each] { each.reset_at = std::min(each.reset_at, now()); });
        }
    }

    bool uses_wires() const override { return false; }

    void start(const i2c_clock& clock, bool is_repeated) override {
        if (is_repeated) {
            timing_.start_setup = clock.high;
            time_.run_for(clock.period());
        } else {
            const sim_time bus_free = stopped_ == never ? never : now() - stopped_;
            timing_ = {clock.period(), clock.high, clock.low,      clock.high, never, clock.low - clock.data_hold,
                       clock.high,     bus_free,   clock.data_hold};
        }
        for (listener& each : listeners_) each.reset_at = never;
        time_.run_for(clock.high);
    }

    bool send(const i2c_clock& clock, std::uint8_t byte, bool is_address) override {
        const sim_time end = now() + 9 * clock.period();
        time_.run_until(end - clock.period());
        if (is_address) return address(byte, end);
        if (addressed_ != nullptr && addressed_->slave->accepts_write()) {
            time_.run_until(end - clock.high);
            addressed_->slave->write(byte);
        } else {
            addressed_ = nullptr;
        }
        time_.run_until(end);
        return is_answered();
    }

    std::uint8_t receive(const i2c_clock& clock, bool acknowledge) override {
        const sim_time first_sampled = now() + clock.period();
        time_.run_for(9 * clock.period());
        if (addressed_ != nullptr) next_byte_ |= bits_from(addressed_->reset_at, first_sampled, clock.period());
        if (!acknowledge) addressed_ = nullptr;
        return std::exchange(next_byte_, fetch());
    }

    void stop(const i2c_clock& clock) override {
        time_.run_for(clock.period());
        stopped_ = now();
        for (const listener& each : listeners_) {
            each.slave->judge(timing_);
            each.slave->stop();
        }
    }

private:
    // A chip that enters RESET lets go of SDA, and hears nothing until the next START.
    struct listener {
        i2c_slave* slave;
        sim_time reset_at = never;
    };

    bool address(std::uint8_t byte, sim_time end) {
        const bool is_read = (byte & 1U) != 0;
        addressed_ = nullptr;
        for (listener& each : listeners_) {
            if (each.reset_at == never && each.slave->start(byte >> 1U, is_read)) addressed_ = &each;
        }
        time_.run_until(end);
        next_byte_ = is_read ? fetch() : 0xff;
        return is_answered();
    }

    bool is_answered() const { return addressed_ != nullptr && addressed_->reset_at == never; }
    std::uint8_t fetch() { return is_answered() ? addressed_->slave->read().value_or(0xff) : 0xff; }

    scheduler& time_;
    std::vector<listener> listeners_;
    listener* addressed_ = nullptr;
    std::uint8_t next_byte_ = 0xff;
    i2c_timing timing_;
    sim_time stopped_ = never;
};

}  // namespace

std::unique_ptr<i2c_link> link_by_pins(scheduler& time, bus_wires& wires) {
    return std::make_unique<i2c_pin_link>(time, wires);
}

std::unique_ptr<i2c_link> link_by_bytes(scheduler& time, const std::vector<i2c_slave*>& slaves) {
    return std::make_unique<i2c_byte_link>(time, slaves);
}

}  // namespace lmusim
