# A project of its own, which uses an installed DistanceTransform.
cmake_minimum_required(VERSION 3.22.1...3.31)
project(DistanceTransformExamples C CXX)

find_package(DistanceTransform REQUIRED OPTIONAL_COMPONENTS Overrides)
find_package(ITK REQUIRED COMPONENTS ITKCommon ITKIONIFTI ITKIONRRD ITKIOMeta)
include(${ITK_USE_FILE})

add_executable(SignedDistance SignedDistance.cxx)
target_link_libraries(SignedDistance PRIVATE DistanceTransform::DistanceTransform ${ITK_LIBRARIES})

if(TARGET DistanceTransform::Overrides)
  add_executable(FasterItk FasterItk.cxx)
  target_link_libraries(FasterItk PRIVATE DistanceTransform::Overrides ${ITK_LIBRARIES})
endif()
