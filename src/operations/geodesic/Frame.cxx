// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/geodesic/Frame.h"

#include "driver/Masks.h"
#include "image/Errors.h"
#include "kernels/Eikonal.h"
#include "methods/geodesic/GeodesicThresholds.h"
#include "methods/geodesic/Slopes.h"
#include "operations/Copies.h"
#include "operations/Spans.h"
#include "operations/geodesic/CostImage.h"
#include "operations/geodesic/ExactStart.h"
#include "plan/Metric.h"
#include "plan/Paths.h"

namespace distancetransform
{
namespace
{
/** Pixels that lie in the grid's order with no gaps: a view's own if they do, else room that is copied to it. */
class PlainImage
{
public:
  PlainImage(const Grid & grid,
             const std::optional<OutputView> & wanted,
             const InputView & like,
             const std::vector<Index> & order)
  {
    const bool fits = wanted && wanted->type == like.type && OutputLayout(*wanted, grid).Array() != nullptr;
    view = fits ? *wanted : room.emplace(like, like.size, order).view;
  }

  std::optional<DenseImage> room;
  OutputView view;
};

class FrameSolver
{
public:
  FrameSolver(const Frame & frame, const Options & options, const Execution & execution, Scheduler & scheduler)
    : m_Frame(frame)
    , m_Background(options.background)
    , m_Order((frame.outputs.distance ? frame.outputs.distance->ReadOnly()
                                      : (frame.outputs.label ? frame.outputs.label->ReadOnly() : frame.seeds))
                .stride)
    , m_Grid(frame.seeds.size, options, m_Order)
    , m_Neighborhood(m_Grid, frame.geodesic.connectivity == Connectivity::Full)
    , m_Maximum(options.maximumDistance)
    , m_Limit(options.maximumDistance * (1 + InclusiveSlack))
    , m_Execution(execution)
    , m_Seeds(ForegroundOf(m_Grid, InputLayout(frame.seeds, m_Grid), options.background, scheduler.Part(0.01)))
    , m_SeedCount(CountSetBits(m_Seeds.mask.Words(), m_Grid.count))
  {
    const Geodesic & geodesic = frame.geodesic;
    const auto maskOf = [&](const InputView & image, DistanceTo side, const char * name) {
      try
      {
        return MaskOf(m_Grid, InputLayout(image, m_Grid), {}, side, scheduler.Part(0.01));
      }
      catch (const std::invalid_argument &)
      {
        Refuse("The ", name, " holds NaN. Replace that by 0 or 1.");
      }
    };
    m_Open =
      geodesic.within ? maskOf(*geodesic.within, DistanceTo::Foreground, "image to stay within") : Bits(m_Grid.count);
    if (!geodesic.within)
    {
      std::fill_n(m_Open.Words(), m_Open.WordCount(), ~Word{ 0 });
    }
    if (geodesic.avoiding)
    {
      Combine(m_Open, maskOf(*geodesic.avoiding, DistanceTo::Background, "image to avoid"), std::bit_and<>());
    }
    if (geodesic.cost)
    {
      const InputLayout cost(*geodesic.cost, m_Grid);
      const CostRange range(m_Grid, cost, &m_Open, scheduler.Part(0.05));
      m_Costs = PlainCosts(m_Grid, cost, range.typical, m_CostRoom, scheduler.Part(0.01));
      m_GreatestCost = range.greatest;
    }
    Combine(m_Open, m_Seeds.mask, [](Word open, Word seeds) { return open & ~seeds; });
    m_HasWalls = CountSetBits(m_Open.Words(), m_Grid.count) + m_SeedCount < m_Grid.count;
    if (geodesic.start == GeodesicStart::Exact && !geodesic.cost && m_SeedCount > 0)
    {
      m_Exact.emplace(m_Grid, frame.seeds, options, m_Limit, execution);
    }
    findings.hasSeed = m_SeedCount > 0;
  }

