# add_layer(NAME USES layer... LIBRARIES library...) makes the folder NAME a library.
#
# Its include path holds links to itself and to the layers that it may use, and nothing else,
# so an include against the dependency direction does not compile.
function(add_layer name)
    cmake_parse_arguments(LAYER "" "" "USES;LIBRARIES" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${name}/*.c")
    list(FILTER sources EXCLUDE REGEX "/app/main\\.c$")
    add_library(${name} STATIC ${sources})

    set(visible "${PROJECT_BINARY_DIR}/layers/${name}")
    file(MAKE_DIRECTORY "${visible}")
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${name}" "${visible}/${name}" SYMBOLIC)
    target_include_directories(${name} PUBLIC "${visible}")
    target_link_libraries(${name} PUBLIC ${LAYER_USES} ${LAYER_LIBRARIES} PRIVATE strict)
endfunction()
