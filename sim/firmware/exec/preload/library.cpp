#include "sim/firmware/exec/preload/library.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstring>

namespace lmusim::preload {

namespace {

char folder[sizeof(sockaddr_un::sun_path)];  // with its last slash
std::atomic<wire::shared_page*> mapped_page{nullptr};
std::atomic<bool> has_attached{false};

// The library is loaded through a link in the simulator's folder, so its own name says where that is.
wire::shared_page* attach() {
    constexpr std::size_t longest_file_name = 32;
    const errno_keeper kept;
    Dl_info self{};
    if (dladdr(folder, &self) == 0) return nullptr;
    const char* slash = std::strrchr(self.dli_fname, '/');
    if (slash == nullptr) return nullptr;
    const auto length = static_cast<std::size_t>(slash + 1 - self.dli_fname);
    if (length + longest_file_name > sizeof folder) return nullptr;
    std::memcpy(folder, self.dli_fname, length);

    const sockaddr_un path = path_in_folder(wire::page_name);
    const int file = LMUSIM_NEXT(open)(path.sun_path, O_RDWR | O_CLOEXEC);
    if (file < 0) return nullptr;
    // Not mmap(), which a sanitizer that is still starting up may have replaced.
    const long address = LMUSIM_NEXT(syscall)(SYS_mmap, nullptr, sizeof(wire::shared_page), PROT_READ | PROT_WRITE,
                                              MAP_SHARED, file, 0L);
    close(file);
    return address == -1 ? nullptr
                         : reinterpret_cast<wire::shared_page*>(address);  // NOLINT(performance-no-int-to-ptr)
}

// Before the program can change its root or its user. Other libraries' constructors may get here sooner.
[[gnu::constructor]] void attach_at_start() { page(); }

}  // namespace

void* find_next(const char* name, std::atomic<void*>& found) {
    const errno_keeper kept;
    if (found == nullptr) found = dlsym(RTLD_NEXT, name);
    return found;
}

wire::shared_page* page() {
    if (!has_attached) {
        mapped_page = attach();
        has_attached = true;
    }
    return mapped_page;
}

sockaddr_un path_in_folder(const char* name) {
    sockaddr_un address{AF_UNIX, {}};
    stpcpy(stpcpy(address.sun_path, folder), name);
    return address;
}

int connect_to(wire::port port, int socket_flags) {
    const int connection = socket(AF_UNIX, (port == wire::port::call ? SOCK_STREAM : SOCK_SEQPACKET) | socket_flags, 0);
    if (connection < 0) return -errno;
    const sockaddr_un address = path_in_folder(wire::socket_name(port));
    while (connect(connection, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
        const int error = errno;
        if (error == EINTR) continue;
        if (error == ECONNREFUSED || page()->has_ended) end_with_the_run();
        close(connection);
        return -error;
    }
    return connection;
}

void end_with_the_run() {
    if (ftrylockfile(stdout) == 0) std::fflush(stdout);
    _exit(128 + SIGTERM);
}

bool copy_checked(void* to, const void* from, std::size_t bytes) {
    const errno_keeper kept;
    const iovec local{to, bytes};
    const iovec remote{const_cast<void*>(from), bytes};
    const ssize_t copied = process_vm_readv(gettid(), &local, 1, &remote, 1, 0);
    if (copied >= 0 || errno == EFAULT) return copied == static_cast<ssize_t>(bytes);

    // Some containers forbid that call.
    if (to == nullptr || from == nullptr) return false;
    std::memcpy(to, from, bytes);
    return true;
}

}  // namespace lmusim::preload
