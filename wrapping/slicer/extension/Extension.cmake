# The index wants the icon and the screenshot at public addresses, which follow from the repository's.
set(DistanceTransform_HOMEPAGE "" CACHE STRING "The repository's web page")
set(DistanceTransform_RAW_FILES "" CACHE STRING "The address under which the repository's files are served")

set(EXTENSION_HOMEPAGE "${DistanceTransform_HOMEPAGE}")
set(EXTENSION_CONTRIBUTORS "The ITKDistanceTransform contributors")
set(EXTENSION_DESCRIPTION "Exact margins in the Segment Editor: grow, shrink, open, close or hollow by one distance, or by six. Needs Slicer 5.10 or later.")
set(EXTENSION_ICONURL "${DistanceTransform_RAW_FILES}/wrapping/slicer/extension/SegmentEditorExactMarginLib/SegmentEditorEffect.png")
set(EXTENSION_SCREENSHOTURLS "${DistanceTransform_RAW_FILES}/docs/images/prostate.png")
set(EXTENSION_DEPENDS "NA")
set(EXTENSION_LICENSE_FILE "${PROJECT_SOURCE_DIR}/LICENSE")
set(EXTENSION_README_FILE "${PROJECT_SOURCE_DIR}/README.md")

find_package(Slicer REQUIRED)
include("${Slicer_USE_FILE}")
add_subdirectory("${CMAKE_CURRENT_LIST_DIR}")
include("${Slicer_EXTENSION_GENERATE_CONFIG}")
include("${Slicer_EXTENSION_CPACK}")
