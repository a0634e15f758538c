// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/Nearest.h"

#include "driver/Edges.h"
#include "driver/Sources.h"
#include "image/Errors.h"

namespace distancetransform
{
namespace
{
template <typename TReal, typename TStored>
class TagStorage final : public Storage<TReal>
{
public:
  TagStorage(const std::vector<TagField> & fields, TStored * room, Index count, TReal limit)
    : m_Own(room ? 0 : count)
    , m_Tags(room ? room : m_Own.Data())
    , m_Limit(limit)
  {
    // The last measured axis has no offset until the last pass.
    std::copy_if(fields.begin(), fields.end(), std::back_inserter(m_Fields), [](const TagField & field) {
      return field.weight > 0;
    });
    m_Fields.pop_back();
  }

  void
  Load(Index start, Index count, Run<TReal> run) const override
  {
    std::copy_n(m_Tags + start, count, run.tags);
    m_Kernels.rank(m_Fields.data(), m_Fields.size(), run, count);
  }

  void
  Store(Index start, Index count, Run<TReal> run) const override
  {
    if constexpr (sizeof(TStored) == 4)
    {
      m_Kernels.packTags(run, count, m_Limit, m_Tags + start);
    }
    else
    {
      m_Kernels.untag(run, count, m_Limit);
      std::copy_n(run.tags, count, m_Tags + start);
    }
  }

