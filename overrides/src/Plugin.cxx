// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "itkDistanceTransformOverrideFactory.h"

extern "C" __attribute__((visibility("default"))) const char *
DistanceTransformWrongVersion()
{
  return std::string_view(itk::Version::GetITKSourceVersion()) == ITK_SOURCE_VERSION ? nullptr
                                                                                     : itk::Version::GetITKVersion();
}

extern "C" __attribute__((visibility("default"))) itk::ObjectFactoryBase *
DistanceTransformMakeFactory()
{
  // ITK takes its own reference only after this has returned.
  static itk::DistanceTransformOverrideFactory::Pointer factory;
  factory = itk::DistanceTransformOverrideFactory::New();
  factory->AddUsualFilters();
  return factory;
}
