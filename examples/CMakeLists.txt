# A project of its own, which uses an installed DistanceTransform.
cmake_minimum_required(VERSION 3.22.1...3.31)
project(DistanceTransformExamples C CXX)

find_package(DistanceTransform REQUIRED OPTIONAL_COMPONENTS Overrides)
find_package(ITK REQUIRED COMPONENTS ITKCommon ITKIONIFTI ITKIONRRD ITKIOMeta ITKThresholding)
include(${ITK_USE_FILE})

foreach(example IN ITEMS SignedDistance Tutorial)
  add_executable(${example} ${example}.cxx)
  target_link_libraries(${example} PRIVATE DistanceTransform::DistanceTransform ${ITK_LIBRARIES})
endforeach()

if(TARGET DistanceTransform::Overrides)
  add_executable(FasterItk FasterItk.cxx)
  target_link_libraries(FasterItk PRIVATE DistanceTransform::Overrides ${ITK_LIBRARIES})
endif()
