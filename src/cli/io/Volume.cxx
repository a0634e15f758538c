// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/Volume.h"

#include "driver/Quotas.h"
#include "image/Errors.h"
#include "itksys/SystemInformation.hxx"

#include <algorithm>

namespace distancetransform::cli
{
Header
Header::ForNumbers(PixelType numbers) const
{
  Header header{ geometry, numbers, layers };
  header.hasOrientation = hasOrientation;
  header.orientationGuess = orientationGuess;
  header.nifti = nifti;
  header.nrrd = nrrd;
  header.stack = stack;
  return header;
}

Volume::Volume(const Header & header)
  : Header(header)
{
  RequireMemory(Bytes(), "An image of size " + Join(geometry.size, "x"));
  pixels.Reserve(geometry.Count() * PixelBytes());
}

OutputView
Volume::Layer(Index layer) const
{
  OutputView view = OutputView::Dense(pixels.Data() + layer * SizeOf(type), type, geometry.size);
  for (Index & stride : view.stride)
  {
    stride *= layers;
  }
  return view;
}

void
RequireMemory(double bytes, const std::string & purpose)
{
  static const double available =
    std::min(1024 * static_cast<double>(itksys::SystemInformation().GetProcMemoryAvailable()), OwnQuotas().bytes);
  if (available > 0 && bytes > available)
  {
    Refuse(purpose,
           " needs ",
           DescribeBytes(bytes),
           " of memory, but there is only ",
           DescribeBytes(available),
           ". See --memory.");
  }
}
} // namespace distancetransform::cli
