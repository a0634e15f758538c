# For ITK's Modules/Remote folder. Set the repository and the commit when the module is published there.
itk_fetch_module(DistanceTransform
  "Exact, vectorised distance transforms in any dimension, with margins, Voronoi maps, skeletons and surface measures."
  MODULE_COMPLIANCE_LEVEL 2
  GIT_REPOSITORY ${DistanceTransform_GIT_REPOSITORY}
  GIT_TAG main
)
