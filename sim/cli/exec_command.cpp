#include "sim/cli/commands.hpp"
#include "sim/support/errors.hpp"

namespace lmusim {

int exec_command(const argument_list& /*arguments*/) { throw user_error("this build has no 'exec'"); }

}  // namespace lmusim
