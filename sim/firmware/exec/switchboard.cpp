#include "sim/firmware/exec/switchboard.hpp"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>

namespace lmusim::exec {

namespace {

// A reply too long for the socket's buffer waits for its reader, but not for one that has stopped.
void send_whole(int socket, const byte_list& bytes) {
    constexpr int patience_ms = 5000;
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t sent = send(socket, bytes.data() + done, bytes.size() - done, MSG_NOSIGNAL);
        pollfd room{socket, POLLOUT, 0};
        if (sent < 0 && (errno != EAGAIN || poll(&room, 1, patience_ms) == 0)) return;
        if (sent > 0) done += static_cast<std::size_t>(sent);
    }
}

}  // namespace

switchboard::switchboard(const private_folder& folder) {
    for (const wire::port port : wire::ports) listeners_.push_back(folder.listen_on(port));
}

// Bounded, so that a program that never stops calling cannot keep the simulator here.
bool switchboard::receive(std::chrono::microseconds limit, int also) {
    constexpr int most_rounds = 64;
    bool is_also_ready = false;
    int rounds = 0;
    while (rounds < most_rounds && receive_once(rounds == 0 ? limit : 0us, also, is_also_ready)) ++rounds;
    return rounds > 0 || is_also_ready;
}

bool switchboard::receive_once(std::chrono::microseconds limit, int also, bool& is_also_ready) {
    std::vector<pollfd> watched;
    watched.reserve(files_.size() + calls_.size() + listeners_.size() + 1);
    for (const open_file& file : files_) watched.push_back({file.unseen_write ? -1 : file.socket.get(), POLLIN, 0});
    for (const waiting_call& call : calls_) {
        watched.push_back({call.socket.get(), static_cast<short>(call.asked ? 0 : POLLIN), 0});
    }
    for (const descriptor& listener : listeners_) watched.push_back({listener.get(), POLLIN, 0});
    watched.push_back({also, POLLIN, 0});

    const timespec wait{limit / 1s, limit % 1s / 1ns};
    const int ready = ppoll(watched.data(), watched.size(), &wait, nullptr);
    is_also_ready = watched.back().revents != 0;
    if (ready <= (is_also_ready ? 1 : 0)) return false;

    auto next = watched.begin();
    for (open_file& file : files_) {
        if (next++->revents != 0) read_file(file);
    }
    for (waiting_call& call : calls_) {
        const short events = next++->revents;
        call.is_closed = (events & (POLLHUP | POLLERR)) != 0;
        if (events != 0 && !call.is_closed) read_call(call);
    }
    files_.remove_if([](const open_file& file) { return file.is_closed; });
    calls_.remove_if([](const waiting_call& call) { return call.is_closed; });
    for (const wire::port port : wire::ports) {
        if (next++->revents != 0) accept_from(port);
    }
    return true;
}

void switchboard::accept_from(wire::port port) {
    const int listener = listeners_[static_cast<std::size_t>(port)].get();
    descriptor socket(accept4(listener, nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
    if (!socket.is_open() && (errno == EAGAIN || errno == EINTR || errno == ECONNABORTED)) return;
    checked(socket.get(), "keep up with the program's open files and threads");
    if (port != wire::port::call) return files_.push_back({std::move(socket), port});

    ucred peer{};
    socklen_t size = sizeof peer;
    getsockopt(socket.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size);
    calls_.push_back({std::move(socket), peer.pid});
}

void switchboard::read_file(open_file& file) {
    char packet[wire::i2c_message_bytes];
    const ssize_t count = recv(file.socket.get(), packet, sizeof packet, 0);

    // This one only says that expiries were left unread; what the program wrote is still to come.
    if (count < 0 && (errno == EAGAIN || errno == ECONNRESET)) return;
    if (count > 0 && file.handle != 0) {
        file.unseen_write.emplace(packet, packet + count);
        return;
    }
    const auto hello = decode_request({packet, static_cast<std::size_t>(std::max<ssize_t>(count, 0))});
    if (hello && hello->file != 0 && std::holds_alternative<open_request>(hello->body)) {
        file.handle = hello->file;
        file.access = std::get<open_request>(hello->body);
        return;
    }
    file.is_closed = true;
    if (on_close) on_close(file);
}

void switchboard::read_call(waiting_call& call) {
    char block[16384];
    ssize_t count = 0;
    while (call.bytes.size() <= wire::request_bytes && (count = recv(call.socket.get(), block, sizeof block, 0)) > 0) {
        call.bytes.append(block, static_cast<std::size_t>(count));
    }
    if (count < 0 && errno == EAGAIN) return;
    if (count == 0) call.asked = decode_request(std::exchange(call.bytes, {}));
    call.is_closed = !call.asked;
    if (call.is_closed) send_whole(call.socket.get(), reply{}.append(std::int64_t{-EINVAL}).body);
}

open_file* switchboard::find_file(std::uint64_t handle) {
    const auto is_it = [&](const open_file& file) { return handle != 0 && file.handle == handle; };
    const auto found = std::find_if(files_.begin(), files_.end(), is_it);
    return found != files_.end() ? &*found : nullptr;
}

void switchboard::answer(waiting_call& call, const reply& answer) {
    byte_list bytes = reply{}.append(answer.result).body;
    if (answer.result >= 0) bytes.insert(bytes.end(), answer.body.begin(), answer.body.end());
    send_whole(call.socket.get(), bytes);
    calls_.remove_if([&](const waiting_call& each) { return &each == &call; });
}

void switchboard::hang_up() {
    listeners_.clear();
    files_.clear();
    calls_.clear();
}

}  // namespace lmusim::exec
