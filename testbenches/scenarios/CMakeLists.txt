file(GLOB_RECURSE scenarios RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS "*.lmu")
foreach(scenario IN LISTS scenarios)
    foreach(level pins bytes)
        add_test(NAME "scenarios: ${scenario} (${level})" WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
                 COMMAND lmusim_program run --strict --bus-level ${level} "${scenario}")
        set_tests_properties("scenarios: ${scenario} (${level})" PROPERTIES LABELS scenarios TIMEOUT 600)
    endforeach()
endforeach()
