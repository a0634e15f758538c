// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_MarginJob_h
#define distancetransform_MarginJob_h

#include "cli/jobs/FurtherImage.h"
#include "cli/jobs/Job.h"
#include "cli/jobs/margins/Distances.h"
#include "model/SegmentMargins.h"

namespace distancetransform::cli
{
struct MarginRequest
{
  /** As the user wrote them: "5", "5,5,8", "2/1,3,0/5" or "7,P=3", each with or without a label and a colon before it.
   */
  std::vector<std::string> distances{};
  Path within{};
  Path avoiding{};
  bool pad{ false };
  std::optional<Overlap> overlap{};
  /** The output may hold several layers of segments. */
  bool takesLayers{ true };
};

/** Also finds each label's distances, the images to stay within and to avoid, and the room that the result needs. */
class MarginJob : public Job
{
public:
  MarginJob(const Request & request, MarginRequest margin);

  /** For the report: the distances that the grid achieves, and what became of labels that were not named. */
  [[nodiscard]] std::string
  Achieved() const;

private:
  [[nodiscard]] double
  ExtraBytesPerPixel() const override;

  [[nodiscard]] std::string
  ObstacleToSlabs() const override;

  void
  Select(Volume & input, const Slab & slab) override;

  Volume
  Process(const Volume & input, const Slab & slab) override;

  void
  ProcessLayer(const Volume & input, Index layer, const Volume & result, const Slab & slab, const Execution & execution)
    override;

  /** The labels that have distances of their own, which must exist. */
  [[nodiscard]] std::vector<std::string>
  Named() const;

  [[nodiscard]] bool
  WritesLayers() const;

  /** Segments are found by the input's own names and values, which flattening may have changed in `image`. */
  [[nodiscard]] Margin
  MarginOf(const Header & image, Index layer) const;

  [[nodiscard]] SegmentMargins
  MarginsOfSegments(const Header & image) const;

  /** Gets ready for the input's pixels, and returns the header of their result. */
  Header
  Prepare(const Volume & input, const Slab & slab);

  /** The result, and the copies that the padding takes. */
  [[nodiscard]] double
  PaddedBytes(const Volume & input) const;

  MarginRequest m_Margin;
  Header m_Header;
  std::vector<GivenDistances> m_Distances;
  Findings m_NamedFindings;
  std::optional<FurtherImage> m_Within;
  std::optional<FurtherImage> m_Avoiding;
  Padding m_Padding;
};
} // namespace distancetransform::cli

#endif
