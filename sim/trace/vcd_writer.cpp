#include "sim/trace/vcd_writer.hpp"

#include <fmt/compile.h>

#include <algorithm>

namespace lmusim {
namespace {

// A value is one word. GTKWave reads octal escapes.
std::string as_vcd_text(std::string_view text) {
    constexpr std::size_t longest = 1000;
    std::string word = "s";
    for (const char letter : text.substr(0, longest)) {
        const auto byte = static_cast<unsigned char>(letter == '\n' ? ' ' : letter);
        const bool is_plain = byte > ' ' && byte < 0x7f && byte != '\\' && byte != '$';
        word += is_plain ? std::string(1, letter) : fmt::format("\\{:03o}", byte);
    }
    return word + (text.size() > longest ? "... " : " ");
}

}  // namespace

// The date is fixed, so that the same run gives the same file, as FST too.
vcd_writer::vcd_writer(const std::string& path)
    : file_(path), buffer_("$date simulated $end\n$version lmusim " LMUSIM_VERSION " $end\n$timescale 1ns $end\n") {}

vcd_signal vcd_writer::declare(std::string_view name, std::string_view type, unsigned width) {
    std::vector<std::string> scope;
    for (std::size_t dot = name.find('.'); dot != std::string_view::npos; dot = name.find('.')) {
        scope.emplace_back(name.substr(0, dot));
        name.remove_prefix(dot + 1);
    }
    enter_scope(scope);

    // From '%' on: simple readers take '#' for a time, and '$' for a keyword.
    constexpr unsigned letters = '~' - '%' + 1;
    vcd_signal signal;
    for (unsigned rest = signals_++; signal.length == 0 || rest > 0; rest /= letters) {
        signal.code.at(signal.length++) = static_cast<char>('%' + rest % letters);
    }
    buffer_ += fmt::format("$var {} {} {} {}{} $end\n", type, type == "real" ? 64 : width,
                           std::string_view(signal.code.data(), signal.length), name,
                           width > 1 ? fmt::format(" [{}:0]", width - 1) : "");
    return signal;
}

void vcd_writer::enter_scope(const std::vector<std::string>& scope) {
    const auto shared = std::mismatch(scope_.begin(), scope_.end(), scope.begin(), scope.end());
    for (auto left = shared.first; left != scope_.end(); ++left) buffer_ += "$upscope $end\n";
    for (auto entered = shared.second; entered != scope.end(); ++entered)
        buffer_ += "$scope module " + *entered + " $end\n";
    scope_ = scope;
}

void vcd_writer::end_declarations() {
    enter_scope({});
    buffer_ += "$enddefinitions $end\n";
}

void vcd_writer::stamp() {
    if (pending_ns_ <= stamped_ns_) return;
    stamped_ns_ = pending_ns_;
    std::array<char, 24> line{};
    const char* end = fmt::format_to(line.data(), FMT_COMPILE("#{}\n"), stamped_ns_);
    buffer_.append(line.data(), static_cast<std::size_t>(end - line.data()));
}

void vcd_writer::bits(vcd_signal signal, unsigned value) {
    stamp();
    buffer_ += fmt::format(FMT_COMPILE("b{:b} "), value);
    end_change(signal);
}

// Seven digits are more than the model can vouch for.
void vcd_writer::real(vcd_signal signal, double value) {
    stamp();
    std::array<char, 32> word{};
    const char* end = fmt::format_to(word.data(), FMT_COMPILE("r{} "), static_cast<float>(value));
    buffer_.append(word.data(), static_cast<std::size_t>(end - word.data()));
    end_change(signal);
}

void vcd_writer::text(vcd_signal signal, std::string_view value) {
    stamp();
    buffer_ += as_vcd_text(value);
    end_change(signal);
}

void vcd_writer::keep_place() {
    stamp();
    kept_place_ = buffer_.size();
}

void vcd_writer::text_at_kept_place(vcd_signal signal, std::string_view value) {
    if (!kept_place_) return text(signal, value);
    buffer_.insert(*kept_place_, as_vcd_text(value) + std::string(signal.code.data(), signal.length) + '\n');
    kept_place_.reset();
}

void vcd_writer::flush_if_full() {
    constexpr std::size_t full = 1U << 16U;
    constexpr std::size_t full_with_kept_place = 1U << 22U;
    if (buffer_.size() < (kept_place_ ? full_with_kept_place : full)) return;
    file_.write(buffer_);
    flushed_ += buffer_.size();
    buffer_.clear();
    kept_place_.reset();
}

void vcd_writer::close() {
    file_.write(buffer_);
    file_.close();
}

}  // namespace lmusim
