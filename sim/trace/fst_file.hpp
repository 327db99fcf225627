// FST, made from a temporary VCD file by GTKWave's vcd2fst.
#pragma once

#include <string>

namespace lmusim {

bool is_fst_path(const std::string& path);

class fst_file {
public:
    // Throws file_error where vcd2fst is not installed.
    static void check_converter(const std::string& path);

    explicit fst_file(std::string path);
    fst_file(const fst_file&) = delete;
    fst_file& operator=(const fst_file&) = delete;
    ~fst_file();

    std::string vcd_path() const { return folder_ + "/trace.vcd"; }

    // Throws file_error.
    void convert() const;

private:
    std::string path_;
    std::string folder_;
};

}  // namespace lmusim
