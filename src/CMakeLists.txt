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

option(DistanceTransform_USE_HIGHWAY "Build the vector kernels, if Highway is found" ON)
find_path(DistanceTransform_HIGHWAY_INCLUDE_DIR hwy/highway.h DOC "The folder that holds hwy/highway.h")
if(DistanceTransform_USE_HIGHWAY AND DistanceTransform_HIGHWAY_INCLUDE_DIR)
  target_sources(DistanceTransform PRIVATE kernels/vector/Targets.cxx)
  target_compile_definitions(DistanceTransform PRIVATE DISTANCETRANSFORM_HIGHWAY)
  target_include_directories(DistanceTransform SYSTEM PRIVATE "${DistanceTransform_HIGHWAY_INCLUDE_DIR}")
else()
  message(WARNING "Highway (Debian: libhwy-dev) was not found. Only the scalar path is built, which is several times slower.")
endif()
