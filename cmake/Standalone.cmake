# Plain CMake: with an ITK install tree, which has no module macros, or with no ITK at all.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

add_subdirectory(src)

if(NOT SKBUILD)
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
