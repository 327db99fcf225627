#include "sim/replay/decoding/i2c_decoder.hpp"

#include <utility>

namespace lmusim {

void i2c_decoder::take(sim_time time, const levels& sample) {
    const bool scl = (sample.high & scl_) != 0;
    const bool sda = (sample.high & sda_) != 0;
    if ((sample.unknown & (scl ? sda_ : scl_)) != 0) return end(time);
    if (changed_at_ != never) {
        if (scl == is_scl_high_ && sda == is_sda_high_) return;
        follow_edges(time, scl, sda);
    }
    is_scl_high_ = scl;
    is_sda_high_ = sda;
    changed_at_ = time;
}

// Where both wires change on one sample, SDA counts as changing while SCL is low, unless the bus is idle before or
// after: coarse sampling then hid the 600 ns between the edges of a START or STOP.
void i2c_decoder::follow_edges(sim_time time, bool scl, bool sda) {
    const bool sda_changed = sda != is_sda_high_;
    const bool wakes = sda_changed && has_been_idle(time);
    if (wakes && is_in_transfer_) stop(changed_at_);
    may_have_stopped_ = false;
    if (sda_changed && is_scl_high_ && (scl || wakes)) {
        if (sda) return stop(time);
        start(time);
        if (!scl) meter_.scl_fell(time);
    } else if (scl) {
        // An SDA change on this same sample has no set-up time that could be measured.
        meter_.scl_rose(time);
        clock_in(time, sda);
        may_have_stopped_ = sda_changed && sda && clocks_ == 1 && !expects_address_;
    } else {
        if (is_scl_high_) meter_.scl_fell(time);
        if (sda_changed) meter_.data_changed(time);
        is_free_ = false;
    }
}

bool i2c_decoder::has_been_idle(sim_time time) const {
    constexpr sim_time longest_clock_high = 50us;  // as SMBus has it
    if (!is_scl_high_ || !is_sda_high_) return false;
    if (is_in_transfer_) return may_have_stopped_ && time - changed_at_ > 4 * period_;
    return is_free_ || time - changed_at_ > longest_clock_high;
}

void i2c_decoder::end(sim_time time) {
    if (is_in_transfer_ && has_been_idle(time)) stop(changed_at_);
    if (is_in_transfer_) {
        bus_event cut(bus_kind::i2c, bus_step::cut, time);
        if (clocks_ == 8 && !expects_address_) cut.byte = shifter_;
        sink_(cut);
    }
    meter_ = {};
    changed_at_ = never;
    is_in_transfer_ = is_free_ = may_have_stopped_ = false;
}

// The clock pulse that carries the condition has been counted as a bit.
bus_event i2c_decoder::condition(bus_step step, sim_time time) {
    bus_event event(bus_kind::i2c, step, time);
    event.spare_bits = is_in_transfer_ && clocks_ > 1 ? clocks_ - 1 : 0;
    event.spare_value = shifter_ >> 1U;
    clocks_ = 0;
    return event;
}

void i2c_decoder::start(sim_time time) {
    if (!is_in_transfer_) quickest_byte_ = {never, 8};
    meter_.start(time);
    sink_(condition(bus_step::start, time));
    is_in_transfer_ = expects_address_ = has_started_ = true;
    is_free_ = false;
}

void i2c_decoder::stop(sim_time time) {
    const i2c_timing measured = meter_.stop(time);
    bus_event event = condition(bus_step::stop, time);
    event.i2c_times = &measured;
    event.quickest_byte = quickest_byte_;
    if (std::exchange(is_in_transfer_, false)) sink_(event);
    is_free_ = true;
}

void i2c_decoder::clock_in(sim_time time, bool bit) {
    if (!is_in_transfer_) {
        began_inside_ = began_inside_ || (!has_started_ && ++clocks_ > 1);
        return;
    }
    if (++clocks_ == 1) byte_began_ = time;
    if (clocks_ <= 8) {
        shifter_ = static_cast<std::uint8_t>(unsigned{shifter_} << 1U | (bit ? 1U : 0U));
        return;
    }
    clocks_ = 0;
    period_ = (time - byte_began_) / 8;
    quickest_byte_.span = std::min(quickest_byte_.span, time - byte_began_);
    bus_event event(bus_kind::i2c, std::exchange(expects_address_, false) ? bus_step::address : bus_step::data, time);
    event.byte = shifter_;
    event.is_acknowledged = !bit;
    sink_(event);
}

}  // namespace lmusim
