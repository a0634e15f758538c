// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Preview_h
#define distancetransform_Preview_h

#include "cli/reports/Slices.h"

namespace distancetransform::cli
{
/** A PNG of the slices through a point, in true proportions: a map with its colour scale, or labels in colours of their
 * own. If the same slices of an `original` are given, its labels are outlined. */
class Preview
{
public:
  Preview(const Volume & volume,
          const std::vector<Index> & point,
          bool labels,
          const Value & background,
          const Path & path,
          const std::vector<Panel> & original = {});

  void
  Commit() const
  {
    m_Writer->Commit();
  }

private:
  std::optional<Writer> m_Writer;
};
} // namespace distancetransform::cli

#endif
