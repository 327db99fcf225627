// The metadata of a sigrok session, then "[samples]" and the samples. They are zipped here, or no checksum would hold.
#include <algorithm>

#include "testbenches/fuzz/capture_probe.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string input = as_text(data, size);
    const std::size_t samples = std::min(input.find("[samples]"), size);
    probe_capture(session_file(input.substr(0, samples), input.substr(samples)));
    return 0;
}
