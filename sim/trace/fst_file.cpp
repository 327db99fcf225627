#include "sim/trace/fst_file.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <vector>

#include "sim/support/errors.hpp"
#include "sim/support/output_file.hpp"
#include "sim/support/text.hpp"

namespace lmusim {
namespace {

enum class converter_outcome { missing, failed, succeeded };

// Silently, and in a process group of its own, so that Ctrl-C does not spoil the file.
converter_outcome run_converter(std::vector<std::string> words) {
    words.insert(words.begin(), "vcd2fst");
    const std::vector<char*> arguments = word_pointers(words);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    for (const int stream : {0, 1, 2}) posix_spawn_file_actions_addopen(&files, stream, "/dev/null", O_RDWR, 0);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments[0], &files, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) return converter_outcome::missing;
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    return status == 0 ? converter_outcome::succeeded : converter_outcome::failed;
}

}  // namespace

bool is_fst_path(const std::string& path) { return ends_with(lower_case(path), ".fst"); }

void fst_file::check_converter(const std::string& path) {
    if (run_converter({"--help"}) != converter_outcome::missing) return;
    throw file_error(path, "writing FST needs the program vcd2fst: install GTKWave, or trace to a .vcd file");
}

fst_file::fst_file(std::string path) : path_(std::move(path)) {
    std::error_code error;
    const std::filesystem::path temporary = std::filesystem::temp_directory_path(error);
    folder_ = ((error ? "/tmp" : temporary) / "lmusim-XXXXXX").string();
    if (mkdtemp(folder_.data()) != nullptr) return;
    throw file_error(path_, std::string("cannot make a temporary folder for it: ") + std::strerror(errno));
}

fst_file::~fst_file() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

// vcd2fst does not notice a full disk, so its file is copied into place.
void fst_file::convert() const {
    const std::string converted = folder_ + "/trace.fst";
    if (run_converter({vcd_path(), converted}) != converter_outcome::succeeded) {
        throw file_error(path_, "cannot write it: vcd2fst failed");
    }
    std::ifstream source(converted, std::ios::binary);
    output_file target(path_);
    for (std::array<char, 65536> block{}; source.read(block.data(), block.size()).gcount() > 0;) {
        target.write({block.data(), static_cast<std::size_t>(source.gcount())});
    }
    target.close();
}

}  // namespace lmusim
