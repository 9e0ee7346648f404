# dotwick_carry(TARGET TABLE FOLDER file...) puts the files' text into the target, as dwk_carried_TABLE of
# assets/package/carried.h. Their paths there start from FOLDER; with "" they are the bare names.
function(dotwick_carry target table folder)
    set(text "#include \"assets/package/carried.h\"\n\n")
    set(rows "")
    set(number 0)
    foreach(file ${ARGN})
        get_filename_component(path ${file} NAME)
        if(folder)
            file(RELATIVE_PATH path ${folder} ${file})
        endif()
        math(EXPR number "${number} + 1")
        set(label dwk_carried_${table}_${number})
        string(APPEND text "extern const char ${label}[] __attribute__((visibility(\"hidden\")));\n"
               "__asm__(\".pushsection .rodata\\n.globl ${label}\\n${label}: .incbin \\\"${file}\\\"\\n"
               ".byte 0\\n.popsection\");\n")
        string(APPEND rows "    {\"${path}\", ${label}},\n")
    endforeach()
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${target}_${table}.c)
    file(GENERATE OUTPUT ${source}
         CONTENT "${text}\nconst dwk_carried dwk_carried_${table}[] = {\n${rows}    {0, 0},\n};\n")
    target_sources(${target} PRIVATE ${source})
    set_property(SOURCE ${source} PROPERTY OBJECT_DEPENDS ${ARGN})
endfunction()

# The same for a user's C files, and the headers beside them.
function(dotwick_carry_own target table)
    set(files "")
    foreach(file ${ARGN})
        get_filename_component(file ${file} ABSOLUTE BASE_DIR ${CMAKE_SOURCE_DIR})
        get_filename_component(folder ${file} DIRECTORY)
        file(GLOB headers CONFIGURE_DEPENDS ${folder}/*.h)
        list(APPEND files ${file} ${headers})
    endforeach()
    list(REMOVE_DUPLICATES files)
    dotwick_carry(${target} ${table} "" ${files})
endfunction()
