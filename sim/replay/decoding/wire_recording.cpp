// A recording of levels on wires, which go through the decoders.
#include <fmt/core.h>

#include <algorithm>

#include "sim/replay/decoding/i2c_decoder.hpp"
#include "sim/replay/decoding/recording.hpp"
#include "sim/replay/decoding/sample_grid.hpp"
#include "sim/replay/decoding/spi_decoder.hpp"
#include "sim/replay/decoding/wiring.hpp"
#include "sim/support/text.hpp"

namespace lmusim {
namespace {

char level_in(const levels& sample, std::uint64_t bit) {
    if ((sample.unknown & bit) != 0) return 'x';
    if ((sample.floating & bit) != 0) return 'z';
    return (sample.high & bit) != 0 ? '1' : '0';
}

class wire_recording final : public recording {
public:
    wire_recording(std::unique_ptr<wire_capture> capture, const std::string& file_name,
                   const recording_options& options, const board_plan& plan)
        : capture_(std::move(capture)) {
        has_wires = true;
        wiring_finder finder(*capture_, file_name, options.map, plan);
        wiring_ = finder.find();
        for (const wire which : every_wire) {
            if (const std::optional<std::size_t> channel = wiring_.wires[which]) bits_[which] = request(*channel);
        }
        for (const wiring::pin_channel& each : wiring_.pins) pin_bits_.push_back(request(each.channel));
        const survey_result seen = survey();
        if (!seen.has_clock && options.map.pins.empty()) finder.refuse(why_no_bus(plan));

        sim_time period = capture_->sample_period.value_or(seen.period);
        if (options.sample_rate) period = from_seconds(1 / *options.sample_rate);
        if (capture_->has_times) resolution = resolution_at(period);
        describe(period, plan);
        add_cautions();
    }

    sim_time play(const playback& to) override {
        std::optional<levels> last;
        const auto on_sample = [&](sim_time time, const levels& sample) {
            const auto has_changed = [&](std::uint64_t bit) {
                return bit != 0 && (!last || level_in(*last, bit) != level_in(sample, bit));
            };
            for (std::size_t i = 0; i < pin_bits_.size(); ++i) {
                if (!has_changed(pin_bits_[i])) continue;
                to.pin_changed(time, wiring_.pins[i].pin, level_in(sample, pin_bits_[i]));
            }
            for (const wire which : every_wire) {
                if (!to.wire_changed || !has_changed(bits_[which])) continue;
                to.wire_changed(time, which, level_in(sample, bits_[which]));
            }
            last = sample;
        };
        // An analyser that is triggered by SS begins with a frame that is under way, and yet whole.
        bool is_first_frame = true;
        return decode(on_sample, [&](bus_event event) {
            const bool opens = event.bus == bus_kind::spi && std::exchange(is_first_frame, false);
            if (opens && traffic[bus_kind::spi].first_frame_bits == 16) event.is_under_way = false;
            to.event(event);
        });
    }

private:
    struct survey_result {
        sim_time period;
        bool has_clock;
    };

    std::uint64_t request(std::size_t channel) {
        channel_list& all = request_.channels;
        if (std::count(all.begin(), all.end(), channel) == 0) all.push_back(channel);
        return 1ULL << (std::find(all.begin(), all.end(), channel) - all.begin());
    }

    sim_time decode(const level_sink& on_sample, const event_sink& on_event) {
        i2c_decoder i2c(bits_[wire::scl], bits_[wire::sda], on_event);
        spi_decoder spi({bits_[wire::sck], bits_[wire::si], bits_[wire::so], bits_[wire::ss]}, on_event);
        const sim_time end = capture_->read(request_, [&](sim_time time, const levels& sample) {
            on_sample(time, sample);
            if (wiring_.has(bus_kind::i2c)) i2c.take(time, sample);
            if (wiring_.has(bus_kind::spi)) spi.take(time, sample);
        });
        i2c.end(end);
        spi.end(end);
        began_inside_ = i2c.began_inside_a_transfer();
        return end;
    }

    // The first sample is left out of the grid: an export may begin between two samples.
    survey_result survey() {
        sample_grid grid;
        std::optional<levels> last;
        bool has_clock = false;
        const auto on_sample = [&](sim_time time, const levels& sample) {
            if (last) grid.take(time);
            const std::uint64_t fell = last ? last->high & ~sample.high & ~sample.unknown : 0;
            has_clock = has_clock || (fell & (bits_[wire::scl] | bits_[wire::sck])) != 0;
            last = sample;
        };
        decode(on_sample, [&](const bus_event& event) { traffic[event.bus].take(event); });
        return {grid.period(), has_clock};
    }

    std::string why_no_bus(const board_plan& plan) const {
        for (const wire clock : {wire::scl, wire::sck}) {
            const std::optional<std::size_t> channel = wiring_.wires[clock];
            if (!channel) continue;
            return fmt::format("there is no bus traffic in it: the clock, {}, never runs",
                               in_quotes(short_name(*channel, capture_->channels)));
        }
        const char* sought = !plan.spi_chip() ? "I2C" : plan.has_i2c_chip() ? "I2C or SPI" : "SPI";
        return fmt::format("no {} bus was found in it, by the channels' names or by their traffic", sought);
    }

    void describe(sim_time period, const board_plan& plan) {
        description = capture_->format;
        if (resolution && period > 0s)
            description += " with a resolution of " + format_quantity(to_seconds(period), unit::second);
        const char* separator = "; ";
        const auto add = [&](std::string_view role, std::size_t channel) {
            description += fmt::format("{}{} is {}", std::exchange(separator, ", "), role,
                                       in_quotes(short_name(channel, capture_->channels)));
        };
        for (const wire which : every_wire) {
            if (const std::optional<std::size_t> channel = wiring_.wires[which]) add(name_of(which), *channel);
        }
        for (const auto& [pin, channel] : wiring_.pins) {
            add(plan.qualified(pin.chip, plan.spec_of(pin.chip).pins[pin.index].name), channel);
        }
    }

    void add_cautions() {
        if (!capture_->has_times)
            cautions.emplace_back("It has no $timescale: 1 ns is assumed, and timing is not judged.");
        if (began_inside_) cautions.emplace_back("It begins inside a transfer, which is left out.");
        if (wiring_.has(bus_kind::spi) && bits_[wire::so] == 0) {
            cautions.emplace_back("It has no channel for SO, so what is shown as read is the model's answer.");
        }
        for (const auto& [bus, tally] : traffic) {
            if (tally.broken_messages <= tally.whole_messages) continue;
            cautions.push_back(
                fmt::format("Most of its {} transfers are broken. Are the channels right, and was the "
                            "sample rate at least four times the clock's?",
                            name_of(bus)));
        }
    }

    std::unique_ptr<wire_capture> capture_;
    wiring wiring_;
    channel_request request_;
    by_wire<std::uint64_t> bits_;  // in a sample; 0 where the wire was not captured
    std::vector<std::uint64_t> pin_bits_;
    bool began_inside_ = false;
};

}  // namespace

std::unique_ptr<recording> open_wire_recording(std::unique_ptr<wire_capture> capture, const std::string& file_name,
                                               const recording_options& options, const board_plan& plan) {
    return std::make_unique<wire_recording>(std::move(capture), file_name, options, plan);
}

}  // namespace lmusim
