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
    const bool holds_sda = now() < sda_until_;
    const bool holds_scl = now() < scl_until_;
    if (std::exchange(is_holding_, holds_sda || holds_scl) && !is_holding_) released_at_ = now();
    update_.start_at(std::min(holds_sda ? sda_until_ : never, holds_scl ? scl_until_ : never));
    if (wires_ == nullptr) return;
    wires_->sda.write(holds_sda ? sc_dt::SC_LOGIC_0 : sc_dt::SC_LOGIC_Z);
    wires_->scl.write(!holds_scl);
}

}  // namespace lmusim
