// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_ThicknessJob_h
#define distancetransform_ThicknessJob_h

#include "cli/jobs/Job.h"
#include "cli/reports/Table.h"
#include "distancetransform/Granulometry.h"

namespace distancetransform::cli
{
/** Where to write the thickness's tables, if anywhere. */
struct ThicknessRequest
{
  Path figures{};
  Path histogram{};
  std::optional<double> binWidth{};
};

/** Also reports each label's figures, and the histogram of sizes. */
class ThicknessJob : public Job
{
public:
  ThicknessJob(const Request & request, ThicknessRequest tables);

  /** After the run, if it is not empty: each label's figures and the histogram of all, for people to read. */
  std::string printed{};
  LabelThickness allLabels{};

private:
  void
  ProcessLayer(const Volume & input, Index layer, const Volume & result, const Slab & slab, const Execution & execution)
    override;

  [[nodiscard]] double
  BytesHeld() const override;

  void
  Finish() override;

  [[nodiscard]] std::vector<LabelThickness::Bin>
  BinsOf(const LabelThickness & label) const;

  [[nodiscard]] Row
  FiguresOf(const LabelThickness & label) const;

  /** Every label's figures, for people to read. */
  [[nodiscard]] std::string
  Printed() const;

  void
  WriteFigures() const;

  void
  WriteHistogram(Index bins) const;

  [[nodiscard]] Row
  RowOf(const Value & label, std::vector<double> numbers) const;

  ThicknessRequest m_Tables;
  /** The finest of the measured axes. */
  double m_Spacing{ std::numeric_limits<double>::infinity() };
  Granulometry m_Granulometry;
  /** For the labels' names. */
  Header m_Header{};
};
} // namespace distancetransform::cli

#endif
