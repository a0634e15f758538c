// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/io/formats/nrrd/NrrdAxes.h"

#include "cli/io/Calibration.h"

#include <cmath>

namespace distancetransform::cli
{
namespace
{
bool
HasDirection(const NrrdAxisInfo & axis)
{
  return std::isfinite(axis.spaceDirection[0]);
}

/** The values of one pixel lie along it. */
bool
IsWithinPixel(const NrrdAxisInfo & axis)
{
  return axis.kind != nrrdKindUnknown && nrrdKindIsDomain(axis.kind) == 0;
}

/** By its kind, or by its direction in a space that has time as a fourth part. */
bool
IsTime(const ::Nrrd & nrrd, const NrrdAxisInfo & axis)
{
  const double * const step = axis.spaceDirection;
  const bool hasTime = nrrd.space != nrrdSpaceUnknown && nrrd.spaceDim == 4;
  return axis.kind == nrrdKindTime || (hasTime && step[0] == 0 && step[1] == 0 && step[2] == 0);
}

bool
IsSpace(const ::Nrrd & nrrd, const NrrdAxisInfo & axis)
{
  const bool lacksDirection = !HasDirection(axis) && std::any_of(nrrd.axis, nrrd.axis + nrrd.dim, HasDirection);
  return !IsWithinPixel(axis) && !IsTime(nrrd, axis) && !lacksDirection;
}

/** The axis within a pixel; or else one that is not space, but lies before some that is. */
std::optional<unsigned int>
LayerAxis(const ::Nrrd & nrrd)
{
  const NrrdAxisInfo * const first = nrrd.axis;
  const NrrdAxisInfo * const end = first + nrrd.dim;
  if (nrrd.dim == 1)
  {
    return std::nullopt;
  }
  if (std::count_if(first, end, IsWithinPixel) > 1)
  {
    Refuse("It has more than one axis of values within a pixel.");
  }
  if (const NrrdAxisInfo * const within = std::find_if(first, end, IsWithinPixel); within != end)
  {
    if (within->kind == nrrdKindComplex)
    {
      Refuse("Its pixels are not real numbers.");
    }
    return static_cast<unsigned int>(within - first);
  }
  const auto isSpace = [&](const NrrdAxisInfo & axis) { return IsSpace(nrrd, axis); };
  const NrrdAxisInfo * const other = std::find_if_not(first, end, isSpace);
  const bool isBeforeSpace = other - first < Index{ SpatialAxes } && std::any_of(other, end, isSpace);
  return isBeforeSpace ? std::optional(static_cast<unsigned int>(other - first)) : std::nullopt;
}

/** Samples are cells, unless the file says that they are nodes. NaN if nothing tells. */
double
SpacingOf(const NrrdAxisInfo & axis)
{
  const auto steps = static_cast<double>(axis.center == nrrdCenterNode ? axis.size - 1 : axis.size);
  const double spacing = std::isfinite(axis.spacing) ? axis.spacing : (axis.max - axis.min) / steps;
  return spacing == 0 ? std::numeric_limits<double>::quiet_NaN() : spacing;
}

double
FirstPosition(const NrrdAxisInfo & axis)
{
  const double position = axis.center == nrrdCenterNode ? axis.min : axis.min + SpacingOf(axis) / 2;
  return std::isfinite(position) ? position : 0;
}

Geometry
GeometryOf(const ::Nrrd & nrrd,
           const std::vector<unsigned int> & axes,
           std::size_t spaceAxes,
           std::vector<std::string> & guesses)
{
  std::vector<Index> size(std::max<std::size_t>(axes.size(), nrrd.spaceDim), 1);
  std::transform(axes.begin(), axes.end(), size.begin(), [&](unsigned int axis) { return nrrd.axis[axis].size; });
  Geometry geometry = Geometry::OfSize(size);
  geometry.spaceAxes = spaceAxes;
  const bool rightwards =
    nrrd.space == nrrdSpaceRightAnteriorSuperior || nrrd.space == nrrdSpaceRightAnteriorSuperiorTime;
  const bool forwards =
    rightwards || nrrd.space == nrrdSpaceLeftAnteriorSuperior || nrrd.space == nrrdSpaceLeftAnteriorSuperiorTime;
  const auto inItksFrame = [&](const double * parts) {
    std::vector<double> vector(size.size());
    for (std::size_t i = 0; i < nrrd.spaceDim; ++i)
    {
      vector[i] = (i == 0 && rightwards) || (i == 1 && forwards) ? 0 - parts[i] : parts[i];
    }
    return vector;
  };
  PixelSize pixel;
  for (std::size_t number = 0; number < axes.size(); ++number)
  {
    const NrrdAxisInfo & axis = nrrd.axis[axes[number]];
    const bool directed = nrrd.spaceDim > 0 && HasDirection(axis);
    geometry.origin[number] = directed ? 0 : FirstPosition(axis);
    if (directed || std::isfinite(SpacingOf(axis)))
    {
      std::vector<double> step(size.size());
      step[number] = SpacingOf(axis);
      geometry.SetStep(number, directed ? inItksFrame(axis.spaceDirection) : step);
      const char * unit = directed ? nrrd.spaceUnits[0] : axis.units;
      if (number < spaceAxes)
      {
        pixel[number] = Length{ geometry.spacing[number], UnitNamed(unit == nullptr ? "" : unit) };
      }
    }
  }
  for (unsigned int i = 1; i < std::min<std::size_t>(nrrd.spaceDim, SpatialAxes); ++i)
  {
    if (nrrd.spaceUnits[0] != nullptr && nrrd.spaceUnits[i] != nullptr &&
        UnitNamed(nrrd.spaceUnits[0]) != UnitNamed(nrrd.spaceUnits[i]))
    {
      guesses.push_back("Its space units differ, but all were taken as '" + UnitNamed(nrrd.spaceUnits[0]) + "'.");
    }
  }
  Calibrate(geometry, pixel, guesses);
  if (size.size() == 3 && (axes.size() == 2 || (spaceAxes == 2 && !HasDirection(nrrd.axis[axes[2]]))))
  {
    const double step = geometry.spacing[2];
    geometry.SetStep(2, Cross(geometry.direction[0], geometry.direction[1]));
    geometry.spacing[2] = step;
  }
  if (nrrd.spaceDim > 0 && std::isfinite(nrrd.spaceOrigin[0]))
  {
    geometry.origin = inItksFrame(nrrd.spaceOrigin);
  }
  return geometry;
}

/** Keeps a space that names no patient. ITK takes it for its own. */
void
ReadSpace(const ::Nrrd & nrrd, Header & header, NrrdLayout & layout)
{
  // ITK names the space only in 3-D.
  header.hasOrientation = nrrd.spaceDim == 3 ? nrrd.space != nrrdSpaceUnknown : nrrd.spaceDim > 0;
  for (const auto & [plain, withTime] : { std::pair(nrrdSpaceScannerXYZ, nrrdSpaceScannerXYZTime),
                                          std::pair(nrrdSpace3DRightHanded, nrrdSpace3DRightHandedTime),
                                          std::pair(nrrdSpace3DLeftHanded, nrrdSpace3DLeftHandedTime) })
  {
    if (nrrd.space == plain || nrrd.space == withTime)
    {
      layout.space = plain;
      header.orientationGuess = std::string("Its space, ") + airEnumStr(nrrdSpace, nrrd.space) +
                                ", names no patient. It was taken for left-posterior-superior, as in ITK.";
    }
  }
}
} // namespace

std::optional<unsigned int>
ReadAxes(const ::Nrrd & nrrd, Header & header)
{
  const std::optional<unsigned int> layerAxis = LayerAxis(nrrd);
  NrrdLayout layout;
  std::vector<unsigned int> axes;
  std::vector<std::size_t> ofSpace;
  for (unsigned int axis = 0; axis < nrrd.dim; ++axis)
  {
    if (axis == layerAxis)
    {
      header.layers = Geometry::OfSize({ static_cast<Index>(nrrd.axis[axis].size) }).Count();
      layout.timePlace = IsWithinPixel(nrrd.axis[axis]) ? std::nullopt : layerAxis;
      continue;
    }
    if (IsSpace(nrrd, nrrd.axis[axis]))
    {
      ofSpace.push_back(axes.size());
    }
    else if (IsTime(nrrd, nrrd.axis[axis]))
    {
      layout.timeAxes.push_back(axes.size());
    }
    axes.push_back(axis);
  }
  const bool hasOthers = !ofSpace.empty() && ofSpace.size() < axes.size();
  const bool spaceIsFirst = hasOthers && ofSpace.back() + 1 == ofSpace.size();
  if (hasOthers && !spaceIsFirst)
  {
    header.axisGuesses.push_back("Its first three axes were measured, though not all are space. --axes " +
                                 Join(ofSpace, ",") + " measures those that are.");
  }
  header.geometry =
    GeometryOf(nrrd, axes, spaceIsFirst ? std::min(ofSpace.size(), SpatialAxes) : SpatialAxes, header.guesses);
  ReadSpace(nrrd, header, layout);
  header.nrrd = std::make_shared<NrrdLayout>(layout);
  return layerAxis;
}
} // namespace distancetransform::cli
