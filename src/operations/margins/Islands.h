// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Islands_h
#define distancetransform_Islands_h

#include "operations/Extents.h"

namespace distancetransform
{
/** Finds the parts of a label that lie so far apart that a margin can treat each in its own box. */
class Islands
{
public:
  /** May end the batch earlier. */
  Islands(const InputView & labels, const Options & options, LabelBatch & batch, Scheduler scheduler);

  /** The label's extents, with more than twice `halo` between them. Just `whole`, if they would save no work. */
  [[nodiscard]] std::vector<Box>
  Of(Key label, const Box & whole, const std::vector<Index> & halo) const;

private:
  template <typename TVisit>
  void
  ForEachCell(const Box & box, TVisit && visit) const;

  std::vector<Index> m_Size;
  Index m_Side;
  std::vector<Index> m_Strides;
  std::map<Key, CellBoxes> m_Cells;
};
} // namespace distancetransform

#endif
