// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The description of each operation that turns one image into another.
#include "distancetransform/Operations.h"
#include "distancetransform/Objects.h"
#include "distancetransform/Subpixel.h"
#include "distancetransform/Thickness.h"
#include "image/Grid.h"
#include "kernels/Eikonal.h"
#include "operations/Names.h"

#include <cmath>

namespace distancetransform
{
namespace
{
using Size = std::vector<Index>;
using Kind = Parameter::Kind;

/** For the bits, and for what is held between the passes. */
constexpr Index BitBytes = 1;
constexpr Index ValueBytes = sizeof(double);

constexpr unsigned int MapOptions = Operation::Squared | Operation::MaximumDistance;
constexpr unsigned int AnyMethod = Operation::Metric | Operation::Algorithms;

Sites
SitesOf(DistanceTo side)
{
  return side == DistanceTo::Foreground ? Sites::Foreground : Sites::Background;
}

Index
MapBytes(const Call & call, const Size &, PixelType output)
{
  // Offsets on each axis, and a queue of pixels.
  constexpr Index propagation = 80;
  const Algorithm algorithm = call.method.algorithm;
  if (algorithm == Algorithm::OrderedPropagation || algorithm == Algorithm::VectorPropagation)
  {
    return propagation;
  }
  const bool inOutput = algorithm == Algorithm::Tuned && call.method.exponent == 2 && IsReal(output);
  return inOutput ? BitBytes : BitBytes + ValueBytes;
}

Size
MapHalo(const Call & call, const Size & size)
{
  return Halo(size, call.options);
}

/** A way may turn out so long that it is done in double, in tiles of whole size; or in a heap, which holds the front.
 */
Index
GeodesicBytes(const Call & call, const Size & size, bool hasLabels)
{
  double padded = 1;
  const std::vector<Axis> axes = Grid(size, call.options).PassAxes();
  for (const Axis & axis : axes)
  {
    const Index side = axes.size() == 2 || axes.size() == 3 ? TileSide(static_cast<int>(axes.size())) : 1;
    padded *= static_cast<double>(RoundUp(axis.size, side)) / static_cast<double>(axis.size);
  }
  const auto tiles = static_cast<Index>(std::ceil(padded * (ValueBytes + 1)));
  return 2 * BitBytes + ValueBytes + tiles + (call.geodesic.cost ? ValueBytes : 0) + (hasLabels ? ValueBytes : 0);
}

Parameter
InsideIsPositive()
{
  return { "inside_is_positive", Kind::Flag, "Turn the sign around" };
}

Operation
DistanceOperation()
{
  Operation own{ "distance", ResultKind::Map, Operation::Side | MapOptions | AnyMethod };
  own.traits = [](const Call & call) { return Traits{ InputKind::Mask, SitesOf(call.options.to), Target::Sites }; };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    Distance(input, output, call.options, call.method, execution);
    return Warnings{};
  };
  own.workBytes = MapBytes;
  own.halo = MapHalo;
  return own;
}

Operation
SignedOperation()
{
  Operation own{ "signed_distance", ResultKind::Map, MapOptions | AnyMethod };
  own.parameters = {
    { "zero_at", Kind::Choice, "Where the map is zero (default: contour, as in ITK's SignedMaurer)", ZeroAtNames },
    InsideIsPositive()
  };
  own.traits = [](const Call & call) {
    // In the order of ZeroAt.
    constexpr Target targets[] = { Target::Sites, Target::OtherSideCenters, Target::OtherSideFaces };
    return Traits{ InputKind::Mask, Sites::BothSides, targets[call.Get<int>("zero_at")] };
  };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    const Sign sign{ call.Get<ZeroAt>("zero_at"), call.Get<bool>("inside_is_positive") };
    SignedDistance(input, output, call.options, sign, call.method, execution);
    return Warnings{};
  };
  own.workBytes = MapBytes;
  own.halo = MapHalo;
  return own;
}

Operation
LabelOperation()
{
  Operation own{ "label_distance", ResultKind::Map, MapOptions | Operation::Metric };
  own.traits = [](const Call &) { return Traits{ InputKind::Labels, Sites::Background, Target::OtherLabel }; };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    LabelDistance(input, output, call.options, call.method, execution);
    return Warnings{};
  };
  own.workBytes = MapBytes;
  own.halo = MapHalo;
  return own;
}

