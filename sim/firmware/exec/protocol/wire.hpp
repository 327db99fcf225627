// What passes between the preloaded library and the simulator. Both come from one build, and run on one machine.
//
// They meet in a private folder. A call is one connection: a request, the end of the stream, a reply. An open device or
// timerfd is a connection too, so that the kernel itself looks after dup, fork, exec and close.
#pragma once

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>

#include <atomic>
#include <cstddef>
#include <cstdint>

namespace lmusim::wire {

enum class port : std::uint8_t { i2c, spi, timer, call };
inline constexpr port ports[] = {port::i2c, port::spi, port::timer, port::call};

constexpr const char* socket_name(port which) {
    constexpr const char* names[] = {"i2c", "spi", "timer", "call"};
    return names[static_cast<std::size_t>(which)];
}

inline constexpr const char* page_name = "page";
inline constexpr const char* adapter_list_name = "adapters";
inline constexpr const char* library_name = "liblmusim_preload.so";

// Mapped by every process. The simulator only writes it.
struct shared_page {
    std::atomic<std::int64_t> now_ns;
    std::atomic<std::uint32_t> clock_watchers;  // processes that have read a clock since the latest call
    std::atomic<bool> has_ended;
    bool simulates_time;
    char device_names[2][32];  // in /dev, by port
    std::uint32_t i2c_number;
};

// Stands for any later time. It is past the limit of simulated time, and safe to add to a time within it.
inline constexpr std::int64_t forever_ns = 60LL * 24 * 3600 * 1'000'000'000;

// Linux's limits: drivers/i2c/i2c-dev.c and drivers/spi/spidev.c.
inline constexpr std::size_t i2c_message_bytes = 8192;
inline constexpr std::size_t spi_buffer_bytes = 4096;
inline constexpr std::size_t spi_buffer_alignment = 8;
inline constexpr std::size_t spi_transfers = _IOC_SIZEMASK / sizeof(spi_ioc_transfer);

// The controller's own limit, which only a transfer with neither buffer can reach.
inline constexpr std::size_t spi_message_bytes = 65536;

// Adds up the transfers of one SPI message.
class spi_budget {
public:
    bool admits(const spi_ioc_transfer& transfer) {
        const std::uint64_t aligned = (transfer.len + spi_buffer_alignment - 1) & ~(spi_buffer_alignment - 1);
        clocked_ += transfer.len;
        if (transfer.tx_buf != 0) sent_ += aligned;
        if (transfer.rx_buf != 0) received_ += aligned;
        return sent_ <= spi_buffer_bytes && received_ <= spi_buffer_bytes && clocked_ <= spi_message_bytes;
    }

private:
    std::uint64_t clocked_ = 0;
    std::uint64_t sent_ = 0;
    std::uint64_t received_ = 0;
};

enum class operation : std::uint64_t {
    wait,          // code: a wait_kind
    open,          // the first packet of a descriptor's own connection, then a call; code: its O_ACCMODE
    read,          // value: the count. Reply: the bytes
    write,         // value: the count; body: the bytes
    setting,       // code: the ioctl; value: its argument. Reply: a 64-bit value
    i2c_transfer,  // value: the count of messages, each an i2c_part and what it writes. Reply: each read, length first
    smbus,         // body: an smbus_call. Reply: its data
    spi_message,   // value: the count of transfers, each a spi_ioc_transfer and what it sends. Reply: what came back
    timer,         // code: a timer_action; body: a timer_setting. Reply: the timer_state before
    notice,        // code: a notice_kind; body: text
};

enum class wait_kind : std::uint8_t {
    busy,         // with signals blocked
    sleep,        // a signal may end it
    watch,        // so may something that only the thread can see, which is asked to look whenever others have run
    watch_again,  // it looked, and saw nothing
};

// The result of a wait that is not yet due.
inline constexpr std::int64_t look_again = 1;

enum class timer_action : std::uint8_t { get, set };
enum class notice_kind : std::uint8_t { other_device, wall_clock_timer };

struct request_header {
    operation what{};
    std::uint64_t file = 0;  // the inode of the descriptor's socket
    std::uint64_t code = 0;
    std::uint64_t value = 0;
    std::int64_t due_ns = 0;  // not to be served before
    std::int64_t thread = 0;
};

struct i2c_part {
    std::uint16_t address;
    std::uint16_t flags;
    std::uint16_t length;  // with I2C_M_RECV_LEN, without the block itself
};

struct smbus_call {
    std::uint32_t size;
    std::uint8_t read_write;
    std::uint8_t command;
    i2c_smbus_data data;
};

inline constexpr std::int64_t disarmed = -1;

struct timer_state {
    std::int64_t due_ns = disarmed;
    std::int64_t interval_ns = 0;
};

// A timer belongs to the request's file, or else to its process, to which it sends a signal.
struct timer_setting {
    timer_state state;
    std::int32_t number = 0;
    std::int32_t signal = 0;
    std::uint64_t signal_value = 0;
};

// A reply begins with a 64-bit result, which is -errno on failure, and then has no body.
inline constexpr std::size_t request_bytes =
    sizeof(request_header) + I2C_RDWR_IOCTL_MAX_MSGS * (sizeof(i2c_part) + i2c_message_bytes);

}  // namespace lmusim::wire
