#include "sim/support/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <utility>

#include "sim/support/errors.hpp"

namespace lmusim {
namespace {

file_error cannot_write(const std::string& path, int error) {
    return {path, std::string("cannot write it: ") + std::strerror(error)};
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
    const std::filesystem::path folder = std::filesystem::path(path).parent_path() / ".";
    if (::access(folder.c_str(), W_OK | X_OK) != 0) throw cannot_write(path, errno);
}

bool is_same_file(const std::string& left, const std::string& right) {
    namespace fs = std::filesystem;
    std::error_code error;
    if (fs::exists(left, error)) return fs::is_regular_file(left, error) && fs::equivalent(left, right, error);
    const fs::path resolved = fs::weakly_canonical(fs::absolute(left, error), error);
    return !error && resolved == fs::weakly_canonical(fs::absolute(right, error), error);
}

}  // namespace lmusim
