#include "sim/replay/formats/zip_archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include "sim/support/interrupt.hpp"
#include "sim/support/text.hpp"

namespace lmusim {
namespace {

zip_int64_t length_of(std::istream& stream) {
    const std::streampos position = stream.tellg();
    const std::streamoff length = stream.seekg(0, std::ios::end).tellg();
    stream.seekg(position);
    return length;
}

// Lets libzip read from a stream: see zip_source_function(3).
zip_int64_t serve_stream(void* state, void* data, zip_uint64_t length, zip_source_cmd_t command) {
    std::istream& stream = *static_cast<std::istream*>(state);
    stream.clear();
    switch (command) {
        case ZIP_SOURCE_SUPPORTS: return ZIP_SOURCE_SUPPORTS_SEEKABLE;
        case ZIP_SOURCE_OPEN: return stream.seekg(0) ? 0 : -1;
        case ZIP_SOURCE_READ:
            return stream.read(static_cast<char*>(data), static_cast<std::streamsize>(length)).gcount();
        case ZIP_SOURCE_TELL: return stream.tellg();
        case ZIP_SOURCE_SEEK: {
            const zip_int64_t offset =
                zip_source_seek_compute_offset(static_cast<zip_uint64_t>(stream.tellg()),
                                               static_cast<zip_uint64_t>(length_of(stream)), data, length, nullptr);
            return offset >= 0 && stream.seekg(offset) ? 0 : -1;
        }
        case ZIP_SOURCE_STAT: {
            auto* status = static_cast<zip_stat_t*>(data);
            status->size = static_cast<zip_uint64_t>(length_of(stream));
            status->valid |= ZIP_STAT_SIZE;
            return sizeof(zip_stat_t);
        }
        case ZIP_SOURCE_ERROR: {
            const zip_error_t error{ZIP_ER_INCONS, 0, nullptr};
            return zip_error_to_data(&error, data, length);
        }
        default: return 0;
    }
}

}  // namespace

zip_archive::zip_archive(const capture_file& file) : file_(file) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_function_create(serve_stream, &file.rewound(), &error);
    if (source != nullptr) archive_ = zip_open_from_source(source, ZIP_RDONLY, &error);
    const std::string cause = zip_error_strerror(&error);
    zip_error_fini(&error);
    if (archive_ != nullptr) return;
    zip_source_free(source);
    throw file_error(file.name, fmt::format("the archive is damaged or cut short ({})", cause));
}

zip_archive::~zip_archive() { zip_discard(archive_); }

std::optional<std::uint64_t> zip_archive::size_of(const std::string& member) const {
    zip_stat_t status;
    if (zip_stat(archive_, member.c_str(), 0, &status) != 0) return std::nullopt;
    return status.size;
}

std::uint64_t zip_archive::count_members(std::string_view name_start) const {
    std::uint64_t count = 0;
    const auto members = static_cast<zip_uint64_t>(zip_get_num_entries(archive_, 0));
    for (zip_uint64_t i = 0; i < members; ++i) {
        const char* name = zip_get_name(archive_, i, 0);
        if (name != nullptr && starts_with(name, name_start)) ++count;
    }
    return count;
}

void zip_archive::read(const std::string& member, const std::function<void(std::string_view)>& take) const {
    const auto damaged = [&](const char* cause) {
        return file_error(file_.name, fmt::format("cannot unpack its member {} ({})", in_quotes(member), cause));
    };
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> source(zip_fopen(archive_, member.c_str(), 0), zip_fclose);
    if (!source) throw damaged(zip_strerror(archive_));
    std::vector<char> piece(65536);
    for (std::uint64_t left = size_of(member).value_or(0);;) {
        throw_if_interrupted();
        const zip_int64_t count = zip_fread(source.get(), piece.data(), piece.size());
        if (count < 0) throw damaged(zip_file_strerror(source.get()));
        if (count == 0) return;
        const auto size = static_cast<std::size_t>(count);
        if (size > left) throw damaged("it is longer than the archive says");
        left -= size;
        take({piece.data(), size});
    }
}

}  // namespace lmusim
