// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Strutz, section 2.2: one raster scan forwards and one backwards, each over its half of the full neighbourhood.
#include "driver/Team.h"
#include "image/Errors.h"
#include "methods/papers/Neighbors.h"
#include "methods/papers/PaperThresholds.h"
#include "methods/papers/Published.h"

namespace distancetransform
{
namespace
{
/** The weights of steps along 1 to `count` axes. */
std::vector<double>
WeightsOf(const Method & method, std::size_t count)
{
  std::vector<double> weights = method.chamferWeights;
  if (weights.empty())
  {
    for (std::size_t axes = 1; axes <= count; ++axes)
    {
      const auto number = static_cast<double>(axes);
      const double optimal = axes == 1 ? 1 : 1.351 * std::sqrt(number / 2);
      const ChamferWeightSet set = method.chamferWeightSet;
      weights.push_back(set == ChamferWeightSet::ThreeFour
                          ? number + 2
                          : (set == ChamferWeightSet::RootTwo ? std::sqrt(number) : optimal));
    }
    return weights;
  }
  if (weights.size() < count)
  {
    Refuse("The chamfer weights need a value for steps along 1 to ", count, " axes, but have ", weights.size(), '.');
  }
  if (!std::all_of(weights.begin(), weights.end(), [](double weight) { return weight > 0 && std::isfinite(weight); }) ||
      !std::is_sorted(weights.begin(), weights.end()))
  {
    Refuse("The chamfer weights must be positive, finite and in ascending order.");
  }
  return weights;
}

/** The step's true length, off by the same factor as its weight is on square pixels. It is never less than that of a
 * part of the step, or zigzags on long pixels would beat the straight path. */
double
CostOf(std::vector<int> along, const std::vector<Axis> & axes, const std::vector<double> & weights)
{
  std::vector<double> spacings;
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
  {
    spacings.insert(spacings.end(), std::abs(along[axis]), axes[axis].spacing);
  }
  std::sort(spacings.rbegin(), spacings.rend());
  double cost = 0;
  double squares = 0;
  for (std::size_t i = 0; i < spacings.size(); ++i)
  {
    squares += spacings[i] * spacings[i];
    cost = std::max(cost, std::sqrt(squares / static_cast<double>(i + 1)) * weights[i] / weights[0]);
  }
  return cost;
}

class Scan
{
public:
  Scan(const Block & block, const std::vector<double> & weights, int direction)
    : m_Block(block)
    , m_Direction(direction)
  {
    for (std::size_t top = 1; top < block.axes.size(); ++top)
    {
      for (const Step & step : StepsAcross(block.axes, top, -direction, true))
      {
        m_Mask.emplace_back(step, CostOf(step.along, block.axes, weights));
      }
    }
  }

  /** Scans the pixels from `first` up to `end`, counted in the scan's own order. */
  void
  operator()(Index first, Index end, Pacer & pacer) const
  {
    const Index width = m_Block.axes[0].size;
    SplitAtMultiples(width, first, end - first, [&](Index done, Index x, Index count) {
      const Index line = first + done - x;
      m_Direction > 0 ? AlongLine(line, x, count) : AlongLine(m_Block.count - width - line, width - x - count, count);
      pacer.Count(count);
    });
  }

private:
  void
  AlongLine(Index start, Index x, Index count) const
  {
    double * values = m_Block.values;
    for (const auto & [step, cost] : m_Mask)
    {
      ForEachWithNeighbor(
        m_Block.axes, start, x, x + count, step, [values, flat = step.flat, cost = cost](Index pixel) {
          values[pixel] = std::min(values[pixel], values[pixel + flat] + cost);
        });
    }
    const double spacing = m_Block.axes[0].spacing;
    const bool fromEdge = m_Direction > 0 ? x == 0 : x + count == m_Block.axes[0].size;
    double * pixel = values + start + (m_Direction > 0 ? x : x + count - 1);
    double before = fromEdge ? Infinity<double> : pixel[-m_Direction];
    for (Index i = 0; i < count; ++i)
    {
      before = pixel[i * m_Direction] = std::min(pixel[i * m_Direction], before + spacing);
    }
  }

  const Block & m_Block;
  Index m_Direction;
  std::vector<std::pair<Step, double>> m_Mask;
};

/** Rows lie along the last axis, and columns along the one before. A cell needs the one before it, and three in the row
 * above. So a tile that leans back by a column a row needs the tile before it, and the next one above. Each worker has
 * two columns of tiles, and one tile of these is ready in each wave. */
void
ScanInWavefronts(const Block & block, const Scan & scan, Team & team)
{
  const Axis & rows = block.axes.back();
  const Axis & columns = block.axes.end()[-2];
  const Index across = 2 * team.Size();
  const Index width = columns.size / across;
  const Index height =
    std::clamp<Index>(paperThresholds.wavefrontPixels / (width * columns.stride), 1, DivideUp(width, 8));
  for (Index wave = 0; wave < 2 * DivideUp(rows.size, height) + across - 2; ++wave)
  {
    team.Run([&](Index part) {
      const Index tile = 2 * part + wave % 2;
      const Index top = (wave - tile) / 2 * height;
      Pacer pacer = block.scheduler.MakePacer();
      for (Index row = top; wave >= tile && row < std::min(top + height, rows.size); ++row)
      {
        const auto border = [&](Index number) {
          const Index lean = number > 0 && number < across ? row - top : 0;
          return row * rows.stride + (columns.size * number / across - lean) * columns.stride;
        };
        scan(border(tile), border(tile + 1), pacer);
      }
    });
    block.scheduler.Poll();
  }
}

void
ScanBlock(const Block & block, const std::vector<double> & weights)
{
  const Axis & columns = block.axes[std::max<std::size_t>(block.axes.size(), 2) - 2];
  const Index most = std::min(columns.size, block.axes.back().stride / paperThresholds.narrowestWavefrontTile) / 2;
  Team::Gather(block.scheduler, most, [&](Team & team) {
    for (const int direction : { 1, -1 })
    {
      const Scan scan(block, weights, direction);
      Pacer pacer = block.scheduler.MakePacer();
      team.Size() > 1 ? ScanInWavefronts(block, scan, team) : scan(0, block.count, pacer);
    }
  });
}
} // namespace

void
RunChamfer(const PublishedJob & job, Scheduler scheduler)
{
  const std::vector<Axis> axes = job.grid.PassAxes();
  const std::vector<double> weights = WeightsOf(job.method, axes.size());
  RunBlockMethod(job, axes, [&](const Block & block) { ScanBlock(block, weights); }, {}, std::move(scheduler));
}
} // namespace distancetransform
