// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/FurtherImage.h"

#include "cli/jobs/Placing.h"
#include "cli/jobs/Selection.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
FurtherImage::FurtherImage(const Request & request,
                           const Header & input,
                           const Path & path,
                           std::string flag,
                           const char * name)
  : reader(path)
  , alignment(AlignmentOf(request, input, reader.GetHeader(), "input", name))
  , m_Flag(std::move(flag))
  , m_InputSize(input.geometry.size)
{}

std::string
FurtherImage::ObstacleToSlabs() const
{
  return reader.CanReadSlabs() && IsUnmoved(alignment, m_InputSize)
           ? ""
           : m_Flag + " goes in pieces only as NIfTI or MetaImage, with its axes as the input's.";
}

void
FurtherImage::Read(const Box & slab, Index overlap, const Geometry & grid, const Box & box)
{
  const bool isWhole = slab.size == m_InputSize;
  m_Pixels.reset();
  Volume pixels = isWhole ? reader.Read() : reader.Read(slab, overlap);
  if (pixels.layers > 1 && pixels.segments.empty())
  {
    Refuse(m_Flag, " needs a mask or numbers, not an image with several values in each pixel.");
  }
  pixels = pixels.layers > 1 ? Flattened(pixels, true) : std::move(pixels);
  m_Pixels = isWhole ? PlacedOver(std::move(pixels), alignment, grid, box, {}) : std::move(pixels);
  m_Pixels->geometry.size = box.size;
}
} // namespace distancetransform::cli
