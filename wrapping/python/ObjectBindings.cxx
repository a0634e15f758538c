// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "Bindings.h"

#include "distancetransform/Granulometry.h"
#include "distancetransform/Objects.h"

namespace distancetransform::python
{
namespace
{
PixelDistances
DistancesIn(In values)
{
  return { reinterpret_cast<const float *>(values.data), values.size[0] };
}

/** NaN if there is none. */
void
AppendIndex(std::vector<double> & row, const std::vector<Index> & index, In image)
{
  row.insert(row.end(), index.begin(), index.end());
  row.insert(row.end(), image.size.size() - index.size(), std::numeric_limits<double>::quiet_NaN());
}
} // namespace

void
BindObjects(const Module & module)
{
  // Each gives the labels, and a row of numbers for each.
  module.Define("proximity", [](In labels, In to, Shared options, How how, ZeroAt zeroAt) {
    Proximities all = Run(how, Proximity, labels, to, options, zeroAt);
    Append(all.warnings, WarningsOfPixels(labels, options.background, InputKind::Labels, true));
    std::vector<Value> values;
    std::vector<double> rows;
    Index pixels = 0;
    for (const LabelProximity & own : all.labels)
    {
      values.push_back(own.label);
      rows.insert(
        rows.end(),
        { own.least, own.mean, own.greatest, static_cast<double>(pixels), static_cast<double>(own.distances.count) });
      AppendIndex(rows, own.nearestIndex, labels);
      pixels += own.distances.count;
    }
    return TupleOf(
      std::move(values), BytesOf(rows), BytesOf(all.distances.get(), pixels * sizeof(float)), Texts(all.warnings));
  });
  module.Define("pixel_percentile", [](In values, double percent) { return DistancesIn(values).Percentile(percent); });
  module.Define("pixels_within", [](In values, double distance) { return DistancesIn(values).Within(distance); });
  module.Define("gaps", [](In labels, Shared options, How how) {
    std::vector<Value> values;
    std::vector<Value> neighbors;
    std::vector<double> rows;
    for (const LabelGap & own : Run(how, Gaps, labels, options))
    {
      values.push_back(own.label);
      neighbors.push_back(own.neighbor.value_or(own.label));
      rows.push_back(own.distance);
      AppendIndex(rows, own.indices[0], labels);
      AppendIndex(rows, own.indices[1], labels);
    }
    return TupleOf(std::move(values),
                   std::move(neighbors),
                   BytesOf(rows),
                   Texts(WarningsOfPixels(labels, options.background, InputKind::Labels, true)));
  });
  module.Define(
    "granulometry", [](In thickness, In labels, const Value & background, How how, ThicknessOf of, double width) {
      RequireBinWidth(width);
      Granulometry granulometry(background, of);
      Run(how, [&](const Execution & execution) { granulometry.Add(labels, thickness, execution); });
      std::vector<Object> results;
      granulometry.ForEachLabel([&](const LabelThickness & own) {
        std::vector<Object> bins;
        for (const LabelThickness::Bin & bin : own.Histogram(width))
        {
          bins.push_back(TupleOf(bin.from, bin.to, bin.pixels));
        }
        results.push_back(TupleOf(
          own.label, TupleOf(own.Pixels(), own.Mean(), own.StandardDeviation(), own.Maximum()), std::move(bins)));
      });
      return results;
    });
}
} // namespace distancetransform::python
