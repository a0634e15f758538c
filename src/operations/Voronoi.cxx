// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Pieces.h"
#include "distancetransform/Transforms.h"
#include "driver/Masks.h"
#include "driver/Sources.h"
#include "image/Errors.h"
#include "methods/papers/Published.h"
#include "operations/LabelWriter.h"

namespace distancetransform
{
namespace
{
constexpr Index Chunk = 512;

/** Writes the sites' offsets or indices along one axis. */
class ComponentWriter
{
public:
  ComponentWriter(const Grid & grid, const SiteTags & tags, std::size_t axis, const OutputView & output, bool absolute)
    : m_Axis(grid.axes[axis])
    , m_Field(tags.Field(axis))
    , m_Output(output, grid)
    , m_Absolute(absolute)
  {
    const bool fits = output.type == PixelType::Int64 || (output.type == PixelType::Int32 && m_Axis.size <= INT32_MAX);
    if (!fits || output.swapped)
    {
      Refuse("Offsets and indices need native signed integers of 32 or 64 bits, wide enough for the axis.");
    }
  }

  template <typename TTag>
  void
  operator()(Index start, Index count, const TTag * tags) const
  {
    // In stretches along which the pixels' own coordinate stays the same, or counts up.
    const Index stretch = m_Axis.stride == 1 ? m_Axis.size : m_Axis.stride;
    SplitAtMultiples(stretch, start, count, [&](Index done, Index, Index length) {
      m_Output.ForEachSpan(start + done, length, [&](Index written, std::byte * address, Index stride, Index part) {
        const Index own = m_Absolute ? m_Axis.Coordinate(start + done + written) : 0;
        m_Output.Type() == PixelType::Int32 ? Write<std::int32_t>(tags + done + written, part, own, address, stride)
                                            : Write<std::int64_t>(tags + done + written, part, own, address, stride);
      });
    });
  }

  /** The output, if it is a plain array of 32 bits; else null. */
  [[nodiscard]] std::uint32_t *
  Room() const
  {
    return m_Output.Type() == PixelType::Int32 ? reinterpret_cast<std::uint32_t *>(m_Output.Array()) : nullptr;
  }

  void
  Expect(Index start, Index count) const
  {
    m_Output.WillUse(start, count);
  }

private:
  template <typename TInteger, typename TTag>
  void
  Write(const TTag * tags, Index count, Index own, std::byte * address, Index stride) const
  {
    const Decoding::Term term{ m_Field.shift, m_Field.mask, 1 };
    const Decoding decoding{
      &term, 1, own - m_Field.bias, m_Absolute && m_Axis.stride == 1 ? 1 : 0, m_Absolute ? -1 : 0
    };
    if constexpr (sizeof(TInteger) == 4 && sizeof(TTag) == 4)
    {
      if (m_Output.Array() && count >= MaxLanes)
      {
        ActiveKernels().decode(decoding, tags, count, reinterpret_cast<std::int32_t *>(address));
        return;
      }
    }
    DecodeTags(decoding, tags, count, m_Axis.size <= INT32_MAX, [=](Index done, const auto * values, Index part) {
      if (sizeof(*values) == sizeof(TInteger) && stride == sizeof(TInteger))
      {
        std::memcpy(address + done * stride, values, part * stride);
        return;
      }
      for (Index i = 0; i < part; ++i)
      {
        StoreUnaligned(address + (done + i) * stride, static_cast<TInteger>(values[i]));
      }
    });
  }

