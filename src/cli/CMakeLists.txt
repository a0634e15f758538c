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
  set_source_files_properties(io/formats/ThroughItk.cxx PROPERTIES COMPILE_DEFINITIONS DISTANCETRANSFORM_MORE_FORMATS)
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
  io/Calibration.cxx
  io/Colors.cxx
  io/Formats.cxx
  io/LibraryErrors.cxx
  io/OutputFile.cxx
  io/Reader.cxx
  io/Samples.cxx
  io/Staging.cxx
  io/Streams.cxx
  io/Volume.cxx
  io/Writer.cxx
  io/formats/Folder.cxx
  io/formats/MetaImage.cxx
  io/formats/Nifti.cxx
  io/formats/Npy.cxx
  io/formats/NpyHeader.cxx
  io/formats/Png.cxx
  io/formats/TextHeader.cxx
  io/formats/TextPixels.cxx
  io/formats/ThroughItk.cxx
  io/formats/dicom/Decoding.cxx
  io/formats/dicom/Instance.cxx
  io/formats/dicom/Series.cxx
  io/formats/dicom/Stacking.cxx
  io/formats/dicom/Tags.cxx
  io/formats/nrrd/DataFiles.cxx
  io/formats/nrrd/Nrrd.cxx
  io/formats/nrrd/NrrdAxes.cxx
  io/formats/nrrd/NrrdWriting.cxx
  io/formats/nrrd/Segments.cxx
  io/formats/tiff/Stack.cxx
  io/formats/tiff/StackImageJ.cxx
  io/formats/tiff/StackOme.cxx
  io/formats/tiff/StackTifffile.cxx
  io/formats/tiff/Tiff.cxx
  io/formats/tiff/TiffPages.cxx
  io/formats/tiff/TiffWriting.cxx
  jobs/Budget.cxx
  jobs/FurtherImage.cxx
  jobs/GeodesicJob.cxx
  jobs/Job.cxx
  jobs/Placing.cxx
  jobs/Program.cxx
  jobs/Selection.cxx
  jobs/Settings.cxx
  jobs/ObjectTables.cxx
  jobs/ThicknessJob.cxx
  jobs/margins/Distances.cxx
  jobs/margins/MarginJob.cxx
  jobs/scores/Compare.cxx
  jobs/scores/Pair.cxx
  jobs/scores/Dataset.cxx
  jobs/scores/Lesions.cxx
  jobs/scores/Study.cxx
  reports/Canvas.cxx
  reports/Outlines.cxx
  reports/Preview.cxx
  reports/Slices.cxx
  reports/Spreads.cxx
  reports/Table.cxx
  support/Console.cxx
  support/ProcessPool.cxx
  support/Threads.cxx
)
target_include_directories(DistanceTransformCommands PUBLIC ..)
target_include_directories(DistanceTransformCommands SYSTEM PUBLIC ${IO_INCLUDE_DIRS})
target_link_libraries(DistanceTransformCommands PUBLIC DistanceTransform CLI11::CLI11 nlohmann_json::nlohmann_json ${IO_LIBRARIES})
target_compile_definitions(DistanceTransformCommands PUBLIC DISTANCETRANSFORM_VERSION="${PROJECT_VERSION}")

# Optional: it compresses several times as fast as zlib.
find_path(DistanceTransform_ISAL_INCLUDE_DIR isa-l/igzip_lib.h)
find_library(DistanceTransform_ISAL_LIBRARY isal)
if(DistanceTransform_ISAL_INCLUDE_DIR AND DistanceTransform_ISAL_LIBRARY)
  set_source_files_properties(io/OutputFile.cxx PROPERTIES COMPILE_DEFINITIONS DISTANCETRANSFORM_ISAL)
  target_include_directories(DistanceTransformCommands SYSTEM PRIVATE "${DistanceTransform_ISAL_INCLUDE_DIR}")
  target_link_libraries(DistanceTransformCommands PRIVATE "${DistanceTransform_ISAL_LIBRARY}")
endif()

# Files that only parse arguments take a minute each to optimise, as CLI11 is all headers.
set(unoptimised "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>")
set_source_files_properties(commands/Main.cxx PROPERTIES COMPILE_OPTIONS "${unoptimised}")

include(GNUInstallDirs)
add_executable(DistanceTransformProgram commands/Main.cxx commands/MethodNames.cxx)
target_link_libraries(DistanceTransformProgram PRIVATE DistanceTransformCommands)
set_target_properties(DistanceTransformProgram PROPERTIES OUTPUT_NAME distancetransform RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
install(TARGETS DistanceTransformProgram)

add_subdirectory(../../wrapping/slicer "${PROJECT_BINARY_DIR}/wrapping/slicer")
