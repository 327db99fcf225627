#include "sim/support/text_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <utility>

#include "sim/support/interrupt.hpp"
#include "sim/support/limits.hpp"
#include "sim/support/text.hpp"

namespace lmusim {
namespace {

void replace_all(std::string& text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
}

void make_plain(std::string& line) {
    line = as_utf8(line);
    for (const char* space : {"\u00a0", "\u2002", "\u2003", "\u2007", "\u2009", "\u202f", "\u3000"}) {
        replace_all(line, space, " ");
    }
    for (const char* invisible : {"\ufeff", "\u200b", "\u2060"}) replace_all(line, invisible, "");
}

}  // namespace

std::ifstream open_input(const std::string& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) throw file_error(path, "it is a folder, not a file");
    std::ifstream stream(path, std::ios::binary);
    if (!stream) throw file_error(path, fmt::format("cannot read it: {}", std::strerror(errno)));
    return stream;
}

text_reader::text_reader(std::istream& stream, std::string name) : stream_(stream), name_(std::move(name)) {}

bool text_reader::next_line(std::string& line) {
    line.clear();
    bool is_ended = false;
    while (!is_ended && (position_ < text_.size() || refill())) {
        if (std::exchange(after_carriage_return_, false) && text_[position_] == '\n') {
            ++position_;
            continue;
        }
        const auto begin = text_.begin() + static_cast<std::ptrdiff_t>(position_);
        const auto end = std::find_if(begin, text_.end(), [](char each) { return each == '\n' || each == '\r'; });
        line.append(begin, end);
        is_ended = end != text_.end();
        after_carriage_return_ = is_ended && *end == '\r';
        position_ = static_cast<std::size_t>(end - text_.begin()) + (is_ended ? 1 : 0);
        if (line.size() > limits::line_bytes) break;
    }
    constexpr char dos_end_of_file = 0x1a;
    if (!line.empty() && line.back() == dos_end_of_file) line.pop_back();
    if (!is_ended && line.empty()) return false;

    ++line_number_;
    if (line.find('\0') != std::string::npos) throw error("this is not a text file: it holds a zero byte");
    if (line.size() > limits::line_bytes) {
        throw error(fmt::format("the line is longer than the limit of {} bytes", limits::line_bytes));
    }
    if (std::any_of(line.begin(), line.end(), [](char each) { return (each & 0x80) != 0; })) make_plain(line);
    return true;
}

bool text_reader::refill() {
    constexpr std::size_t chunk = 32768;
    text_.clear();
    position_ = 0;
    while (text_.empty() && stream_) {
        const std::size_t kept = raw_.size();
        raw_.resize(kept + chunk);
        stream_.read(&raw_[kept], chunk);
        raw_.resize(kept + static_cast<std::size_t>(stream_.gcount()));
        throw_if_interrupted();
        if (stream_.bad()) throw file_error(name_, line_number_ + 1, "reading the file failed");
        if (encoding_ == encoding::unknown) detect_encoding();
        if (encoding_ == encoding::bytes) {
            text_.swap(raw_);
        } else {
            decode_utf16();
        }
    }
    if (text_.empty() && !raw_.empty())
        throw file_error(name_, line_number_ + 1, "the file ends inside a UTF-16 character");
    return !text_.empty();
}

// Text in these formats begins with ASCII, so UTF-16 shows even without its mark.
void text_reader::detect_encoding() {
    encoding_ = encoding::bytes;
    if (starts_with(raw_, "\xef\xbb\xbf")) raw_.erase(0, 3);
    if (raw_.size() < 2) return;
    using namespace std::string_view_literals;
    if (starts_with(raw_, "\xff\xfe\0\0"sv) || starts_with(raw_, "\0\0\xfe\xff"sv)) {
        throw file_error(name_, 1, "the file is in UTF-32; save it as UTF-8");
    }
    if (starts_with(raw_, "\xff\xfe") || (raw_[0] != 0 && raw_[1] == 0)) encoding_ = encoding::utf16_little;
    if (starts_with(raw_, "\xfe\xff") || (raw_[0] == 0 && raw_[1] != 0)) encoding_ = encoding::utf16_big;
}

// Leaves a character that is cut short in `raw_`.
void text_reader::decode_utf16() {
    const std::size_t high = encoding_ == encoding::utf16_little ? 1 : 0;
    const auto unit_at = [&](std::size_t at) {
        return static_cast<char32_t>(static_cast<unsigned char>(raw_[at + high]) << 8U |
                                     static_cast<unsigned char>(raw_[at + 1 - high]));
    };
    std::size_t at = 0;
    for (; at + 2 <= raw_.size(); at += 2) {
        char32_t code = unit_at(at);
        const bool begins_pair = code >> 10U == 0x36;
        if (begins_pair && at + 4 > raw_.size()) break;
        if (begins_pair && unit_at(at + 2) >> 10U == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3ffU) << 10U | (unit_at(at) & 0x3ffU));
        }
        append_utf8(text_, code >> 11U == 0x1b ? U'\ufffd' : code);
    }
    raw_.erase(0, at);
}

}  // namespace lmusim
