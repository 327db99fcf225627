// What every trace file does: it keeps to its time window and its size limit.
#pragma once

#include "sim/board/board.hpp"
#include "sim/trace/trace_settings.hpp"
#include "sim/trace/vcd_writer.hpp"

namespace lmusim {

class windowed_trace : public observer {
public:
    sim_time observe() final;

    // Ends the file in good order. Throws file_error where it could not be written.
    void close();

    std::uint64_t size() const { return writer_.size(); }
    sim_time begin() const { return begin_; }
    sim_time end() const { return end_; }
    bool reached_size_limit() const { return size() >= settings_.most_bytes; }

    // With every few megabytes.
    listeners<> grown;

protected:
    windowed_trace(const std::string& path, trace_settings settings) : writer_(path), settings_(std::move(settings)) {}

    bool is_within_window() const { return state_ != state::done && now() >= settings_.from; }

    virtual void on_begin() {}
    virtual void on_end() {}

    // Writes what has changed up to the present, and returns when it must be called again at the latest.
    virtual sim_time sample() = 0;

    vcd_writer writer_;

private:
    enum class state { waiting, recording, done };

    void start();
    void stop();

    trace_settings settings_;
    state state_ = state::waiting;
    std::uint64_t announced_size_ = 0;
    sim_time begin_{};
    sim_time end_{};
};

}  // namespace lmusim