  void
  Run(Scheduler scheduler)
  {
    const std::optional<OutputView> & distance = m_Frame.outputs.distance;
    const double finest = m_Grid.FinestSpacing();
    const double coarsest = CoarsestSpacing(m_Grid);
    // The kernel squares steps, and the weights of the axes.
    const bool fitsFloat = std::min(1.0, m_Costs.typical) * finest > 1e-9 &&
                           std::max(1.0, m_GreatestCost) * coarsest < 1e9 && coarsest < 1e3 * finest;
    if (!(fitsFloat && (!distance || SizeOf(distance->type) <= 4) &&
          RunIn<float>(geodesicThresholds.stepsInFloat * m_Costs.typical * finest, scheduler)))
    {
      Note(Path::GeodesicInDouble);
      RunIn<double>(Infinity<double>, scheduler);
    }
  }

  FrameFindings findings;

private:
  /** False if it got to a value that it does not trust. */
  template <typename TReal>
  bool
  RunIn(double trusted, Scheduler scheduler)
  {
    const GeodesicOutputs & outputs = m_Frame.outputs;
    const PlainImage image(m_Grid, outputs.distance, { {}, PixelTypeOf<TReal>(), m_Frame.seeds.size, {} }, m_Order);
    auto * const map = reinterpret_cast<TReal *>(image.view.data);
    AdviseHugePages(map, m_Grid.count * Index{ sizeof(TReal) });
    const Bits fixed = CopyOf(m_Seeds.mask);
    const Bits open = CopyOf(m_Open);
    if (m_Exact)
    {
      m_Exact->Fix<TReal>(image.view, open, fixed, scheduler.Part(m_HasWalls ? 0.3 : 0.8));
    }
    else
    {
      ForEachSetBit(fixed.Words(), 0, m_Grid.count, [map](Index position) { map[position] = 0; });
    }
    const Terrain<TReal> terrain{ m_Grid, fixed, open, m_Costs, m_Limit, trusted, map };
    const Outcome outcome =
      m_Exact && !m_HasWalls ? Outcome::AllReached : Solve(terrain, scheduler.Part(outputs.label ? 0.4 : 0.9));
    if (outcome == Outcome::BeyondTrusted)
    {
      return false;
    }
    const bool checksDiagonals =
      outcome == Outcome::SomeMissed && m_HasWalls && m_Frame.geodesic.connectivity == Connectivity::Faces;
    if (checksDiagonals || outputs.label)
    {
      const Bits reached = FiniteIn(m_Grid, image.view, scheduler.Part(0.05));
      findings.diagonalsReachMore = checksDiagonals && DiagonalsReachMore(map, reached, scheduler.Part(0.05));
      if (outputs.label)
      {
        WriteLabels(map, fixed, reached, scheduler.Part(0.9));
      }
    }
    if (m_Frame.path != nullptr)
    {
      Trace(map, scheduler);
    }
    if (outputs.distance)
    {
      Finish(image, map, open, scheduler);
    }
    return true;
  }

  template <typename TReal>
  [[nodiscard]] Outcome
  Solve(const Terrain<TReal> & terrain, const Scheduler & scheduler) const
  {
    const std::size_t axes = m_Neighborhood.axes.size();
    const bool goesInWaves = axes >= 2 && axes <= MostTileAxes &&
                             m_Frame.geodesic.connectivity == Connectivity::Faces &&
                             EikonalKernelsFor<TReal>().relaxPlane != nullptr;
    const Outcome outcome = goesInWaves ? SolveInWaves(terrain, scheduler) : Outcome::OverBudget;
    return outcome == Outcome::OverBudget ? SolveByMarching(terrain, m_Neighborhood, scheduler) : outcome;
  }

  /** Whether a pixel that was missed lies diagonally beside a reached one, so near that a way across faces would have
   * been within the limit. */
  template <typename TReal>
  [[nodiscard]] bool
  DiagonalsReachMore(const TReal * map, const Bits & reached, const Scheduler & scheduler) const
  {
    if (m_Neighborhood.axes.size() > Neighborhood::MostDiagonalAxes)
    {
      return false;
    }
    const Bits missed(m_Grid.count);
    Invert(reached, missed);
    const Bits beside = BorderOf(m_Grid, missed, Edge::Open, scheduler);
    Combine(beside, m_Open, std::bit_and<>());
    const Neighborhood all(m_Grid, true);
    double corner = 0;
    for (const Axis & axis : all.axes)
    {
      corner += axis.spacing;
    }
    for (Index at = FirstSetBit(beside.Words(), 0, m_Grid.count); at < m_Grid.count;
         at = FirstSetBit(beside.Words(), at + 1, m_Grid.count))
    {
      const Neighborhood::Place place = all.PlaceOf(at);
      const double most = m_Limit - corner * (m_Costs.AreGiven() ? m_GreatestCost : 1);
      if (std::any_of(all.steps.begin(), all.steps.end(), [&](const Neighborhood::Step & step) {
            return place.Allows(step) && map[at + step.offset] < most;
          }))
      {
        return true;
      }
    }
    return false;
  }

