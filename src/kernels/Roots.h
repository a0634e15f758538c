// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Roots_h
#define distancetransform_Roots_h

#include "image/Pixels.h"
#include "plan/Metric.h"

namespace distancetransform
{
/** Turns sums of powers into Minkowski distances. `pow` would take ten times as long as the passes, and in double it
 * would be several ulp off. So this looks up the root of a nearby number, and corrects that by the binomial series. */
class Roots
{
public:
  /** For `count` values that are 0, infinite, or from 1 to `largest`. Unless `precise`, only as exact as a float. */
  Roots(const Metric & metric, double largest, Index count, bool precise);

  template <typename TReal>
  void
  Take(TReal * values, Index count) const;

private:
  /** The table has an entry for each value of a double's exponent and of this many of its highest bits. */
  static constexpr int TableBits = 5;
  static constexpr int MostTerms = 9;

  struct Entry
  {
    double reciprocal;
    double root;
    /** What rounding took from the root. */
    double rest;
  };

  template <int VTerms, typename TReal>
  void
  LookUp(TReal * values, Index count) const;

  [[nodiscard]] long double
  RootOf(long double value) const;

  Metric m_Metric;
  bool m_Precise;
  /** Empty if it would take longer to fill than it saves. */
  std::vector<Entry> m_Table;
  double m_Binomials[MostTerms]{};
};
} // namespace distancetransform

#endif
