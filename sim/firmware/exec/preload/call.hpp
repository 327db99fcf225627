// One request to the simulator, and its reply. The first failure sticks, and becomes the result.
#pragma once

#include <csignal>

#include "sim/firmware/exec/preload/library.hpp"

namespace lmusim::preload {

// As in the kernel, neither a signal nor pthread_cancel() cuts a transfer short.
class call {
public:
    explicit call(wire::request_header header);
    call(const call&) = delete;
    call& operator=(const call&) = delete;
    ~call();

    // The program's own buffers go straight to the socket, which answers a bad one with EFAULT.
    void send(const void* bytes, std::size_t count);
    void receive(void* bytes, std::size_t count);
    void fail(int error);

    // Ends the request, and waits for the reply's result.
    std::int64_t finish();

    // The same, but -EINTR once a signal has been handled. A null `mask` stands for the thread's own.
    std::int64_t finish_unless_signalled(const sigset_t* mask);

    std::int64_t result() const { return result_; }

private:
    void close_connection();

    errno_keeper errno_;
    sigset_t own_mask_{};
    int cancel_state_ = 0;
    int connection_ = -1;
    std::int64_t result_ = 0;
};

void send_notice(wire::notice_kind kind, const char* text);

}  // namespace lmusim::preload
