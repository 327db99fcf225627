// Streams a value change dump, in nanoseconds.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "models/core/time.hpp"
#include "sim/support/output_file.hpp"

namespace lmusim {

// Its identifier in the file.
struct vcd_signal {
    std::array<char, 3> code{};
    std::uint8_t length = 0;
};

class vcd_writer {
public:
    explicit vcd_writer(const std::string& path);

    // `name` is dotted, with its scopes first. A scope's signals are declared one after another.
    vcd_signal declare_bits(std::string_view name, unsigned width) { return declare(name, "wire", width); }
    vcd_signal declare_real(std::string_view name) { return declare(name, "real", 1); }
    vcd_signal declare_text(std::string_view name) { return declare(name, "string", 1); }
    void end_declarations();

    // The changes that follow happen then. Times never fall.
    void at(sim_time time) { pending_ns_ = time.count() / 1000; }

    // Writes the time even where nothing changes.
    void stamp();

    void bit(vcd_signal signal, char level) {
        stamp();
        buffer_ += level;
        end_change(signal);
    }

    void bits(vcd_signal signal, unsigned value);
    void real(vcd_signal signal, double value);
    void text(vcd_signal signal, std::string_view value);

    // For text that belongs to the present, but is known only later.
    void keep_place();
    void text_at_kept_place(vcd_signal signal, std::string_view value);

    // Call between changes, now and then.
    void flush_if_full();

    std::uint64_t size() const { return flushed_ + buffer_.size(); }
    bool has_failed() const { return file_.has_failed(); }

    // Throws file_error where anything was lost.
    void close();

private:
    vcd_signal declare(std::string_view name, std::string_view type, unsigned width);
    void enter_scope(const std::vector<std::string>& scope);

    void end_change(vcd_signal signal) {
        for (std::size_t i = 0; i < signal.length; ++i) buffer_ += signal.code[i];
        buffer_ += '\n';
    }

    output_file file_;
    std::string buffer_;
    std::uint64_t flushed_ = 0;
    std::vector<std::string> scope_;
    unsigned signals_ = 0;
    std::int64_t pending_ns_ = 0;
    std::int64_t stamped_ns_ = -1;
    std::optional<std::size_t> kept_place_;
};

}  // namespace lmusim
