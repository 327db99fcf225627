#include "sim/replay/set_up.hpp"

#include <algorithm>

namespace lmusim {
namespace {

template <typename... Kinds>
bool is_one_of(const statement& line) {
    return (std::holds_alternative<Kinds>(line.action) || ...);
}

}  // namespace

std::size_t set_up_length(const scenario& script) {
    using namespace statements;
    const std::vector<statement>& all = script.statements;
    const auto exit = std::find_if(all.begin(), all.end(), is_one_of<wait_exit>);
    auto end = all.begin();
    for (auto each = all.begin(); each != exit; ++each) {
        const auto* loop = std::get_if<end_repeat>(&each->action);
        const bool repeats_a_write = loop != nullptr && static_cast<std::ptrdiff_t>(loop->begin) < end - all.begin();
        if (repeats_a_write || is_one_of<write_bytes, write_fields, raw_i2c, raw_spi>(*each)) end = each + 1;
    }
    if (end != all.begin() && std::all_of(end, exit, is_one_of<wait_for, wait_until>)) end = exit;
    return static_cast<std::size_t>(end - all.begin());
}

void let_start_up_finish(board& hardware) {
    constexpr sim_time step = 100us;
    const sim_time limit = now() + 1s;  // an overheated chip stays in STARTUP
    for (std::size_t i = 0; i < hardware.plan().chips().size(); ++i) {
        const mode_machine& modes = hardware.core(i).modes;
        while (modes.powered_up() && modes.mode() != chip_mode::normal && now() < limit) hardware.time().run_for(step);
    }
}

}  // namespace lmusim