  Axis m_Axis;
  TagField m_Field;
  OutputLayout m_Output;
  bool m_Absolute;
};

/** The components of an image of vectors are no array by themselves, but all together are one. */
void
PrepareInterleaved(const std::vector<OutputView> & views, const Scheduler & scheduler)
{
  if (views.empty())
  {
    return;
  }
  std::vector<Index> size = views[0].size;
  size.insert(size.begin(), static_cast<Index>(views.size()));
  const OutputView all = OutputView::Dense(views[0].data, views[0].type, size);
  for (const OutputView & view : views)
  {
    if (view.type != all.type || view.data != all.data + (&view - views.data()) * all.stride[0] ||
        !std::equal(view.stride.begin(), view.stride.end(), all.stride.begin() + 1))
    {
      return;
    }
  }
  const std::vector<Index> flat{ all.stride.back() * size.back() / all.stride[0] };
  PrepareOutput(Grid(flat, {}), OutputView::Dense(all.data, all.type, flat), scheduler);
}

void
AddComponents(const Grid & grid,
              const SiteTags & tags,
              const InputView & input,
              const std::vector<OutputView> & views,
              bool absolute,
              std::vector<ComponentWriter> & writers)
{
  if (!views.empty() && views.size() != grid.axes.size())
  {
    Refuse("Offsets and indices need one output for each of the ", grid.axes.size(), " axes.");
  }
  for (std::size_t axis = 0; axis < views.size(); ++axis)
  {
    const OutputView & view = views[grid.axes[axis].number];
    RequireSameSize(input.size, view.size, "output");
    writers.emplace_back(grid, tags, axis, view, absolute);
  }
}
} // namespace

void
NearestSite(const InputView & input,
            const NearestOutputs & outputs,
            const Options & options,
            const Execution & execution)
{
  NearestSiteBy(input, outputs, options, {}, execution);
}

void
NearestSiteBy(const InputView & input,
              const NearestOutputs & outputs,
              const Options & options,
              const Method & method,
              const Execution & execution)
{
  const bool propagates = method.algorithm == Algorithm::VectorPropagation;
  if ((!propagates && method.algorithm != Algorithm::Tuned) || method.exponent != 2)
  {
    Refuse("Only the default algorithm and vector propagation find sites, and only by the Euclidean distance.");
  }
  // The tie rule follows the caller's axes, so they are not sorted by memory order.
  const Grid grid(input.size, options);
  const SiteTags tags(grid);
  Scheduler scheduler(execution, grid.count);
  Finishing finishing = FinishingOf(options);
  const bool edgeIsSite = std::exchange(finishing.edgeIsSite, false);
  if (edgeIsSite && !outputs.index.empty())
  {
    Refuse("Sites beyond the edge have no index: leave the edge open.");
  }
  std::vector<ComponentWriter> components;
  AddComponents(grid, tags, input, outputs.offset, false, components);
  AddComponents(grid, tags, input, outputs.index, true, components);
  PrepareInterleaved(outputs.offset, scheduler.Part(0.01));
  std::optional<LabelWriter> labels;
  if (outputs.label)
  {
    RequireLabelOutput(*outputs.label, input);
    PrepareOutput(grid, *outputs.label, scheduler.Part(0.01));
    labels.emplace(grid, tags, input, *outputs.label, options.background);
  }
  std::optional<DistanceSink<double>> distances;
  if (outputs.distance)
  {
    RequireNumberOutput(*outputs.distance, input.size);
    PrepareOutput(grid, *outputs.distance, scheduler.Part(0.01));
    distances.emplace(grid, *outputs.distance, finishing);
  }

  const auto receive = [&](Index start, Index count, const auto * found) {
    for (const ComponentWriter & component : components)
    {
      component(start, count, found);
    }
    for (Index done = 0; done < count; done += Chunk)
    {
      const Index part = std::min(Chunk, count - done);
      if (labels)
      {
        // Background sites have the background's value, and may lie beyond the edge.
        static constexpr std::remove_const_t<std::remove_pointer_t<decltype(found)>> noSites[Chunk + MaxLanes]{};
        (*labels)(start + done, part, options.to == DistanceTo::Background ? noSites : found + done);
      }
      if (distances)
      {
        double squares[Chunk + MaxLanes]{};
        std::transform(
          found + done, found + done + part, squares, [&](std::uint64_t tag) { return tags.SquaredDistance(tag); });
        distances->Store(start + done, part, { squares, nullptr });
      }
    }
  };
  const Bits sites = MaskOf(grid, InputLayout(input, grid), options.background, options.to, scheduler.Part(0.03));
  TagReceiver receiver(receive);
  receiver.expect = [&](Index start, Index count) {
    for (const ComponentWriter & component : components)
    {
      component.Expect(start, count);
    }
    if (labels)
    {
      labels->Expect(start, count);
    }
  };
  const NearestJob job{ grid,       tags,
                        sites,      options.maximumDistance,
                        edgeIsSite, components.empty() ? nullptr : components[0].Room() };
  if (propagates)
  {
    PropagateSites(job, method, receiver, scheduler);
  }
  else
  {
    FindNearest(job, receiver, scheduler);
  }
}

void
ContinueNearestLabel(const InputView & labels,
                     const OutputView & ranks,
                     const OutputView & output,
                     const Options & options,
                     unsigned int axis,
                     const Execution & execution)
{
  const Grid grid(labels.size, options);
  RequireLabelOutput(output, labels);
  RequireSameSize(labels.size, ranks.size, "array of ranks");
  const auto along = std::find_if(
    grid.axes.begin(), grid.axes.end(), [axis](const Axis & own) { return own.number == axis && own.measured; });
  if (along == grid.axes.end() || ranks.type != PixelType::Float64)
  {
    Refuse("Continuing the nearest label needs a measured axis, and ranks of type double.");
  }
  const SiteTags tags(grid);
  const TagField & field = tags.Field(along - grid.axes.begin());
  const AxisCost<double> cost({}, along->size, field.weight, RankLimit(tags.Ranking(), options.maximumDistance));
  const InputLayout given(ranks.ReadOnly(), grid);
  const OutputLayout updated(ranks, grid);
  const LabelWriter writer(grid, tags, labels, output, options.background);
  const FunctionSource<double> source([&](Index start, Index count, Run<double> run) {
    ReadNumbers(given, start, count, run.values);
    std::fill_n(run.tags, count, tags.Origin());
  });
  const FunctionSink<double> sink([&](Index start, Index count, Run<double> run) {
    WriteNumbers(updated, start, count, run.values);
    TagKernelsFor<double>().untag(run, count, cost.Limit());
    writer(start, count, run.tags);
  });
  const Scheduler scheduler(execution, grid.count);
  const Plan plan = PlanPasses(grid, { *along }, Solver::TaggedValues, scheduler.Workers());
  const Pass<double> pass = EnvelopePass<double>(plan.passes[0], { cost, field.shift });
  RunPasses<double>(grid, plan, { source, { pass }, ArrayStorage<double>(nullptr, 0), sink, true }, scheduler);
}
} // namespace distancetransform
