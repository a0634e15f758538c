// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_SplitJob_h
#define distancetransform_SplitJob_h

#include "cli/jobs/FurtherImage.h"
#include "cli/jobs/Job.h"

namespace distancetransform::cli
{
/** Also reads the markers, if there are any. */
class SplitJob : public Job
{
public:
  SplitJob(const Request & request, const Path & markers)
    : Job(request)
  {
    if (!markers.empty())
    {
      RequireUntouched(
        m_Markers.emplace(request, m_Reader.GetHeader(), markers, "--markers", "image of markers").reader.Files());
    }
  }

private:
  [[nodiscard]] double
  ExtraBytesPerPixel() const override
  {
    return m_Markers ? m_Markers->BytesPerPixel() : 0;
  }

  [[nodiscard]] std::string
  ObstacleToSlabs() const override
  {
    return "the parts are numbered over all of it.";
  }

  Volume
  Process(const Volume & input, const Slab & slab) override
  {
    if (m_Markers)
    {
      m_Markers->Read(slab.withHalo, 0, m_Geometry, slab.withHalo);
      m_Call.markers = m_Markers->Pixels();
    }
    return Job::Process(input, slab);
  }

  std::optional<FurtherImage> m_Markers;
};
} // namespace distancetransform::cli

#endif
