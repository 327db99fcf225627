#include "sim/firmware/exec/private_folder.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <sstream>

#include "sim/firmware/exec/program_file.hpp"
#include "sim/support/output_file.hpp"
#include "sim/support/text.hpp"

namespace lmusim::exec {

namespace {

// A socket's path is short, and LD_PRELOAD has no way to quote.
bool suits_sockets_and_preloading(std::string_view folder) {
    constexpr std::size_t longest = 60;
    return starts_with(folder, "/") && folder.size() <= longest &&
           folder.find_first_of(" :$") == std::string_view::npos;
}

// The user's libraries come first, as a sanitizer's must. That of an outer `lmusim exec` goes.
std::string preload_list(std::string before, const std::string& library) {
    std::replace(before.begin(), before.end(), ':', ' ');
    std::istringstream entries(before);
    std::string list;
    for (std::string entry; entries >> entry;) {
        if (!ends_with(entry, wire::library_name)) list += entry + ':';
    }
    return list + library;
}

}  // namespace

private_folder::temporary_path::temporary_path() {
    const char* chosen = std::getenv("TMPDIR");
    for (const char* parent : {chosen != nullptr ? chosen : "", "/tmp"}) {
        text = std::string(parent) + "/lmusim-XXXXXX";
        if (suits_sockets_and_preloading(parent) && mkdtemp(text.data()) != nullptr) return;
    }
    checked(-1, "make a folder in /tmp");
}

private_folder::temporary_path::~temporary_path() {
    std::error_code ignored;
    std::filesystem::remove_all(text, ignored);
}

void private_folder::page_unmapper::operator()(wire::shared_page* page) const { munmap(page, sizeof *page); }

private_folder::private_folder(const exec_settings& settings) {
    checked(symlink(find_preload_library().c_str(), path_of(wire::library_name).c_str()), "link to the library");
    write_file(path_of(wire::adapter_list_name), settings.i2c_name() + "\ti2c\tlmusim\tI2C adapter\n");
    map_page(settings);
}

void private_folder::map_page(const exec_settings& settings) {
    constexpr const char* what = "share memory with the program";
    write_file(path_of(wire::page_name), std::string(sizeof(wire::shared_page), '\0'));
    const descriptor file(checked(open(path_of(wire::page_name).c_str(), O_RDWR | O_CLOEXEC), what));
    void* address = mmap(nullptr, sizeof(wire::shared_page), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
    if (address == MAP_FAILED) checked(-1, what);
    page_.reset(new (address) wire::shared_page{});
    page_->simulates_time = settings.simulates_time;
    page_->i2c_number = settings.i2c_number;
    settings.i2c_name().copy(page_->device_names[0], sizeof page_->device_names[0] - 1);
    settings.spi_name().copy(page_->device_names[1], sizeof page_->device_names[1] - 1);
}

descriptor private_folder::listen_on(wire::port port) const {
    constexpr const char* what = "listen for the program";
    const int type = port == wire::port::call ? SOCK_STREAM : SOCK_SEQPACKET;
    descriptor listener(checked(socket(AF_UNIX, type | SOCK_CLOEXEC | SOCK_NONBLOCK, 0), what));
    sockaddr_un address{AF_UNIX, {}};
    path_of(wire::socket_name(port)).copy(address.sun_path, sizeof address.sun_path - 1);
    checked(bind(listener.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address), what);
    checked(listen(listener.get(), SOMAXCONN), what);
    return listener;
}

std::vector<std::string> private_folder::program_environment(const exec_settings& settings) const {
    std::map<std::string, std::string> variables;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        if (char* equals = std::strchr(*entry, '=')) variables.emplace(std::string(*entry, equals), equals + 1);
    }
    variables["LD_PRELOAD"] = preload_list(variables["LD_PRELOAD"], path_of(wire::library_name));

    // A program built with AddressSanitizer would refuse to start after a preloaded library.
    variables["ASAN_OPTIONS"].insert(0, "verify_asan_link_order=0:");

    // What Python holds back would be lost when the time is up.
    if (settings.time_limit) variables.emplace("PYTHONUNBUFFERED", "1");

    std::vector<std::string> entries;
    entries.reserve(variables.size());
    for (const auto& [name, value] : variables) entries.push_back(std::string(name).append("=").append(value));
    return entries;
}

}  // namespace lmusim::exec