  void
  WillLoad(Index start, Index count) const override
  {
    Prefetch(m_Tags, start, count, sizeof(TStored));
  }
  void
  WillStore(Index start, Index count) const override
  {
    WillLoad(start, count);
  }

private:
  Buffer<TStored> m_Own;
  TStored * m_Tags;
  TReal m_Limit;
  std::vector<TagField> m_Fields;
  const TagKernels<TReal> & m_Kernels{ TagKernelsFor<TReal>() };
};

template <typename TReal>
void
ReachEdges(const NearestJob & job, const std::vector<TagField> & fields, Index start, Index count, Run<TReal> run)
{
  const auto cost = [&](const Axis & axis, Index steps) {
    const TagField & field = fields[&axis - job.grid.axes.data()];
    return static_cast<TReal>(field.costs ? field.costs[-steps]
                                          : static_cast<double>(steps) * static_cast<double>(steps) * field.weight);
  };
  ForEachEdgeSite(job.grid, start, count, cost, [&](Index i, TReal rank, EdgeSite site) {
    if (rank < run.values[i])
    {
      run.values[i] = rank;
      run.tags[i] =
        static_cast<Tag<TReal>>(job.tags.Origin() + (static_cast<std::uint64_t>(site.steps)
                                                     << job.tags.Field(site.axis - job.grid.axes.data()).shift));
    }
  });
}

/** The tags' fields, with the weights that the plan ranks by. */
std::vector<TagField>
FieldsOf(const NearestJob & job, const Plan & plan)
{
  std::vector<TagField> fields = job.tags.Fields();
  for (std::size_t i = 0; plan.wholeRanks && i < fields.size(); ++i)
  {
    const Axis & axis = job.grid.axes[i];
    fields[i].weight = plan.wholeRanks->GetWeights().ofAxis[axis.number];
    fields[i].weightAhead = plan.wholeRanks->GetWeights().ahead[axis.number];
    fields[i].costs = plan.wholeRanks->CostsAlong(axis);
  }
  return fields;
}

template <typename TReal, typename TStored>
void
FindNearest(const NearestJob & job, const Plan & plan, double limit, const TagReceiver & receiver, Scheduler scheduler)
{
  const Grid & grid = job.grid;
  const std::vector<TagField> fields = FieldsOf(job, plan);
  const auto costOf = [&](const Axis & axis) {
    const TagField & field = fields[&job.tags.FieldOf(axis) - job.tags.Fields().data()];
    AxisCost<TReal> cost({}, axis.size, field.weight, limit);
    cost.SetWeightAhead(field.weightAhead);
    cost.SetCosts(field.costs, plan.wholeRanks ? plan.wholeRanks->Slack() : 0);
    return cost;
  };
  const TReal finiteLimit = costOf(grid.axes[0]).Limit();

  std::vector<Pass<TReal>> passes;
  passes.reserve(plan.passes.size());
  for (const PassPlan & pass : plan.passes)
  {
    passes.push_back(EnvelopePass<TReal>(pass, { costOf(pass.axis), job.tags.FieldOf(pass.axis).shift }));
  }
  const BitSource<TReal> source(grid,
                                plan,
                                { &job.sites, nullptr, static_cast<Tag<TReal>>(job.tags.Origin()) },
                                plan.firstAxis == FirstAxis::NoRamps ? std::nullopt
                                                                     : std::optional(costOf(grid.axes[0])),
                                scheduler.Part(0.01));
  TStored * room = nullptr;
  if constexpr (sizeof(TStored) == 4)
  {
    room = job.room;
  }
  const TagStorage<TReal, TStored> storage(fields, room, passes.size() > 1 ? grid.count : 0, finiteLimit);
  const FunctionSink<TReal> sink(
    [&](Index start, Index count, Run<TReal> run) {
      if (job.edgeIsSite)
      {
        ReachEdges(job, fields, start, count, run);
      }
      if constexpr (std::is_same_v<TStored, Tag<TReal>>)
      {
        TagKernelsFor<TReal>().untag(run, count, finiteLimit);
        receiver(start, count, run.tags);
      }
      else
      {
        constexpr Index chunk = 1024;
        TStored narrowed[chunk + MaxLanes];
        for (Index done = 0; done < count; done += chunk)
        {
          const Index part = std::min(chunk, count - done);
          TagKernelsFor<TReal>().packTags(run + done, part, finiteLimit, narrowed);
          receiver(start + done, part, narrowed);
        }
      }
    },
    receiver.expect);
  RunPasses<TReal>(grid, plan, { source, std::move(passes), storage, sink, true }, scheduler);
}
} // namespace

SiteTags::SiteTags(const Grid & grid)
  : m_Grid(grid)
  , m_Ranking(RankingWeights(grid))
{
  for (const Axis & axis : grid.axes)
  {
    // Offsets run from -size to size, as the edge counts; the bias keeps the field above 0.
    const auto bits = static_cast<unsigned int>(axis.measured ? HighestBit(2 * axis.size + 1) + 1 : 0);
    if (m_BitCount + bits > 64)
    {
      Refuse("Nearest sites cannot be tracked along this many axes: their offsets need more than 64 bits.");
    }
    m_Fields.push_back({ axis.measured ? m_BitCount : 0,
                         LowBits(bits),
                         axis.measured ? axis.size + 1 : 0,
                         m_Ranking.ofAxis[axis.number],
                         m_Ranking.ahead[axis.number] });
    m_Origin |= static_cast<std::uint64_t>(m_Fields.back().bias) << m_Fields.back().shift;
    m_BitCount += bits;
  }
}

const TagField &
SiteTags::FieldOf(const Axis & axis) const
{
  const auto own = std::find_if(
    m_Grid.axes.begin(), m_Grid.axes.end(), [&](const Axis & candidate) { return candidate.number == axis.number; });
  return m_Fields[own - m_Grid.axes.begin()];
}

bool
SiteTags::Precedes(std::uint64_t tag, std::uint64_t other) const
{
  std::uint64_t tags[] = { tag, other };
  double ranks[2];
  scalar::Rank<double>(m_Fields.data(), m_Fields.size(), { ranks, tags }, 2);
  // In a grid in raster order later axes lie in higher bits, so tags sort in that order.
  return std::pair(ranks[0], tag) < std::pair(ranks[1], other);
}

double
RankLimit(const Weights & ranking, double distance)
{
  const double reach = distance * (1 + InclusiveSlack);
  const double limit = reach * reach / ranking.unitSquared;
  return ranking.whole ? std::floor(limit) : limit;
}

void
FinishTags(const NearestJob & job, Index start, Index count, Run<double> run)
{
  TagKernelsFor<double>().rank(job.tags.Fields().data(), job.tags.Fields().size(), run, count);
  if (job.edgeIsSite)
  {
    ReachEdges(job, job.tags.Fields(), start, count, run);
  }
  TagKernelsFor<double>().untag(run, count, RankLimit(job.tags.Ranking(), job.maximumDistance));
}

void
FindNearest(const NearestJob & job, const TagReceiver & receiver, Scheduler scheduler)
{
  const Weights & ranking = job.tags.Ranking();
  const double limit = RankLimit(ranking, job.maximumDistance);
  const Plan plan = PlanNearest(job.grid, ranking, job.tags.BitCount(), scheduler.Workers());
  if (plan.wideTags)
  {
    Note(Path::WideTags);
    FindNearest<double, std::uint64_t>(job, plan, limit, receiver, scheduler);
  }
  else if (plan.wholeRanks)
  {
    Note(plan.wholeRanks->Slack() > 0 ? Path::TabledRanks : Path::WholeRanks);
    FindNearest<std::int32_t, std::uint32_t>(job, plan, plan.wholeRanks->UpTo(limit), receiver, scheduler);
  }
  else
  {
    Note(Path::Double);
    FindNearest<double, std::uint32_t>(job, plan, limit, receiver, scheduler);
  }
}
} // namespace distancetransform
