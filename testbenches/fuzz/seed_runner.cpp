// Stands in for libFuzzer in the ordinary build: runs an entry point on each file of a folder, whole and cut short.
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int count, char** arguments) {
    constexpr std::size_t cuts = 64;
    if (count != 2) return 2;
    bool has_seeds = false;
    for (const std::filesystem::directory_entry& seed : std::filesystem::directory_iterator(arguments[1])) {
        std::cout << seed.path().filename().string() << std::endl;
        std::ifstream file(seed.path(), std::ios::binary);
        const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
        for (std::size_t cut = 0; cut <= cuts; ++cut) LLVMFuzzerTestOneInput(bytes.data(), bytes.size() * cut / cuts);
        has_seeds = true;
    }
    return has_seeds ? 0 : 1;
}
