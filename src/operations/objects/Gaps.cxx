// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Objects.h"

#include "driver/Masks.h"
#include "image/Grouping.h"
#include "methods/pieces/RunTree.h"

#include <cmath>

namespace distancetransform
{
namespace
{
/** Fills in labels that touch another along the finest axis, as no gap is less. It tries only each run's last pixel. */
void
FindTouching(const Runs & runs, const std::vector<Value> & values, double most, std::vector<LabelGap> & gaps)
{
  const std::vector<Axis> & axes = runs.grid.axes;
  const auto finest = std::find_if(axes.begin(), axes.end(), [finest = runs.grid.FinestSpacing()](const Axis & axis) {
    return axis.measured && axis.spacing == finest;
  });
  if (finest == axes.end() || finest->spacing > most)
  {
    return;
  }
  auto other = runs.all.begin();
  for (const PixelRun & run : runs.all)
  {
    const Index pixel = run.end - 1;
    const Index next = pixel + finest->stride;
    other = std::find_if(other, runs.all.end(), [next](const PixelRun & own) { return own.end > next; });
    if (other != runs.all.end() && other->start <= next && other->key != run.key &&
        !(gaps[run.key].neighbor && gaps[other->key].neighbor) && finest->Coordinate(next) > 0)
    {
      const std::vector<Index> own = runs.grid.IndexOf(pixel);
      const std::vector<Index> beside = runs.grid.IndexOf(next);
      gaps[run.key] = { values[run.key], values[other->key], finest->spacing, { own, beside } };
      gaps[other->key] = { values[other->key], values[run.key], finest->spacing, { beside, own } };
    }
  }
}
} // namespace

std::vector<LabelGap>
Gaps(const InputView & labels, const Options & options, const Execution & execution)
{
  const Grid grid(labels.size, options, labels.stride);
  const InputLayout image(labels, grid);
  Scheduler scheduler(execution, grid.count);
  RefuseNaN(grid, image, options.background, scheduler.Part(0.02));
  Runs runs(grid, image, BackgroundKey(options.background, labels.type), nullptr, scheduler.Part(0.2));
  const std::vector<Value> values = runs.NumberLabels(labels.type);
  std::vector<LabelGap> gaps(values.size());
  FindTouching(runs, values, options.maximumDistance, gaps);
  if (std::all_of(gaps.begin(), gaps.end(), [](const LabelGap & gap) { return gap.neighbor.has_value(); }))
  {
    scheduler.Advance(1, 1);
    return gaps;
  }

  const RunTree tree(runs, scheduler.Part(0.4));
  const Grouping leaves(tree.LeafCount(), values.size(), [&](std::size_t leaf) { return tree.NumberOf(leaf); });

  const double bound = RunTree::CostBeyond(options.maximumDistance);
  const double touching = std::pow(grid.FinestSpacing(), 2);
  const auto count = static_cast<Index>(values.size());
  scheduler.ForEachRange(count, 1 + count / (64 * Index{ scheduler.Workers() }), [&](Index first, Index part) {
    Pacer pacer = scheduler.MakePacer();
    for (Index label = first; label < first + part; ++label)
    {
      if (gaps[label].neighbor)
      {
        continue;
      }
      RunTree::Pair best{ bound };
      leaves.ForEachIn(label, [&](std::size_t leaf) {
        // A search takes as long as some hundred pixels of a map.
        pacer.Count(256);
        if (best.cost > touching)
        {
          tree.FindNearest(leaf, best);
        }
      });
      gaps[label] = best.cost < bound ? LabelGap{ values[label],
                                                  values[best.otherNumber],
                                                  std::min(std::sqrt(best.cost), options.maximumDistance),
                                                  tree.PixelsOf(best) }
                                      : LabelGap{ values[label], {}, options.maximumDistance };
    }
  });
  return gaps;
}
} // namespace distancetransform
