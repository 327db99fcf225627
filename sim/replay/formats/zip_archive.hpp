// The members of a zip file, streamed through libzip.
#pragma once

#include "sim/replay/formats/capture.hpp"

struct zip;

namespace lmusim {

class zip_archive {
public:
    explicit zip_archive(const capture_file& file);
    zip_archive(const zip_archive&) = delete;
    zip_archive& operator=(const zip_archive&) = delete;
    ~zip_archive();

    // Unpacked, as the archive states it. Empty where there is no such member.
    std::optional<std::uint64_t> size_of(const std::string& member) const;

    std::uint64_t count_members(std::string_view name_start) const;

    // In pieces. A member that is longer than stated, or fails its checksum, is an error.
    void read(const std::string& member, const std::function<void(std::string_view)>& take) const;

private:
    const capture_file& file_;
    zip* archive_ = nullptr;
};

}  // namespace lmusim
