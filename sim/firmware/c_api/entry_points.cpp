// The C functions: they check handles and pointers, and turn exceptions into codes.
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <mutex>

#include "sim/firmware/c_api/hosted_run.hpp"
#include "sim/firmware/c_api/process_end.hpp"
#include "sim/support/errors.hpp"
#include "sim/support/limits.hpp"

namespace lmusim::c_api {
namespace {

std::mutex one_call_at_a_time;
std::unique_ptr<hosted_run> open_run;
pid_t opening_process = 0;
std::string last_output;

// The open board's handle is this number, not an address, which a later board could be given again.
std::uintptr_t boards_opened = 0;

// No destructor, so that it outlives the caller's exit handlers.
thread_local std::array<char, 16384> last_error{};

int fail_with(int code, const char* text) {
    std::snprintf(last_error.data(), last_error.size(), "%s", text);
    return code;
}

template <typename Action>
int guarded(const Action& action) {
    try {
        const std::lock_guard lock(one_call_at_a_time);
        action();
        return LMUSIM_OK;
    } catch (const call_error& error) {
        return fail_with(error.code(), error.what());
    } catch (const user_error& error) {
        return fail_with(LMUSIM_ERROR_INPUT, error.what());
    } catch (const std::exception& error) {
        return fail_with(LMUSIM_ERROR_RUN, error.what());
    }
}

template <typename Action>
int on_board(const lmusim_board* handle, const Action& action) {
    return guarded([&] {
        if (handle == nullptr) throw call_error(LMUSIM_ERROR_HANDLE, "the board is NULL");
        if (!open_run || reinterpret_cast<std::uintptr_t>(handle) != boards_opened) {
            throw call_error(LMUSIM_ERROR_HANDLE, "the board has been closed, or did not come from lmusim_open");
        }
        action(*open_run);
    });
}

void require(const void* pointer, const char* name) {
    if (pointer == nullptr) throw user_error(fmt::format("`{}` is NULL", name));
}

void require_buffer(const std::uint8_t* bytes, std::size_t count, const char* name) {
    if (count > limits::message_bytes) {
        throw user_error(fmt::format("`{}` is given as {} bytes; the limit is {}", name, count, limits::message_bytes));
    }
    if (count != 0) require(bytes, name);
}

void close_open_run() { std::exchange(open_run, nullptr)->close(); }

}  // namespace

// A forked child leaves its parent's files alone.
void close_forgotten_board() {
    const std::unique_lock lock(one_call_at_a_time, std::try_to_lock);
    if (!lock || !open_run || getpid() != opening_process) return;
    try {
        close_open_run();
    } catch (const std::exception&) {
        // Nobody is left to ask, and the console has shown it.
    }
}

}  // namespace lmusim::c_api

namespace api = lmusim::c_api;

lmusim_board* lmusim_open(const char* scenario) { return lmusim_open_with(scenario, nullptr); }

lmusim_board* lmusim_open_with(const char* scenario, const char* options) {
    std::uintptr_t handle = 0;
    api::guarded([&] {
        if (api::open_run) throw lmusim::user_error("a board is already open; close it with lmusim_close first");
        api::require(scenario, "scenario");
        api::opening asked = api::read_opening(scenario, options == nullptr ? "" : options);
        api::last_output.clear();
        api::open_run = std::make_unique<api::hosted_run>(std::move(asked), api::last_output);
        api::opening_process = getpid();
        handle = ++api::boards_opened;
    });
    return reinterpret_cast<lmusim_board*>(handle);  // NOLINT(performance-no-int-to-ptr): never dereferenced
}

int lmusim_i2c(lmusim_board* board, uint8_t address, const uint8_t* tx, size_t n_tx, uint8_t* rx, size_t n_rx) {
    return api::on_board(board, [&](api::hosted_run& run) {
        api::require_buffer(tx, n_tx, "tx");
        api::require_buffer(rx, n_rx, "rx");
        const lmusim::byte_list received = run.i2c(address, {tx, tx + n_tx}, n_rx);
        std::copy(received.begin(), received.end(), rx);
    });
}

int lmusim_spi(lmusim_board* board, const uint8_t* tx, uint8_t* rx, size_t n) {
    return api::on_board(board, [&](api::hosted_run& run) {
        api::require_buffer(tx, n, "tx");
        const lmusim::byte_list received = run.spi({tx, tx + n});
        if (rx != nullptr) std::copy(received.begin(), received.end(), rx);
    });
}

int lmusim_delay_us(lmusim_board* board, uint64_t us) {
    return api::on_board(board, [&](api::hosted_run& run) { run.delay_us(us); });
}

int lmusim_time_us(lmusim_board* board, uint64_t* us) {
    return api::on_board(board, [&](api::hosted_run& /*run*/) {
        api::require(us, "us");
        *us = static_cast<uint64_t>(lmusim::now() / std::chrono::microseconds(1));
    });
}

int lmusim_do(lmusim_board* board, const char* statements) {
    return api::on_board(board, [&](api::hosted_run& run) {
        api::require(statements, "statements");
        const std::string text = statements;
        api::last_output.clear();
        run.play(text);
    });
}

int lmusim_probe(lmusim_board* board, const char* probe, double* value) {
    return api::on_board(board, [&](api::hosted_run& run) {
        api::require(probe, "probe");
        api::require(value, "value");
        *value = run.read_probe(probe);
    });
}

int lmusim_findings(lmusim_board* board, const lmusim_finding** findings, size_t* count) {
    return api::on_board(board, [&](api::hosted_run& run) {
        api::require(findings, "findings");
        api::require(count, "count");
        const std::vector<lmusim_finding>& all = run.findings();
        *findings = all.data();
        *count = all.size();
    });
}

int lmusim_close(lmusim_board* board) {
    return api::on_board(board, [](api::hosted_run& /*run*/) { api::close_open_run(); });
}

const char* lmusim_last_error(void) { return api::last_error.data(); }

const char* lmusim_last_output(void) { return api::last_output.c_str(); }
