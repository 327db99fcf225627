# The page is put together here, and compiled in as one string.
set(script_files text series light lanes timeline lamps lists main)
list(TRANSFORM script_files REPLACE "(.+)" "page/\\1.js")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/report.html page/report.css ${script_files})

set(script "")
foreach(file IN LISTS script_files)
    file(READ "${file}" text)
    string(APPEND script "${text}")
endforeach()
file(READ page/report.css style)
file(READ page/report.html page)
string(CONFIGURE "${page}" page @ONLY)
file(CONFIGURE OUTPUT report_page.inc CONTENT "R\"lmusim(@page@)lmusim\"" @ONLY)

lmusim_add_library(lmusim_html)
target_include_directories(lmusim_html PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(lmusim_html PRIVATE lmusim_board)
