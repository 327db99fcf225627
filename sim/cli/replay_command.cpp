#include "sim/cli/commands.hpp"
#include "sim/support/errors.hpp"

namespace lmusim {

int replay_command(const argument_list& /*arguments*/) { throw user_error("this build has no 'replay'"); }

}  // namespace lmusim
