#-- # Grading Level Criteria Report
#-- EVALUATORS: none but the module's own contributors
#--
#-- ## Compliance Level 4 star
#--   - [ ] Meets ITK's code style: all of KWStyle's rules but those in ITKKWStyleOverwrite.txt
#--   - [X] Needs nothing beyond ITK. MSVC needs Highway for speed, but not to build
#--   - [ ] Builds and passes on all supported platforms
#--            - [ ] Windows, shared, with Visual Studio
#--            - [ ] macOS with Clang
#--            - [X] Linux with GCC
#--   - [ ] Coverage of 75% was measured
#--
#-- ## Compliance Level 3 star
#--   - [X] The interface is stable
#--   - [ ] Coverage of 10% was measured
#--   - [X] Tests exist, and pass on some platform
#--
#-- ## Compliance Levels 2 and 1 star
#--   - [X] Compiles on some platform

# For ITK's Modules/Remote folder. The module has no public repository yet. Until its address, a commit's full hash and
# a contact are written here, give the first two to ITK's CMake by these variables.
set(DistanceTransform_GIT_TAG main CACHE STRING "The commit of DistanceTransform to fetch")
itk_fetch_module(DistanceTransform
  "Exact, vectorised distance transforms in any dimension, with margins, Voronoi maps, skeletons and surface measures."
  MODULE_COMPLIANCE_LEVEL 2
  GIT_REPOSITORY "${DistanceTransform_GIT_REPOSITORY}"
  GIT_TAG "${DistanceTransform_GIT_TAG}"
)
