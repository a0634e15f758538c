// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/ObjectTables.h"

#include "cli/io/Reader.h"
#include "cli/jobs/Placing.h"
#include "cli/jobs/Selection.h"
#include "cli/jobs/Settings.h"
#include "cli/reports/Table.h"
#include "cli/support/Console.h"
#include "cli/support/Threads.h"
#include "distancetransform/Objects.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
/** In one layer, with only the named labels. */
Volume
ReadLabels(const Request & request,
           const Path & path,
           const std::vector<std::string> & names,
           const char * option,
           bool mayOverlap)
{
  Reader reader(path);
  RequireThreshold(request, reader.GetHeader());
  Volume volume = request.threshold ? Thresholded(reader.Read(), *request.threshold) : reader.Read();
  if (volume.layers > 1 && volume.segments.empty())
  {
    Refuse(path, " has several values in each pixel, but must be a label map or a mask.");
  }
  Findings findings;
  KeepLabels(volume, names, request.background, findings);
  RequireFound(names, findings, option);
  return volume.layers > 1 ? Flattened(volume, mayOverlap) : std::move(volume);
}

/** The request's input, and the options for it. */
struct Input
{
  explicit Input(const Request & request)
    : volume(ReadLabels(request, request.input, request.labels, "--label", false))
    , grid(GeometryFor(request, volume))
    , options(OptionsFor(request, grid, volume))
  {
    options.background = BackgroundIn(volume, request.background);
    if (HoldsNumbers(volume))
    {
      WarnOf(WarningsOfPixels(volume.Layer(0).ReadOnly(), options.background, InputKind::Labels, true));
    }
  }

  Volume volume;
  Geometry grid;
  Options options;
};

std::string
Publish(const Request & request,
        const Geometry & grid,
        const std::vector<Row> & rows,
        const std::vector<Column> & columns)
{
  if (rows.empty())
  {
    Warn("Every pixel has the background value, " + request.background + ", so the table is empty. See --background.");
  }
  WriteTable(request.output, rows, columns);
  return (request.output.empty() ? AsTable(rows, columns) : std::to_string(rows.size()) + " labels. ") +
         DescribeUnit(request, grid) + '\n';
}
} // namespace

std::string
TabulateProximity(const Request & request, const ProximityRequest & target)
{
  RequirePercent(target.percentile);
  RequireTablePath(request.output, "proximity");
  Input input(request);
  Volume mask = ReadLabels({}, target.path, target.labels, "--to-label", true);
  const Alignment alignment = AlignmentOf(request, input.volume, mask, "label map", "image to be near");
  // Segmentations may be cropped, with background beyond them.
  Box both = WholeOf(input.grid);
  Include(both, alignment.box);
  Include(both,
          Intersection(WithOneLayer(both, input.options.axes), mask.IsSegmentation() ? WorldOf(input.volume) : both));
  mask = PlacedOver(std::move(mask), alignment, input.grid, both, {});
  const Volume labels = PlacedOver(std::move(input.volume),
                                   Align(input.grid, input.grid, "label map", "label map"),
                                   input.grid,
                                   both,
                                   input.options.background);
  const Proximities all = Proximity(labels.Layer(0).ReadOnly(),
                                    mask.Layer(0).ReadOnly(),
                                    input.options,
                                    target.zeroAt,
                                    MakeExecution(request.threads, request.progress));
  WarnOf(all.warnings);

  std::vector<Column> columns{ { "pixels", "pixels", ColumnKind::Count },
                               { "least", "least" },
                               { "mean", "mean" },
                               { "greatest", "greatest" },
                               { "percentile", "percentile " + Precisely(target.percentile) },
                               { "within", "within " + Precisely(target.within) } };
  AddPointColumns(columns, "nearest_point_");
  std::vector<Row> rows;
  for (const LabelProximity & own : all.labels)
  {
    Row & row = rows.emplace_back(Row{ DescribeValue(own.label), NameOfLabel(labels, own.label) });
    row.measures = { static_cast<double>(own.distances.count),
                     own.least,
                     own.mean,
                     own.greatest,
                     own.distances.Percentile(target.percentile),
                     own.distances.Within(target.within) };
    AppendPoint(row, labels.geometry, { own.nearestIndex.begin(), own.nearestIndex.end() });
  }
  return Publish(request, input.grid, rows, columns);
}

std::string
TabulateGaps(const Request & request)
{
  RequireTablePath(request.output, "gaps");
  const Input input(request);
  std::vector<Column> columns{ { "neighbor", "neighbor", ColumnKind::Label },
                               { "neighbor_name", "", ColumnKind::Text },
                               { "distance", "distance" } };
  AddPointColumns(columns, "point_");
  AddPointColumns(columns, "neighbor_point_");
  std::vector<Row> rows;
  for (const LabelGap & own :
       Gaps(input.volume.Layer(0).ReadOnly(), input.options, MakeExecution(request.threads, request.progress)))
  {
    Row & row =
      rows.emplace_back(Row{ DescribeValue(own.label), NameOfLabel(input.volume, own.label), { own.distance } });
    row.note = own.neighbor ? DescribeValue(*own.neighbor) : "";
    row.text = own.neighbor ? NameOfLabel(input.volume, *own.neighbor) : "";
    for (const std::vector<Index> & index : own.indices)
    {
      AppendPoint(row, input.grid, { index.begin(), index.end() });
    }
  }
  return Publish(request, input.grid, rows, columns);
}
} // namespace distancetransform::cli
