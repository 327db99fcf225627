#include "testbenches/support/workspace.hpp"

#include <sys/wait.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "sim/support/text.hpp"

namespace lmusim::testing {

namespace fs = std::filesystem;

nlohmann::json outcome::json() const { return nlohmann::json::parse(out); }

workspace::workspace() : root_((fs::temp_directory_path() / "lmusim-test-XXXXXX").string()) {
    if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
    fs::create_directory(path());
}

workspace::~workspace() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
}

std::string workspace::path(const std::string& name) const { return root_ + "/files/" + name; }

void workspace::write(const std::string& name, const std::string& contents) const {
    fs::create_directories(fs::path(path(name)).parent_path());
    std::ofstream(path(name), std::ios::binary) << contents;
}

std::string workspace::read(const std::string& name) const { return file_contents(path(name)); }

bool workspace::has(const std::string& name) const { return fs::exists(path(name)); }

outcome workspace::shell(const std::string& command) const {
    const std::string line = "cd " + shell_word(path()) + " && PATH=" + shell_word(LMUSIM_BINARY_DIR) +
                             ":\"$PATH\":/usr/sbin bash -c " + shell_word(command) + " </dev/null >../out 2>../err";
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"), read("../err")};
}

std::string source_path(const std::string& relative) { return LMUSIM_SOURCE_DIR "/" + relative; }

std::string build_path(const std::string& relative) { return LMUSIM_BINARY_DIR "/" + relative; }

std::string file_contents(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path);
    std::ostringstream contents;
    contents << file.rdbuf();
    return contents.str();
}

std::string sample_path(const std::string& relative) {
    const char* chosen = std::getenv("LMUSIM_SAMPLES");
    const std::string folder = chosen != nullptr ? chosen : source_path("../shared/samples");
    if (fs::is_directory(folder)) return folder + '/' + relative;
    report_skipped("there are no samples in " + folder);
    return {};
}

void report_skipped(const std::string& why) { std::cout << "SKIPPED: " << why << '\n'; }

}  // namespace lmusim::testing
