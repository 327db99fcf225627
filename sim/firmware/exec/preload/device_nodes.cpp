// stat(), access() and the listing of /dev. A device looks like /dev/null, with numbers of its own.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cstring>

#include "sim/firmware/exec/preload/files.hpp"

namespace lmusim::preload {

namespace {

static_assert(sizeof(struct stat) == sizeof(struct stat64) && sizeof(dirent) == sizeof(dirent64));

constexpr const char* model_node = "/dev/null";

// Documentation/admin-guide/devices.txt.
dev_t device_number(wire::port port) {
    constexpr unsigned i2c_major = 89;
    constexpr unsigned spidev_major = 153;
    return port == wire::port::i2c ? makedev(i2c_major, page()->i2c_number) : makedev(spidev_major, 0);
}

ino_t node_number(wire::port port) { return 0x7fff'ff00 + static_cast<ino_t>(port); }

const char* model_or(int base, const char* path) { return device_at(base, path) ? model_node : path; }

std::optional<wire::port> device_behind(int base, const char* path, int flags) {
    if ((flags & AT_EMPTY_PATH) == 0 || path == nullptr || *path != '\0') return device_at(base, path);
    const std::optional<open_file> file = identify_device(base);
    return file ? std::optional(file->port) : std::nullopt;
}

int status_of(int base, const char* path, void* result, int flags) {
    auto* status = static_cast<struct stat*>(result);
    const std::optional<wire::port> device = device_behind(base, path, flags);
    if (LMUSIM_NEXT(fstatat)(base, device ? model_node : path, status, flags) != 0) return -1;
    if (device) {
        status->st_rdev = device_number(*device);
        status->st_ino = node_number(*device);
    }
    return 0;
}

int status_of(int descriptor, void* result) {
    return descriptor < 0 ? with_errno(-EBADF) : status_of(descriptor, "", result, AT_EMPTY_PATH);
}

// After the real entries of /dev come the devices that it lacks.
thread_local std::size_t added = 0;

dirent* added_entry(DIR* folder) {
    thread_local dirent entry;
    const errno_keeper kept;
    if (page() == nullptr || !is_dev_folder(dirfd(folder), "")) return nullptr;
    while (added < std::size(page()->device_names)) {
        const auto port = static_cast<wire::port>(added);
        const char* name = page()->device_names[added++];
        if (LMUSIM_NEXT(faccessat)(dirfd(folder), name, F_OK, 0) == 0) continue;
        entry = {node_number(port), 0, sizeof entry, DT_CHR, {}};
        stpcpy(entry.d_name, name);
        return &entry;
    }
    added = 0;
    return nullptr;
}

}  // namespace

extern "C" {

int stat(const char* path, struct stat* status) noexcept { return status_of(AT_FDCWD, path, status, 0); }
int stat64(const char* path, struct stat64* status) noexcept { return status_of(AT_FDCWD, path, status, 0); }
int fstat(int descriptor, struct stat* status) noexcept { return status_of(descriptor, status); }
int fstat64(int descriptor, struct stat64* status) noexcept { return status_of(descriptor, status); }

int lstat(const char* path, struct stat* status) noexcept {
    return status_of(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
}

int lstat64(const char* path, struct stat64* status) noexcept {
    return status_of(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);
}

int fstatat(int base, const char* path, struct stat* status, int flags) noexcept {
    return status_of(base, path, status, flags);
}

int fstatat64(int base, const char* path, struct stat64* status, int flags) noexcept {
    return status_of(base, path, status, flags);
}

int statx(int base, const char* path, int flags, unsigned wanted, struct statx* status) noexcept {
    const std::optional<wire::port> device = device_behind(base, path, flags);
    if (LMUSIM_NEXT(statx)(base, device ? model_node : path, flags, wanted, status) != 0) return -1;
    if (device) {
        status->stx_rdev_major = major(device_number(*device));
        status->stx_rdev_minor = minor(device_number(*device));
        status->stx_ino = node_number(*device);
    }
    return 0;
}

int access(const char* path, int mode) noexcept { return LMUSIM_NEXT(access)(model_or(AT_FDCWD, path), mode); }
int eaccess(const char* path, int mode) noexcept { return LMUSIM_NEXT(eaccess)(model_or(AT_FDCWD, path), mode); }
int euidaccess(const char* path, int mode) noexcept { return eaccess(path, mode); }

int faccessat(int base, const char* path, int mode, int flags) noexcept {
    return LMUSIM_NEXT(faccessat)(base, model_or(base, path), mode, flags);
}

// `ls -l` asks for these.
ssize_t getxattr(const char* path, const char* name, void* value, std::size_t room) noexcept {
    return LMUSIM_NEXT(getxattr)(model_or(AT_FDCWD, path), name, value, room);
}

ssize_t lgetxattr(const char* path, const char* name, void* value, std::size_t room) noexcept {
    return LMUSIM_NEXT(lgetxattr)(model_or(AT_FDCWD, path), name, value, room);
}

dirent* readdir(DIR* folder) {
    dirent* entry = LMUSIM_NEXT(readdir)(folder);
    if (entry == nullptr) return added_entry(folder);
    added = 0;
    return entry;
}

dirent64* readdir64(DIR* folder) { return reinterpret_cast<dirent64*>(readdir(folder)); }

}  // extern "C"

}  // namespace lmusim::preload
