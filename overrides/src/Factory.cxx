// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "UsualFilters.h"

namespace itk
{
void
DistanceTransformOverrideFactory::AddUsualFilters()
{
  DistanceTransformCore::AddFiltersIn<2>(*this);
  DistanceTransformCore::AddFiltersIn<3>(*this);
}

DistanceTransformOverrideFactory &
DistanceTransformOverrideFactory::Registered()
{
  for (ObjectFactoryBase * factory : GetRegisteredFactories())
  {
    if (auto * const own = dynamic_cast<Self *>(factory))
    {
      return *own;
    }
  }
  const Pointer factory = New();
  RegisterFactory(factory);
  return *factory;
}
} // namespace itk
