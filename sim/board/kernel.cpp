#include "sim/board/kernel.hpp"

// SystemC's library brings a `main` that calls this, so it must exist even where the program has a `main` of its own.
extern "C" __attribute__((weak, visibility("default"))) int sc_main(int /*count*/, char** /*arguments*/) { return 1; }

namespace lmusim {
namespace {

sc_core::sc_report_handler_proc previous_report_handler = nullptr;

// SystemC's own messages are not for users; a warning from it is a bug in the model.
void throw_on_warning(const sc_core::sc_report& report, const sc_core::sc_actions& /*actions*/) {
    if (report.get_severity() != sc_core::SC_INFO) throw std::logic_error(report.what());
}

}  // namespace

kernel::kernel()
    : previous_(sc_core::sc_curr_simcontext),
      previous_default_(sc_core::sc_default_global_context),
      context_(std::make_unique<sc_core::sc_simcontext>()) {
    sc_core::sc_curr_simcontext = sc_core::sc_default_global_context = context_.get();
    previous_report_handler = sc_core::sc_report_handler::set_handler(throw_on_warning);
    time_ahead_of_kernel = {};
    kernel_tick::measure();
}

kernel::~kernel() {
    // The context would leak its queue's entries. Their events are gone by now, and looking for the next frees them.
    sc_core::sc_time next;
    context_->next_time(next);
    context_.reset();
    sc_core::sc_report_handler::set_handler(previous_report_handler);
    sc_core::sc_curr_simcontext = previous_;
    sc_core::sc_default_global_context = previous_default_;
    time_ahead_of_kernel = {};
}

}  // namespace lmusim
