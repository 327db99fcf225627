#include "sim/firmware/exec/program_file.hpp"

#include <link.h>
#include <sys/stat.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "sim/firmware/exec/descriptor.hpp"
#include "sim/firmware/exec/protocol/wire.hpp"
#include "sim/support/text.hpp"

namespace lmusim::exec {

namespace {

namespace fs = std::filesystem;

constexpr const char* own_program = "/proc/self/exe";

bool is_runnable(const std::string& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
}

std::string search_path(const std::string& name) {
    const char* variable = std::getenv("PATH");
    std::istringstream folders(variable != nullptr ? variable : "/bin:/usr/bin");
    for (std::string folder; std::getline(folders, folder, ':');) {
        std::string path = (folder.empty() ? "." : folder) + '/' + name;
        if (is_runnable(path)) return path;
    }
    std::string message = "cannot start " + in_quotes(name) + ": it is not on the PATH";
    for (const std::string& path : {"./" + name, "/usr/sbin/" + name}) {
        if (is_runnable(path)) throw user_error(message.append("; did you mean ").append(printable(path)).append("?"));
    }
    throw user_error(message);
}

template <typename Record>
bool read_record(std::istream& file, std::uint64_t offset, Record& record) {
    return static_cast<bool>(
        file.seekg(static_cast<std::streamoff>(offset)).read(reinterpret_cast<char*>(&record), sizeof record));
}

// The dynamic loader itself names none either, but it does preload; unlike a static PIE, it is not flagged as one.
bool is_static(std::istream& file, const ElfW(Ehdr) & header) {
    bool is_loader = false;
    for (std::uint64_t i = 0; i < header.e_phnum; ++i) {
        ElfW(Phdr) segment{};
        if (!read_record(file, header.e_phoff + i * header.e_phentsize, segment)) return false;
        if (segment.p_type == PT_INTERP) return false;
        if (segment.p_type != PT_DYNAMIC) continue;
        is_loader = header.e_type == ET_DYN;
        ElfW(Dyn) entry{};
        for (std::uint64_t at = segment.p_offset; read_record(file, at, entry) && entry.d_tag != DT_NULL;
             at += sizeof entry) {
            if (entry.d_tag == DT_FLAGS_1 && (entry.d_un.d_val & DF_1_PIE) != 0) is_loader = false;
        }
    }
    return !is_loader && (header.e_type == ET_EXEC || header.e_type == ET_DYN);
}

// Empty where nothing is known to stand in the way. Scripts pass.
std::string obstacle_in(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) return std::strerror(errno);
    if (!S_ISREG(status.st_mode)) return S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a file";

    std::ifstream file(path, std::ios::binary);
    std::ifstream self(own_program, std::ios::binary);
    ElfW(Ehdr) header{};
    ElfW(Ehdr) own{};
    const bool is_elf = read_record(file, 0, header) && std::memcmp(header.e_ident, ELFMAG, SELFMAG) == 0;
    if (is_elf && header.e_machine == EM_AVR) return "it is AVR firmware. Run it with `lmusim avr`";
    if (is_elf && read_record(self, 0, own) &&
        (header.e_machine != own.e_machine || header.e_ident[EI_CLASS] != own.e_ident[EI_CLASS])) {
        return "it is built for another kind of processor. Build it for this machine";
    }
    if (::access(path.c_str(), X_OK) != 0) return "it is not executable. Use chmod +x, or name its interpreter first";
    if (!is_elf) return {};
    if (is_static(file, header)) {
        return "it is statically linked, so the library that provides the devices cannot be preloaded into it. "
               "Link it dynamically";
    }
    if ((status.st_mode & S_ISUID) != 0 && status.st_uid != getuid()) {
        return "it is set-user-ID, so no library can be preloaded into it. The simulated devices need no root";
    }
    return {};
}

}  // namespace

std::string find_program(const std::string& name) {
    std::string path = name.find('/') == std::string::npos ? search_path(name) : name;
    const std::string obstacle = obstacle_in(path);
    if (!obstacle.empty()) throw user_error("cannot start '" + printable(name) + "': " + obstacle);
    return path;
}

std::string find_preload_library() {
    std::error_code error;
    const fs::path folder = fs::read_symlink(own_program, error).parent_path();
    if (error) throw user_error("exec needs /proc to be mounted");
    const fs::path built = folder / "preload" / wire::library_name;
    const fs::path installed = (folder / LMUSIM_PRELOAD_FOLDER / wire::library_name).lexically_normal();
    if (fs::exists(built, error)) return built;
    if (fs::exists(installed, error)) return installed;
    throw user_error("the library that exec preloads is missing: " + printable(installed.string()));
}

}  // namespace lmusim::exec
