// The ways in which a call ends early.
#pragma once

#include <stdexcept>
#include <string>

namespace lmusim {

// Wrong input, a wrong command line, or an output that cannot be written: exit status 2.
class user_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// One whose message already begins "FILE:LINE:" or "FILE:".
class file_error : public user_error {
public:
    file_error(const std::string& file, const std::string& message) : user_error(file + ": error: " + message) {}
    file_error(const std::string& file, std::size_t line, const std::string& message)
        : file_error(file + ':' + std::to_string(line), message) {}
};

// Simulated time has reached its limit.
class out_of_time : public user_error {
public:
    out_of_time() : user_error("the run would pass the limit of 30 days of simulated time") {}
};

// Ctrl-C, or another request to end.
class interrupted : public std::runtime_error {
public:
    interrupted() : std::runtime_error("interrupted") {}
};

// Returns what `read` does, and puts the option's name before its error.
template <typename Reader>
auto naming_option(const char* name, const Reader& read) {
    try {
        return read();
    } catch (const user_error& error) {
        throw user_error(std::string("--") + name + ": " + error.what());
    }
}

// The line that users see.
inline std::string error_line(const std::exception& error) {
    const bool names_its_file = dynamic_cast<const file_error*>(&error) != nullptr;
    return names_its_file ? error.what() : std::string("lmusim: error: ") + error.what();
}

}  // namespace lmusim
