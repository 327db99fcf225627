#include "sim/replay/decoding/bus_search.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "sim/replay/decoding/i2c_decoder.hpp"
#include "sim/replay/decoding/traffic_tally.hpp"

namespace lmusim {
namespace {

// Every pair of busy channels is tried, so a simulator's dump of a whole design has to name its bus.
constexpr std::size_t most_searched_channels = 512;
constexpr std::size_t most_busy_channels = 32;

channel_list union_of(const by_wire<channel_list>& candidates) {
    std::set<std::size_t> all;
    for (const channel_list& each : candidates.values) all.insert(each.begin(), each.end());
    return {all.begin(), all.end()};
}

// A digest of each channel's edges; none for one that never changes.
std::map<std::size_t, std::uint64_t> digest_edges(wire_capture& capture, const channel_list& channels) {
    std::map<std::size_t, std::uint64_t> digests;
    for (std::size_t first = 0; first < channels.size(); first += capture_limits::channels_at_once) {
        channel_request batch{{}, true};
        for (std::size_t i = first; i < std::min(channels.size(), first + capture_limits::channels_at_once); ++i) {
            batch.channels.push_back(channels[i]);
        }
        std::optional<std::uint64_t> last;
        capture.read(batch, [&](sim_time time, const levels& sample) {
            for (std::uint64_t changed = last.value_or(sample.high) ^ sample.high; changed != 0;
                 changed &= changed - 1) {
                const auto bit = static_cast<std::size_t>(__builtin_ctzll(changed));
                std::uint64_t& digest = digests[batch.channels[bit]];
                digest =
                    (digest + static_cast<std::uint64_t>(time.count())) * 0x100000001b3 + (sample.high >> bit & 1U);
            }
            last = sample.high;
        });
    }
    return digests;
}

// Drops the channels that never change, and those that only repeat another.
void keep_busy_channels(wire_capture& capture, by_wire<channel_list>& candidates) {
    const std::map<std::size_t, std::uint64_t> digests = digest_edges(capture, union_of(candidates));
    for (channel_list& list : candidates.values) {
        if (list.size() == 1) continue;
        std::set<std::uint64_t> seen;
        channel_list kept;
        for (const std::size_t index : list) {
            if (digests.count(index) != 0 && seen.insert(digests.at(index)).second) kept.push_back(index);
        }
        list = kept;
    }
}

struct search_field {
    wire_capture& capture;
    const by_wire<channel_list>& candidates;
    channel_request request;

    std::uint64_t bit_of(std::size_t channel) const {
        return 1ULL << (std::find(request.channels.begin(), request.channels.end(), channel) -
                        request.channels.begin());
    }

    // Runs a trial for each pair, on the samples that concern it.
    template <typename Trial>
    std::deque<Trial> try_pairs(wire first, wire second) const {
        std::deque<Trial> trials;
        for (const std::size_t one : candidates[first]) {
            for (const std::size_t other : candidates[second]) {
                if (one == other) continue;
                Trial& trial = trials.emplace_back(bit_of(one), bit_of(other));
                trial.choice[first] = one;
                trial.choice[second] = other;
            }
        }
        std::optional<levels> last;
        capture.read(request, [&](sim_time time, const levels& sample) {
            const std::uint64_t changed = last ? (last->high ^ sample.high) | (last->unknown ^ sample.unknown) : ~0ULL;
            for (Trial& trial : trials) {
                if ((changed & trial.bits) != 0) trial.take(time, sample);
            }
            last = sample;
        });
        return trials;
    }
};

struct i2c_trial {
    i2c_trial(std::uint64_t scl, std::uint64_t sda)
        : bits(scl | sda), decoder(scl, sda, [this](const bus_event& event) { tally.take(event); }) {}

    void take(sim_time time, const levels& sample) { decoder.take(time, sample); }

