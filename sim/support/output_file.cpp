#include "sim/support/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <utility>

#include "sim/support/errors.hpp"
#include "sim/support/text.hpp"

namespace lmusim {
namespace {

file_error cannot_write(const std::string& path, int error) {
    return {path, std::string("cannot write it: ") + std::strerror(error)};
}

// Writing through a link that leads nowhere yet creates the file at its far end.
std::filesystem::path target_of(std::filesystem::path path) {
    constexpr int most_links = 40;  // as in Linux
    std::error_code error;
    for (int links = 0; links < most_links && std::filesystem::is_symlink(path, error); ++links) {
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    }
    return path;
}

}  // namespace

output_file::output_file(std::string path)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) throw cannot_write(path_, errno);
}

output_file::~output_file() {
    if (descriptor_ >= 0) ::close(descriptor_);
}

void output_file::write(std::string_view text) {
    while (!text.empty() && error_ == 0) {
        const ssize_t written = ::write(descriptor_, text.data(), text.size());
        if (written < 0 && errno != EINTR) error_ = errno;
        if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
    }
}

void output_file::close() {
    if (::close(std::exchange(descriptor_, -1)) != 0 && error_ == 0) error_ = errno;
    if (error_ != 0) throw cannot_write(path_, error_);
}

void write_file(const std::string& path, std::string_view text) {
    output_file file(path);
    file.write(text);
    file.close();
}

void check_writable(const std::string& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) throw cannot_write(path, EISDIR);
    if (::access(path.c_str(), W_OK) == 0) return;
    if (errno != ENOENT) throw cannot_write(path, errno);
    const std::filesystem::path folder = target_of(path).parent_path() / ".";
    if (::access(folder.c_str(), W_OK | X_OK) != 0) throw cannot_write(path, errno);
}

bool is_device_path(const std::string& path) {
    return starts_with(path, "/dev/") && !std::filesystem::path(path).has_extension();
}

std::optional<std::string> file_identity(const std::string& path) {
    namespace fs = std::filesystem;
    if (struct stat found{}; ::stat(path.c_str(), &found) == 0) {
        if (!S_ISREG(found.st_mode)) return std::nullopt;
        return std::to_string(found.st_dev) + ':' + std::to_string(found.st_ino);
    }
    std::error_code error;
    const fs::path resolved = fs::weakly_canonical(fs::absolute(target_of(path), error), error);
    return error ? std::nullopt : std::optional(resolved.string());
}

}  // namespace lmusim
