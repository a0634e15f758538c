// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Figures.h"

#include "cli/Console.h"
#include "cli/Selection.h"
#include "cli/Settings.h"
#include "cli/Threads.h"
#include "cli/files/Staging.h"
#include "image/Errors.h"

#include <cmath>
#include <iomanip>

namespace distancetransform::cli
{
namespace
{
const std::vector<Column> FigureColumns{ { "pixels", "pixels", ColumnKind::Count },
                                         { "mean", "mean" },
                                         { "sd", "SD" },
                                         { "max", "maximum" } };
const std::vector<Column> BinColumns{ { "from", "from" },
                                      { "to", "to" },
                                      { "pixels", "pixels", ColumnKind::Count },
                                      { "share", "share" } };

/** Unless the user gives a width, the printed histogram keeps to about this many lines. */
constexpr double MostPrintedBins = 20;
constexpr double LongestBar = 40;

std::string
Draw(const std::vector<LabelThickness::Bin> & bins)
{
  Index most = 0;
  for (const LabelThickness::Bin & bin : bins)
  {
    most = std::max(most, bin.pixels);
  }
  std::ostringstream text;
  text << std::setw(9) << "from" << std::setw(10) << "to" << std::setw(13) << "pixels" << '\n' << std::setprecision(4);
  for (const LabelThickness::Bin & bin : bins)
  {
    const double bar = std::ceil(LongestBar * static_cast<double>(bin.pixels) / static_cast<double>(most));
    text << std::setw(9) << bin.from << ' ' << std::setw(9) << bin.to << ' ' << std::setw(12) << bin.pixels << "  "
         << std::string(static_cast<std::size_t>(bar), '#') << '\n';
  }
  return text.str();
}
} // namespace

Figures::Figures(const Request & request, const Options & options)
  : m_Request(request)
  , m_Granulometry(options.background, request.thickness.of)
{
  RequireTablePath(request.figures, "--figures");
  RequireTablePath(request.histogram, "--histogram");
  RequireDistinct(request.figures, request.histogram);
  if (request.binWidth)
  {
    RequireBinWidth(*request.binWidth);
  }
  for (const unsigned int axis : options.axes)
  {
    m_Spacing = std::min(m_Spacing, options.spacing[axis]);
  }
}

void
Figures::Add(const Volume & labels, Index layer, const InputView & thickness, const Box & box)
{
  m_Header = static_cast<const Header &>(labels);
  m_Granulometry.Add(
    labels.Layer(layer).ReadOnly().Crop(box), thickness.Crop(box), MakeExecution(m_Request.threads, {}));
}

Row
Figures::RowOf(const Value & label, std::vector<double> numbers) const
{
  return { DescribeValue(label), NameOfLabel(m_Header, label), std::move(numbers) };
}

void
Figures::Finish(Outcome & report) const
{
  std::vector<Row> figures;
  std::vector<Row> bins;
  LabelThickness & all = report.allLabels;
  for (const LabelThickness & label : m_Granulometry.Labels())
  {
    const auto pixels = static_cast<double>(label.Pixels());
    figures.push_back(RowOf(label.label, { pixels, label.Mean(), label.StandardDeviation(), label.Maximum() }));
    for (const LabelThickness::Bin & bin : label.Histogram(m_Request.binWidth.value_or(m_Spacing)))
    {
      const auto inBin = static_cast<double>(bin.pixels);
      bins.push_back(RowOf(label.label, { bin.from, bin.to, inBin, inBin / pixels }));
    }
    for (const auto & [size, count] : label.pixelsOf)
    {
      all.pixelsOf[size] += count;
    }
  }
  WriteTable(m_Request.figures, figures, FigureColumns);
  WriteTable(m_Request.histogram, bins, BinColumns);
  if (figures.empty())
  {
    return;
  }
  const double cap = m_Request.options.maximumDistance;
  if (std::isfinite(cap) && all.Maximum() >= 2 * cap * (1 - InclusiveSlack))
  {
    Warn("Some balls reach --max-distance, so the true thickness may be larger.");
  }
  const auto infinite = all.pixelsOf.lower_bound(std::numeric_limits<double>::infinity());
  const double largest = infinite == all.pixelsOf.begin() ? 0 : std::prev(infinite)->first;
  const double width = m_Spacing * std::max(1.0, std::ceil(largest / m_Spacing / MostPrintedBins));
  report.tables = AsTable(figures, FigureColumns) + '\n' + Draw(all.Histogram(m_Request.binWidth.value_or(width)));
}
} // namespace distancetransform::cli
