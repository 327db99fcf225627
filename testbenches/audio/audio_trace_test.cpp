// What the audio chain shows in traces.
#include <map>
#include <sstream>

#include "testbenches/audio/audio_rig.hpp"
#include "testbenches/support/workspace.hpp"

namespace lmusim::testing {
namespace {

// Each real signal's values in order, by "scope.name".
std::map<std::string, std::vector<double>> reals_in(const std::string& vcd) {
    std::map<std::string, std::string> names;
    std::map<std::string, std::vector<double>> values;
    std::istringstream lines(vcd);
    std::string scope;
    for (std::string line; std::getline(lines, line);) {
        std::array<std::string, 5> words;
        std::istringstream(line) >> words[0] >> words[1] >> words[2] >> words[3] >> words[4];
        if (words[0] == "$scope") scope = words[2];
        if (words[0] == "$var") names[words[3]] = scope + '.' + words[4];
        if (words[0][0] == 'r') values[names.at(words[1])].push_back(std::stod(words[0].substr(1)));
    }
    return values;
}

}  // namespace

TEST_CASE("gain and band levels appear in the trace") {
    const std::string chip = GENERATE(both_audio_chips());
    const workspace folder;
    folder.write("tones.lmu", audio_setup(chip, audio_bits::frequency_mode | audio_bits::agc | audio_bits::gain(3)) +
                                  "drive ase sine 500Hz 1.8Vpp\nwait 200ms\n"
                                  "drive ase sine 6kHz 1Vpp\nwait 100ms\n"
                                  "drive ase sine 2450Hz 1Vpp\nwait 100ms\n");
    REQUIRE(folder.shell("lmusim run --strict --trace tones.vcd tones.lmu").status == 0);
    auto traced = reals_in(folder.read("tones.vcd"));

    const std::vector<double>& gains = traced["audio.gain"];
    REQUIRE(gains.size() >= 3);
    CHECK(std::vector(gains.end() - 3, gains.end()) == std::vector<double>{9, 6, 3});
    const auto shows = [&traced](const std::string& name, double level) {
        return std::count(traced[name].begin(), traced[name].end(), Approx(level * from_decibels(3)).margin(0.01)) > 0;
    };
    CHECK(shows("audio.low", level_of(500, 1.8)));
    CHECK(shows("audio.high", level_of(6000, 1)));
    CHECK(shows("audio.mid", level_of(2450, 1)));
    CHECK(shows("audio.level", level_of(2450, 1)));
}

}  // namespace lmusim::testing
