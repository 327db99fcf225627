#include "sim/cli/commands.hpp"
#include "sim/support/errors.hpp"

namespace lmusim {

int avr_command(const argument_list& /*arguments*/) { throw user_error("this build has no 'avr'"); }

}  // namespace lmusim
