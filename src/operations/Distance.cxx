// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The distance maps: checks the request, finds the sites, and hands them to a method.
#include "distancetransform/Transforms.h"
#include "distancetransform/Pieces.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "methods/papers/Published.h"
#include "methods/Tuned.h"

namespace distancetransform
{
namespace
{
constexpr double MaskShare = 0.04;

struct AlgorithmEntry
{
  const char * name;
  void (*run)(const PublishedJob &, Scheduler);
};

AlgorithmEntry
EntryOf(Algorithm algorithm)
{
  switch (algorithm)
  {
    case Algorithm::PerpendicularBisector:
      return { "perpendicular bisector", RunPerpendicularBisector };
    case Algorithm::OrderedPropagation:
      return { "ordered propagation", RunOrderedPropagation };
    case Algorithm::LineScan:
      return { "line scan", RunLineScan };
    case Algorithm::InPlace:
      return { "in-place", nullptr };
    case Algorithm::Meijster:
      return { "Meijster", RunMeijster };
    case Algorithm::DirectSearch:
      return { "direct search", RunDirectSearch };
    case Algorithm::VectorPropagation:
      return { "vector propagation", RunVectorPropagation };
    case Algorithm::Chamfer:
      return { "chamfer", RunChamfer };
    default:
      return { "tuned", nullptr };
  }
}

class DistanceMap
{
public:
  DistanceMap(const InputView & input,
              const OutputView & output,
              const Options & options,
              const Method & method,
              const Execution & execution)
    : m_Output(output)
    , m_Options(options)
    , m_Method(method)
    // The approximate methods' errors depend on the order of their scans, which must not depend on the memory's.
    , m_Grid(input.size, options, method.algorithm == Algorithm::Tuned ? output.stride : std::vector<Index>{})
    , m_Input(input, m_Grid)
    , m_Scheduler(execution, m_Grid.count)
    , m_Finishing(
        FinishingOf(options, MinkowskiMetric(m_Grid, method.algorithm == Algorithm::Chamfer ? 1 : method.exponent)))
  {
    RequireNumberOutput(output, input.size);
    if (method.algorithm != Algorithm::Tuned && method.exponent != 2)
    {
      Refuse("The ",
             EntryOf(method.algorithm).name,
             " algorithm cannot measure with the Minkowski exponent ",
             method.exponent,
             '.');
    }
  }

  void
  StartFrom(const InputView & partial)
  {
    RequireSameSize(m_Output.size, partial.size, "partial map");
    m_Partial.emplace(partial, m_Grid);
  }

  void
  InPlace(const InputView & input, const Sign * sign)
  {
    RunInPlace(m_Grid, input, m_Output, m_Options, sign, m_Scheduler);
  }

  void
  ToSites()
  {
    Run(Mask(m_Options.to));
  }

  void
  ToOtherLabel()
  {
    RequireTuned("label distances");
    m_Finishing.edgeIsSite = m_Options.edge == Edge::Background;
    const Bits background = Mask(DistanceTo::Background);
    RunTunedJob(&background, &m_Input, nullptr);
  }

  void
  Signed(const Sign & sign)
  {
    m_Inside = Mask(DistanceTo::Foreground);
    m_Finishing.inside = &m_Inside;
    m_Finishing.insideIsNegative = !sign.insideIsPositive;
    if (sign.zeroAt == ZeroAt::Contour)
    {
      m_Finishing.edgeIsSite = false;
      Run(BorderOf(m_Grid, m_Inside, m_Options.edge, m_Scheduler.Part(MaskShare)));
      return;
    }
    RequireTuned(sign.zeroAt == ZeroAt::Faces ? "a signed map with zero at the faces"
                                              : "a signed map with zero between the centers");
    if (sign.zeroAt == ZeroAt::Faces && m_Method.exponent != 2)
    {
      Refuse(
        "Only the Euclidean metric measures to the pixel faces, not the Minkowski exponent ", m_Method.exponent, '.');
    }
    m_Finishing.metric.inset = sign.zeroAt == ZeroAt::Faces ? 0.5 : 0;
    m_Finishing.edgeIsSite = m_Options.edge == Edge::Background;
    m_Finishing.edgeReachesInsideOnly = true;
    RunTunedJob(nullptr, nullptr, &m_Inside);
  }

private:
  Bits
  Mask(DistanceTo side)
  {
    return MaskOf(m_Grid, m_Input, m_Options.background, side, m_Scheduler.Part(MaskShare));
  }

  void
  RequireTuned(const char * result) const
  {
    if (m_Method.algorithm != Algorithm::Tuned)
    {
      Refuse("The ", EntryOf(m_Method.algorithm).name, " algorithm cannot make ", result, '.');
    }
  }

  void
  RunTunedJob(const Bits * sites, const InputLayout * labels, const Bits * sides)
  {
    RunTuned({ m_Grid,
               m_Finishing.metric,
               m_Options.maximumDistance,
               sites,
               labels,
               sides,
               m_Partial ? &*m_Partial : nullptr },
             m_Output,
             m_Finishing,
             m_Scheduler);
  }

  void
  Run(const Bits & sites)
  {
    if (const auto run = EntryOf(m_Method.algorithm).run)
    {
      PrepareOutput(m_Grid, m_Output, m_Scheduler.Part(MaskShare));
      const DistanceSink<double> sink(m_Grid, m_Output, m_Finishing);
      run({ m_Grid, sites, m_Method, m_Options.maximumDistance, sink, sink.Array() }, m_Scheduler);
      return;
    }
    RequireTuned("a signed map with zero on the contour; it has zero between the centers");
    RunTunedJob(&sites, nullptr, nullptr);
  }

  const OutputView & m_Output;
  const Options & m_Options;
  const Method & m_Method;
  Grid m_Grid;
  InputLayout m_Input;
  Scheduler m_Scheduler;
  Finishing m_Finishing;
  Bits m_Inside;
  std::optional<InputLayout> m_Partial;
};
} // namespace

void
Distance(const InputView & input,
         const OutputView & output,
         const Options & options,
         const Method & method,
         const Execution & execution)
{
  DistanceMap map(input, output, options, method, execution);
  method.algorithm == Algorithm::InPlace ? map.InPlace(input, nullptr) : map.ToSites();
}

void
SignedDistance(const InputView & input,
               const OutputView & output,
               const Options & options,
               const Sign & sign,
               const Method & method,
               const Execution & execution)
{
  DistanceMap map(input, output, options, method, execution);
  method.algorithm == Algorithm::InPlace && sign.zeroAt == ZeroAt::Centers ? map.InPlace(input, &sign)
                                                                           : map.Signed(sign);
}

void
LabelDistance(const InputView & labels,
              const OutputView & output,
              const Options & options,
              const Method & method,
              const Execution & execution)
{
  DistanceMap(labels, output, options, method, execution).ToOtherLabel();
}

void
ContinueDistance(const InputView & input,
                 const InputView & partial,
                 const OutputView & output,
                 const Options & options,
                 Target target,
                 bool insideIsPositive,
                 const Execution & execution)
{
  const Method method;
  DistanceMap map(input, output, options, method, execution);
  map.StartFrom(partial);
  if (target == Target::Sites)
  {
    map.ToSites();
  }
  else if (target == Target::OtherLabel)
  {
    map.ToOtherLabel();
  }
  else
  {
    map.Signed({ target == Target::OtherSideFaces ? ZeroAt::Faces : ZeroAt::Centers, insideIsPositive });
  }
}
} // namespace distancetransform
