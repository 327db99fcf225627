#include "models/blocks/audio_sync.hpp"

#include <set>

namespace lmusim {

audio_sync::audio_sync(const sc_core::sc_module_name& name, chip_core& chip, audio_design design)
    : sc_module(name),
      chip_(chip),
      design_(std::move(design)),
      processor_(design_.routing),
      sample_period_(chip.oscillator.scaled(from_seconds(1 / audio_sample_hertz))),
      block_timer_("block", [this] { on_block_end(); }) {
    const register_table& table = chip.spec.registers;
    fields_ = {table["AUDIO_SYNC_CTRL1.gain_sel"],  table["AUDIO_SYNC_CTRL1.sync_mode"],
               table["AUDIO_SYNC_CTRL1.en_agc"],    table["AUDIO_SYNC_CTRL1.en_sync"],
               table["AUDIO_SYNC_CTRL1.input_sel"], table["AUDIO_SYNC_CTRL2.mode_ctrl"],
               table["AUDIO_SYNC_CTRL2.speed_ctrl"]};
    chip_.registers.watch({fields_.en_sync, fields_.mode_ctrl}, [this] { follow_registers(); });
    chip_.modes.engines_changed.add([this] { follow_registers(); });

    std::set<analog_input*> pins;
    for (const auto& terms : design_.inputs) {
        for (const audio_input_term& term : terms) {
            if (!pins.insert(term.pin).second) continue;
            term.pin->about_to_change.add([this] { catch_up(); });
            term.pin->changed.add([this] { wake(); });
        }
    }

    chip_.readings.emplace_back([this] { return processor_.gain_decibels(); });
    chip_.readings.emplace_back([this] { return processor_.peak_level(); });
    for (std::size_t band = 0; band < 3; ++band) {
        chip_.readings.emplace_back([this, band] { return processor_.band_levels()[band]; });
    }
}

void audio_sync::decide(drive_decision& decision, std::size_t colour, const field& route) const {
    const register_file& registers = chip_.registers;
    const bool frequency_mode = registers.is_set(fields_.sync_mode);
    if (!is_enabled()) {
        decision.block("{} routes it to audio sync, which is off: change that, or set {} to 1", route, fields_.en_sync);
    }
    if (design_.inputs[registers[fields_.input_sel]].empty()) {
        decision.block("{} routes it to audio sync, but {} = {} selects no audio", route, fields_.input_sel,
                       registers[fields_.input_sel]);
    }
    if (!frequency_mode && registers[fields_.mode_ctrl] == 0b11) {
        decision.block("{} = 3 turns amplitude mode off: choose 0, 1 or 2", fields_.mode_ctrl);
    }
    if (!running_ || decision.drive.blocked) return;
    if (has_heard_) {
        decision.assume(assumptions::audio_adc);
        decision.assume(assumptions::audio_tables);
        decision.assume(assumptions::audio_speed);
        if (registers.is_set(fields_.en_agc)) decision.assume(assumptions::audio_agc);
    }
    const double level = frequency_mode ? processor_.band_levels()[design_.routing[colour]] : processor_.peak_level();
    decision.modulate(steady(processor_.duties()[colour]),
                      "{} routes it to audio sync, where its {} is {:.0f} % of full scale at {} dB gain", route,
                      frequency_mode ? "band" : "peak level", level * 100, processor_.gain_decibels());
}

// Samples up to now are processed under the old settings: a write cuts the block short.
void audio_sync::follow_registers() {
    catch_up();
    const register_file& registers = chip_.registers;
    const bool run = chip_.modes.engines_run() && is_enabled();
    if (std::exchange(running_, run) != run) {
        processor_ = audio_processor(design_.routing);
        awake_ = has_heard_ = clipping_reported_ = false;
        block_timer_.stop();
        chip_.outputs.set_audio_supply(run ? design_.supply_amps : 0);
    }
    const unsigned previous_input = std::exchange(input_, registers[fields_.input_sel]);
    if (!awake_ || previous_input != input_) {
        for (const audio_input_term& term : design_.inputs[input_]) term.pin->settle_coupling();
    }
    processor_.configure({registers[fields_.gain_sel], run && registers.is_set(fields_.en_agc),
                          registers.is_set(fields_.sync_mode), registers[fields_.mode_ctrl],
                          registers[fields_.speed_ctrl]});
    wake();
}

void audio_sync::wake() {
    if (!running_ || awake_) return;
    awake_ = true;
    block_start_ = now();
    samples_done_ = 0;
    block_timer_.start_at(block_end());
}

void audio_sync::catch_up() {
    if (!awake_) return;
    const auto due = static_cast<std::size_t>((now() - block_start_ + sample_period_ - sim_time{1}) / sample_period_);
    const std::size_t count = std::min(due, audio_processor::block_samples) - samples_done_;
    if (count == 0) return;
    const sim_time first = block_start_ + sample_period_ * static_cast<std::int64_t>(samples_done_);
    std::array<float, audio_processor::block_samples> sum{};
    std::array<float, audio_processor::block_samples> swing{};
    for (const audio_input_term& term : design_.inputs[input_]) {
        term.pin->sample_swing(first, sample_period_, swing.data(), count);
        for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += term.weight * swing[i];
    }
    processor_.process(sum.data(), count);
    samples_done_ += count;
}

void audio_sync::on_block_end() {
    catch_up();
    const colour_values before = processor_.duties();
    processor_.finish_block();
    has_heard_ = has_heard_ || processor_.peak_level() > 0;
    check_swing();
    const auto& terms = design_.inputs[input_];
    if (!terms.empty()) converted(processor_.adc_code());
    if (processor_.duties() != before) chip_.outputs.invalidate();
    chip_.changed();

    // An hour of silence costs nothing.
    awake_ = false;
    const auto is_silent = [](const audio_input_term& term) { return term.pin->is_silent(); };
    if (!processor_.is_at_rest() || !std::all_of(terms.begin(), terms.end(), is_silent)) wake();
}

// "Audio Input Level Range": VDDA - 0.1 V peak to peak.
void audio_sync::check_swing() {
    constexpr double widest_volts = vdda_volts - 0.1;
    if (clipping_reported_ || processor_.input_swing_volts() <= widest_volts + 1e-3) return;
    clipping_reported_ = true;
    chip_.findings.raise(rule::audio_clipping, "",
                         {fmt::format("The audio input swung {:.2f} Vpp, and the ADC takes {:.1f} Vpp. Attenuate it",
                                      processor_.input_swing_volts(), widest_volts),
                          "Audio Synchronization"});
}

sim_time audio_sync::block_end() const {
    return block_start_ + sample_period_ * static_cast<std::int64_t>(audio_processor::block_samples);
}

}  // namespace lmusim
