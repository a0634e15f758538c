// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// From the frames of DICOM to the grid of an image.
#include "cli/io/formats/dicom/Instance.h"
#include "image/Errors.h"

#include <cmath>
#include <numeric>

namespace distancetransform::cli::dicom
{
namespace
{
/** A slice may lie this share of a step from its place. */
constexpr double Leeway = 0.02;

double
Dot(const Vector & a, const Vector & b)
{
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Geometry
PlaneOf(const Frame & frame, const Layout & layout)
{
  Geometry plane = Geometry::OfSize({ layout.width, layout.height, 1 });
  plane.SetStep(0, { frame.orientation.begin(), frame.orientation.begin() + 3 });
  plane.SetStep(1, { frame.orientation.begin() + 3, frame.orientation.end() });
  plane.direction[2] = frame.Normal();
  if (!frame.spacing.empty())
  {
    plane.spacing = { frame.spacing[1], frame.spacing[0], frame.thickness.value_or(1) };
    plane.unit = "mm";
  }
  return plane;
}

/** Whether a slice lies farther than that from its place in the stack. */
bool
HasStray(const std::vector<Vector> & positions, const Geometry & stack, double allowed)
{
  for (std::size_t slice = 0; slice < positions.size(); ++slice)
  {
    const Vector place = stack.PositionOf({ 0, 0, static_cast<double>(slice) });
    const Vector & own = positions[slice];
    if (!(std::hypot(own[0] - place[0], own[1] - place[1], own[2] - place[2]) < allowed))
    {
      return true;
    }
  }
  return false;
}

/** The slice after which the step differs most from the mean. */
std::size_t
WorstGap(const std::vector<Vector> & positions, const Geometry & stack)
{
  Vector misses;
  for (std::size_t slice = 1; slice < positions.size(); ++slice)
  {
    const double step = Dot(positions[slice], stack.direction[2]) - Dot(positions[slice - 1], stack.direction[2]);
    misses.push_back(std::abs(step - stack.spacing[2]));
  }
  return std::max_element(misses.begin(), misses.end()) - misses.begin();
}

/** The last decimal that the positions have: 0.1, 0.01 or 0.001; else 0. */
double
RoundingOf(const std::vector<Vector> & positions)
{
  for (const double unit : { 0.1, 0.01, 0.001 })
  {
    const auto isRounded = [&](const Vector & position) {
      return std::equal(position.begin(), position.end(), positions[0].begin(), [=](double own, double first) {
        return std::abs(std::remainder(own - first, unit)) < 1e-3 * unit;
      });
    };
    if (std::all_of(positions.begin(), positions.end(), isRounded))
    {
      return unit;
    }
  }
  return 0;
}

/** The step of even slices whose positions were rounded: the declared one if it fits, else the simplest fraction that
 * does. 0 if rounding does not explain the positions, or could hide a missing slice. */
double
StepBeforeRounding(const std::vector<Vector> & positions, const Geometry & stack, std::optional<double> declared)
{
  const Vector & along = stack.direction[2];
  const double rounding = RoundingOf(positions);
  const double slack = 1.001 * rounding * (std::abs(along[0]) + std::abs(along[1]) + std::abs(along[2]));
  if (3 * slack >= stack.spacing[2] || HasStray(positions, stack, 2 * rounding))
  {
    return 0;
  }
  const auto fits = [&](double step) {
    Vector misses;
    for (const Vector & position : positions)
    {
      misses.push_back(Dot(position, along) - step * static_cast<double>(misses.size()));
    }
    const auto [least, greatest] = std::minmax_element(misses.begin(), misses.end());
    return *greatest - *least <= slack;
  };
  if (declared && fits(*declared))
  {
    return *declared;
  }
  for (int denominator = 1; denominator <= 10000; ++denominator)
  {
    const double step = std::round(stack.spacing[2] * denominator) / denominator;
    // A multiple of the last decimal would have left the positions even.
    if (std::abs(std::remainder(step, rounding)) > 1e-3 * rounding && fits(step))
    {
      return step;
    }
  }
  return 0;
}

/** Sets the origin and the third axis from positions in their order. Returns what keeps them from being even. */
std::string
PlaceSlices(const std::vector<Vector> & positions, std::optional<double> declared, Header & header)
{
  Geometry & stack = header.geometry;
  const Vector normal = stack.direction[2];
  stack.origin = positions[0];
  Vector step(3);
  for (std::size_t part = 0; part < 3; ++part)
  {
    step[part] = (positions.back()[part] - positions[0][part]) / static_cast<double>(positions.size() - 1);
  }
  stack.SetStep(2, step);
  const bool stray = HasStray(positions, stack, Leeway * stack.spacing[2]);
  const double unrounded = stray ? StepBeforeRounding(positions, stack, declared) : 0;
  // Positions are rounded in the files, so only a real tilt replaces the slices' normal.
  const double cosine = Dot(normal, stack.direction[2]);
  const double drift =
    std::sqrt(std::max(0.0, 1 - cosine * cosine)) * stack.spacing[2] * static_cast<double>(positions.size() - 1);
  if (cosine > 1 - 1e-6 || (unrounded > 0 && cosine > 0 && drift < 2 * RoundingOf(positions)))
  {
    stack.direction[2] = normal;
  }
  if (unrounded > 0)
  {
    stack.spacing[2] = unrounded;
    if (unrounded != declared)
    {
      header.guesses.push_back("Its slices' positions are rounded, and were taken as " +
                               Join<double>({ unrounded }, "") + " apart.");
    }
  }
  return stray && unrounded == 0 ? "they are not evenly spaced, least of all after slice " +
                                     std::to_string(WorstGap(positions, stack) + 1) + ". One may be missing."
                                 : "";
}

/** Why the frames have no order in depth, or nothing. */
std::string
SortByDepth(const std::vector<Frame> & frames, const Layout & layout, std::vector<std::size_t> & order)
{
  const Geometry plane = PlaneOf(frames[0], layout);
  for (const Frame & frame : frames)
  {
    if (frame.position.empty() || !PlaneOf(frame, layout).Matches(plane))
    {
      return frame.position.empty() ? "they have no positions in space." : "they differ in spacing or direction.";
    }
  }
  const auto depth = [&](std::size_t frame) { return Dot(plane.direction[2], frames[frame].position); };
  std::vector<std::size_t> sorted = order;
  // The frames of one file keep their order if they have one.
  if (frames.back().file != frames[0].file ||
      !std::is_sorted(sorted.begin(), sorted.end(), [&](std::size_t a, std::size_t b) { return depth(a) > depth(b); }))
  {
    std::sort(sorted.begin(), sorted.end(), [&](std::size_t a, std::size_t b) { return depth(a) < depth(b); });
  }
  const auto coincide = [&](std::size_t a, std::size_t b) { return std::abs(depth(a) - depth(b)) < 1e-6; };
  if (std::adjacent_find(sorted.begin(), sorted.end(), coincide) != sorted.end())
  {
    return "they are not evenly spaced, as several lie at one position. They may be time points, echoes or copies.";
  }
  order = sorted;
  return "";
}
} // namespace

std::vector<std::size_t>
StackFrames(const std::vector<Frame> & frames, const Instance & first, Header & header)
{
  Geometry & stack = header.geometry = PlaneOf(frames[0], first.layout);
  stack.size[2] = static_cast<Index>(frames.size());
  stack.origin = frames[0].position.empty() ? stack.origin : frames[0].position;
  std::vector<std::size_t> order(frames.size());
  std::iota(order.begin(), order.end(), 0);
  if (frames.size() == 1)
  {
    return order;
  }
  const bool inOneFile = frames.back().file == frames[0].file;
  if (inOneFile && (first.isFilm || frames.back().position.empty()))
  {
    stack.spacing[2] = 1;
    if (first.isFilm)
    {
      stack.spaceAxes = 2;
    }
    else
    {
      header.guesses.emplace_back("Its frames have no positions in space, so they were taken as slices 1 apart.");
    }
    return order;
  }
  std::string obstacle = SortByDepth(frames, first.layout, order);
  const bool haveOrder = obstacle.empty();
  if (haveOrder)
  {
    std::vector<Vector> positions(order.size());
    std::transform(
      order.begin(), order.end(), positions.begin(), [&](std::size_t frame) { return frames[frame].position; });
    obstacle = PlaceSlices(positions, frames[0].thickness, header);
  }
  if (obstacle.empty())
  {
    return order;
  }
  const std::string failure = "Its " + std::to_string(frames.size()) + " frames of " +
                              (first.kind.empty() ? "DICOM" : first.kind) + " are no plain stack: " + obstacle;
  if (!inOneFile)
  {
    Refuse(failure);
  }
  if (haveOrder)
  {
    header.warnings.push_back(failure + " Their mean step was taken, so distances across them are not exact.");
  }
  else
  {
    stack.spaceAxes = 2;
    header.axisGuesses.push_back(
      failure + " They are done one by one, with the first one's spacing; --axes 0,1,2 measures across them.");
  }
  return order;
}
} // namespace distancetransform::cli::dicom
