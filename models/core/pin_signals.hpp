// Signals that can say more than their value, so that a clock or a tune costs no events. Chips accept ordinary ones
// too.
#pragma once

#include <memory>
#include <systemc>
#include <utility>

#include "models/core/listeners.hpp"
#include "models/core/waveform.hpp"

namespace lmusim {

struct square_wave {
    double hertz = 0;
    double duty = 0;
    bool has_edges = true;  // false where it is too fast to be worth them, and the signal's value rests
};

// Adds a description to a signal. Stimuli write from several processes and from outside the kernel.
template <typename Value, typename Description>
class described_signal : public sc_core::sc_signal<Value, sc_core::SC_UNCHECKED_WRITERS> {
public:
    using sc_core::sc_signal<Value, sc_core::SC_UNCHECKED_WRITERS>::sc_signal;

    const Description& description() const { return description_; }
    const sc_core::sc_event& description_changed() const { return changed_; }

    void describe(Description description) {
        description_ = std::move(description);
        changed_.notify(sc_core::SC_ZERO_TIME);
    }

private:
    Description description_{};
    sc_core::sc_event changed_;
};

class logic_signal : public described_signal<bool, square_wave> {
public:
    using described_signal::described_signal;

    // While the chip does not heed the level, a described wave need not make its edges.
    bool is_heeded() const { return is_heeded_; }
    void heed(bool heeded) {
        if (std::exchange(is_heeded_, heeded) != heeded) heed_changed();
    }

    listeners<> heed_changed;

private:
    bool is_heeded_ = true;
};

using analog_signal = described_signal<double, std::shared_ptr<waveform>>;

}  // namespace lmusim
