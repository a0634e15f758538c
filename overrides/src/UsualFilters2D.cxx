// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "UsualFilters.h"

template void
itk::DistanceTransformCore::AddFiltersIn<2>(DistanceTransformOverrideFactory &);
