// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Objects.h"

#include "driver/Masks.h"
#include "image/Grouping.h"
#include "methods/pieces/RunTree.h"

#include <cmath>

namespace distancetransform
{
std::vector<LabelGap>
Gaps(const InputView & labels, const Options & options, const Execution & execution)
{
  const Grid grid(labels.size, options, labels.stride);
  const InputLayout image(labels, grid);
  Scheduler scheduler(execution, grid.count);
  RefuseNaN(grid, image, options.background, scheduler.Part(0.02));
  Runs runs(grid, image, BackgroundKey(options.background, labels.type), nullptr, scheduler.Part(0.2));
  const std::vector<Value> values = runs.NumberLabels(labels.type);
  const RunTree tree(runs, scheduler.Part(0.4));
  const Grouping leaves(tree.LeafCount(), values.size(), [&](std::size_t leaf) { return tree.NumberOf(leaf); });

  std::vector<LabelGap> gaps(values.size());
  const double bound = RunTree::CostBeyond(options.maximumDistance);
  const double touching = std::pow(grid.FinestSpacing(), 2);
  const auto count = static_cast<Index>(values.size());
  scheduler.ForEachRange(count, 1 + count / (64 * Index{ scheduler.Workers() }), [&](Index first, Index part) {
    Pacer pacer = scheduler.MakePacer();
    for (Index label = first; label < first + part; ++label)
    {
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
