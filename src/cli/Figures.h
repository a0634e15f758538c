// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Figures_h
#define distancetransform_Figures_h

#include "cli/Budget.h"
#include "cli/Table.h"

namespace distancetransform::cli
{
/** What the command `thickness` reports: each label's figures, and the histogram of sizes. */
class Figures
{
public:
  /** Refuses, before any work is done, what could not be written. */
  Figures(const Request & request, const Options & options);

  /** Counts the pixels of a box in one layer. */
  void
  Add(const Volume & labels, Index layer, const InputView & thickness, const Box & box);

  /** For the counts so far. */
  [[nodiscard]] double
  BytesHeld() const;

  /** Writes the files that were asked for, and fills in the report's figures. */
  void
  Finish(const Budget & budget, Outcome & report) const;

private:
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

  const Request & m_Request;
  /** The finest of the measured axes. */
  double m_Spacing{ std::numeric_limits<double>::infinity() };
  Granulometry m_Granulometry;
  /** For the labels' names. */
  Header m_Header{};
};
} // namespace distancetransform::cli

#endif
