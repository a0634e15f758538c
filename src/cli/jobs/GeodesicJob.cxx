// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/GeodesicJob.h"

#include "cli/io/formats/nrrd/Segments.h"
#include "cli/jobs/Selection.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#include <cmath>

namespace distancetransform::cli
{
GeodesicJob::GeodesicJob(const Request & request, GeodesicRequest files)
  : Job(request)
  , m_Files(std::move(files))
{
  const Header & header = m_Reader.GetHeader();
  if (!m_Files.labels.empty())
  {
    FormatToWrite(m_Files.labels);
    for (const Path & file : Writer::Files(m_Files.labels))
    {
      for (const Path & other : Writer::Files(request.output))
      {
        RequireDistinct(other, file);
      }
      RequireDistinct(file, request.preview);
      m_Reports.push_back(file);
    }
    // The pixels come later. The estimate of memory needs to know only that there are some.
    m_Call.labels.emplace();
  }
  if (!m_Files.within.empty())
  {
    RequireUntouched(
      m_Within.emplace(request, header, m_Files.within, "--within", "image to stay within").reader.Files());
  }
  if (!m_Files.cost.empty())
  {
    RequireUntouched(m_Cost.emplace(request, header, m_Files.cost, "--cost", "cost").reader.Files());
    if (!HoldsNumbers(m_Cost->reader.GetHeader()))
    {
      Refuse("--cost needs an image of numbers, not one of colours or segments.");
    }
    m_Call.geodesic.cost.emplace();
    const bool mayGoInSlabs =
      request.memory > 0 && std::isfinite(m_Call.options.maximumDistance) && m_Cost->ObstacleToSlabs().empty();
    m_Call.leastCost = mayGoInSlabs ? FindLeastCost() : 0;
  }
}

double
GeodesicJob::FindLeastCost() const
{
  Reader reader(m_Files.cost);
  const std::size_t last = m_Geometry.Rank() - 1;
  const Index length = m_Geometry.size[last];
  const Index step = DivideUp(length << 18, m_Geometry.Count());
  double least = std::numeric_limits<double>::infinity();
  for (Box slab = WholeOf(reader.GetHeader().geometry); slab.start[last] < length; slab.start[last] += step)
  {
    slab.size[last] = std::min(step, length - slab.start[last]);
    least = std::min(least, LeastCost(reader.Read(slab, 0).Layer(0).ReadOnly(), m_Quiet));
  }
  return least;
}

double
GeodesicJob::ExtraBytesPerPixel() const
{
  const auto labels = static_cast<double>(m_Call.labels ? m_Reader.GetHeader().PixelBytes() : 0);
  return labels + (m_Within ? m_Within->BytesPerPixel() : 0) + (m_Cost ? m_Cost->BytesPerPixel() : 0);
}

std::string
GeodesicJob::ObstacleToSlabs() const
{
  if (m_Call.labels && !Writer::CanWriteSlabs(m_Files.labels))
  {
    return "only .mha and .mhd files can be written in pieces.";
  }
  const std::string obstacle = m_Within ? m_Within->ObstacleToSlabs() : "";
  return obstacle.empty() && m_Cost ? m_Cost->ObstacleToSlabs() : obstacle;
}

Volume
GeodesicJob::Process(const Volume & input, const Slab & slab)
{
  // Seeds that are a cropped segmentation take in all that their ways may go through.
  const Box own = WholeOf(input.geometry);
  Box box = own;
  for (const std::optional<FurtherImage> * image : { &m_Within, &m_Cost })
  {
    if (*image && m_Reader.GetHeader().IsSegmentation())
    {
      Include(box, (*image)->alignment.box);
    }
  }
  if (m_Cost && m_Call.isWhole && m_Cost->alignment.box.size != box.size)
  {
    Refuse("The cost must cover all of the seeds, and of the image to stay within.");
  }
  std::optional<Volume> enlarged;
  if (box.size != own.size)
  {
    Header header = input;
    header.geometry = input.geometry.Over(box);
    MoveSegments(header, box.start);
    const double work =
      WorkBytes(m_Call, box.size, input.type, m_Request.type, true) + ExtraBytesPerPixel() + sizeof(double);
    m_Budget->RequireMore(header.Bytes() + work * static_cast<double>(header.geometry.Count()), "the enlarged image");
    Paste(input.Layer(0).ReadOnly(),
          enlarged.emplace(header).Layer(0),
          Within(box, own).start,
          m_Call.options.background,
          m_Quiet);
  }
  const Volume & seeds = enlarged ? *enlarged : input;
  for (const auto & [image, view] :
       { std::pair(&m_Within, &m_Call.geodesic.within), { &m_Cost, &m_Call.geodesic.cost } })
  {
    if (*image)
    {
      (*image)->Read(slab.withHalo, slab.overlap, input.geometry, box);
      *view = (*image)->Pixels();
    }
  }
  if (m_Call.labels)
  {
    m_Labels.emplace(Header(seeds));
  }
  Volume result = Job::Process(seeds, slab);
  const Index values = result.geometry.Count() * result.layers;
  if (FindFormat(m_Request.output) == &Nifti && IsReal(result.type) &&
      CountOthers(result.pixels.Data(),
                  result.type,
                  values,
                  FindKey(std::numeric_limits<double>::infinity(), result.type).value()) < values)
  {
    Warn("Pixels that no way reaches are infinite, which ITK and Slicer read from NIfTI as 0. For those, write NRRD or "
         "give --max-distance.");
  }
  if (m_Labels)
  {
    Write(m_LabelWriter, m_Files.labels, *m_Labels, slab);
    m_Labels.reset();
  }
  return result;
}

void
GeodesicJob::ProcessLayer(const Volume & input,
                          Index layer,
                          const Volume & result,
                          const Slab & slab,
                          const Execution & execution)
{
  if (m_Labels)
  {
    m_Call.labels = m_Labels->Layer(layer);
  }
  Job::ProcessLayer(input, layer, result, slab, execution);
}

void
GeodesicJob::Finish()
{
  if (m_LabelWriter)
  {
    m_LabelWriter->Commit();
  }
}
} // namespace distancetransform::cli
