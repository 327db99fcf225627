// read(), write() and ioctl().
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <cstdarg>
#include <cstring>

#include "sim/firmware/exec/preload/call.hpp"
#include "sim/firmware/exec/preload/files.hpp"

namespace lmusim::preload {

namespace {

// i2c-dev shortens a longer transfer. The simulator refuses one for spidev, whose limit is lower.
std::size_t transfer_length(std::size_t count) { return std::min(count, wire::i2c_message_bytes); }

std::int64_t read_device(const open_file& file, void* bytes, std::size_t count) {
    call request({wire::operation::read, file.handle, 0, transfer_length(count)});
    request.finish();
    request.receive(bytes, transfer_length(count));
    return request.result();
}

std::int64_t write_device(const open_file& file, const void* bytes, std::size_t count) {
    const std::size_t length = transfer_length(count);
    call request({wire::operation::write, file.handle, 0, length});
    request.send(bytes, length);
    return request.finish();
}

// Neither driver takes vectors, so the kernel makes a transfer of each part.
template <typename Transfer>
ssize_t transfer_each(const open_file& file, const iovec* parts, int count, Transfer transfer) {
    std::int64_t total = 0;
    for (int i = 0; i < count; ++i) {
        if (parts[i].iov_len == 0) continue;
        const std::int64_t done = transfer(file, parts[i].iov_base, parts[i].iov_len);
        if (done < 0) return with_errno<ssize_t>(total > 0 ? total : done);
        total += done;
        if (static_cast<std::size_t>(done) != parts[i].iov_len) break;
    }
    return total;
}

}  // namespace

std::optional<open_file> identify(int descriptor) {
    if (page() == nullptr) return std::nullopt;
    const errno_keeper kept;
    sockaddr_un peer{};
    socklen_t size = sizeof peer - 1;
    if (getpeername(descriptor, reinterpret_cast<sockaddr*>(&peer), &size) != 0 || peer.sun_family != AF_UNIX) {
        return std::nullopt;
    }
    for (const wire::port port : {wire::port::i2c, wire::port::spi, wire::port::timer}) {
        if (std::strcmp(peer.sun_path, path_in_folder(wire::socket_name(port)).sun_path) != 0) continue;
        struct stat status {};
        LMUSIM_NEXT(fstat)(descriptor, &status);
        return open_file{port, status.st_ino};
    }
    return std::nullopt;
}

std::optional<open_file> identify_device(int descriptor) {
    const std::optional<open_file> file = identify(descriptor);
    return file && file->port != wire::port::timer ? file : std::nullopt;
}

extern "C" {

ssize_t read(int descriptor, void* bytes, std::size_t count) {
    const std::optional<open_file> file = identify(descriptor);
    if (!file) return LMUSIM_NEXT(read)(descriptor, bytes, count);
    if (file->port == wire::port::timer) return read_expiries(descriptor, bytes, count);
    return with_errno<ssize_t>(read_device(*file, bytes, count));
}

// NOLINTNEXTLINE(bugprone-reserved-identifier): what programs built with _FORTIFY_SOURCE call
ssize_t __read_chk(int descriptor, void* bytes, std::size_t count, std::size_t room) {
    return count > room ? LMUSIM_NEXT(__read_chk)(descriptor, bytes, count, room) : read(descriptor, bytes, count);
}

ssize_t write(int descriptor, const void* bytes, std::size_t count) {
    const std::optional<open_file> file = identify(descriptor);
    if (!file) return LMUSIM_NEXT(write)(descriptor, bytes, count);
    return with_errno<ssize_t>(write_device(*file, bytes, count));
}

ssize_t readv(int descriptor, const iovec* parts, int count) {
    const std::optional<open_file> file = identify_device(descriptor);
    return file ? transfer_each(*file, parts, count, read_device) : LMUSIM_NEXT(readv)(descriptor, parts, count);
}

ssize_t writev(int descriptor, const iovec* parts, int count) {
    const std::optional<open_file> file = identify_device(descriptor);
    return file ? transfer_each(*file, parts, count, write_device) : LMUSIM_NEXT(writev)(descriptor, parts, count);
}

int ioctl(int descriptor, unsigned long command, ...) noexcept {
    va_list given;
    va_start(given, command);
    void* argument = va_arg(given, void*);
    va_end(given);

    // The kernel reads 32 bits of the command, and answers these for every kind of file.
    const auto number = static_cast<unsigned>(command);
    const bool is_for_any_file = number == FIOCLEX || number == FIONCLEX || number == FIONBIO;
    const std::optional<open_file> file = is_for_any_file ? std::nullopt : identify_device(descriptor);
    if (!file) return LMUSIM_NEXT(ioctl)(descriptor, command, argument);
    return with_errno(control_device(*file, number, argument));
}

}  // extern "C"

}  // namespace lmusim::preload
