# The libraries, all from the distribution. ./dev lists their Debian packages.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(cglm REQUIRED IMPORTED_TARGET cglm)
pkg_check_modules(unicode REQUIRED IMPORTED_TARGET libutf8proc libunibreak)
pkg_check_modules(formats REQUIRED IMPORTED_TARGET uchardet zlib minizip expat libcjson)
pkg_check_modules(geo REQUIRED IMPORTED_TARGET gdal>=3.2 geos>=3.10 proj stb libexif)
pkg_check_modules(gsl REQUIRED IMPORTED_TARGET gsl openblas libcjson)
pkg_check_modules(store REQUIRED IMPORTED_TARGET sqlite3>=3.35 yaml-0.1 libcjson libmd)
pkg_check_modules(drawing REQUIRED IMPORTED_TARGET glu freetype2 harfbuzz fribidi)
pkg_check_modules(displays REQUIRED IMPORTED_TARGET openxr sdl2 stb)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    pkg_check_modules(system_fonts REQUIRED IMPORTED_TARGET fontconfig)
    pkg_check_modules(system_display REQUIRED IMPORTED_TARGET egl glx x11)
endif()

find_program(GLAD_PROGRAM glad REQUIRED)
set(glad_folder "${PROJECT_BINARY_DIR}/glad")
add_custom_command(
    OUTPUT "${glad_folder}/src/gl.c" "${glad_folder}/include/glad/gl.h"
    # --reproducible takes the specification from the package instead of the network.
    COMMAND "${GLAD_PROGRAM}" --quiet --reproducible --api gl:core=4.3 --extensions ""
            --out-path "${glad_folder}" c
    VERBATIM)
add_library(glad STATIC "${glad_folder}/src/gl.c")
target_include_directories(glad SYSTEM PUBLIC "${glad_folder}/include")
