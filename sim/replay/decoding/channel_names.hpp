// The bus wires, and the names that people give the channels that capture them.
#pragma once

#include <array>

#include "sim/replay/formats/capture.hpp"

namespace lmusim {

enum class wire { scl, sda, sck, si, so, ss };

inline constexpr std::array<wire, 6> every_wire{wire::scl, wire::sda, wire::sck, wire::si, wire::so, wire::ss};

template <typename Value>
struct by_wire {
    Value& operator[](wire which) { return values[static_cast<std::size_t>(which)]; }
    const Value& operator[](wire which) const { return values[static_cast<std::size_t>(which)]; }

    std::array<Value, every_wire.size()> values{};
};

using channel_list = std::vector<std::size_t>;

std::string_view name_of(wire which);
inline const char* name_of(bus_kind bus) { return bus == bus_kind::i2c ? "I2C" : "SPI"; }
inline bus_kind bus_of(wire which) { return which <= wire::sda ? bus_kind::i2c : bus_kind::spi; }

// Also "MOSI", "CS#" and the like.
std::optional<wire> wire_called(std::string_view name);

// The channels called "SCL"; where there are none, those such as "i2c1_scl".
channel_list channels_named_for(wire which, const std::vector<channel>& channels);

// By its full name, or the end of it, in any letter case.
channel_list channels_called(std::string_view name, const std::vector<channel>& channels);

// "D3", "Channel 3" and "3" are one channel.
channel_list channels_numbered_as(std::string_view name, const std::vector<channel>& channels);

// Without its scopes, where that tells it from the others.
std::string short_name(std::size_t index, const std::vector<channel>& channels);

// "'D0', 'D1' and 40 more"
std::string listed(const channel_list& some, const std::vector<channel>& channels);

// "Its channels are 'D0', 'D1'"
std::string describe_channels(const std::vector<channel>& channels);

}  // namespace lmusim
