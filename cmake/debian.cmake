# `cpack` in the build folder makes a .deb.

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Dotwick authors" CACHE STRING "The maintainer that the .deb names")
set(CPACK_PACKAGE_DESCRIPTION
    "Designs, previews and compiles light shows, and plays them on emulated or real
chips. With the C library that plays them in a firmware or on a desktop.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS fonts-dejavu-core) # opened at run time, so dpkg-shlibdeps cannot see it
# What a program needs to link dotwick::desktop.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "pkgconf, libcyaml-dev, libexif-dev, libwebp-dev, libgif-dev, \
libjansson-dev, libstb-dev, libyaml-dev, zlib1g-dev")
include(CPack)
