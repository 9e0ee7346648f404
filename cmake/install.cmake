# What `cmake --install` gives. Nothing in it depends on where the prefix is.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/dotwick)
set(pkgconfig_dir ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
set(examples_dir ${CMAKE_INSTALL_DATADIR}/dotwick/examples)
file(RELATIVE_PATH pkgconfig_to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})

# A part is a public library with its headers, its pkg-config file, and the libraries behind it.
function(dotwick_install_part part headers pc)
    install(TARGETS dotwick_${part} ${ARGN} EXPORT ${part} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    install(EXPORT ${part} NAMESPACE dotwick:: FILE dotwick-${part}.cmake DESTINATION ${package_dir})
    install(DIRECTORY ${headers}/dotwick TYPE INCLUDE)
    configure_file(cmake/${pc}.in ${pc} @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${pc} DESTINATION ${pkgconfig_dir})
endfunction()

dotwick_install_part(core engine/include dotwick.pc)
install(FILES LICENSE TYPE DOC RENAME copyright)

if(DOTWICK_DESKTOP)
    get_target_property(desktop_packages dotwick_assets DOTWICK_PACKAGES)
    list(JOIN desktop_packages " " desktop_packages)
    dotwick_install_part(desktop preview/include dotwick-desktop.pc dotwick_assets dotwick_emulators)
    install(DIRECTORY backends/emulators/include/dotwick TYPE INCLUDE)
    install(TARGETS dotwick)
    install(DIRECTORY examples/ DESTINATION ${examples_dir})
    install(DIRECTORY docs TYPE DOC)
    install(FILES README.md TYPE DOC OPTIONAL)
    install(FILES ${PROJECT_BINARY_DIR}/dotwick.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
    install(FILES ${PROJECT_BINARY_DIR}/dotwick.bash RENAME dotwick
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions OPTIONAL)
endif()

configure_package_config_file(cmake/dotwick-config.cmake.in dotwick-config.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS examples_dir)
write_basic_package_version_file(dotwick-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/dotwick-config.cmake ${PROJECT_BINARY_DIR}/dotwick-config-version.cmake
        DESTINATION ${package_dir})
