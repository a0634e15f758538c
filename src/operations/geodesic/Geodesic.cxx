// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Geodesic.h"

#include "distancetransform/Pieces.h"
#include "image/Errors.h"
#include "methods/geodesic/Neighborhood.h"
#include "operations/geodesic/CostImage.h"
#include "operations/geodesic/ExactStart.h"
#include "operations/geodesic/Frame.h"

namespace distancetransform
{
namespace
{
/** The kernel multiplies the squared ratios of spacings. */
constexpr double MostUnevenSpacing = 1e30;

void
Check(const Grid & grid, const InputView & seeds, const Geodesic & geodesic)
{
  for (const auto & [image, name] : { std::pair(&geodesic.within, "image to stay within"),
                                      { &geodesic.avoiding, "image to avoid" },
                                      { &geodesic.cost, "cost" } })
  {
    if (*image)
    {
      RequireSameSize(seeds.size, (*image)->size, name);
    }
  }
  if (geodesic.connectivity == Connectivity::Full && grid.PassAxes().size() > Neighborhood::MostDiagonalAxes)
  {
    Refuse("Full connectivity takes at most ", Neighborhood::MostDiagonalAxes, " measured axes.");
  }
  if (CoarsestSpacing(grid) > MostUnevenSpacing * grid.FinestSpacing())
  {
    Refuse("A geodesic distance needs spacings that differ by a factor of at most ", MostUnevenSpacing, '.');
  }
}

/** The frame that has this index on the axes that are not measured. */
Frame
FrameAt(const Grid & grid, const std::vector<Index> & index, Frame frame)
{
  Box box{ index, frame.seeds.size };
  for (const Axis & axis : grid.axes)
  {
    (axis.measured ? box.start : box.size)[axis.number] = axis.measured ? 0 : 1;
  }
  frame.seeds = frame.seeds.Crop(box);
  const auto crop = [&](auto &... views) { ((views = views ? std::optional(views->Crop(box)) : std::nullopt), ...); };
  crop(
    frame.geodesic.within, frame.geodesic.avoiding, frame.geodesic.cost, frame.outputs.distance, frame.outputs.label);
  return frame;
}

Warnings
WarningsOf(const Geodesic & geodesic, const FrameFindings & findings)
{
  Warnings warnings = WarningsOfMask(geodesic.within, "The image to stay within");
  Append(warnings, WarningsOfMask(geodesic.avoiding, "The image to avoid"));
  if (!findings.hasSeed && geodesic.isWhole)
  {
    warnings.push_back({ "There is no seed, so no pixel is reached." });
  }
  if (findings.diagonalsReachMore)
  {
    warnings.push_back({ "Some pixels were not reached, though they touch reached ones at an edge or a corner. Full "
                         "connectivity would reach them.",
                         "connectivity" });
  }
  return warnings;
}
} // namespace

Warnings
GeodesicDistance(const InputView & seeds,
                 const GeodesicOutputs & outputs,
                 const Options & options,
                 const Geodesic & geodesic,
                 const Execution & execution)
{
  const Grid grid(seeds.size, options);
  Check(grid, seeds, geodesic);
  if (outputs.distance)
  {
    RequireNumberOutput(*outputs.distance, seeds.size);
  }
  if (outputs.label)
  {
    RequireLabelOutput(*outputs.label, seeds);
  }
  Index frames = 1;
  for (const Axis & axis : grid.axes)
  {
    frames *= axis.measured ? 1 : axis.size;
  }
  std::atomic<bool> hasSeed{ false };
  std::atomic<bool> diagonalsReachMore{ false };
  const auto solve = [&](Index number, const Scheduler & own) {
    std::vector<Index> index(seeds.size.size());
    for (const Axis & axis : grid.axes)
    {
      index[axis.number] = axis.measured ? 0 : std::exchange(number, number / axis.size) % axis.size;
    }
    const FrameFindings findings =
      SolveFrame(FrameAt(grid, index, { seeds, geodesic, outputs }), options, execution, own);
    if (findings.hasSeed)
    {
      hasSeed = true;
    }
    if (findings.diagonalsReachMore)
    {
      diagonalsReachMore = true;
    }
  };
  Scheduler scheduler(execution, grid.count);
  if (frames >= scheduler.Workers() && frames > 1)
  {
    scheduler.ForEach(frames, [&](Index number, unsigned int) { solve(number, scheduler.Nested()); });
  }
  else
  {
    for (Index number = 0; number < frames; ++number)
    {
      solve(number, scheduler.OneOf(frames - number));
    }
  }
  return WarningsOf(geodesic, { hasSeed, diagonalsReachMore });
}

Warnings
GeodesicPath(const InputView & seeds,
             const std::vector<Index> & end,
             std::vector<std::vector<double>> & points,
             const Options & options,
             const Geodesic & geodesic,
             const Execution & execution)
{
  const Grid grid(seeds.size, options);
  Check(grid, seeds, geodesic);
  if (!std::equal(end.begin(), end.end(), seeds.size.begin(), seeds.size.end(), [](Index at, Index size) {
        return at >= 0 && at < size;
      }))
  {
    Refuse("The end must be an index within the image, with one number for each of its ", seeds.size.size(), " axes.");
  }
  points.clear();
  Frame frame = FrameAt(grid, end, { seeds, geodesic, {}, end, &points });
  for (const Axis & axis : grid.axes)
  {
    frame.end[axis.number] = axis.measured ? end[axis.number] : 0;
  }
  const FrameFindings findings = SolveFrame(frame, options, execution, Scheduler(execution, grid.count));
  if (points.empty())
  {
    Refuse("No way reaches the end",
           !findings.hasSeed
             ? ": there is no seed."
             : (findings.diagonalsReachMore ? ". Full connectivity would reach more."
                                            : ": it lies in a wall, behind one, or beyond the maximum distance."));
  }
  std::reverse(points.begin(), points.end());
  for (std::vector<double> & point : points)
  {
    for (std::size_t axis = 0; axis < point.size(); ++axis)
    {
      point[axis] += static_cast<double>(end[axis] - frame.end[axis]);
    }
  }
  return WarningsOf(geodesic, { true, false });
}

double
LeastCost(const InputView & cost, const Execution & execution)
{
  const Grid grid(cost.size, {}, cost.stride);
  return CostRange(grid, InputLayout(cost, grid), nullptr, Scheduler(execution, grid.count)).least;
}

std::vector<Index>
GeodesicHalo(const std::vector<Index> & size, Options options, double leastCost)
{
  RequireDistance(leastCost, "least cost");
  const double coarsest = CoarsestSpacing(Grid(size, options));
  const bool isBounded = leastCost > 0 && std::isfinite(options.maximumDistance);
  const double reach = isBounded ? options.maximumDistance / leastCost : std::numeric_limits<double>::infinity();
  // The upwind equation lets a pixel feel what lies a little beyond its ways.
  options.maximumDistance = reach + std::min(8 * coarsest, 2 * reach + coarsest);
  return Halo(size, options);
}
} // namespace distancetransform
