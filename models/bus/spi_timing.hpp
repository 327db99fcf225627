// LP3950 "SPI Timing Parameters": the rows that bind the master. Data set-up, at 0 ns, cannot be broken.
#pragma once

#include "models/core/finding_log.hpp"

namespace lmusim {

// The shortest of each in one frame; `never` where there was none to measure.
struct spi_timing {
    sim_time period = never;
    sim_time lead = never;
    sim_time lag = never;
    sim_time low = never;
    sim_time high = never;
    sim_time data_hold = never;
    sim_time inactive = never;
};

void check_spi_timing(const spi_timing& measured, sim_time resolution, finding_log& findings);

// Measures a frame from its edges.
class spi_timing_meter {
public:
    void select(sim_time time);
    void clock_changed(sim_time time, bool high);
    void data_changed(sim_time time);
    spi_timing deselect(sim_time time);

private:
    spi_timing worst_;
    sim_time selected_ = never;
    sim_time deselected_ = never;
    sim_time rose_ = never;
    sim_time fell_ = never;
    sim_time last_edge_ = never;
};

}  // namespace lmusim
