#include "sim/firmware/exec/preload/call.hpp"

#include <poll.h>
#include <pthread.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "sim/firmware/exec/preload/clock.hpp"

namespace lmusim::preload {

call::call(wire::request_header header) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &own_mask_);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state_);

    const bool is_busy_waiting =
        header.what == wire::operation::wait && header.code == static_cast<std::uint64_t>(wire::wait_kind::busy);
    if (!is_busy_waiting) end_busy_waiting();
    header.due_ns = std::clamp(std::max(header.due_ns, now_ns()), std::int64_t{0}, wire::forever_ns);
    header.thread = gettid();
    connection_ = connect_to(wire::port::call, SOCK_CLOEXEC);
    if (connection_ < 0) result_ = connection_;
    send(&header, sizeof header);
}

call::~call() {
    close_connection();
    pthread_setcancelstate(cancel_state_, nullptr);
    pthread_sigmask(SIG_SETMASK, &own_mask_, nullptr);
}

// Another thread may have forked meanwhile, and close() alone would leave the connection open in its child.
void call::close_connection() {
    if (connection_ < 0) return;
    shutdown(connection_, SHUT_RDWR);
    close(connection_);
}

void call::fail(int error) {
    if (result_ >= 0) result_ = -error;
}

void call::send(const void* bytes, std::size_t count) {
    for (std::size_t done = 0; done < count && result_ >= 0;) {
        const ssize_t sent = ::send(connection_, static_cast<const char*>(bytes) + done, count - done, MSG_NOSIGNAL);
        if (sent < 0 && (errno == EPIPE || errno == ECONNRESET)) end_with_the_run();
        if (sent < 0 && errno != EINTR) fail(errno);
        if (sent > 0) done += static_cast<std::size_t>(sent);
    }
}

void call::receive(void* bytes, std::size_t count) {
    for (std::size_t done = 0; done < count && result_ >= 0;) {
        const ssize_t received = recv(connection_, static_cast<char*>(bytes) + done, count - done, 0);
        if (received == 0 || (received < 0 && errno == ECONNRESET)) end_with_the_run();
        if (received < 0 && errno != EINTR) fail(errno);
        if (received > 0) done += static_cast<std::size_t>(received);
    }
}

std::int64_t call::finish() {
    if (result_ < 0) return result_;
    shutdown(connection_, SHUT_WR);
    std::int64_t answer = 0;
    receive(&answer, sizeof answer);
    if (result_ >= 0) result_ = answer;
    return result_;
}

std::int64_t call::finish_unless_signalled(const sigset_t* mask) {
    if (result_ < 0) return result_;
    shutdown(connection_, SHUT_WR);
    pollfd reply{connection_, POLLIN, 0};
    pthread_cleanup_push([](void* self) { static_cast<call*>(self)->close_connection(); }, this);
    pthread_setcancelstate(cancel_state_, nullptr);
    if (LMUSIM_NEXT(ppoll)(&reply, 1, nullptr, mask != nullptr ? mask : &own_mask_) < 0) fail(errno);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, nullptr);
    pthread_cleanup_pop(0);
    return finish();
}

void send_notice(wire::notice_kind kind, const char* text) {
    constexpr std::size_t longest = 255;
    call notice({wire::operation::notice, 0, static_cast<std::uint64_t>(kind)});
    notice.send(text, strnlen(text, longest));
    notice.finish();
}

}  // namespace lmusim::preload
