// Streams the lines of a text file however it was saved: UTF-8, UTF-16 or Windows-1252, with LF, CRLF or CR.
#pragma once

#include <fstream>
#include <string>

#include "sim/support/errors.hpp"

namespace lmusim {

// Throws file_error with the cause where it cannot be read.
std::ifstream open_input(const std::string& path);

class text_reader {
public:
    // `name` is for messages. The stream must outlive the reader.
    text_reader(std::istream& stream, std::string name);

    // Gives UTF-8 with no byte-order mark, in which no-break and other odd spaces are plain ones. False at the end.
    bool next_line(std::string& line);

    const std::string& name() const { return name_; }
    std::size_t line_number() const { return line_number_; }

    // About the line last read.
    file_error error(const std::string& message) const { return {name_, line_number_, message}; }

private:
    enum class encoding { unknown, bytes, utf16_little, utf16_big };

    bool refill();
    void detect_encoding();
    void decode_utf16();

    std::istream& stream_;
    std::string name_;
    encoding encoding_ = encoding::unknown;
    std::string raw_;
    std::string text_;
    std::size_t position_ = 0;
    std::size_t line_number_ = 0;
    bool after_carriage_return_ = false;
};

}  // namespace lmusim
