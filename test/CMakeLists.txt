set(core_tests
  core/CasesTest.cxx
  core/DistanceTest.cxx
  core/EnvelopeTest.cxx
  core/ExecutionTest.cxx
  core/GeodesicTest.cxx
  core/LabelSkeletonTest.cxx
  core/LimitsTest.cxx
  core/MarginTest.cxx
  core/NearestTest.cxx
  core/ObjectsTest.cxx
  core/PapersTest.cxx
  core/PixelTypesTest.cxx
  core/QuotasTest.cxx
  core/SegmentsTest.cxx
  core/SubpixelTest.cxx
  core/SurfacesTest.cxx
  core/ThicknessTest.cxx
)
set(filter_tests filters/FiltersTest.cxx filters/GeodesicFilterTest.cxx filters/MarginsAndScoresTest.cxx filters/ObjectFiltersTest.cxx filters/OptionsTest.cxx filters/PipelineTest.cxx filters/PromisesTest.cxx filters/SharedSourcesTest.cxx filters/ThicknessFilterTest.cxx)
set(references core/EveryPath.cxx core/Reference.cxx)
# Optimising the tests' own code would take far longer than it saves.
if(NOT MSVC AND NOT COMMAND itk_module_test)
  set_source_files_properties(${core_tests} PROPERTIES COMPILE_OPTIONS -O1)
  set_source_files_properties(${filter_tests} filters/MeshFilterTest.cxx filters/ResamplingTest.cxx filters/SignedMaurerTest.cxx PROPERTIES COMPILE_OPTIONS -O0)
endif()
include_directories(. ../src)

if(COMMAND itk_module_test)
  itk_module_test()
  CreateGoogleTestDriver(DistanceTransform "${DistanceTransform-Test_LIBRARIES}" "${references};${core_tests};${filter_tests}")
  return()
endif()

set(DistanceTransform_GOOGLETEST_SOURCE "" CACHE PATH "GoogleTest's sources, for cross builds")
if(DistanceTransform_GOOGLETEST_SOURCE)
  add_subdirectory("${DistanceTransform_GOOGLETEST_SOURCE}" googletest EXCLUDE_FROM_ALL)
else()
  find_package(GTest REQUIRED)
endif()
add_library(DistanceTransformReferences STATIC ${references})
target_link_libraries(DistanceTransformReferences PUBLIC DistanceTransform GTest::gtest)
function(distance_transform_add_test name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE DistanceTransformReferences GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

distance_transform_add_test(CoreTests ${core_tests})
# Part of those again, as all that the thread sanitizer needs built.
add_executable(ThreadTests EXCLUDE_FROM_ALL core/ExecutionTest.cxx)
target_link_libraries(ThreadTests PRIVATE DistanceTransformReferences GTest::gtest_main)
# By itself, as it replaces operator new.
distance_transform_add_test(AllocationTests core/AllocationTest.cxx)
distance_transform_add_test(LargeTests core/LargeTest.cxx)
set_tests_properties(LargeTests PROPERTIES LABELS large RUN_SERIAL ON)

# The command line's own parsers need no ITK, so they are built with the core's tests, and with its sanitizers.
find_package(EXPAT QUIET)
find_package(nlohmann_json 3 QUIET)
if(EXPAT_FOUND AND nlohmann_json_FOUND AND NOT CMAKE_CROSSCOMPILING)
  set(parsers
    Calibration Samples formats/NpyHeader formats/TextHeader formats/TextPixels formats/nrrd/DataFiles formats/nrrd/Segments
    formats/tiff/Stack formats/tiff/StackImageJ formats/tiff/StackOme formats/tiff/StackTifffile
  )
  list(TRANSFORM parsers REPLACE ".+" "../src/cli/io/\\0.cxx")
  distance_transform_add_test(CoreFuzzTests fuzz/ParsersTest.cxx ${parsers})
  target_link_libraries(CoreFuzzTests PRIVATE EXPAT::EXPAT nlohmann_json::nlohmann_json)
  add_dependencies(CoreTests CoreFuzzTests)
else()
  message(STATUS "The fuzz tests are left out: they need a native build with expat and nlohmann_json (Debian: libexpat1-dev, nlohmann-json3-dev)")
endif()

if(ITK_FOUND)
  distance_transform_add_test(FilterTests ${filter_tests} filters/MeshFilterTest.cxx filters/ResamplingTest.cxx filters/SignedMaurerTest.cxx)
  target_include_directories(FilterTests SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
  target_link_libraries(FilterTests PRIVATE ${ITKCommon_LIBRARIES} ${ITKIONIFTI_LIBRARIES} ${ITKMesh_LIBRARIES} ${ITKTransform_LIBRARIES})
endif()
if(DistanceTransform_BUILD_VTK)
  distance_transform_add_test(VtkTests vtk/DistanceTransformTest.cxx)
  find_package(VTK 9 REQUIRED COMPONENTS CommonCore CommonDataModel CommonExecutionModel FiltersCore FiltersSources ImagingGeneral)
  target_link_libraries(VtkTests PRIVATE DistanceTransformVTK VTK::FiltersCore VTK::FiltersSources VTK::ImagingGeneral)
endif()
