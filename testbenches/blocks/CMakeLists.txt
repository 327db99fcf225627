lmusim_add_tests(blocks)
