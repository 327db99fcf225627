// The temporary folder, open to its owner alone, in which the program finds the library and the simulator.
#pragma once

#include <memory>

#include "sim/firmware/exec/descriptor.hpp"
#include "sim/firmware/exec/exec_settings.hpp"
#include "sim/firmware/exec/protocol/wire.hpp"

namespace lmusim::exec {

class private_folder {
public:
    explicit private_folder(const exec_settings& settings);

    descriptor listen_on(wire::port port) const;
    wire::shared_page& page() { return *page_; }

    // lmusim's own environment, with the library preloaded.
    std::vector<std::string> program_environment(const exec_settings& settings) const;

private:
    struct temporary_path {
        temporary_path();
        temporary_path(const temporary_path&) = delete;
        temporary_path& operator=(const temporary_path&) = delete;
        ~temporary_path();

        std::string text;
    };

    struct page_unmapper {
        void operator()(wire::shared_page* page) const;
    };

    std::string path_of(const char* name) const { return path_.text + '/' + name; }
    void map_page(const exec_settings& settings);

    temporary_path path_;
    std::unique_ptr<wire::shared_page, page_unmapper> page_;
};

}  // namespace lmusim::exec
