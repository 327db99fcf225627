// fopen() and fdopen(). An ordinary stream would call the C library's own read() and write(), which nothing can
// replace.
#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>

#include "sim/firmware/exec/preload/files.hpp"

namespace lmusim::preload {

namespace {

// The cookie of a stream, which needs a buffer no larger than spidev's: the kernel's block size for a device.
struct device_stream {
    int descriptor;
    char buffer[wire::spi_buffer_bytes];
};

int descriptor_of(void* cookie) { return static_cast<device_stream*>(cookie)->descriptor; }

constexpr cookie_io_functions_t device_stream_functions{
    [](void* cookie, char* bytes, std::size_t count) { return read(descriptor_of(cookie), bytes, count); },
    [](void* cookie, const char* bytes, std::size_t count) {
        const ssize_t written = write(descriptor_of(cookie), bytes, count);
        return written < 0 ? 0 : written;
    },
    [](void*, off64_t*, int) { return with_errno(-ESPIPE); },
    [](void* cookie) {
        const int result = close(descriptor_of(cookie));
        std::free(cookie);
        return result;
    },
};

std::FILE* stream_on(int descriptor, const char* mode) {
    auto* cookie = static_cast<device_stream*>(std::malloc(sizeof(device_stream)));
    std::FILE* stream = cookie != nullptr ? fopencookie(cookie, mode, device_stream_functions) : nullptr;
    if (stream == nullptr) return std::free(cookie), nullptr;
    cookie->descriptor = descriptor;
    std::setvbuf(stream, cookie->buffer, _IOFBF, sizeof cookie->buffer);
    stream->_fileno = descriptor;  // for ioctl(fileno(stream), ...)
    return stream;
}

int open_flags_of(const char* mode) {
    const int access = std::strchr(mode, '+') != nullptr ? O_RDWR : mode[0] == 'r' ? O_RDONLY : O_WRONLY;
    return access | (std::strchr(mode, 'e') != nullptr ? O_CLOEXEC : 0);
}

}  // namespace

extern "C" {

std::FILE* fopen(const char* path, const char* mode) {
    const std::optional<wire::port> device = device_at(AT_FDCWD, path);
    sockaddr_un room;
    if (!device) return LMUSIM_NEXT(fopen)(path_to_open(path, room), mode);
    const int descriptor = open_port(*device, open_flags_of(mode));
    std::FILE* stream = descriptor >= 0 ? stream_on(descriptor, mode) : nullptr;
    if (descriptor >= 0 && stream == nullptr) close(descriptor);
    return stream;
}

std::FILE* fopen64(const char* path, const char* mode) { return fopen(path, mode); }

std::FILE* fdopen(int descriptor, const char* mode) noexcept {
    return identify_device(descriptor) ? stream_on(descriptor, mode) : LMUSIM_NEXT(fdopen)(descriptor, mode);
}

}  // extern "C"

}  // namespace lmusim::preload
