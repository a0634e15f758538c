// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/geodesic/Frame.h"

#include "distancetransform/Transforms.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "kernels/Eikonal.h"
#include "methods/geodesic/ClearWays.h"
#include "methods/geodesic/GeodesicThresholds.h"
#include "methods/geodesic/Slopes.h"
#include "operations/Copies.h"
#include "operations/Extents.h"
#include "operations/Spans.h"
#include "operations/geodesic/CostImage.h"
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
    , m_Options{ options.spacing, options.axes, options.background }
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
    m_OpenCount = CountSetBits(m_Open.Words(), m_Grid.count);
    m_IsExact = geodesic.start == GeodesicStart::Exact && !geodesic.cost && m_SeedCount > 0;
    findings.hasSeed = m_SeedCount > 0;
  }

  void
  Run(Scheduler scheduler)
  {
    const std::optional<OutputView> & distance = m_Frame.outputs.distance;
    const double finest = m_Grid.FinestSpacing();
    // The kernel squares steps, and the weights of the axes.
    const bool fitsFloat = std::min(1.0, m_Costs.typical) * finest > 1e-9 &&
                           std::max(1.0, m_GreatestCost) * Coarsest() < 1e9 && Coarsest() < 1e3 * finest;
    if (!(fitsFloat && (!distance || SizeOf(distance->type) <= 4) &&
          RunIn<float>(geodesicThresholds.stepsInFloat * m_Costs.typical * finest, scheduler)))
    {
      Note(Path::GeodesicInDouble);
      RunIn<double>(Infinity<double>, scheduler);
    }
  }

  FrameFindings findings;

