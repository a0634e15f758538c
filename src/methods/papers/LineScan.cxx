// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Mishchenko's line scan: the envelope grows one parabola at a time, outwards from a point where the new one is lower.
// kernels/vector/LineScan-inl.h does that for many lines at once. This file bounds its work.
#include "kernels/Scalar.h"
#include "methods/papers/PaperThresholds.h"
#include "methods/papers/Published.h"

namespace distancetransform
{
namespace
{
/** The vertices of the parabolas that no two others hide. Added coarse to fine, those of one round lie between earlier
 * ones that keep a stretch of their own, so no pixel is scanned twice in a round. */
std::vector<Index>
UnhiddenVertices(const Tile<double> & line, double weight)
{
  const auto crossing = [&](Index left, Index right) {
    const double rise = line.pixels.values[right * line.stride] - line.pixels.values[left * line.stride];
    return rise / (weight * static_cast<double>(right - left)) + static_cast<double>(left + right);
  };
  std::vector<Index> vertices;
  for (Index x = 0; x < line.rows; ++x)
  {
    if (line.pixels.values[x * line.stride] < Infinity<double>)
    {
      while (vertices.size() > 1 && crossing(vertices.back(), x) <= crossing(vertices.end()[-2], vertices.back()))
      {
        vertices.pop_back();
      }
      vertices.push_back(x);
    }
  }
  return vertices;
}

Tile<double>
LinesOf(Tile<double> tile, Index first, Index count)
{
  tile.pixels = tile.pixels + first;
  tile.width = std::min(count, tile.width - first);
  return tile;
}

void
ScanTile(const Tile<double> & tile, double weight, Scratch & scratch)
{
  const LineScanKernel kernel = tile.fitsVectors ? ActiveKernels().lineScan : LineScanKernel{ 1, scalar::ScanLine };
  const Index budget = paperThresholds.scanBudget * tile.rows * (HighestBit(tile.rows) + 1);
  for (Index first = 0; first < tile.width; first += kernel.lanes)
  {
    const Tile<double> bundle = LinesOf(tile, first, kernel.lanes);
    if (kernel.scan({ weight, nullptr, tile.rows, budget }, bundle, scratch))
    {
      continue;
    }
    Note(Path::ScanOverBudget);
    for (Index lane = 0; lane < bundle.width; ++lane)
    {
      const Tile<double> line = LinesOf(bundle, lane, 1);
      const std::vector<Index> vertices = UnhiddenVertices(line, weight);
      scalar::ScanLine({ weight, vertices.data(), static_cast<Index>(vertices.size()), PTRDIFF_MAX }, line, scratch);
    }
  }
}
} // namespace

void
RunLineScan(const PublishedJob & job, Scheduler scheduler)
{
  std::vector<LinePass> passes;
  for (const Axis & axis : job.grid.PassAxes())
  {
    const double weight = axis.spacing * axis.spacing;
    passes.push_back(PassOfSquares(
      axis, weight, [weight](const Tile<double> & tile, Scratch & scratch) { ScanTile(tile, weight, scratch); }));
  }
  RunFromSites(job, passes, Solver::Bundles, std::move(scheduler));
}
} // namespace distancetransform
