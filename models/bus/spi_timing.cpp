#include "models/bus/spi_timing.hpp"

#include <utility>

#include "models/bus/timing_check.hpp"

namespace lmusim {

void check_spi_timing(const spi_timing& measured, sim_time resolution, finding_log& findings) {
    // The datasheet limits the clock twice, to 8 MHz and to a cycle of 80 ns. Firmware has to keep both.
    timing_check(findings, rule::spi_timing, "Logic Interface Characteristics", resolution)
        .clock_period(measured.period, 125ns);
    timing_check check(findings, rule::spi_timing, "SPI Timing Parameters", resolution);
    check.at_least("Cycle time", measured.period, 80ns);
    check.at_least("Enable lead time", measured.lead, 40ns);
    check.at_least("Enable lag time", measured.lag, 40ns);
    check.at_least("Clock low time", measured.low, 40ns);
    check.at_least("Clock high time", measured.high, 40ns);
    check.at_least("Data hold time", measured.data_hold, 20ns);
    check.at_least("SS inactive time", measured.inactive, 15ns);
}

void spi_timing_meter::select(sim_time time) {
    worst_ = {};
    keep_shortest(worst_.inactive, deselected_, time);
    selected_ = time;
    rose_ = fell_ = last_edge_ = never;
}

void spi_timing_meter::clock_changed(sim_time time, bool high) {
    keep_shortest(worst_.lead, std::exchange(selected_, never), time);
    keep_shortest(high ? worst_.low : worst_.high, high ? fell_ : rose_, time);
    if (high) keep_shortest(worst_.period, rose_, time);
    (high ? rose_ : fell_) = last_edge_ = time;
}

void spi_timing_meter::data_changed(sim_time time) { keep_shortest(worst_.data_hold, rose_, time); }

spi_timing spi_timing_meter::deselect(sim_time time) {
    keep_shortest(worst_.lag, last_edge_, time);
    deselected_ = time;
    return worst_;
}

}  // namespace lmusim
