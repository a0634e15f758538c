// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/margins/Avoiding.h"

#include "distancetransform/Geodesic.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "operations/Copies.h"
#include "operations/Extents.h"
#include "operations/Spans.h"

#include <set>

namespace distancetransform
{
namespace
{
double
RadiusOf(const Grid & grid, const MarginDistances & distances)
{
  std::set<double> all;
  for (const std::vector<double> * side : { &distances.lower, &distances.higher })
  {
    for (const Axis & axis : grid.axes)
    {
      if (axis.measured && (side->size() == 1 || side->size() == grid.axes.size()))
      {
        const double distance = (*side)[side->size() == 1 ? 0 : axis.number];
        RequireDistance(distance, "margin");
        all.insert(distance);
      }
    }
  }
  if (all.size() != 1)
  {
    Refuse("A margin that avoids obstacles takes one distance, or one for each label, not one for each axis or side.");
  }
  return *all.begin();
}

/** The labels that grow by one distance. */
struct Group
{
  std::set<Key> labels;
  Box box;
};

std::map<double, Group>
GroupsOf(const InputView & labels, const Options & options, const Margin & margin, const std::map<Key, Box> & extents)
{
  const Grid grid(labels.size, options);
  std::map<Key, double> radii;
  for (const LabelMargin & own : margin.labels)
  {
    if (const std::optional<Key> key = FindKey(own.label, labels.type))
    {
      radii[*key] = RadiusOf(grid, own.distances);
    }
  }
  std::map<double, Group> groups;
  for (const auto & [key, box] : extents)
  {
    if (radii.count(key) > 0 || !margin.keepsOthers)
    {
      Group & group =
        groups[radii.count(key) > 0 ? radii[key] : RadiusOf(grid, { margin.distance, margin.higherDistance })];
      group.labels.insert(key);
      Include(group.box, box);
    }
  }
  return groups;
}

/** A copy in which all other labels are background. */
DenseImage
SeedsOf(const InputView & labels,
        const Group & group,
        const Options & options,
        const Grid & grid,
        const Bits & foreground,
        const std::vector<Index> & order,
        const Scheduler & scheduler)
{
  DenseImage seeds(labels, labels.size, order);
  CopyPixels(labels, seeds.view, scheduler);
  const InputLayout pixels(seeds.view.ReadOnly(), grid);
  const RawPixel background(options.background, seeds.view);
  const Index bytes = SizeOf(labels.type);
  ForEachSetBit(foreground.Words(), 0, grid.count, [&](Index position) {
    if (group.labels.count(KeyAt(pixels, position)) == 0)
    {
      std::memcpy(seeds.view.data + position * bytes, background.Data(), bytes);
    }
  });
  return seeds;
}
} // namespace

void
ContinueObstacles(const OutputView & obstacles, Box known, const Execution & execution)
{
  known = Intersection(known, WholeOf(obstacles.size));
  for (std::size_t axis = 0; axis < known.size.size() && PixelsIn(known) > 0; ++axis)
  {
    Box face = known;
    Box slice = known;
    face.size[axis] = slice.size[axis] = 1;
    for (slice.start[axis] = 0; slice.start[axis] < obstacles.size[axis]; ++slice.start[axis])
    {
      face.start[axis] = std::clamp(slice.start[axis], known.start[axis], known.start[axis] + known.size[axis] - 1);
      if (face.start[axis] != slice.start[axis])
      {
        Copy(obstacles.Crop(face).ReadOnly(), obstacles.Crop(slice), execution);
      }
    }
    known.start[axis] = 0;
    known.size[axis] = obstacles.size[axis];
  }
}

std::vector<Index>
AvoidingHalo(const std::vector<Index> & size, Options options, const Margin & margin)
{
  if (margin.operation != MarginOperation::Grow)
  {
    Refuse("Only growing can avoid obstacles.");
  }
  const Grid grid(size, options);
  options.maximumDistance = margin.keepsOthers ? 0 : RadiusOf(grid, { margin.distance, margin.higherDistance });
  for (const LabelMargin & own : margin.labels)
  {
    options.maximumDistance = std::max(options.maximumDistance, RadiusOf(grid, own.distances));
  }
  return GeodesicHalo(size, options);
}

void
GrowAvoiding(const InputView & labels,
             const OutputView & output,
             const Options & options,
             const Margin & margin,
             const Execution & execution)
{
  RequireSameSize(labels.size, margin.avoiding->size, "image to avoid");
  AvoidingHalo(labels.size, options, margin);
  Scheduler scheduler(execution, Grid(labels.size, options).count);
  CopyPixels(labels, output, scheduler.Part(0.02));
  const std::map<Key, Box> extents = LabelExtents(labels, options, scheduler.Part(0.02));
  const std::map<double, Group> groups = GroupsOf(labels, options, margin, extents);
  // Where groups meet, the nearest wins. This holds each pixel's distance so far.
  const InputView reals{ {}, PixelType::Float32, labels.size, {} };
  std::optional<DenseImage> nearest;
  if (groups.size() > 1)
  {
    FillPixels(nearest.emplace(reals, labels.size, output.stride).view,
               std::numeric_limits<double>::infinity(),
               scheduler.Part(0.02));
  }
  std::size_t left = groups.size();
  for (const auto & [radius, group] : groups)
  {
    Scheduler own = scheduler.OneOf(left--);
    Options bounded{ options.spacing, options.axes, options.background };
    bounded.maximumDistance = radius;
    const Box box = Pad(group.box, Halo(labels.size, bounded), labels.size);
    const Grid grid(box.size, options, output.stride);
    const InputView part = labels.Crop(box);
    const Bits foreground =
      MaskOf(grid, InputLayout(part, grid), options.background, DistanceTo::Foreground, own.Part(0.01));
    std::optional<DenseImage> seeds;
    if (group.labels.size() < extents.size())
    {
      seeds = SeedsOf(part, group, options, grid, foreground, output.stride, own.Part(0.02));
    }
    const DenseImage grown(labels, box.size, output.stride);
    const DenseImage distances(reals, nearest ? box.size : std::vector<Index>(box.size.size(), 1), output.stride);
    GeodesicDistance(seeds ? seeds->view.ReadOnly() : part,
                     { nearest ? std::optional(distances.view) : std::nullopt, grown.view },
                     bounded,
                     { {}, margin.avoiding->Crop(box) },
                     ExecutionOver(own.Part(0.9), execution));

    const Bits filled =
      MaskOf(grid, InputLayout(grown.view.ReadOnly(), grid), options.background, DistanceTo::Foreground, own.Part(0.1));
    Combine(filled, foreground, [](Word reached, Word taken) { return reached & ~taken; });
    if (margin.within)
    {
      Combine(filled,
              MaskOf(grid, InputLayout(margin.within->Crop(box), grid), {}, DistanceTo::Foreground, own.Part(0.1)),
              std::bit_and<>());
    }
    const OutputLayout results(output.Crop(box), grid);
    const OutputLayout soFar(nearest ? nearest->view.Crop(box) : output.Crop(box), grid);
    const Index bytes = SizeOf(labels.type);
    own.ForEachRange(grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
      ForEachSetBit(filled.Words(), start, count, [&](Index at) {
        const Index position = start + at;
        if (nearest)
        {
          const auto distance = LoadUnaligned<float>(distances.view.data + position * Index{ sizeof(float) });
          if (distance >= LoadUnaligned<float>(soFar.Address(position)))
          {
            return;
          }
          StoreUnaligned(soFar.Address(position), distance);
        }
        std::memcpy(results.Address(position), grown.view.data + position * bytes, bytes);
      });
    });
  }
}
} // namespace distancetransform