    std::uint64_t bits;
    bus_channels choice;
    traffic_tally tally;
    i2c_decoder decoder;
};

std::vector<bus_channels> search_for_i2c(const search_field& field, const board_plan& plan) {
    std::vector<bus_channels> buses;
    std::vector<bus_channels> with_our_chip;
    for (const i2c_trial& trial : field.try_pairs<i2c_trial>(wire::scl, wire::sda)) {
        if (trial.tally.whole_messages <= trial.tally.broken_messages) continue;
        buses.push_back(trial.choice);
        if (trial.tally.addresses_a_chip_of(plan)) with_our_chip.push_back(trial.choice);
    }
    return with_our_chip.empty() ? buses : with_our_chip;
}

// Counts frames, and notes which other channels change from clock to clock in them.
struct spi_trial {
    spi_trial(std::uint64_t select, std::uint64_t clock) : bits(select | clock), ss(select), sck(clock) {}

    void take(sim_time /*time*/, const levels& sample) {
        const std::uint64_t changed = sample.high ^ std::exchange(last, sample.high);
        const std::uint64_t rose = changed & sample.high;
        const bool moves_with_clock = (changed & bits) == bits;
        if ((changed & ~rose & ss) != 0) fell_with_clock = moves_with_clock;
        if ((rose & sck) != 0 && (sample.high & ~rose & ss) == 0 && ((rose & ss) == 0 || clocks % 8 == 7)) {
            if (clocks > 0) (clocks < 8 ? busy_in_first_byte : busy_later) |= (at_last_clock ^ sample.high) & ~bits;
            at_last_clock = sample.high;
            ++clocks;
        }
        if ((rose & ss) == 0) return;
        // Two bits of a counter make frames of whole bytes too, but leave no time around them.
        const bool is_whole = clocks % 8 == 0 && !(fell_with_clock && moves_with_clock);
        if (clocks > 0 && has_seen_select_high) ++(is_whole ? whole_frames : broken_frames);
        has_seen_select_high = true;
        clocks = 0;
    }

    std::uint64_t bits;
    std::uint64_t ss;
    std::uint64_t sck;
    bus_channels choice;
    std::uint64_t last = 0;
    std::uint64_t at_last_clock = 0;
    std::uint64_t clocks = 0;
    std::uint64_t whole_frames = 0;
    std::uint64_t broken_frames = 0;
    std::uint64_t busy_in_first_byte = 0;
    std::uint64_t busy_later = 0;
    bool has_seen_select_high = false;
    bool fell_with_clock = false;
};

// The master speaks first: SI carries the address while SO still floats.
std::vector<bus_channels> search_for_spi(const search_field& field) {
    const auto those_in = [&](wire which, std::uint64_t bits) {
        channel_list found = field.candidates[which];
        const auto is_out = [&](std::size_t channel) { return (field.bit_of(channel) & bits) == 0; };
        found.erase(std::remove_if(found.begin(), found.end(), is_out), found.end());
        return found;
    };
    std::vector<bus_channels> buses;
    for (spi_trial& trial : field.try_pairs<spi_trial>(wire::ss, wire::sck)) {
        if (trial.whole_frames <= 2 * trial.broken_frames) continue;
        const bool knows_si = field.candidates[wire::si].size() == 1;
        for (const std::size_t si : those_in(wire::si, knows_si ? ~trial.bits : trial.busy_in_first_byte)) {
            const bool knows_so = field.candidates[wire::so].size() == 1;
            const channel_list so = those_in(wire::so, (knows_so ? ~trial.bits : trial.busy_later) & ~field.bit_of(si));
            trial.choice[wire::si] = si;
            trial.choice[wire::so] = so.size() == 1 ? std::optional(so[0]) : std::nullopt;
            buses.push_back(trial.choice);
        }
    }
    return buses;
}

}  // namespace

std::vector<bus_channels> search_for_bus(bus_kind bus, wire_capture& capture, by_wire<channel_list> candidates,
                                         const board_plan& plan) {
    if (union_of(candidates).size() > most_searched_channels) return {};
    keep_busy_channels(capture, candidates);
    const search_field field{capture, candidates, {union_of(candidates), true}};
    if (field.request.channels.size() > most_busy_channels) return {};
    return bus == bus_kind::i2c ? search_for_i2c(field, plan) : search_for_spi(field);
}

}  // namespace lmusim