Operation
SampledOperation()
{
  Operation own{ "sampled_distance", ResultKind::Map, Operation::MaximumDistance };
  own.traits = [](const Call &) { return Traits{ InputKind::Numbers, Sites::Foreground }; };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    SampledDistance(input, output, call.options, execution);
    return Warnings{};
  };
  own.workBytes = [](const Call &, const Size &, PixelType) { return BitBytes + ValueBytes; };
  return own;
}

Operation
VoronoiOperation()
{
  Operation own{ "nearest_label", ResultKind::NearestLabels, Operation::MaximumDistance };
  own.traits = [](const Call &) { return Traits{ InputKind::Labels, Sites::Foreground }; };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    NearestSite(input, { output }, call.options, execution);
    return Warnings{};
  };
  own.workBytes = [](const Call &, const Size &, PixelType) { return BitBytes + ValueBytes; };
  own.halo = MapHalo;
  return own;
}

Operation
MarginsOperation()
{
  Operation own{ "margin", ResultKind::MovedLabels };
  own.traits = [](const Call & call) {
    const MarginOperation operation = call.margin.operation;
    return Traits{ InputKind::Labels,
                   operation == MarginOperation::Grow ? Sites::Foreground : Sites::Background,
                   {},
                   operation == MarginOperation::Close || !call.margin.labels.empty() };
  };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    if (call.padding)
    {
      ApplyPaddedMargin(input, output, *call.padding, call.options, call.margin, execution);
    }
    else
    {
      ApplyMargin(input, output, call.options, call.margin, execution);
    }
    Warnings warnings = WarningsOfMask(call.margin.within, "The image to stay within");
    Append(warnings, WarningsOfMask(call.margin.avoiding, "The image to avoid"));
    return warnings;
  };
  // A value or a tag; by label, also each pixel's best site so far.
  own.workBytes = [](const Call & call, const Size & size, PixelType) {
    // Each group of labels has its seeds, its labels and its distances; and the best distances are kept.
    constexpr Index avoiding = 2 * ValueBytes + 2 * sizeof(float);
    return call.margin.avoiding ? avoiding + GeodesicBytes(call, size, true)
                                : BitBytes + ValueBytes * (call.GetTraits().goesByLabel ? 2 : 1);
  };
  own.halo = [](const Call & call, const Size & size) { return Halo(size, call.options, call.margin); };
  return own;
}

Operation
SkeletonOperation()
{
  Operation own{ "medial_axis", ResultKind::SparseMap, Operation::Side | MapOptions };
  own.initialSide = DistanceTo::Background;
  own.parameters = { { "pruning", Kind::Length, "Keep only parts whose boundary points lie more than this apart" },
                     { "per_label", Kind::Flag, "Give each label its own, so that touching labels do not merge" } };
  own.traits = [](const Call & call) {
    const bool perLabel = call.Get<bool>("per_label");
    return Traits{ perLabel ? InputKind::Labels : InputKind::Mask, SitesOf(call.options.to), {}, perLabel };
  };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    const auto find = call.Get<bool>("per_label") ? LabelMedialAxis : MedialAxis;
    find(input, output, call.options, call.Get<double>("pruning"), execution);
    return Warnings{};
  };
  own.workBytes = [](const Call &, const Size &, PixelType) { return BitBytes + 2 * ValueBytes; };
  return own;
}

Operation
ThicknessOperation()
{
  Operation own{ "local_thickness", ResultKind::SparseMap, Operation::MaximumDistance };
  own.parameters = {
    { "radius_to", Kind::Choice, "Where a radius ends at the nearest other pixel (default: centers)", RadiusToNames },
    { "of", Kind::Choice, "background measures the gaps (default: foreground)", SideNames }
  };
  own.traits = [](const Call & call) {
    const bool ofGaps = call.Get<ThicknessOf>("of") == ThicknessOf::Background;
    return ofGaps ? Traits{ InputKind::Mask, Sites::Foreground } : Traits{ InputKind::Labels, Sites::Background };
  };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    LocalThickness(
      input, output, call.options, { call.Get<RadiusTo>("radius_to"), call.Get<ThicknessOf>("of") }, execution);
    return Warnings{};
  };
  own.workBytes = [](const Call &, const Size & size, PixelType output) {
    return ThicknessBytesPerPixel(size) + (IsReal(output) ? 0 : ValueBytes);
  };
  own.halo = [](const Call & call, const Size & size) { return ThicknessHalo(size, call.options); };
  return own;
}

