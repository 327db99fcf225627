// What the capture fuzzers share.
#pragma once

#include <cstdint>
#include <string>

// Recognises, checks, searches and decodes a capture as `lmusim replay` does. A refusal is fine; it aborts where an
// event breaks what the players rely on, and any other exception gets out.
void probe_capture(const std::string& contents);

// A sigrok session file of these two members.
std::string session_file(const std::string& metadata, const std::string& samples);

inline std::string as_text(const std::uint8_t* data, std::size_t size) { return {data, data + size}; }
