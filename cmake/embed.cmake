# embed_resources(OUTPUT FILE...) writes a C file with the table of base/resource.h.
# FILEs are relative to the source tree. Each is followed by a NUL, so text needs no copy.
function(embed_resources output)
    set(blobs "")
    set(rows "")
    set(paths "")
    foreach(file IN LISTS ARGN)
        string(MAKE_C_IDENTIFIER "resource_${file}" name)
        set(path "${PROJECT_SOURCE_DIR}/${file}")
        list(APPEND paths "${path}")
        string(APPEND blobs
            "__asm__(\".pushsection .rodata\\n${name}: .incbin \\\"${path}\\\"\\n"
            "${name}_end: .byte 0\\n.popsection\");\n"
            "extern const char ${name}[], ${name}_end[];\n")
        string(APPEND rows "    {\"${file}\", ${name}, ${name}_end},\n")
    endforeach()
    file(CONFIGURE OUTPUT "${output}" CONTENT
        "#include \"base/resource.h\"\n@blobs@const Resource resources[] = {\n@rows@    {0},\n};\n"
        @ONLY)
    set_source_files_properties("${output}" PROPERTIES OBJECT_DEPENDS "${paths}")
endfunction()
