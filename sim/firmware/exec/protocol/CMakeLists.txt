# Pure functions, with no SystemC, so that the fuzzer needs nothing else.
lmusim_add_library(lmusim_exec_protocol)
target_include_directories(lmusim_exec_protocol PUBLIC "${PROJECT_SOURCE_DIR}")
