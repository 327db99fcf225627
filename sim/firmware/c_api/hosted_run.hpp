// One run whose firmware is the calling program. Each function throws call_error or user_error.
#pragma once

#include "sim/firmware/c_api/call_error.hpp"
#include "sim/firmware/c_api/opening.hpp"
#include "sim/session/session.hpp"

namespace lmusim::c_api {

class hosted_run {
public:
    // `output` receives what the statements print, here and in play().
    hosted_run(opening asked, std::string& output);

    byte_list i2c(std::uint8_t address, byte_list sent, std::size_t count_to_read);
    byte_list spi(byte_list sent);
    void delay_us(std::uint64_t microseconds);
    void play(const std::string& statements);
    double read_probe(std::string_view name);
    const std::vector<lmusim_finding>& findings();

    // Throws where the run did not pass. Nothing may be called after it.
    void close();

private:
    template <typename Action>
    void advance(const Action& action);
    template <typename Action>
    void run_statements(const std::string& name, const Action& action);

    std::string& output_;
    session session_;
    bench& bench_;
    std::string cut_short_;  // why, where the run was
    std::vector<judged_finding> findings_;
    std::vector<lmusim_finding> finding_views_;  // into findings_
};

}  // namespace lmusim::c_api
