#include "sim/firmware/avr/timer_output.hpp"

namespace lmusim::avr {

timer_output::timer_output(cpu& mcu, avr_timer_t& timer, int channel, const port_pin& pin)
    : mcu_(mcu),
      timer_(timer),
      channel_(timer.comp[channel]),
      signal_(timer.io.irq[TIMER_IRQ_OUT_COMP + channel]),
      pin_(pin) {
    listen<&timer_output::on_edge>(&signal_, this);
}

bool timer_output::level() {
    const unsigned top = phase_correct_top();
    const unsigned action = avr_regbit_get(&mcu_.core(), channel_.com);
    if (top == 0 || action == avr_timer_com_toggle) return (signal_.value & 1U) != 0;
    return phase_correct_level(top) == (action == avr_timer_com_clear);
}

unsigned timer_output::word_at(avr_io_addr_t low, avr_io_addr_t high) const {
    return mcu_.data(low) | (high == 0 ? 0U : unsigned{mcu_.data(high)} << 8U);
}

// "Waveform Generation Mode Bit Description". 0 in the other modes, and where the timer stands still.
unsigned timer_output::phase_correct_top() const {
    const unsigned mode = avr_regbit_get_array(&mcu_.core(), timer_.wgm, 4);
    const unsigned clock = avr_regbit_get_array(&mcu_.core(), timer_.cs, 4);
    const bool has_16_bits = timer_.r_tcnth != 0;
    const unsigned ocra = word_at(timer_.comp[0].r_ocr, timer_.comp[0].r_ocrh);
    if (clock == 0 || timer_.cs_div[clock] == AVR_TIMER_EXTCLK_CHOOSE) return 0;
    if (!has_16_bits) return mode == 1 ? 0xff : mode == 5 ? ocra : 0;
    if (mode >= 1 && mode <= 3) return (0x80U << mode) - 1;
    if (mode == 8 || mode == 10) return word_at(timer_.r_icr, timer_.r_icrh);
    return mode == 9 || mode == 11 ? ocra : 0;
}

// "Phase Correct PWM Mode": the counter runs up to TOP and down again, and the output is high while it is below OCRnx.
bool timer_output::phase_correct_level(std::uint64_t top) {
    avr_t& core = mcu_.core();
    const std::uint64_t compare = word_at(channel_.r_ocr, channel_.r_ocrh);
    if (compare == 0 || compare >= top) return compare != 0;
    const unsigned prescaler_bits = timer_.cs_div[avr_regbit_get_array(&core, timer_.cs, 4)];
    const std::uint64_t period = 2 * top << prescaler_bits;
    const std::uint64_t width = 2 * compare << prescaler_bits;
    const std::uint64_t position = (core.cycle + width / 2) % period;
    const auto at_edge = [](avr_t*, avr_cycle_count_t, void* self) {
        static_cast<timer_output*>(self)->on_edge(0);
        return avr_cycle_count_t{0};
    };
    avr_cycle_timer_register(&core, (position < width ? width : period) - position, at_edge, this);
    return position < width;
}

}  // namespace lmusim::avr
