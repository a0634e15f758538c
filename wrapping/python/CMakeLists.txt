find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(
  COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT
  OUTPUT_STRIP_TRAILING_WHITESPACE
)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NOSTRIP Bindings.cxx)
target_include_directories(_core PRIVATE ../../src)
target_link_libraries(_core PRIVATE DistanceTransform)
# ITK's wrapping would otherwise put it among its own extensions.
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
install(TARGETS _core LIBRARY DESTINATION itk_distancetransform COMPONENT PythonWheelRuntimeLibraries)
