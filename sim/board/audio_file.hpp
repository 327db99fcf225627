// `drive PIN wav FILE VPP`: an audio file, streamed, as the continuous signal that a DAC would make of it.
#pragma once

#include <memory>
#include <string>

#include "models/core/waveform.hpp"

namespace lmusim {

enum class audio_channel { mixed, left, right };

struct audio_source {
    std::string path;
    double volts_peak_to_peak = 0;  // of the file's full scale
    audio_channel channel = audio_channel::mixed;
};

// Both throw user_error where the file is missing, truncated or not audio; only the first reads all of it.
void check_audio_file(const std::string& path);
std::shared_ptr<waveform> play_audio_file(const audio_source& source, sim_time start);

}  // namespace lmusim
