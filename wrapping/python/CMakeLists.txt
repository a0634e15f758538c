# scikit-build-core names this component when it tags the wheel abi3. The buffer protocol is stable from 3.11 on.
if(SKBUILD_SABI_COMPONENT AND WIN32)
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.SABIModule)
  python_add_library(_core MODULE USE_SABI 3.11 WITH_SOABI Bindings.cxx Parking.cxx)
else()
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
  python_add_library(_core MODULE WITH_SOABI Bindings.cxx Parking.cxx)
  # Elsewhere no library is linked, so this needs no CMake 3.26.
  if(SKBUILD_SABI_COMPONENT)
    target_compile_definitions(_core PRIVATE Py_LIMITED_API=0x030B0000)
    set_target_properties(_core PROPERTIES SUFFIX .abi3.so)
  endif()
endif()
target_include_directories(_core PRIVATE ../../src)
target_link_libraries(_core PRIVATE DistanceTransform)
# ITK's wrapping would otherwise put it among its own extensions.
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" CXX_VISIBILITY_PRESET hidden)
install(TARGETS _core LIBRARY DESTINATION itk_distancetransform COMPONENT PythonWheelRuntimeLibraries)
set_source_files_properties(Parking.cxx PROPERTIES COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-fno-exceptions>")
