// Findings about currents and the rail.
#pragma once

#include <deque>

#include "models/blocks/explanation.hpp"
#include "models/core/lasting_check.hpp"

namespace lmusim {

class output_checks : public sc_core::sc_module {
public:
    output_checks(const sc_core::sc_module_name& name, std::size_t output_count, output_stage& stage,
                  const output_explainer& explainer, const boost_converter& boost, finding_log& findings);

private:
    void on_solved();
    complaint describe_overcurrent(std::size_t output);
    complaint describe_headroom(std::size_t output);
    complaint describe_overload();

    output_stage& stage_;
    const output_explainer& explainer_;
    const boost_converter& boost_;
    finding_log& findings_;
    std::deque<lasting_check> overcurrent_;
    std::deque<lasting_check> headroom_;
    lasting_check overload_;
    lasting_check idle_boost_;
};

}  // namespace lmusim