  template <typename TReal>
  void
  WriteLabels(const TReal * map, const Bits & fixed, const Bits & reached, Scheduler scheduler) const
  {
    const InputView & seeds = m_Frame.seeds;
    const PlainImage labels(m_Grid, m_Frame.outputs.label, seeds, m_Order);
    const Index bytes = SizeOf(seeds.type);
    const auto fill = [&](const Value & value, bool where) {
      const RawPixel pixel(value, labels.view);
      WithPixelSize(seeds.type, [&](auto size) {
        scheduler.Part(0.1).ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
          for (Index at = start; at < start + count; ++at)
          {
            if (reached[at] == where)
            {
              std::memcpy(labels.view.data + at * size, pixel.Data(), size);
            }
          }
        });
      });
    };
    if (m_Seeds.onlyLabel)
    {
      fill(ValueOfKey(*m_Seeds.onlyLabel, seeds.type), true);
    }
    else if (m_SeedCount > 0)
    {
      if (m_Exact)
      {
        m_Exact->WriteLabels(labels.view, scheduler.Part(0.3));
      }
      else
      {
        CopyPixels(seeds, labels.view, scheduler.Part(0.05));
      }
      CarryLabels(
        Slopes<TReal>(m_Neighborhood, map), fixed, reached, m_Grid.count, labels.view.data, bytes, scheduler.Part(0.9));
    }
    fill(m_Background, false);
    if (labels.room)
    {
      CopyPixels(labels.view.ReadOnly(), *m_Frame.outputs.label, scheduler);
    }
  }

  template <typename TReal>
  void
  Trace(const TReal * map, const Scheduler & scheduler) const
  {
    Index end = 0;
    for (const Axis & axis : m_Grid.axes)
    {
      end += m_Frame.end[axis.number] * axis.stride;
    }
    if (map[end] < Infinity<TReal>)
    {
      *m_Frame.path = Descend(m_Grid, Slopes<TReal>(m_Neighborhood, map), m_Seeds.mask, end, scheduler);
      if (!m_Costs.AreGiven())
      {
        *m_Frame.path =
          Straightened(m_Grid, *m_Frame.path, [&](Index at) { return m_Open[at] || m_Seeds.mask[at]; }, scheduler);
      }
    }
  }

  template <typename TReal>
  void
  Finish(const PlainImage & image, TReal * map, const Bits & solved, Scheduler scheduler) const
  {
    if (m_Exact && m_SeedCount > 1)
    {
      m_Exact->Raise<TReal>(image.view, solved, scheduler.Part(0.6));
    }
    if (std::isfinite(m_Maximum))
    {
      scheduler.Part(0.5).ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
        std::transform(map + start,
                       map + start + count,
                       map + start,
                       [most = static_cast<TReal>(m_Maximum)](TReal value) { return std::min(value, most); });
      });
    }
    if (image.room)
    {
      ConvertNumbers(image.view.ReadOnly(), *m_Frame.outputs.distance, ExecutionOver(scheduler.Part(0.3), m_Execution));
    }
  }

  const Frame & m_Frame;
  Value m_Background;
  std::vector<Index> m_Order;
  Grid m_Grid;
  Neighborhood m_Neighborhood;
  double m_Maximum;
  double m_Limit;
  const Execution & m_Execution;
  Foreground m_Seeds;
  Index m_SeedCount;
  /** Without the seeds. */
  Bits m_Open;
  bool m_HasWalls;
  Costs m_Costs;
  Buffer<std::byte> m_CostRoom;
  double m_GreatestCost{ 1 };
  std::optional<ExactStart> m_Exact;
};
} // namespace

FrameFindings
SolveFrame(const Frame & frame, const Options & options, const Execution & execution, Scheduler scheduler)
{
  FrameSolver solver(frame, options, execution, scheduler);
  solver.Run(scheduler);
  return solver.findings;
}
} // namespace distancetransform
