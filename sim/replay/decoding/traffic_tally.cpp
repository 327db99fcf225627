#include "sim/replay/decoding/traffic_tally.hpp"

#include <algorithm>

namespace lmusim {

void traffic_tally::take(const bus_event& event) {
    switch (event.step) {
        case bus_step::start:
            close_message(event);
            is_open_ = true;
            ++starts;
            break;
        case bus_step::address:
            addresses.set(event.byte.value_or(0) >> 1U);
            has_content_ = event.byte != 0;  // any clock beside a line that rests low would pass for a general call
            ++bytes;
            break;
        case bus_step::data:
            has_content_ = has_content_ || event.bus == bus_kind::spi;
            ++bytes;
            break;
        case bus_step::stop: close_message(event); break;
        case bus_step::cut: is_open_ = false; break;
    }
}

void traffic_tally::close_message(const bus_event& event) {
    if (is_open_ && starts == 1) first_frame_bits = 8 * bytes + event.spare_bits;
    if (is_open_ && (has_content_ || event.spare_bits > 0 || event.bus == bus_kind::i2c)) {
        ++(has_content_ && event.spare_bits == 0 ? whole_messages : broken_messages);
    }
    is_open_ = has_content_ = false;
}

bool traffic_tally::addresses_a_chip_of(const board_plan& plan) const {
    return std::any_of(plan.chips().begin(), plan.chips().end(), [&](const chip_plan& chip) {
        const std::optional<std::uint8_t> address = chip.i2c_address();
        return address && addresses[*address];
    });
}

}  // namespace lmusim
