#include "sim/trace/gate_signals.hpp"

namespace lmusim {

std::size_t gate_signals::add(vcd_signal id) {
    gates_.push_back({id});
    return gates_.size() - 1;
}

void gate_signals::set_wave(std::size_t number, const pwm_wave& wave, sim_time time) {
    gate& changed = gates_[number];
    changed.wave = wave;
    changed.next_edge = wave.next_edge(time);
    changed.was_on = changed.was_on || wave.width > sim_time::zero();
    const char level = wave.is_on(time) ? '1' : '0';
    if (std::exchange(changed.level, level) != level) writer_.bit(changed.id, level);
}

void gate_signals::write_edges(sim_time time) {
    for (sim_time edge = first_edge(); edge < time;) {
        writer_.at(edge);
        sim_time following = never;
        for (gate& each : gates_) {
            if (each.next_edge == edge) {
                const bool opens = each.level == '0';
                each.level = opens ? '1' : '0';
                each.next_edge += opens ? each.wave.width : each.wave.period - each.wave.width;
                writer_.bit(each.id, each.level);
            }
            following = std::min(following, each.next_edge);
        }
        edge = following;
    }
}

sim_time gate_signals::next_call(sim_time time) const { return first_edge() == never ? never : time + 10ms; }

sim_time gate_signals::first_edge() const {
    sim_time first = never;
    for (const gate& each : gates_) first = std::min(first, each.next_edge);
    return first;
}

}  // namespace lmusim
