// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_GeodesicJob_h
#define distancetransform_GeodesicJob_h

#include "cli/jobs/FurtherImage.h"
#include "cli/jobs/Job.h"

namespace distancetransform::cli
{
struct GeodesicRequest
{
  Path within{};
  Path cost{};
  Path labels{};
};

/** Also reads the image to stay within and the cost, and writes the labels. */
class GeodesicJob : public Job
{
public:
  GeodesicJob(const Request & request, GeodesicRequest files);

private:
  [[nodiscard]] double
  ExtraBytesPerPixel() const override;

  [[nodiscard]] std::string
  ObstacleToSlabs() const override;

  Volume
  Process(const Volume & input, const Slab & slab) override;

  void
  ProcessLayer(const Volume & input, Index layer, const Volume & result, const Slab & slab, const Execution & execution)
    override;

  void
  Finish() override;

  /** Goes through the file in small slabs, before the job. */
  [[nodiscard]] double
  FindLeastCost() const;

  GeodesicRequest m_Files;
  std::optional<FurtherImage> m_Within;
  std::optional<FurtherImage> m_Cost;
  std::optional<Volume> m_Labels;
  std::optional<Writer> m_LabelWriter;
};
} // namespace distancetransform::cli

#endif
