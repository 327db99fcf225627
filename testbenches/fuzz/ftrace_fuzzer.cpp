// Kernel traces. The first line keeps each input from being taken for another format.
#include "testbenches/fuzz/capture_probe.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    probe_capture("i2c_result: i2c-1 n=1 ret=1\n" + as_text(data, size));
    return 0;
}
