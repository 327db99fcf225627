// VCD files. The first line keeps each input from being taken for another format.
#include "testbenches/fuzz/capture_probe.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    probe_capture("$version fuzzer $end\n" + as_text(data, size));
    return 0;
}
