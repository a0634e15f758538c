find_package(CLI11 2 QUIET)
set(formats ITKExpat ITKGDCM ITKIOMeta ITKNIFTI ITKNrrdIO ITKPNG ITKTIFF ITKZLIB)
set(missing ${formats})
list(REMOVE_ITEM missing ${ITK_MODULES_ENABLED})
if(NOT CLI11_FOUND OR missing)
  message(STATUS "The command line is left out: it needs CLI11 2 (Debian: libcli11-dev) and ITK's modules ${formats}")
  return()
endif()
itk_module_config(IO ${formats})

# Debian installs ITK's own libtiff without its headers.
find_file(DistanceTransform_ITK_TIFF_HEADER itk_tiff.h PATHS ${IO_INCLUDE_DIRS} NO_DEFAULT_PATH)
if(NOT DistanceTransform_ITK_TIFF_HEADER)
  find_package(TIFF QUIET)
  if(NOT TIFF_FOUND)
    message(STATUS "The command line is left out: this ITK has no TIFF headers, so it needs libtiff (Debian: libtiff-dev)")
    return()
  endif()
  list(REMOVE_ITEM IO_LIBRARIES itktiff)
  list(APPEND IO_LIBRARIES TIFF::TIFF)
endif()

# All but the arguments, which the Slicer modules parse in their own way.
add_library(DistanceTransformCommands STATIC
  Budget.cxx
  Console.cxx
  Crops.cxx
  Figures.cxx
  Objects.cxx
  Placed.cxx
  Selection.cxx
  Settings.cxx
  Table.cxx
  Threads.cxx
  Transform.cxx
  files/Colors.cxx
  files/Explaining.cxx
  files/Formats.cxx
  files/Geometry.cxx
  files/Reader.cxx
  files/Samples.cxx
  files/Staging.cxx
  files/Streams.cxx
  files/Text.cxx
  files/Volume.cxx
  files/Writer.cxx
  files/formats/Dicom.cxx
  files/formats/Folder.cxx
  files/formats/MetaImage.cxx
  files/formats/Nifti.cxx
  files/formats/Nrrd.cxx
  files/formats/Png.cxx
  files/formats/Segments.cxx
  files/formats/Stack.cxx
  files/formats/StackImageJ.cxx
  files/formats/StackOme.cxx
  files/formats/StackTifffile.cxx
  files/formats/TextHeader.cxx
  files/formats/Tiff.cxx
  files/formats/TiffWriting.cxx
  margins/Distances.cxx
  margins/MarginJob.cxx
  pictures/Canvas.cxx
  pictures/Outlines.cxx
  pictures/Preview.cxx
  pictures/Slices.cxx
  pictures/Spreads.cxx
  scores/Compare.cxx
  scores/Pair.cxx
  scores/Scorer.cxx
  scores/SideBySide.cxx
  scores/Study.cxx
  scores/Summary.cxx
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

# Files that only parse arguments take a minute each to optimise, as CLI11 is all headers.
set(unoptimised "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>")
set_source_files_properties(Main.cxx PROPERTIES COMPILE_OPTIONS "${unoptimised}")

include(GNUInstallDirs)
add_executable(DistanceTransformProgram Main.cxx MethodNames.cxx)
target_link_libraries(DistanceTransformProgram PRIVATE DistanceTransformCommands)
set_target_properties(DistanceTransformProgram PROPERTIES OUTPUT_NAME distancetransform RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
install(TARGETS DistanceTransformProgram)

add_subdirectory(../../wrapping/slicer "${PROJECT_BINARY_DIR}/wrapping/slicer")
