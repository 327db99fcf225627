# In your own project: find_package(lmusim REQUIRED), then the next two lines.
add_executable(lp39542_alone main.cpp)
target_link_libraries(lp39542_alone PRIVATE lmusim::models)

add_test(NAME "examples: sc_main"
         COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:lp39542_alone>" -P "${CMAKE_CURRENT_SOURCE_DIR}/check.cmake")
set_tests_properties("examples: sc_main" PROPERTIES LABELS examples TIMEOUT 600)
