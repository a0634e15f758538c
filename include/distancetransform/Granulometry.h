// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Granulometry_h
#define distancetransform_Granulometry_h

#include "distancetransform/Thickness.h"

#include <deque>
#include <map>

namespace distancetransform
{
/** The thicknesses within one label. Every pixel counts once, so the figures are weighted by volume. */
struct LabelThickness
{
  /** The pixels with a thickness from `from` up to, but without, `to`. Both are infinite for infinite thickness. */
  struct Bin
  {
    double from{};
    double to{};
    Index pixels{};
  };

  Value label{};
  /** How many pixels have each thickness. Never empty. */
  std::map<double, Index> pixelsOf{};

  [[nodiscard]] Index
  Pixels() const;
  [[nodiscard]] double
  Mean() const;
  /** Of the population. It is 0 if all pixels are infinitely thick, and infinite if only some are. */
  [[nodiscard]] double
  StandardDeviation() const;
  [[nodiscard]] double
  Maximum() const;
  /** The bins that hold any pixel, ascending. They start at multiples of the width, give or take the slack. */
  [[nodiscard]] std::vector<Bin>
  Histogram(double width) const;
};

/** Refuses a width of bins that is not positive and finite. */
void
RequireBinWidth(double width);

/** Gathers each label's thicknesses from a map, whole or piece by piece. The figures depend on neither the pieces nor
 * the threads. */
class Granulometry
{
public:
  /** With ThicknessOf::Background, the one label is the background value. */
  explicit Granulometry(const Value & background = std::int64_t{ 0 }, ThicknessOf of = ThicknessOf::Foreground)
    : m_Background(background)
    , m_Of(of)
  {}

  /** All pieces must have one pixel type. */
  void
  Add(const InputView & labels, const InputView & thickness, const Execution & execution = {});

  /** In ascending order of label. */
  [[nodiscard]] std::vector<LabelThickness>
  Labels() const;

  /** The same, with only one in memory at a time. */
  void
  ForEachLabel(const std::function<void(const LabelThickness &)> & visit) const;

  [[nodiscard]] Index
  LabelCount() const;

  /** About the memory that it holds. */
  [[nodiscard]] Index
  Bytes() const;

private:
  struct Count
  {
    /** The bits of the label. */
    std::uint64_t key;
    double thickness;
    Index pixels;
  };

  /** Sorts the counts, and sums those of the same label and thickness. */
  void
  Merge();

  Value m_Background;
  ThicknessOf m_Of;
  PixelType m_Type{};
  /** Merged between calls. A deque grows without a second copy. */
  std::deque<Count> m_Counts;
};
} // namespace distancetransform

#endif
