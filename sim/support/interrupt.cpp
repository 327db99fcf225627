#include "sim/support/interrupt.hpp"

#include <initializer_list>

namespace lmusim {

void catch_ending_signals() {
    // Without SA_RESTART, so that a blocked read ends too.
    struct sigaction action {};
    action.sa_handler = [](int signal) { ending_signal = signal; };
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction before {};
        sigaction(signal, nullptr, &before);
        const bool is_under_nohup = signal == SIGHUP && before.sa_handler == SIG_IGN;
        if (!is_under_nohup) sigaction(signal, &action, nullptr);
    }

    // These become write errors. Unlike SIG_IGN, a handler is not passed on to child programs.
    action.sa_handler = [](int) {};
    for (const int signal : {SIGPIPE, SIGXFSZ}) sigaction(signal, &action, nullptr);
}

}  // namespace lmusim
