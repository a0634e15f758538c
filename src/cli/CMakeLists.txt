find_package(CLI11 2 QUIET)
find_package(nlohmann_json 3 QUIET)
set(formats ITKExpat ITKGDCM ITKNIFTI ITKNrrdIO ITKPNG ITKTIFF ITKZLIB)
set(missing ${formats})
list(REMOVE_ITEM missing ${ITK_MODULES_ENABLED})
if(NOT CLI11_FOUND OR NOT nlohmann_json_FOUND OR missing)
  message(STATUS "The command line is left out: it needs CLI11 2 and nlohmann_json 3 (Debian: libcli11-dev, nlohmann-json3-dev), and ITK's modules ${formats}")
  return()
endif()
set(more_formats ITKIOBMP ITKIOGIPL ITKIOJPEG ITKIOMRC ITKIOVTK)
set(missing_more ${more_formats})
list(REMOVE_ITEM missing_more ${ITK_MODULES_ENABLED})
if(NOT missing_more)
  list(APPEND formats ${more_formats})
  set_source_files_properties(files/formats/ThroughItk.cxx PROPERTIES COMPILE_DEFINITIONS DISTANCETRANSFORM_MORE_FORMATS)
endif()
itk_module_config(IO ITKCommon ${formats})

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
  Program.cxx
  Selection.cxx
  Settings.cxx
  Table.cxx
  Threads.cxx
  Transform.cxx
  files/Colors.cxx
  files/Explaining.cxx
  files/Formats.cxx
  files/Geometry.cxx
  files/OutputFile.cxx
  files/Reader.cxx
  files/Samples.cxx
  files/Staging.cxx
  files/Streams.cxx
  files/Text.cxx
  files/Volume.cxx
  files/Writer.cxx
  files/formats/Folder.cxx
  files/formats/MetaImage.cxx
  files/formats/Nifti.cxx
  files/formats/Npy.cxx
  files/formats/NpyHeader.cxx
  files/formats/Png.cxx
  files/formats/TextHeader.cxx
  files/formats/TextPixels.cxx
  files/formats/ThroughItk.cxx
  files/formats/dicom/Decoding.cxx
  files/formats/dicom/Instance.cxx
  files/formats/dicom/Series.cxx
  files/formats/dicom/Stacking.cxx
  files/formats/dicom/Tags.cxx
  files/formats/nrrd/DataFiles.cxx
  files/formats/nrrd/Nrrd.cxx
  files/formats/nrrd/NrrdAxes.cxx
  files/formats/nrrd/NrrdWriting.cxx
  files/formats/nrrd/Segments.cxx
  files/formats/tiff/Stack.cxx
  files/formats/tiff/StackImageJ.cxx
  files/formats/tiff/StackOme.cxx
  files/formats/tiff/StackTifffile.cxx
  files/formats/tiff/Tiff.cxx
  files/formats/tiff/TiffPages.cxx
  files/formats/tiff/TiffWriting.cxx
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
target_link_libraries(DistanceTransformCommands PUBLIC DistanceTransform CLI11::CLI11 nlohmann_json::nlohmann_json ${IO_LIBRARIES})
target_compile_definitions(DistanceTransformCommands PUBLIC DISTANCETRANSFORM_VERSION="${PROJECT_VERSION}")

# Optional: it compresses several times as fast as zlib.
find_path(DistanceTransform_ISAL_INCLUDE_DIR isa-l/igzip_lib.h)
find_library(DistanceTransform_ISAL_LIBRARY isal)
if(DistanceTransform_ISAL_INCLUDE_DIR AND DistanceTransform_ISAL_LIBRARY)
  set_source_files_properties(files/OutputFile.cxx PROPERTIES COMPILE_DEFINITIONS DISTANCETRANSFORM_ISAL)
  target_include_directories(DistanceTransformCommands SYSTEM PRIVATE "${DistanceTransform_ISAL_INCLUDE_DIR}")
  target_link_libraries(DistanceTransformCommands PRIVATE "${DistanceTransform_ISAL_LIBRARY}")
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
