// The trace files of one run.
#pragma once

#include "sim/report/console.hpp"
#include "sim/trace/bus_trace.hpp"
#include "sim/trace/fst_file.hpp"
#include "sim/trace/wave_trace.hpp"

namespace lmusim {

class trace_set {
public:
    // `least_duration` is how long the run is known to last.
    trace_set(board& hardware, trace_settings settings, sim_time least_duration, console& out);

    void mark_failure(const failure& failed);

    // Returns what could not be written, as lines for users.
    std::vector<std::string> close();

private:
    void warn_if_enormous(const windowed_trace& trace, const std::string& path);
    void close_waves();
    void check_extent(const windowed_trace& trace, const std::string& path);
    std::string ways_to_shrink() const;

    trace_settings settings_;
    sim_time expected_end_;
    console& out_;
    std::optional<fst_file> fst_;
    std::optional<wave_trace> waves_;
    std::optional<bus_trace> bus_;
    bool has_warned_ = false;
};

}  // namespace lmusim
