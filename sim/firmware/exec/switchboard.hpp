// The simulator's ends of the program's connections: its open files, and the calls that wait for an answer.
#pragma once

#include <chrono>
#include <list>

#include "sim/firmware/exec/private_folder.hpp"
#include "sim/firmware/exec/protocol/smbus.hpp"

namespace lmusim::exec {

// As in the kernel, one for each open(), however many descriptors and processes share it.
struct open_file {
    descriptor socket;
    wire::port port;
    std::uint64_t handle = 0;  // 0 until the library has named it
    open_request access{};
    i2c_client client{};
    std::optional<byte_list> unseen_write{};  // it passed the library by, as a shell's printf does, and has no result
    bool is_closed = false;
};

struct waiting_call {
    descriptor socket;
    pid_t process;
    std::string bytes{};
    std::optional<request> asked{};  // once it is whole
    bool is_closed = false;
};

class switchboard {
public:
    explicit switchboard(const private_folder& folder);

    // Waits up to `limit` for news, here or on `also`, and takes in all there is. True where there was any.
    bool receive(std::chrono::microseconds limit, int also);

    // Each in the order of its arrival.
    std::list<open_file>& files() { return files_; }
    std::list<waiting_call>& calls() { return calls_; }

    open_file* find_file(std::uint64_t handle);

    // This ends the call.
    void answer(waiting_call& call, const reply& answer);

    // The library takes this as the end of the run.
    void hang_up();

    // Told of each file before it goes.
    std::function<void(const open_file&)> on_close;

private:
    bool receive_once(std::chrono::microseconds limit, int also, bool& is_also_ready);
    void accept_from(wire::port port);
    void read_file(open_file& file);
    static void read_call(waiting_call& call);

    std::vector<descriptor> listeners_;  // by port
    std::list<open_file> files_;
    std::list<waiting_call> calls_;
};

}  // namespace lmusim::exec
