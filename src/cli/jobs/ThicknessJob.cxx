// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/ThicknessJob.h"

#include "cli/io/Formats.h"
#include "cli/io/Staging.h"
#include "cli/support/Console.h"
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
/** Laying out a row takes ten times its text, so a long table is laid out this many rows at a time. */
constexpr std::size_t RowsAtOnce = 1 << 14;
/** A printed line with its copies on the way to the console, and the label's place in the order. */
constexpr double BytesPerLine = 200;

/** For the rows of a table in a file, with their text. */
double
BytesOfTable(const Path & path, Index rows)
{
  if (path.empty())
  {
    return 0;
  }
  return static_cast<double>(rows) * (ExtensionOf(path) == ".csv" ? 400 : 800);
}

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

ThicknessJob::ThicknessJob(const Request & request, ThicknessRequest tables)
  : Job(request)
  , m_Tables(std::move(tables))
  , m_Granulometry(m_Call.options.background, m_Call.Get<ThicknessOf>("of"))
{
  RequireTablePath(m_Tables.figures, "--figures");
  RequireTablePath(m_Tables.histogram, "--histogram");
  RequireDistinct(m_Tables.figures, m_Tables.histogram);
  m_Reports.insert(m_Reports.end(), { m_Tables.figures, m_Tables.histogram });
  if (m_Tables.binWidth)
  {
    RequireBinWidth(*m_Tables.binWidth);
  }
  const Options & options = m_Call.options;
  for (const unsigned int axis : options.axes)
  {
    m_Spacing = std::min(m_Spacing, options.spacing[axis]);
  }
}

void
ThicknessJob::ProcessLayer(const Volume & input,
                           Index layer,
                           const Volume & result,
                           const Slab & slab,
                           const Execution & execution)
{
  // The figures must not be those of rounded values.
  const bool widens = !IsReal(result.type);
  const Buffer<double> unrounded(widens ? input.geometry.Count() : 0);
  const OutputView output = widens ? OutputView::Dense(unrounded.Data(), input.geometry.size) : result.Layer(layer);
  const InputView labels = input.Layer(layer).ReadOnly();
  Compute(m_Call, labels, output, execution);
  m_Header = static_cast<const Header &>(input);
  const Box own = Within(slab.withHalo, slab.own);
  m_Granulometry.Add(labels.Crop(own), output.ReadOnly().Crop(own), m_Quiet);
  m_Budget->Require(BytesHeld() + input.Bytes() + result.Bytes(), "counting each label's thicknesses");
  if (widens)
  {
    ConvertNumbers(output.ReadOnly(), result.Layer(layer), m_Quiet);
  }
}

Row
ThicknessJob::RowOf(const Value & label, std::vector<double> numbers) const
{
  return { DescribeValue(label), NameOfLabel(m_Header, label), std::move(numbers) };
}

double
ThicknessJob::BytesHeld() const
{
  // With the heap's own share.
  return 1.1 * static_cast<double>(m_Granulometry.Bytes());
}

std::vector<LabelThickness::Bin>
ThicknessJob::BinsOf(const LabelThickness & label) const
{
  return label.Histogram(m_Tables.binWidth.value_or(m_Spacing));
}

Row
ThicknessJob::FiguresOf(const LabelThickness & label) const
{
  return RowOf(label.label,
               { static_cast<double>(label.Pixels()), label.Mean(), label.StandardDeviation(), label.Maximum() });
}

std::string
ThicknessJob::Printed() const
{
  std::string text;
  std::vector<Row> rows;
  const auto layOut = [&] {
    const std::string table = AsTable(rows, FigureColumns);
    const std::size_t afterHeadings = table.find('\n') + 1;
    text.append(table, text.empty() ? 0 : afterHeadings);
    rows.clear();
  };
  m_Granulometry.ForEachLabel([&](const LabelThickness & label) {
    rows.push_back(FiguresOf(label));
    if (rows.size() == RowsAtOnce)
    {
      layOut();
    }
  });
  layOut();
  return text;
}

void
ThicknessJob::WriteFigures() const
{
  std::vector<Row> rows;
  rows.reserve(m_Granulometry.LabelCount());
  m_Granulometry.ForEachLabel([&](const LabelThickness & label) { rows.push_back(FiguresOf(label)); });
  WriteTable(m_Tables.figures, rows, FigureColumns);
}

void
ThicknessJob::WriteHistogram(Index bins) const
{
  std::vector<Row> rows;
  rows.reserve(bins);
  m_Granulometry.ForEachLabel([&](const LabelThickness & label) {
    const auto pixels = static_cast<double>(label.Pixels());
    for (const LabelThickness::Bin & bin : BinsOf(label))
    {
      const auto inBin = static_cast<double>(bin.pixels);
      rows.push_back(RowOf(label.label, { bin.from, bin.to, inBin, inBin / pixels }));
    }
  });
  WriteTable(m_Tables.histogram, rows, BinColumns);
}

void
ThicknessJob::Finish()
{
  const Index labels = m_Granulometry.LabelCount();
  const std::string purpose = "listing the figures of " + std::to_string(labels) + " labels";
  // Each table is let go before the next is made.
  const double lines = BytesPerLine * static_cast<double>(labels);
  m_Budget->Require(BytesHeld() + std::max(lines, BytesOfTable(m_Tables.figures, labels)), purpose);
  Index bins = 0;
  LabelThickness & all = allLabels;
  m_Granulometry.ForEachLabel([&](const LabelThickness & label) {
    bins += static_cast<Index>(BinsOf(label).size());
    for (const auto & [size, count] : label.pixelsOf)
    {
      all.pixelsOf[size] += count;
    }
  });
  m_Budget->Require(BytesHeld() + BytesOfTable(m_Tables.histogram, bins), purpose);
  if (!m_Tables.figures.empty())
  {
    WriteFigures();
  }
  if (!m_Tables.histogram.empty())
  {
    WriteHistogram(bins);
  }
  if (labels == 0)
  {
    return;
  }
  const double cap = m_Request.call.options.maximumDistance;
  if (std::isfinite(cap) && all.Maximum() >= 2 * cap * (1 - InclusiveSlack))
  {
    Warn("Some balls reach --max-distance, so the true thickness may be larger.");
  }
  const auto infinite = all.pixelsOf.lower_bound(std::numeric_limits<double>::infinity());
  const double largest = infinite == all.pixelsOf.begin() ? 0 : std::prev(infinite)->first;
  const double width = m_Spacing * std::max(1.0, std::ceil(largest / m_Spacing / MostPrintedBins));
  printed = Printed() + '\n' + Draw(all.Histogram(m_Tables.binWidth.value_or(width)));
}
} // namespace distancetransform::cli
