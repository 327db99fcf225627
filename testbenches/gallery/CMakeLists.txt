lmusim_add_tests(gallery)
