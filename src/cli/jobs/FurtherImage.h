// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_FurtherImage_h
#define distancetransform_FurtherImage_h

#include "cli/io/Reader.h"
#include "cli/jobs/Request.h"

namespace distancetransform::cli
{
/** An image that goes with a job's input, such as a mask to stay within. It is read in the same slabs. */
class FurtherImage
{
public:
  /** Refuses one on another grid. `flag` and `name` are for errors. */
  FurtherImage(const Request & request, const Header & input, const Path & path, std::string flag, const char * name);

  /** With the copy that is turned or kept for the next slab. */
  [[nodiscard]] double
  BytesPerPixel() const
  {
    return 2 * static_cast<double>(reader.GetHeader().PixelBytes());
  }

  /** Why it cannot be read in slabs, or nothing. */
  [[nodiscard]] std::string
  ObstacleToSlabs() const;

  /** Reads a slab; or, if that is the whole input, all of it over a box of the grid, with 0 beyond it. */
  void
  Read(const Box & slab, Index overlap, const Geometry & grid, const Box & box);

  /** What was last read. */
  [[nodiscard]] InputView
  Pixels() const
  {
    return m_Pixels->Layer(0).ReadOnly();
  }

  /** The same, to be changed. */
  [[nodiscard]] OutputView
  Room()
  {
    return m_Pixels->Layer(0);
  }

  Reader reader;
  Alignment alignment;

private:
  std::string m_Flag;
  std::vector<Index> m_InputSize;
  std::optional<Volume> m_Pixels;
};
} // namespace distancetransform::cli

#endif
