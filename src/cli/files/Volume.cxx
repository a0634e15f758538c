// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Volume.h"

#include "image/Errors.h"
#include "distancetransform/Shear.h"
#include "itksys/SystemInformation.hxx"

#include <fstream>
#include <iomanip>
#include <numeric>

namespace distancetransform::cli
{
Index
Geometry::Count() const
{
  return std::accumulate(size.begin(), size.end(), Index{ 1 }, std::multiplies<>());
}

std::size_t
Geometry::Rank() const
{
  std::size_t rank = size.size();
  while (rank > 1 && size[rank - 1] == 1)
  {
    --rank;
  }
  return rank;
}

bool
Geometry::IsSheared() const
{
  return distancetransform::IsSheared(static_cast<unsigned int>(size.size()),
                                      [this](unsigned int row, unsigned int axis) { return direction[axis][row]; });
}

bool
Geometry::Matches(const Geometry & other) const
{
  const std::size_t shared = std::min(size.size(), other.size.size());
  bool same = Rank() == other.Rank();
  const double finest = *std::min_element(spacing.begin(), spacing.end());
  for (std::size_t axis = 0; same && axis < shared; ++axis)
  {
    same = std::abs(origin[axis] - other.origin[axis]) <= 1e-3 * finest + 1e-6 * std::abs(origin[axis]);
    if (axis < Rank())
    {
      same = same && size[axis] == other.size[axis] &&
             std::abs(spacing[axis] - other.spacing[axis]) <= 1e-5 * spacing[axis] &&
             std::equal(direction[axis].begin(),
                        direction[axis].begin() + static_cast<Index>(shared),
                        other.direction[axis].begin(),
                        [](double a, double b) { return std::abs(a - b) <= 1e-4; });
    }
  }
  return same;
}

std::string
Geometry::Describe() const
{
  std::vector<std::string> axes;
  std::transform(
    direction.begin(), direction.end(), std::back_inserter(axes), [](const auto & axis) { return Join(axis, " "); });
  return "size " + Join(size, "x") + ", spacing " + Join(spacing, "x") + ", origin (" + Join(origin, " ") +
         "), axes (" + Join(axes, ") (") + ")";
}

Volume::Volume(const Header & header)
  : Header(header)
{
  RequireMemory(static_cast<double>(geometry.Count()) * static_cast<double>(PixelBytes()),
                "An image of size " + Join(geometry.size, "x"));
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

std::string
DescribeBytes(double bytes)
{
  const char * units[] = { "bytes", "KiB", "MiB", "GiB", "TiB" };
  int unit = 0;
  for (; bytes >= 1024 && unit < 4; ++unit)
  {
    bytes /= 1024;
  }
  std::ostringstream text;
  text << std::setprecision(4) << bytes << ' ' << units[unit];
  return text.str();
}

void
RequireMemory(double bytes, const std::string & purpose)
{
  static const double available = [] {
    double least = 1024 * static_cast<double>(itksys::SystemInformation().GetProcMemoryAvailable());
    for (const char * file : { "/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes" })
    {
      double limit = 0;
      least = std::ifstream(file) >> limit ? std::min(least, limit) : least;
    }
    return least;
  }();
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
