find_package(CLI11 2 QUIET)
set(formats ITKIOGDCM ITKIOMeta ITKIONIFTI ITKIONRRD ITKIOPNG ITKIOTIFF ITKZLIB)
set(missing ${formats})
list(REMOVE_ITEM missing ${ITK_MODULES_ENABLED})
if(NOT CLI11_FOUND OR missing)
  message(STATUS "The command line is left out: it needs CLI11 2 (Debian: libcli11-dev) and ITK's modules ${formats}")
  return()
endif()
itk_module_config(IO ${formats})

# All but the arguments, which the Slicer modules parse in their own way.
add_library(DistanceTransformCommands STATIC
  Compare.cxx
  Console.cxx
  Preview.cxx
  Scores.cxx
  Selection.cxx
  Settings.cxx
  Transform.cxx
  files/Bytes.cxx
  files/Colors.cxx
  files/Dicom.cxx
  files/Formats.cxx
  files/Gzip.cxx
  files/Integrity.cxx
  files/Nifti.cxx
  files/Reader.cxx
  files/Segments.cxx
  files/Staging.cxx
  files/Tiff.cxx
  files/Volume.cxx
  files/Writer.cxx
)
target_include_directories(DistanceTransformCommands PUBLIC ..)
target_include_directories(DistanceTransformCommands SYSTEM PUBLIC ${IO_INCLUDE_DIRS})
target_link_libraries(DistanceTransformCommands PUBLIC DistanceTransform CLI11::CLI11 ${IO_LIBRARIES})
target_compile_definitions(DistanceTransformCommands PUBLIC DISTANCETRANSFORM_VERSION="${PROJECT_VERSION}")

# Optional: it compresses several times as fast as zlib.
find_path(DistanceTransform_DEFLATE_INCLUDE_DIR libdeflate.h)
find_library(DistanceTransform_DEFLATE_LIBRARY deflate)
if(DistanceTransform_DEFLATE_INCLUDE_DIR AND DistanceTransform_DEFLATE_LIBRARY)
  target_compile_definitions(DistanceTransformCommands PRIVATE DISTANCETRANSFORM_LIBDEFLATE)
  target_include_directories(DistanceTransformCommands SYSTEM PRIVATE "${DistanceTransform_DEFLATE_INCLUDE_DIR}")
  target_link_libraries(DistanceTransformCommands PRIVATE "${DistanceTransform_DEFLATE_LIBRARY}")
endif()

include(GNUInstallDirs)
add_executable(DistanceTransformProgram Main.cxx MethodNames.cxx)
target_link_libraries(DistanceTransformProgram PRIVATE DistanceTransformCommands)
set_target_properties(DistanceTransformProgram PROPERTIES OUTPUT_NAME distancetransform RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
install(TARGETS DistanceTransformProgram)

add_subdirectory(../../wrapping/slicer "${PROJECT_BINARY_DIR}/wrapping/slicer")
