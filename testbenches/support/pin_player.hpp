// A chip alone in a fresh simulation, with a module that plays timed edges on its bus pins: no board, no bus master.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/board/kernel.hpp"

namespace lmusim::testing {

class pin_player : public sc_core::sc_module {
public:
    struct change {
        sim_time time;
        char level;  // '0', '1', 'Z' or 'X'
    };

    sc_core::sc_signal<bool> clock{"clock", true};                // SCL or SCK
    sc_core::sc_signal_resolved data{"data", sc_dt::SC_LOGIC_Z};  // SDA or SS
    sc_core::sc_signal<bool> si{"si"};
    sc_core::sc_signal_resolved so{"so", sc_dt::SC_LOGIC_Z};
    sc_core::sc_signal<bool> if_sel{"if_sel"};
    sc_core::sc_signal<bool> nrst{"nrst", true};
    sc_core::sc_signal<double> vddio{"vddio", 2.8};

    std::vector<change> data_changes;
    std::vector<change> so_changes;

    // Where the next transfer begins.
    sim_time cursor = 1us;

    SC_HAS_PROCESS(pin_player);
    explicit pin_player(const sc_core::sc_module_name& name) : sc_module(name) {
        SC_METHOD(act);
        sensitive << next_;
        SC_METHOD(record);
        sensitive << data << so;
        dont_initialize();
    }

    void at(sim_time time, std::function<void()> action) { actions_.emplace(time, std::move(action)); }

    template <typename Signal, typename Value>
    void set(sim_time time, Signal& signal, Value value) {
        at(time, [&signal, value] { signal.write(value); });
    }

    // Runs all that has been laid down, and a microsecond more.
    void play() {
        if (sc_core::sc_start_of_simulation_invoked()) next_.notify(sc_core::SC_ZERO_TIME);
        cursor = std::max(cursor, actions_.empty() ? now() : actions_.rbegin()->first) + 1us;
        sc_core::sc_start(to_kernel_time(cursor - now()));
    }

private:
    void act() {
        for (; !actions_.empty() && actions_.begin()->first <= now(); actions_.erase(actions_.begin())) {
            actions_.begin()->second();
        }
        if (!actions_.empty()) notify_at(next_, actions_.begin()->first);
    }

    void record() {
        if (data.event()) data_changes.push_back({now(), data.read().to_char()});
        if (so.event()) so_changes.push_back({now(), so.read().to_char()});
    }

    std::multimap<sim_time, std::function<void()>> actions_;
    sc_core::sc_event next_;
};

template <typename Chip>
struct pin_bench {
    pin_bench() {
        sc_core::sc_report_handler::set_handler([](const sc_core::sc_report& report, const sc_core::sc_actions&) {
            const bool is_finding = std::string(report.get_msg_type()).rfind("/lmusim/", 0) == 0;
            if (!is_finding && report.get_severity() != sc_core::SC_INFO) throw std::logic_error(report.what());
        });
        dut.scl.bind(pins.clock);
        dut.sda.bind(pins.data);
        dut.nrst.bind(pins.nrst);
        dut.vddio.bind(pins.vddio);
    }

    // The warnings and errors, one a line: "RULE: MESSAGE".
    std::string complaints() const {
        std::string lines;
        for (const auto& each : dut.findings()) {
            if (each.rule != "assumption") lines += each.rule + ": " + each.message + '\n';
        }
        return lines;
    }

    kernel simulation;
    pin_player pins{"pins"};
    Chip dut{"dut"};
};

}  // namespace lmusim::testing
