// The board's bus wires. At byte level no chip is bound to them.
#pragma once

#include <systemc>

namespace lmusim {

enum class bus_level { pins, bytes };

struct bus_wires {
    using wire = sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS>;

    wire scl{"scl", true};
    sc_core::sc_signal_resolved sda{"sda", sc_dt::SC_LOGIC_Z};
    wire sck{"sck", false};
    wire si{"si", false};
    sc_core::sc_signal_resolved so{"so", sc_dt::SC_LOGIC_Z};
    sc_core::sc_signal_resolved ss{"ss", sc_dt::SC_LOGIC_1};

    // Both are pulled up.
    bool sda_is_high() const { return sda.read() != sc_dt::SC_LOGIC_0; }
    bool so_is_high() const { return so.read() != sc_dt::SC_LOGIC_0; }
};

}  // namespace lmusim
