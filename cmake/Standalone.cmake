# Plain CMake: with an ITK install tree, which has no module macros, with no ITK at all, or within another project.
add_subdirectory(src)

# What the installed package does too, for a parent project.
if(ITK_FOUND AND NOT PROJECT_IS_TOP_LEVEL)
  itk_module_config(COMMON ITKCommon)
  foreach(folder IN LISTS COMMON_INCLUDE_DIRS)
    target_include_directories(DistanceTransform SYSTEM INTERFACE "$<BUILD_INTERFACE:${folder}>")
  endforeach()
  target_link_libraries(DistanceTransform INTERFACE ${COMMON_LIBRARIES})
endif()

if(DistanceTransform_INSTALL AND NOT SKBUILD)
  include(CMakePackageConfigHelpers)
  include(GNUInstallDirs)
  set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/DistanceTransform")
  install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/DistanceTransform")
  install(TARGETS DistanceTransform EXPORT DistanceTransformTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/DistanceTransform")
  install(EXPORT DistanceTransformTargets NAMESPACE DistanceTransform:: DESTINATION "${package_folder}")
  configure_package_config_file(cmake/DistanceTransformConfig.cmake.in DistanceTransformConfig.cmake INSTALL_DESTINATION "${package_folder}")
  write_basic_package_version_file(DistanceTransformConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES "${PROJECT_BINARY_DIR}/DistanceTransformConfig.cmake" "${PROJECT_BINARY_DIR}/DistanceTransformConfigVersion.cmake" DESTINATION "${package_folder}")
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()
