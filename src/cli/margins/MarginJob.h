// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_MarginJob_h
#define distancetransform_MarginJob_h

#include "cli/Budget.h"
#include "cli/files/Reader.h"
#include "cli/margins/Distances.h"
#include "distancetransform/Margins.h"

namespace distancetransform::cli
{
/** What the command `margin` adds to reading, transforming and writing. */
class MarginJob
{
public:
  /** `header` is as the input's file has it. */
  MarginJob(const Request & request, const Header & header, const Options & options);

  [[nodiscard]] std::vector<Index>
  Halo() const;

  /** The labels that have distances of their own, which must exist. */
  [[nodiscard]] std::vector<std::string>
  Named() const;

  /** The files that it reads. */
  [[nodiscard]] std::vector<Path>
  Files() const
  {
    return m_Within ? m_Within->Files() : std::vector<Path>{};
  }

  [[nodiscard]] bool
  GoesByLabel() const;

  /** Beyond the input and the output. */
  [[nodiscard]] Index
  BytesPerPixel() const;

  /** Why it cannot go slab by slab, or null. */
  [[nodiscard]] const char *
  ObstacleToSlabs() const;

  /** Gets ready for the input's pixels in `slab`, and returns the header of their result. */
  Header
  Prepare(const Volume & input, const Box & slab, Index overlap, const Budget & budget, const Execution & execution);

  /** Whether the prepared work is on a larger image than the input. */
  [[nodiscard]] bool
  IsPadded() const
  {
    return m_IsPadded;
  }

  void
  Apply(const Volume & input, Index layer, const OutputView & output, const Execution & execution) const;

  /** For the report. */
  [[nodiscard]] std::string
  Achieved() const;

private:
  /** Segments are found by the input's own names and values, which flattening may have changed in `image`. */
  [[nodiscard]] Margin
  MarginOf(const Header & image, Index layer) const;

  /** The result, and the copies that the padding takes. */
  [[nodiscard]] double
  PaddedBytes(const Volume & input) const;

  /** With every distance that some label has. */
  [[nodiscard]] Margin
  OfAnyLabel() const;

  const Request & m_Request;
  Header m_Header;
  const Options & m_Options;
  std::optional<Box> m_World;
  std::vector<GivenDistances> m_Distances;
  std::optional<Reader> m_Within;
  std::optional<Alignment> m_WithinAlignment;
  std::optional<Volume> m_WithinPixels;
  Padding m_Padding;
  bool m_IsPadded{ false };
};
} // namespace distancetransform::cli

#endif
