include(Sources.cmake)

# The core exports no symbols, so it is always a static library, fit to go into shared ones.
set(BUILD_SHARED_LIBS OFF)
if(COMMAND itk_module_add_library)
  itk_module_add_library(DistanceTransform ${DistanceTransform_CORE_SOURCES})
else()
  add_library(DistanceTransform ${DistanceTransform_CORE_SOURCES})
  find_package(Threads REQUIRED)
  target_link_libraries(DistanceTransform PUBLIC Threads::Threads)
endif()
add_library(DistanceTransform::DistanceTransform ALIAS DistanceTransform)
set_target_properties(DistanceTransform PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_compile_features(DistanceTransform PUBLIC cxx_std_17)
target_include_directories(DistanceTransform PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" PRIVATE .)

# No fused operations unless a kernel asks for them: results must not depend on the compiler's choices.
target_compile_options(DistanceTransform PRIVATE "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-ffp-contract=off;-fno-math-errno>")

include(kernels/vector/Backend.cmake)
