// The descriptors that lead to the simulator.
#pragma once

#include <sys/types.h>

#include "sim/firmware/exec/preload/library.hpp"

namespace lmusim::preload {

struct open_file {
    wire::port port;
    std::uint64_t handle;
};

// Asks the kernel, so that it holds however the descriptor got here.
std::optional<open_file> identify(int descriptor);
std::optional<open_file> identify_device(int descriptor);

// Which device `path` names, seen from the folder `base`.
std::optional<wire::port> device_at(int base, const char* path);

// For a path that is about to be opened and is not a device of ours: the file that stands in for it, or itself.
const char* path_to_open(const char* path, sockaddr_un& room);

bool is_dev_folder(int base, const char* path);

// These return what their namesakes in the C library do.
int open_port(wire::port port, int flags);
ssize_t read_expiries(int descriptor, void* bytes, std::size_t count);

// Its result, or -errno.
std::int64_t control_device(const open_file& file, unsigned command, void* argument);

}  // namespace lmusim::preload
