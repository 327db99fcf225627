add_executable(lmusim_make_tune make_tune.cpp)
target_link_libraries(lmusim_make_tune PRIVATE PkgConfig::LMUSIM_SNDFILE)
set_target_properties(lmusim_make_tune PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

if(LMUSIM_TESTS)
    add_subdirectory(tests)
endif()
