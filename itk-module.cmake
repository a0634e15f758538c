itk_module(DistanceTransform
  DEPENDS
    ITKCommon
  TEST_DEPENDS
    ITKGoogleTest
    ITKImageAdaptors
  DESCRIPTION
    "Exact, vectorised distance transforms in any dimension, and the margins, Voronoi maps, skeletons and surface
measures that are made from them."
  EXCLUDE_FROM_DEFAULT
)
