# add_layer(NAME FOLDERS folder... [EXCLUDE regex] USES layer... LIBRARIES library...) makes a library
# of the C files in the folders, which default to the folder NAME.
#
# Its include path holds links to its folders and to those of the layers that it may use, and
# nothing else, so an include against the dependency direction does not compile.
function(add_layer name)
    cmake_parse_arguments(LAYER "" "EXCLUDE" "FOLDERS;USES;LIBRARIES" ${ARGN})
    if(NOT LAYER_FOLDERS)
        set(LAYER_FOLDERS ${name})
    endif()
    set(visible "${PROJECT_BINARY_DIR}/includes/${name}")
    set(sources "")
    foreach(folder IN LISTS LAYER_FOLDERS)
        file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" "${folder}/*.c")
        list(APPEND sources ${found})
        cmake_path(GET folder PARENT_PATH parent)
        file(MAKE_DIRECTORY "${visible}/${parent}")
        file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${visible}/${folder}" SYMBOLIC)
    endforeach()
    if(LAYER_EXCLUDE)
        list(FILTER sources EXCLUDE REGEX "${LAYER_EXCLUDE}")
    endif()
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC "${visible}")
    target_link_libraries(${name} PUBLIC ${LAYER_USES} ${LAYER_LIBRARIES} PRIVATE strict)
endfunction()

# add_system_layer(NAME FOLDER USES layer... LIBRARIES library...) makes a library of one folder of
# base/os. Each header there is implemented in files whose names end with the system that they are
# for, and only those of this system are built. No other library sees more than ISO C.
function(add_system_layer name folder)
    cmake_parse_arguments(LAYER "" "" "USES;LIBRARIES" ${ARGN})
    string(TOLOWER "${CMAKE_SYSTEM_NAME}" system)
    set(patterns "${folder}/*_${system}.c")
    if(UNIX)
        list(APPEND patterns "${folder}/*_posix.c")
    endif()
    file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ${patterns})
    if(NOT sources)
        message(FATAL_ERROR "${folder} has no files for ${CMAKE_SYSTEM_NAME}")
    endif()
    set(visible "${PROJECT_BINARY_DIR}/includes/os")
    file(MAKE_DIRECTORY "${visible}/base")
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/base/os" "${visible}/base/os" SYMBOLIC)
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PRIVATE "${visible}")
    target_compile_definitions(${name} PRIVATE _DEFAULT_SOURCE)
    target_link_libraries(${name} PRIVATE ${LAYER_USES} ${LAYER_LIBRARIES} strict)
endfunction()

# add_technique(NAME) makes the library NAME_technique of vis/NAME, which sees no other technique.
# Its folder study/ is a library of its own, which sees neither GL nor the rest of the technique.
function(add_technique name)
    set(uses vis)
    file(GLOB study_sources CONFIGURE_DEPENDS "vis/${name}/study/*.c")
    if(study_sources)
        add_layer(${name}_study FOLDERS vis/${name}/study USES technique)
        list(APPEND uses ${name}_study)
    endif()
    add_layer(${name}_technique FOLDERS vis/${name} EXCLUDE "^vis/${name}/study/" USES ${uses})
endfunction()
