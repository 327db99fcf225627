# This is loaded into users' programs, so it needs the C library alone and exports only the functions that it replaces.
add_library(lmusim_preload MODULE)
lmusim_add_folders(lmusim_preload .)
target_include_directories(lmusim_preload PRIVATE "${PROJECT_SOURCE_DIR}")

foreach(property COMPILE_OPTIONS LINK_OPTIONS)
    get_property(options TARGET lmusim_preload PROPERTY ${property})
    list(REMOVE_ITEM options ${lmusim_sanitizer_link_options})
    set_property(TARGET lmusim_preload PROPERTY ${property} ${options})
endforeach()

# Fortified headers define some of the functions themselves, and callers do pass null where headers say that none may.
target_compile_options(lmusim_preload PRIVATE -fno-exceptions -fno-rtti -fno-threadsafe-statics -fno-sanitize=all
                       -ftls-model=initial-exec -fno-delete-null-pointer-checks
                       -U_FORTIFY_SOURCE -U_FILE_OFFSET_BITS -U_GLIBCXX_ASSERTIONS)
target_link_options(lmusim_preload PRIVATE -fno-sanitize=all LINKER:--as-needed LINKER:-z,defs LINKER:-z,now
                    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")

# The generator expression keeps multi-configuration builds from adding a folder of their own.
set_target_properties(lmusim_preload PROPERTIES LIBRARY_OUTPUT_DIRECTORY "$<TARGET_FILE_DIR:lmusim_program>/preload")
install(TARGETS lmusim_preload LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}/lmusim")
