find_package(GTest REQUIRED)
set_source_files_properties(FactoryTest.cxx UnchangedProgram.cxx PROPERTIES COMPILE_OPTIONS -O0)

add_executable(OverrideTests FactoryTest.cxx)
target_link_libraries(OverrideTests PRIVATE DistanceTransform::Overrides GTest::gtest_main)
add_test(NAME OverrideTests COMMAND OverrideTests)

# test_plugin.py runs these two.
add_executable(UnchangedProgram UnchangedProgram.cxx)
target_include_directories(UnchangedProgram SYSTEM PRIVATE ${OVERRIDDEN_INCLUDE_DIRS})
target_link_libraries(UnchangedProgram PRIVATE ${OVERRIDDEN_LIBRARIES})
distance_transform_add_loader(PluginOfAnotherItk libITKCommon-4.13.so.1 "${CMAKE_CURRENT_BINARY_DIR}/another")
