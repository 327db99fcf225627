lmusim_add_tests(tune)
add_dependencies(test_tune lmusim_make_tune)
