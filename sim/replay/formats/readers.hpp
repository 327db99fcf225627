// The reader of each format, for open_capture() to choose from.
#pragma once

#include "sim/replay/formats/capture.hpp"

namespace lmusim {

struct csv_header;

std::unique_ptr<wire_capture> read_vcd(const capture_file& file, std::size_t first_line);
std::unique_ptr<wire_capture> read_sigrok(const capture_file& file);
std::unique_ptr<wire_capture> read_raw_csv(const capture_file& file, const csv_header& header);
std::unique_ptr<traffic_capture> read_data_table(const capture_file& file, const csv_header& header);
std::unique_ptr<traffic_capture> read_ftrace(const capture_file& file);

bool is_ftrace_i2c_line(std::string_view line);

// Hands on a sample where it is the first, or differs from the last.
class change_filter {
public:
    explicit change_filter(const level_sink& sink) : sink_(sink) {}

    void operator()(sim_time time, const levels& sample) {
        if (has_begun_ && last_ == sample) return;
        has_begun_ = true;
        last_ = sample;
        sink_(time, sample);
    }

private:
    const level_sink& sink_;
    levels last_;
    bool has_begun_ = false;
};

}  // namespace lmusim
