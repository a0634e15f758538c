// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/files/Dicom.h"

#include "cli/files/Bytes.h"
#include "cli/files/Integrity.h"
#include "image/Errors.h"
#include "itkGDCMSeriesFileNames.h"

#include <numeric>

namespace distancetransform::cli
{
std::vector<Path>
SlicesIn(const Path & folder)
{
  std::vector<Path> candidates;
  for (const auto & entry : std::filesystem::directory_iterator(folder))
  {
    const std::string name = entry.path().filename().string();
    if (entry.is_regular_file() && name != "DICOMDIR" && name[0] != '.' &&
        (ExtensionOf(name) == ".dcm" || BytesAt(entry, 128, 4) == "DICM"))
    {
      // Before GDCM sees it, which ends the program on some truncated files.
      RequireWhole(entry, Format::Dicom, 0);
      candidates.push_back(entry.path().filename());
    }
  }
  const auto finder = itk::GDCMSeriesFileNames::New();
  finder->SetDirectory(folder.string());
  const auto series = finder->GetSeriesUIDs();
  if (series.size() != 1)
  {
    Refuse("The folder must hold one series of DICOM slices, but holds ", series.size(), '.');
  }
  const auto & names = finder->GetFileNames(series[0]);
  std::vector<Path> slices(names.begin(), names.end());
  for (const Path & name : candidates)
  {
    if (std::none_of(slices.begin(), slices.end(), [&](const Path & slice) { return slice.filename() == name; }))
    {
      Refuse("Its file ", name, " is truncated, or is no slice of the series.");
    }
  }
  return slices;
}

Geometry
StackOf(const std::vector<Geometry> & slices)
{
  Geometry stack = slices[0];
  if (slices.size() == 1)
  {
    return stack;
  }
  std::vector<double> step(3);
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    step[axis] = (slices.back().origin[axis] - stack.origin[axis]) / static_cast<double>(slices.size() - 1);
  }
  const double apart = std::hypot(step[0], step[1], step[2]);
  for (std::size_t number = 0; number < slices.size(); ++number)
  {
    Geometry slice = slices[number];
    const auto miss = [&](std::size_t axis) {
      return slice.origin[axis] - stack.origin[axis] - static_cast<double>(number) * step[axis];
    };
    if (!(std::hypot(miss(0), miss(1), miss(2)) < 0.02 * apart))
    {
      Refuse(
        "Its slices are not evenly spaced, from about slice ", number + 1, " on: one may be missing or there twice.");
    }
    slice.origin = stack.origin;
    if (!slice.Matches(stack) || slice.size[2] != 1)
    {
      Refuse("Its slice ", number + 1, " differs from the first in size, spacing or direction.");
    }
  }
  stack.size[2] = static_cast<Index>(slices.size());
  stack.spacing[2] = apart;
  // Positions are rounded in the files, so only a real tilt replaces the slices' normal.
  const double along = std::inner_product(step.begin(), step.end(), stack.direction[2].begin(), 0.0) / apart;
  if (along < 1 - 1e-6)
  {
    stack.direction[2] = { step[0] / apart, step[1] / apart, step[2] / apart };
  }
  return stack;
}
} // namespace distancetransform::cli
