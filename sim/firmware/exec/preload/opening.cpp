// open() in all its forms.
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <climits>
#include <cstdarg>
#include <cstring>

#include "sim/firmware/exec/preload/call.hpp"
#include "sim/firmware/exec/preload/files.hpp"

namespace lmusim::preload {

namespace {

bool begins_with(const char* text, const char* start) { return std::strncmp(text, start, std::strlen(start)) == 0; }

bool takes_mode(int flags) { return (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE; }

mode_t mode_among(va_list given, int flags) { return takes_mode(flags) ? va_arg(given, mode_t) : 0; }

int open_from(int base, const char* path, int flags, mode_t mode) {
    if (const std::optional<wire::port> device = device_at(base, path)) return open_port(*device, flags);
    sockaddr_un room;
    return LMUSIM_NEXT(openat64)(base, path_to_open(path, room), flags, mode);
}

}  // namespace

bool is_dev_folder(int base, const char* path) {
    const errno_keeper kept;
    struct stat folder {};
    struct stat dev {};
    const auto real = LMUSIM_NEXT(fstatat);
    return real(base, path, &folder, AT_EMPTY_PATH) == 0 && real(AT_FDCWD, "/dev", &dev, 0) == 0 &&
           folder.st_dev == dev.st_dev && folder.st_ino == dev.st_ino;
}

std::optional<wire::port> device_at(int base, const char* path) {
    if (path == nullptr || page() == nullptr) return std::nullopt;
    const char* slash = std::strrchr(path, '/');
    const char* name = slash != nullptr ? slash + 1 : path;
    for (const wire::port port : {wire::port::i2c, wire::port::spi}) {
        char folder[PATH_MAX];
        const auto length = static_cast<std::size_t>(name - path);
        if (std::strcmp(name, page()->device_names[static_cast<int>(port)]) != 0 || length >= sizeof folder) continue;
        *static_cast<char*>(mempcpy(folder, path, length)) = '\0';
        if (is_dev_folder(base, folder)) return port;
    }
    return std::nullopt;
}

const char* path_to_open(const char* path, sockaddr_un& room) {
    if (path == nullptr || page() == nullptr) return path;
    if (begins_with(path, "/dev/i2c-") || begins_with(path, "/dev/spidev")) {
        send_notice(wire::notice_kind::other_device, path);
    }
    // Where `i2cdetect -l` looks first.
    if (std::strcmp(path, "/proc/bus/i2c") != 0) return path;
    room = path_in_folder(wire::adapter_list_name);
    return room.sun_path;
}

int open_port(wire::port port, int flags) {
    if ((flags & O_DIRECTORY) != 0) return with_errno(-ENOTDIR);
    if ((flags & O_CREAT) != 0 && (flags & O_EXCL) != 0) return with_errno(-EEXIST);
    const int descriptor = connect_to(port, (flags & O_CLOEXEC) != 0 ? SOCK_CLOEXEC : 0);
    if (descriptor < 0) return with_errno(descriptor);

    struct stat status {};
    LMUSIM_NEXT(fstat)(descriptor, &status);
    const wire::request_header hello{wire::operation::open, status.st_ino,
                                     static_cast<std::uint64_t>(flags & O_ACCMODE)};
    send(descriptor, &hello, sizeof hello, MSG_NOSIGNAL);
    if ((flags & O_NONBLOCK) != 0) fcntl(descriptor, F_SETFL, O_NONBLOCK);

    // poll() then finds a device ready, as it does a real one, and a read that passes this library by cannot block.
    if (port != wire::port::timer) shutdown(descriptor, SHUT_RD);

    // Takes its turn, so that what was written to other descriptors comes first.
    const std::int64_t result = call({wire::operation::open, status.st_ino}).finish();
    if (result < 0) close(descriptor);
    return with_errno(result < 0 ? result : descriptor);
}

extern "C" {

int open(const char* path, int flags, ...) {
    va_list given;
    va_start(given, flags);
    const mode_t mode = mode_among(given, flags);
    va_end(given);
    return open_from(AT_FDCWD, path, flags, mode);
}

int openat(int base, const char* path, int flags, ...) {
    va_list given;
    va_start(given, flags);
    const mode_t mode = mode_among(given, flags);
    va_end(given);
    return open_from(base, path, flags, mode);
}

int creat(const char* path, mode_t mode) { return open_from(AT_FDCWD, path, O_WRONLY | O_CREAT | O_TRUNC, mode); }

[[gnu::alias("open")]] int open64(const char* path, int flags, ...);
[[gnu::alias("openat")]] int openat64(int base, const char* path, int flags, ...);
[[gnu::alias("creat")]] int creat64(const char* path, mode_t mode);

// NOLINTBEGIN(bugprone-reserved-identifier): what programs built with _FORTIFY_SOURCE call
int __openat_2(int base, const char* path, int flags) {
    return takes_mode(flags) ? LMUSIM_NEXT(__openat_2)(base, path, flags) : open_from(base, path, flags, 0);
}
int __openat64_2(int base, const char* path, int flags) { return __openat_2(base, path, flags); }
int __open_2(const char* path, int flags) { return __openat_2(AT_FDCWD, path, flags); }
int __open64_2(const char* path, int flags) { return __openat_2(AT_FDCWD, path, flags); }
// NOLINTEND(bugprone-reserved-identifier)

}  // extern "C"

}  // namespace lmusim::preload
