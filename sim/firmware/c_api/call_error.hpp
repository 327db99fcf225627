// How a call of the C API fails, on its way to becoming a code and a text.
#pragma once

#include <lmusim/lmusim.h>

#include <stdexcept>
#include <string>

namespace lmusim::c_api {

// A user_error needs no wrapping: it is LMUSIM_ERROR_INPUT.
class call_error : public std::runtime_error {
public:
    call_error(int code, const std::string& text) : std::runtime_error(text), code_(code) {}
    int code() const { return code_; }

private:
    int code_;
};

}  // namespace lmusim::c_api
