#include "models/core/lasting_check.hpp"

namespace lmusim {

lasting_check::lasting_check(finding_log& findings, rule id, std::string subject, sim_time patience,
                             std::function<complaint()> describe)
    : findings_(findings),
      id_(id),
      subject_(std::move(subject)),
      patience_(patience),
      describe_(std::move(describe)),
      timer_(sc_core::sc_gen_unique_name("check"), [this] {
          timer_.start_at(now());  // it stays due until its turn
          findings_.patience_ended();
      }) {
    findings_.patience_ended.add([this] {
        if (timer_.is_due()) raise();
    });
    // A state that the run ends in is no passing one. A note, though, is only worth its full wait.
    findings_.review.add([this](review_request asked) {
        if (is_pending_ && (asked.is_final ? info_of(id_).level != severity::note : asked.id == id_)) raise();
    });
}

void lasting_check::change(bool wrong) {
    is_pending_ = wrong_ = wrong;
    since_ = now();
    timer_.start_at(wrong && patience_ != patience::whole_run ? since_ + patience_ : never);
}

void lasting_check::raise() {
    is_pending_ = false;
    timer_.stop();
    findings_.raise(id_, subject_, describe_(), since_);
}

}  // namespace lmusim
