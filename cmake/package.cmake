# What `cmake --install` installs, and the Debian package of `./dev package`.
include(GNUInstallDirs)
install(FILES README.md LICENSE TYPE DOC)
install(FILES data/sets/README.md TYPE DOC RENAME bundled-maps.md)
install(DIRECTORY docs TYPE DOC PATTERN "*.py" EXCLUDE)

add_custom_command(TARGET vistrial POST_BUILD
    COMMAND vistrial --man > vistrial.1
    COMMAND vistrial --bash-completion > vistrial.bash
    COMMAND vistrial schema > protocol.schema.json)
install(FILES "${PROJECT_BINARY_DIR}/vistrial.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${PROJECT_BINARY_DIR}/vistrial.bash" RENAME vistrial
    DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES "${PROJECT_BINARY_DIR}/protocol.schema.json" DESTINATION "${CMAKE_INSTALL_DATADIR}/vistrial")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The vistrial project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Runs user studies of data visualisations in virtual reality")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-inter, fonts-dejavu-core, libgl1")
include(CPack)
