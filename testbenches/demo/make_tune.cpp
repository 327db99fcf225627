// Writes the demo's tune: a second each of bass, melody and hi-hat, then three seconds of them together.
// Each voice lies in one band of the narrow frequency response.
#include <sndfile.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace {

constexpr int sample_hertz = 44100;
constexpr double step_seconds = 0.25;

struct partial {
    double ratio;  // to the note's frequency
    double amplitude;
};

struct voice {
    std::string_view score;  // a note or a rest for each step
    double c_hertz;
    double decay_seconds;
    std::vector<partial> partials;
};

// A cymbal's partials are far from harmonic.
const std::vector<voice> voices{
    {"A-A---------A-A-F-G-A---", 130.81, 0.30, {{1, 0.36}, {2, 0.10}}},
    {"----CEDF----E-CDF-DECC--", 1046.5, 0.20, {{1, 0.30}}},
    {"--------CCCC-C-C-C-CC-C-", 4100, 0.06, {{1, 0.07}, {1.18, 0.07}, {1.37, 0.07}, {1.59, 0.07}}},
};

double sample_of(const voice& playing, double seconds) {
    constexpr std::string_view semitones = "C.D.EF.G.A.B";
    constexpr double fade_seconds = 0.005;  // keeps a note's ends from clicking in the other bands
    const auto step = static_cast<std::size_t>(seconds / step_seconds);
    const std::size_t semitone = semitones.find(playing.score[step]);
    if (semitone == std::string_view::npos) return 0;

    const double age = seconds - static_cast<double>(step) * step_seconds;
    const double fade = std::min({age / fade_seconds, (step_seconds - age) / fade_seconds, 1.0});
    const double hertz = playing.c_hertz * std::exp2(static_cast<double>(semitone) / 12);
    double sum = 0;
    for (const partial& each : playing.partials) sum += each.amplitude * std::sin(2 * M_PI * hertz * each.ratio * age);
    return sum * fade * std::exp(-age / playing.decay_seconds);
}

std::vector<double> tune() {
    const double seconds = static_cast<double>(voices.front().score.size()) * step_seconds;
    std::vector<double> samples(static_cast<std::size_t>(seconds * sample_hertz));
    for (std::size_t i = 0; i < samples.size(); ++i) {
        for (const voice& each : voices) samples[i] += sample_of(each, static_cast<double>(i) / sample_hertz);
    }
    return samples;
}

// Returns the cause of a failure, or nothing.
std::string write_wav(const char* path, const std::vector<double>& samples) {
    SF_INFO format{0, sample_hertz, 1, SF_FORMAT_WAV | SF_FORMAT_PCM_16, 0, 0};
    SNDFILE* file = sf_open(path, SFM_WRITE, &format);
    if (file == nullptr) return sf_strerror(nullptr);
    sf_command(file, SFC_SET_CLIPPING, nullptr, SF_TRUE);
    const auto count = static_cast<sf_count_t>(samples.size());
    std::string cause = sf_write_double(file, samples.data(), count) == count ? "" : sf_strerror(file);
    const int closed = sf_close(file);
    return closed == SF_ERR_NO_ERROR ? cause : sf_error_number(closed);
}

}  // namespace

int main(int count, char** arguments) {
    if (count != 2 || arguments[1][0] == '-') {
        std::cerr << "usage: lmusim_make_tune FILE.wav\n";
        return 2;
    }
    const std::string cause = write_wav(arguments[1], tune());
    if (cause.empty()) return 0;
    std::cerr << "lmusim_make_tune: error: cannot write '" << arguments[1] << "': " << cause << '\n';
    return 2;
}
