// The bare SystemC kernel.
#include <benchmark/benchmark.h>

#include <deque>

#include "sim/board/kernel.hpp"
#include "testbenches/support/workspace.hpp"

namespace lmusim::testing {
namespace {

// The least that any clocked model does: it wakes 5 million times a second.
struct clocked_module : sc_core::sc_module {
    SC_HAS_PROCESS(clocked_module);
    clocked_module(const sc_core::sc_module_name& name, bool toggles) : sc_module(name), toggles_(toggles) {
        SC_METHOD(tick);
    }

    void tick() {
        if (toggles_) busy.write(!busy.read());
        next_trigger(period_);
    }

    sc_core::sc_signal<bool> busy;

private:
    bool toggles_;
    sc_core::sc_time period_{200, sc_core::SC_NS};
};

void run_clocked(benchmark::State& state) {
    constexpr std::int64_t events_per_millisecond = 5000;
    while (state.KeepRunning()) sc_core::sc_start(1, sc_core::SC_MS);
    state.SetItemsProcessed(state.iterations() * events_per_millisecond);
}

void baseline_events(benchmark::State& state) {
    const kernel simulation;
    const clocked_module clocked("clocked", false);
    run_clocked(state);
}

void baseline_trace(benchmark::State& state) {
    const workspace folder;
    const kernel simulation;
    const clocked_module clocked("clocked", true);
    const std::deque<sc_core::sc_signal<bool>> idle(150);
    sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file(folder.path("baseline").c_str());
    sc_trace(file, clocked.busy, "busy");
    for (const auto& signal : idle) sc_trace(file, signal, signal.name());
    run_clocked(state);
    sc_core::sc_close_vcd_trace_file(file);
}

BENCHMARK(baseline_events);
BENCHMARK(baseline_trace);

}  // namespace
}  // namespace lmusim::testing
