set(modules ITKBinaryMathematicalMorphology ITKDistanceMap ITKFastMarching)
set(missing ${modules})
list(REMOVE_ITEM missing ${ITK_MODULES_ENABLED})
if(missing)
  message(STATUS "The overrides are left out: they need ITK's modules ${modules}")
  return()
endif()
itk_module_config(OVERRIDDEN ${modules})

add_library(DistanceTransformOverrides STATIC src/Factory.cxx src/UsualFilters2D.cxx src/UsualFilters3D.cxx)
add_library(DistanceTransform::Overrides ALIAS DistanceTransformOverrides)
set_target_properties(DistanceTransformOverrides PROPERTIES EXPORT_NAME Overrides POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
target_include_directories(DistanceTransformOverrides PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
foreach(folder IN LISTS OVERRIDDEN_INCLUDE_DIRS)
  target_include_directories(DistanceTransformOverrides SYSTEM PUBLIC "$<BUILD_INTERFACE:${folder}>")
endforeach()
target_link_libraries(DistanceTransformOverrides PUBLIC DistanceTransform ${OVERRIDDEN_LIBRARIES})
# Nearly all of it is ITK's code, for what is handed back. The higher level takes far longer to compile.
target_compile_options(DistanceTransformOverrides PRIVATE "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:-O2;-fvect-cost-model=dynamic;-fpeel-loops;-fno-math-errno>")
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(DistanceTransformOverrides PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

# All is optional, as the demo builds only the command line. An ITK module has no package of its own to put these in.
if(DistanceTransform_INSTALL AND NOT COMMAND itk_module_add_library)
  install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/DistanceTransform")
  install(TARGETS DistanceTransformOverrides EXPORT DistanceTransformOverridesTargets OPTIONAL)
  install(EXPORT DistanceTransformOverridesTargets NAMESPACE DistanceTransform:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/DistanceTransform")
endif()

include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBC__ cstdio DistanceTransform_HAS_GLIBC)
if(NOT ITK_BUILD_SHARED OR NOT DistanceTransform_HAS_GLIBC)
  message(STATUS "The overrides' plug-in is left out: it needs glibc, and an ITK of shared libraries")
  return()
endif()

# ITK opens every library in the plug-in's folder, so the one that links ITK lies below it.
set(folder DistanceTransform/overrides)
add_library(DistanceTransformStandIns MODULE src/Plugin.cxx)
target_link_libraries(DistanceTransformStandIns PRIVATE DistanceTransformOverrides)
# Or the host's own copies of ITK's templates, and of the core, could mix with these.
target_link_options(DistanceTransformStandIns PRIVATE LINKER:-Bsymbolic-functions)
set_target_properties(DistanceTransformStandIns PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/${folder}/stand-ins")
install(TARGETS DistanceTransformStandIns DESTINATION "lib/${folder}/stand-ins" OPTIONAL)

function(distance_transform_add_loader name itk_library output)
  add_library(${name} MODULE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/src/Loader.cxx")
  target_link_libraries(${name} PRIVATE ${CMAKE_DL_LIBS})
  target_compile_definitions(${name} PRIVATE
    DISTANCETRANSFORM_ITK_VERSION="${ITK_VERSION}"
    DISTANCETRANSFORM_ITK_LIBRARY="${itk_library}"
    DISTANCETRANSFORM_STAND_INS="stand-ins/$<TARGET_FILE_NAME:DistanceTransformStandIns>"
  )
  set_target_properties(${name} PROPERTIES CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY "${output}")
endfunction()
distance_transform_add_loader(DistanceTransformPlugin "$<TARGET_SONAME_FILE_NAME:ITKCommon>" "${PROJECT_BINARY_DIR}/lib/${folder}")
add_dependencies(DistanceTransformPlugin DistanceTransformStandIns)
install(TARGETS DistanceTransformPlugin DESTINATION "lib/${folder}" OPTIONAL)

if(BUILD_TESTING AND NOT COMMAND itk_module_test)
  add_subdirectory(../test/overrides "${PROJECT_BINARY_DIR}/test/overrides")
endif()
