# The standard way of a remote module: ITK's own macros build the library, the tests and the Python wrapping.
list(APPEND CMAKE_MODULE_PATH "${ITK_CMAKE_DIR}")
set(ITK_USE_KWSTYLE OFF CACHE BOOL "KWStyle is downloaded when missing")
if(SKBUILD)
  set(WRAP_ITK_INSTALL_COMPONENT_IDENTIFIER PythonWheel)
  set(PY_SITE_PACKAGES_PATH "." CACHE STRING "The wrapped files go into the wheel's own itk folder")
endif()
include(ITKModuleExternal)
