# Each module is a program that prints its own description, so the folder is all that Slicer needs.
set(folder "${CMAKE_INSTALL_LIBDIR}/DistanceTransform/slicer")

add_library(DistanceTransformSlicerModule STATIC Module.cxx)
target_link_libraries(DistanceTransformSlicerModule PUBLIC DistanceTransformCommands)
target_compile_options(DistanceTransformSlicerModule PUBLIC "${unoptimised}")

foreach(module IN ITEMS ExactDistanceMap ExactLocalThickness ExactMargin SurfaceComparison)
  configure_file(${module}.xml "${PROJECT_BINARY_DIR}/slicer/${module}.xml" @ONLY)
  file(READ "${PROJECT_BINARY_DIR}/slicer/${module}.xml" xml)
  file(CONFIGURE OUTPUT ${module}Description.cxx CONTENT "extern const char * const Description = R\"xml(@xml@)xml\";\n" @ONLY)
  add_executable(${module} ${module}.cxx "${CMAKE_CURRENT_BINARY_DIR}/${module}Description.cxx")
  target_link_libraries(${module} PRIVATE DistanceTransformSlicerModule)
  set_target_properties(${module} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/slicer")
  # Optional, as the demo builds only the command line.
  install(TARGETS ${module} DESTINATION "${folder}" OPTIONAL)
  install(FILES "${PROJECT_BINARY_DIR}/slicer/${module}.xml" DESTINATION "${folder}")
endforeach()