private:
  [[nodiscard]] double
  Coarsest() const
  {
    double coarsest = m_Grid.FinestSpacing();
    for (const Axis & axis : m_Neighborhood.axes)
    {
      coarsest = std::max(coarsest, axis.spacing);
    }
    return coarsest;
  }

  [[nodiscard]] bool
  HasWalls() const
  {
    return m_OpenCount + m_SeedCount < m_Grid.count;
  }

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
    if (m_IsExact)
    {
      StartExactly(image.view, map, open, fixed, scheduler.Part(HasWalls() ? 0.3 : 0.8));
    }
    else
    {
      ForEachSetBit(fixed.Words(), 0, m_Grid.count, [map](Index position) { map[position] = 0; });
    }
    const Terrain<TReal> terrain{ m_Grid, fixed, open, m_Costs, m_Limit, trusted, map };
    const Outcome outcome =
      m_IsExact && !HasWalls() ? Outcome::AllReached : Solve(terrain, scheduler.Part(outputs.label ? 0.4 : 0.9));
    if (outcome == Outcome::BeyondTrusted)
    {
      return false;
    }
    const bool checksDiagonals =
      outcome == Outcome::SomeMissed && HasWalls() && m_Frame.geodesic.connectivity == Connectivity::Faces;
    if (checksDiagonals || outputs.label)
    {
      const Bits reached = FiniteIn(image.view, scheduler.Part(0.05));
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

  /** The Euclidean map serves as far as this, which is beyond the limit. */
  [[nodiscard]] Options
  EuclideanOptions() const
  {
    Options options = m_Options;
    options.maximumDistance = m_Limit + 2 * Coarsest();
    return options;
  }

  template <typename TReal>
  void
  StartExactly(const OutputView & view, TReal * map, const Bits & open, const Bits & fixed, Scheduler scheduler)
  {
    const std::vector<Index> & size = m_Frame.seeds.size;
    const bool isBounded = std::isfinite(m_Limit);
    m_Box = WholeOf(size);
    if (HasWalls())
    {
      const Box seeds = ExtentOf(m_Grid, fixed, scheduler.Part(0.01)).value();
      Box all = ExtentOf(m_Grid, open, scheduler.Part(0.01)).value_or(seeds);
      Include(all, seeds);
      all = Intersection(all, Pad(seeds, Halo(size, EuclideanOptions()), size));
      m_Box = Around(all, 1);
      if (isBounded && m_Box.size != size)
      {
        FillPixels(view, Infinity<double>, scheduler.Part(0.05));
      }
      const auto fixIn = [&](const Box & box) {
        Distance(m_Frame.seeds.Crop(Around(box, 1)),
                 view.Crop(Around(box, 1)),
                 EuclideanOptions(),
                 {},
                 ExecutionOver(scheduler.Part(0.3), m_Execution));
        FixClearPixels(m_Grid, map, box, open, fixed, scheduler.Part(0.4));
        const Box clear = Intersection(all, Around(ExtentOf(m_Grid, fixed, scheduler.Part(0.01)).value(), 1));
        return Intersection(clear, box).size == clear.size;
      };
      // In a thin shape little is clear, so a small box may hold it all.
      const Box near = Intersection(all, Around(seeds, geodesicThresholds.nearSeeds));
      if (isBounded || PixelsIn(near) > PixelsIn(all) / 8 || m_OpenCount > PixelsIn(all) / 4 || !fixIn(near))
      {
        std::copy_n(m_Seeds.mask.Words(), fixed.WordCount(), fixed.Words());
        fixIn(all);
      }
      else
      {
        Note(Path::ClearNearSeeds);
      }
    }
    else
    {
      Note(Path::NoWalls);
      Distance(m_Frame.seeds, view, EuclideanOptions(), {}, ExecutionOver(scheduler.Part(0.9), m_Execution));
      Combine(fixed, open, std::bit_or<>());
    }
    Combine(open, fixed, [](Word own, Word clear) { return own & ~clear; });
    if (isBounded)
    {
      // What the straight line does not reach, no way does.
      Change(
        map,
        [limit = static_cast<TReal>(m_Limit)](TReal value) { return value <= limit ? value : Infinity<TReal>; },
        scheduler.Part(0.5));
      const Bits near = FiniteIn(view, scheduler);
      Combine(open, near, std::bit_and<>());
      Combine(fixed, near, std::bit_and<>());
    }
  }

  [[nodiscard]] Box
  Around(const Box & box, Index pixels) const
  {
    return Pad(box, std::vector<Index>(box.size.size(), pixels), m_Frame.seeds.size);
  }

  [[nodiscard]] Bits
  FiniteIn(const OutputView & map, const Scheduler & scheduler) const
  {
    return MaskOf(m_Grid, InputLayout(map.ReadOnly(), m_Grid), Infinity<double>, DistanceTo::Foreground, scheduler);
  }

  template <typename TReal, typename TChange>
  void
  Change(TReal * map, const TChange & change, const Scheduler & scheduler) const
  {
    scheduler.ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
      std::transform(map + start, map + start + count, map + start, change);
    });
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
      if (m_IsExact)
      {
        NearestSite(seeds.Crop(m_Box),
                    { labels.view.Crop(m_Box) },
                    EuclideanOptions(),
                    ExecutionOver(scheduler.Part(0.3), m_Execution));
      }
      else
      {
        CopyPixels(seeds, labels.view, scheduler.Part(0.05));
      }
      CarryLabels(
        Slopes<TReal>(m_Neighborhood, map), fixed, reached, m_Grid.count, labels.view.data, bytes, scheduler.Part(0.9));
    }
    fill(m_Options.background, false);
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
    // Where the ways from two seeds meet, the upwind equation can fall below the straight line.
    if (m_IsExact && m_SeedCount > 1 && FirstSetBit(solved.Words(), 0, m_Grid.count) < m_Grid.count)
    {
      const DenseImage room(image.view.ReadOnly(), image.view.size, m_Order);
      Distance(m_Frame.seeds.Crop(m_Box),
               room.view.Crop(m_Box),
               EuclideanOptions(),
               {},
               ExecutionOver(scheduler.Part(0.3), m_Execution));
      const auto * const straight = reinterpret_cast<const TReal *>(room.view.data);
      scheduler.Part(0.5).ForEachRange(m_Grid.count, thresholds.pixelsPerTask, [&](Index start, Index count) {
        ForEachSetBit(solved.Words(), start, count, [&](Index at) {
          TReal & value = map[start + at];
          value = value < Infinity<TReal> ? std::max(value, straight[start + at]) : value;
        });
      });
    }
    if (std::isfinite(m_Maximum))
    {
      Change(
        map,
        [most = static_cast<TReal>(m_Maximum)](TReal value) { return std::min(value, most); },
        scheduler.Part(0.5));
    }
    if (image.room)
    {
      ConvertNumbers(image.view.ReadOnly(), *m_Frame.outputs.distance, ExecutionOver(scheduler.Part(0.3), m_Execution));
    }
  }

  const Frame & m_Frame;
  Options m_Options;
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
  Index m_OpenCount;
  Costs m_Costs;
  Buffer<std::byte> m_CostRoom;
  double m_GreatestCost{ 1 };
  bool m_IsExact;
  /** Holds the seeds and all that they may reach, if the start is exact. */
  Box m_Box;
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
