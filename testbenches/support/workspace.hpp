// A temporary folder in which a test runs programs as a user would.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

namespace lmusim::testing {

struct outcome {
    int status = 0;  // 128 + the signal, where one ended it
    std::string out;
    std::string err;

    nlohmann::json json() const;  // of `out`
};

class workspace {
public:
    workspace();
    workspace(const workspace&) = delete;
    workspace& operator=(const workspace&) = delete;
    ~workspace();

    std::string path(const std::string& name = "") const;
    void write(const std::string& name, const std::string& contents) const;  // makes its folders too
    std::string read(const std::string& name) const;
    bool has(const std::string& name) const;

    // A bash command, in this folder, with the built `lmusim` and /usr/sbin on its PATH and no standard input.
    outcome shell(const std::string& command) const;

private:
    std::string root_;
};

std::string source_path(const std::string& relative);
std::string build_path(const std::string& relative);
std::string file_contents(const std::string& path);

// A file or folder of the real captures and audio, which are kept outside the project: in $LMUSIM_SAMPLES, or in
// ../shared/samples. Where they are absent this is empty, and the test is reported as skipped.
std::string sample_path(const std::string& relative);

// The test should return; CTest reports it as skipped.
void report_skipped(const std::string& why);

}  // namespace lmusim::testing