Operation
GeodesicOperation(const char * name, ResultKind result)
{
  Operation own{ name, result, Operation::MaximumDistance };
  own.parameters = {
    { "start",
      Kind::Choice,
      "exact (default) is Euclidean where the way is clear; seeds is plain fast marching",
      GeodesicStartNames },
    { "connectivity", Kind::Choice, "full also steps across edges and corners (default: faces)", ConnectivityNames }
  };
  own.traits = [](const Call & call) {
    return Traits{ call.labels || call.operation->KeepsLabels() ? InputKind::Labels : InputKind::Mask,
                   Sites::Foreground };
  };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    const GeodesicOutputs outputs =
      call.operation->KeepsLabels() ? GeodesicOutputs{ {}, output } : GeodesicOutputs{ output, call.labels };
    return GeodesicDistance(input, outputs, call.options, GeodesicOf(call), execution);
  };
  own.workBytes = [](const Call & call, const Size & size, PixelType) {
    return GeodesicBytes(call, size, call.GetTraits().input == InputKind::Labels);
  };
  own.halo = [](const Call & call, const Size & size) { return GeodesicHalo(size, call.options, call.leastCost); };
  return own;
}

Operation
LevelOperation()
{
  Operation own{ "level_distance", ResultKind::Map, MapOptions };
  own.parameters = {
    { "level", Kind::Number, "The grey value on the surface (default: 0.5)", {}, Level{}.value },
    { "inside", Kind::Choice, "above (default) includes the level itself; below suits a level set", InsideNames },
    InsideIsPositive()
  };
  own.traits = [](const Call &) { return Traits{ InputKind::Numbers, Sites::Surface }; };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    const Level level{
      call.Get<double>("level"), call.Get<Inside>("inside"), call.Get<bool>("inside_is_positive"), call.isWhole
    };
    return LevelDistance(input, output, call.options, level, execution);
  };
  own.workBytes = [](const Call &, const Size &, PixelType output) {
    return BitBytes + Index{ sizeof(float) } * (IsReal(output) ? 1 : 2);
  };
  own.halo = MapHalo;
  return own;
}

Operation
SplitOperation()
{
  Operation own{ "split", ResultKind::NewLabels };
  own.parameters = {
    { "prominence",
      Kind::OptionalLength,
      "How far a peak of the depth must rise above the pass to a higher one (default: the largest spacing)",
      {},
      std::nan("") },
    { "connectivity", Kind::Choice, "full also connects across edges and corners (default: faces)", ConnectivityNames }
  };
  own.traits = [](const Call &) { return Traits{ InputKind::Labels, Sites::Background }; };
  own.compute = [](const Call & call, const InputView & input, const OutputView & output, const Execution & execution) {
    const auto prominence = call.Get<double>("prominence");
    const Splitting splitting{ std::isnan(prominence) ? std::nullopt : std::optional(prominence),
                               call.Get<Connectivity>("connectivity"),
                               call.markers };
    Warnings warnings = SplitObjects(input, output, call.options, splitting, execution);
    if (call.markers && splitting.prominence)
    {
      warnings.push_back({ "With markers the prominence has no effect." });
    }
    return warnings;
  };
  // The depths and the basins; and in a checkerboard, a peak for every other pixel.
  own.workBytes = [](const Call &, const Size &, PixelType) { return BitBytes + 2 * ValueBytes; };
  return own;
}
} // namespace

Geodesic
GeodesicOf(const Call & call)
{
  Geodesic geodesic = call.geodesic;
  geodesic.isWhole = call.isWhole;
  geodesic.start = call.Get<GeodesicStart>("start");
  geodesic.connectivity = call.Get<Connectivity>("connectivity");
  return geodesic;
}

const std::vector<Operation> &
AllOperations()
{
  // Never destroyed, as other threads may outlive the exit.
  static const auto & all = *new std::vector<Operation>{
    DistanceOperation(),
    SignedOperation(),
    LabelOperation(),
    SampledOperation(),
    VoronoiOperation(),
    MarginsOperation(),
    SkeletonOperation(),
    ThicknessOperation(),
    GeodesicOperation("geodesic_distance", ResultKind::Map),
    GeodesicOperation("geodesic_label", ResultKind::NearestLabels),
    LevelOperation(),
    SplitOperation(),
  };
  return all;
}
} // namespace distancetransform
