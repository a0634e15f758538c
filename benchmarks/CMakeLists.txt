add_executable(FilterOverhead FilterOverhead.cxx)
target_include_directories(FilterOverhead SYSTEM PRIVATE ${ITK_INCLUDE_DIRS})
target_link_libraries(FilterOverhead PRIVATE DistanceTransform ${ITKCommon_LIBRARIES})
