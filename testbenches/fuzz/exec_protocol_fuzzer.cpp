// What a program under `lmusim exec` could send: the decoder, and the SMBus layer that takes its calls unchecked.
#include <cstdlib>

#include "sim/firmware/exec/protocol/smbus.hpp"

namespace {

using namespace lmusim;

// Answers every read in full, with the longest block there is.
int willing_adapter(std::vector<exec::i2c_segment>& segments) {
    for (exec::i2c_segment& segment : segments) {
        if ((segment.flags & I2C_M_RECV_LEN) == 0) continue;
        segment.bytes.assign(segment.bytes.size() + I2C_SMBUS_BLOCK_MAX, I2C_SMBUS_BLOCK_MAX);
    }
    return 0;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::optional<exec::request> decoded = exec::decode_request({reinterpret_cast<const char*>(data), size});
    if (!decoded) return 0;
    if (decoded->due_ns < 0 || decoded->due_ns > wire::forever_ns || size > wire::request_bytes) std::abort();
    if (auto* call = std::get_if<wire::smbus_call>(&decoded->body)) {
        exec::smbus_transfer({0x54, 0, (decoded->file & 1U) != 0}, *call, willing_adapter);
    }
    return 0;
}
