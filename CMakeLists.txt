cmake_minimum_required(VERSION 3.22)
project(vistrial VERSION 0.1.0 LANGUAGES C)

option(VISTRIAL_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(VISTRIAL_WERROR "Treat warnings as errors" ON)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE RelWithDebInfo)
endif()
set(CMAKE_C_FLAGS_RELWITHDEBINFO "-O2 -g") # assertions stay on

add_compile_definitions(_DEFAULT_SOURCE CGLM_ALL_UNALIGNED VISTRIAL_VERSION="${PROJECT_VERSION}")
# Fused multiply-adds would make a search take other turns on other processors.
add_compile_options(-ffp-contract=off)
if(VISTRIAL_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -O1 -fno-omit-frame-pointer)
    add_link_options(${sanitizers})
endif()

add_library(strict INTERFACE)
target_compile_options(strict INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 -Wvla -Wundef
    -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings
    -Wno-missing-field-initializers # descriptors rely on the rest being zero
    $<$<BOOL:${VISTRIAL_WERROR}>:-Werror>)

include(cmake/libraries.cmake)
include(cmake/layers.cmake)
include(cmake/embed.cmake)

add_layer(base LIBRARIES PkgConfig::cglm Threads::Threads m)
add_layer(data USES base LIBRARIES PkgConfig::geo ${CSV_LIBRARY})
add_layer(analysis USES base data LIBRARIES PkgConfig::gsl)
add_layer(study USES base data analysis LIBRARIES PkgConfig::store)
add_layer(vis USES base data analysis LIBRARIES glad PkgConfig::drawing)
add_layer(app USES study vis LIBRARIES PkgConfig::displays)

file(GLOB resources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
    shaders/* protocols/* data/sets/*.geojson data/sets/*.tif data/sets/penguins.csv
    study/store/*.sql study/results/*.R study/protocol/*.json)
embed_resources("${PROJECT_BINARY_DIR}/resources.c" ${resources})
target_sources(base PRIVATE "${PROJECT_BINARY_DIR}/resources.c")

add_executable(vistrial app/main.c)
target_link_libraries(vistrial PRIVATE app strict)
install(TARGETS vistrial)

enable_testing()
add_subdirectory(tests)

add_executable(bench-frames bench/frames.c bench/meters.c)
target_link_libraries(bench-frames PRIVATE app strict)
target_link_options(bench-frames PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
add_executable(bench-binning bench/binning.c)
target_link_libraries(bench-binning PRIVATE analysis strict)

add_executable(bench-wedges bench/wedges.c)
target_link_libraries(bench-wedges PRIVATE app strict)

include(cmake/package.cmake)

