// A file that is written from start to end, and whose failure is reported once, when it is closed.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lmusim {

class output_file {
public:
    // Throws file_error where it cannot be created.
    explicit output_file(std::string path);
    output_file(const output_file&) = delete;
    output_file& operator=(const output_file&) = delete;
    ~output_file();

    // Unbuffered. After a failure nothing more is written, so that the run can still end with its results.
    void write(std::string_view text);

    bool has_failed() const { return error_ != 0; }
    const std::string& path() const { return path_; }

    // Throws file_error where anything was lost.
    void close();

private:
    std::string path_;
    int descriptor_;
    int error_ = 0;
};

void write_file(const std::string& path, std::string_view text);

// Throws file_error where `path` could not be written. Changes nothing.
void check_writable(const std::string& path);

// Such as /dev/null or /dev/fd/63, beside which no other file belongs.
bool is_device_path(const std::string& path);

// The same for all the names of one file, also where it does not exist yet. Empty for a device or a pipe.
std::optional<std::string> file_identity(const std::string& path);

}  // namespace lmusim
