#include "models/chips.hpp"

#include "models/lp3950/design.hpp"
#include "models/lp39542/design.hpp"
#include "models/lp3958/design.hpp"

namespace lmusim {

const std::vector<const chip_spec*>& all_chips() {
    static const std::vector<const chip_spec*> chips{&lp39542_detail::spec(), &lp3958_detail::spec(),
                                                     &lp3950_detail::spec()};
    return chips;
}

}  // namespace lmusim
