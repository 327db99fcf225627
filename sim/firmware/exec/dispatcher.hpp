// Serves a request whose turn has come, and knows afterwards what the program did with the devices.
#pragma once

#include "sim/firmware/exec/i2c_device.hpp"
#include "sim/firmware/exec/spi_device.hpp"
#include "sim/firmware/exec/timer_list.hpp"
#include "sim/session/bench.hpp"

namespace lmusim::exec {

class dispatcher {
public:
    dispatcher(bench& run, const exec_settings& settings, switchboard& lines, timer_list& timers,
               wire::shared_page& page);

    // Sets the clocks that the program reads.
    void publish_time();

    void serve(waiting_call& call);

    // False where there is none.
    bool serve_unseen_write();

    // At the end, where the program cannot have reached a chip.
    void warn_of_misuse() const;

private:
    void hold_findings_during(const request_body& body);
    reply serve_file(open_file& file, request_body& body);
    reply write(open_file& file, const byte_list& bytes);
    void take_notice(const notice_request& notice);
    void on_close(const open_file& file);
    std::string why_untouched() const;

    bench& run_;
    const exec_settings& settings_;
    switchboard& lines_;
    timer_list& timers_;
    wire::shared_page& page_;
    i2c_device i2c_;
    spi_device spi_;
    std::string other_device_;  // the first that it tried to open
    sim_time holds_findings_until_{};
    bool has_opened_device_ = false;
    bool has_wall_clock_timer_ = false;
};

}  // namespace lmusim::exec
