#include "sim/board/bus_faults.hpp"

namespace lmusim {

void bus_faults::clear() {
    transfers_to_refuse_ = 0;
    stick(sda_until_, {});
    stick(scl_until_, {});
}

void bus_faults::stick(sim_time& until, sim_time span) {
    until = now() + span;
    update_.start_at(now());
}

void bus_faults::update() {
    if (is_in_transfer_) return;
    // SDA comes free after SCL. The chips took its fall for a START, and must see a STOP before the next transfer.
    if (holds_sda_ && (holds_scl_ || now() < scl_until_)) sda_lingers_until_ = scl_until_ + 1us;
    const sim_time sda_release = std::max(sda_until_, sda_lingers_until_);
    const bool was_holding = holds_sda_ || holds_scl_;
    holds_sda_ = now() < sda_release;
    holds_scl_ = now() < scl_until_;
    if (was_holding && stuck_wire() == nullptr) released_at_ = now();
    update_.start_at(std::min(holds_sda_ ? sda_release : never, holds_scl_ ? scl_until_ : never));
    if (wires_ == nullptr) return;
    wires_->sda.write(holds_sda_ ? sc_dt::SC_LOGIC_0 : sc_dt::SC_LOGIC_Z);
    wires_->scl.write(!holds_scl_);
}

}  // namespace lmusim
