// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/margins/MarginJob.h"

#include "cli/Console.h"
#include "cli/Crops.h"
#include "cli/Placed.h"
#include "cli/Selection.h"
#include "cli/Settings.h"
#include "cli/files/formats/nrrd/Segments.h"
#include "distancetransform/Pieces.h"
#include "image/Errors.h"
#include "operations/margins/Region.h"

namespace distancetransform::cli
{
MarginJob::MarginJob(const Request & request, const Header & header, const Options & options)
  : m_Request(request)
  , m_Header(header)
  , m_Options(options)
  , m_World(request.margin.pad && Fills(request.margin.operation) ? std::nullopt : WorldOf(header))
{
  m_Header.geometry = GeometryFor(request, header);
  m_Distances = ParseDistances(request.margin.distances, m_Header, options);
  const auto plain = std::find_if(
    m_Distances.begin(), m_Distances.end(), [](const GivenDistances & given) { return given.label.empty(); });
  if (request.margin.keepOthers && plain != m_Distances.end())
  {
    if (request.labels.empty())
    {
      Refuse("--keep-others keeps the labels that --label does not name, so it needs that option.");
    }
    const GivenDistances shared = std::move(*plain);
    m_Distances.erase(plain);
    for (const std::string & label : request.labels)
    {
      const std::vector<std::string> named = Named();
      m_Distances.insert(m_Distances.end(),
                         std::count(named.begin(), named.end(), label) > 0 ? 0 : 1,
                         { label, shared.distances, shared.byPatient });
    }
  }
  for (const GivenDistances & given : m_Distances)
  {
    const bool mayBeErased = !given.label.empty() && !request.margin.keepOthers && !request.labels.empty();
    const std::vector<Member> wanted = mayBeErased ? MembersNamed(header, given.label) : std::vector<Member>{};
    const auto isGiven = [&](const std::string & label) {
      const std::vector<Member> own = MembersNamed(header, label);
      return std::find_first_of(
               own.begin(), own.end(), wanted.begin(), wanted.end(), [](const Member & a, const Member & b) {
                 return a.layer == b.layer && ToDouble(a.value) == ToDouble(b.value);
               }) != own.end();
    };
    if (!wanted.empty() && std::none_of(request.labels.begin(), request.labels.end(), isGiven))
    {
      Refuse("The label ",
             given.label,
             " has a margin, but --label would erase it. Name it there too, or use --keep-others.");
    }
    const std::string idle = IdleMarginWarning(
      header.geometry.size, options, { request.margin.operation, given.distances.lower, given.distances.higher });
    if (!idle.empty())
    {
      Warn((given.label.empty() ? "" : given.label + ": ") + idle);
    }
  }
  if (!request.margin.within.empty())
  {
    m_WithinAlignment = AlignmentOf(
      request, header, m_Within.emplace(request.margin.within).GetHeader(), "input", "image to stay within");
  }
}

std::vector<std::string>
MarginJob::Named() const
{
  std::vector<std::string> names;
  for (const GivenDistances & given : m_Distances)
  {
    names.insert(names.end(), given.label.empty() ? 0 : 1, given.label);
  }
  return names;
}

Margin
MarginJob::OfAnyLabel() const
{
  Margin margin{ m_Request.margin.operation, {}, {}, {}, true };
  for (const GivenDistances & given : m_Distances)
  {
    margin.labels.push_back({ {}, given.distances });
  }
  return margin;
}

Margin
MarginJob::MarginOf(const Header & image, Index layer) const
{
  Margin margin{ m_Request.margin.operation, {}, {}, {}, true };
  for (const GivenDistances & given : m_Distances)
  {
    if (given.label.empty())
    {
      margin = { margin.operation, given.distances.lower, given.distances.higher, margin.labels };
      continue;
    }
    std::vector<Member> members = m_Header.segments.empty() ? MembersNamed(image, given.label) : std::vector<Member>{};
    for (const Segment & named : SegmentsNamed(m_Header, given.label))
    {
      for (const Segment & segment : image.segments)
      {
        members.insert(members.end(), segment.prefix == named.prefix ? 1 : 0, { segment.layer, segment.label });
      }
    }
    for (const Member & member : members)
    {
      margin.labels.insert(margin.labels.end(), member.layer == layer ? 1 : 0, { member.value, given.distances });
    }
  }
  return margin;
}

std::vector<Index>
MarginJob::Halo() const
{
  return distancetransform::Halo(m_Header.geometry.size, m_Options, OfAnyLabel());
}

bool
MarginJob::GoesByLabel() const
{
  return m_Request.margin.operation == MarginOperation::Close || !Named().empty();
}

Index
MarginJob::BytesPerPixel() const
{
  // The bits, and a value or a tag; by label, also each pixel's best site so far.
  return (GoesByLabel() ? 17 : 9) + (m_Within ? 2 * m_Within->GetHeader().PixelBytes() : 0);
}

double
MarginJob::PaddedBytes(const Volume & input) const
{
  const auto room = static_cast<double>(input.geometry.Over(m_Padding.room).Count());
  const auto result = static_cast<double>(input.geometry.Over(m_Padding.result).Count());
  const auto label = static_cast<double>(SizeOf(input.type));
  const double within = m_Within ? static_cast<double>(SizeOf(m_Within->GetHeader().type)) : 0;
  // A result that is smaller than the room is cut out of a copy.
  const double inRoom = result < room ? 2 * label + within : label;
  return result * (static_cast<double>(input.PixelBytes()) + within) + room * inRoom;
}

const char *
MarginJob::ObstacleToSlabs() const
{
  if (m_Request.margin.pad && Fills(m_Request.margin.operation))
  {
    return "--pad must see all of it.";
  }
  return m_Within && !(m_Within->CanReadSlabs() && IsUnmoved(*m_WithinAlignment, m_Header.geometry.size))
           ? "--within goes in pieces only as NIfTI or MetaImage, with its axes as the input's."
           : nullptr;
}

Header
MarginJob::Prepare(const Volume & input,
                   const Box & slab,
                   Index overlap,
                   const Budget & budget,
                   const Execution & execution)
{
  const Box own = WholeOf(input.geometry);
  const bool isWhole = own.size == m_Header.geometry.size;
  m_Padding = { own, own };
  if (isWhole && (!m_World || m_World->size != own.size))
  {
    for (Index layer = 0; layer < input.layers; ++layer)
    {
      const Padding needed = PaddingOf(input.Layer(layer).ReadOnly(), m_Options, MarginOf(input, layer), execution);
      Include(m_Padding.room, needed.room);
      Include(m_Padding.result, needed.result);
    }
    // One layer of background is enough to shrink from.
    Include(m_Padding.room, Fills(m_Request.margin.operation) ? own : WithOneLayer(own, m_Options.axes));
    m_Padding =
      m_World ? Padding{ Intersection(m_Padding.room, *m_World), Intersection(m_Padding.result, *m_World) } : m_Padding;
    RequireMemory(3 * static_cast<double>(input.geometry.Over(m_Padding.room).Count()) *
                    static_cast<double>(input.PixelBytes()),
                  "The padded image");
  }
  if (m_Within)
  {
    Box fillable = own;
    Include(fillable, m_WithinAlignment->box);
    m_Padding.result = Intersection(m_Padding.result, fillable);
  }
  m_IsPadded = m_Padding.room.size != own.size;
  if (m_IsPadded)
  {
    budget.RequireMore(PaddedBytes(input), "the padded image");
  }
  if (m_Within)
  {
    m_WithinPixels.reset();
    Volume pixels = isWhole ? m_Within->Read() : m_Within->Read(slab, overlap);
    if (pixels.layers > 1 && pixels.segments.empty())
    {
      Refuse("--within needs a mask, not an image with several values in each pixel.");
    }
    pixels = pixels.layers > 1 ? Flatten(pixels, true) : std::move(pixels);
    m_WithinPixels = isWhole ? PlacedOver(std::move(pixels), *m_WithinAlignment, input.geometry, m_Padding.result, {})
                             : std::move(pixels);
    m_WithinPixels->geometry.size = m_Padding.result.size;
  }
  Header result = input;
  if (m_Padding.result.size != own.size)
  {
    result.geometry = input.geometry.Over(m_Padding.result);
    const auto bothOrNeitherFlat = [](Index before, Index after) { return (before == 1) == (after == 1); };
    const bool hasSameAxes =
      std::equal(own.size.begin(), own.size.end(), m_Padding.result.size.begin(), bothOrNeitherFlat);
    result.stack = hasSameAxes ? result.stack : nullptr;
    MoveSegments(result, m_Padding.result.start);
    if (const Format * format = FindFormat(m_Request.output); format == &Png || format == &Tiff)
    {
      Warn("This format has no origin. The result starts at the input's index " + Join(m_Padding.result.start, ",") +
           '.');
    }
  }
  return result;
}

void
MarginJob::Apply(const Volume & input, Index layer, const OutputView & output, const Execution & execution) const
{
  Margin margin = MarginOf(input, layer);
  margin.within = m_WithinPixels ? std::optional(m_WithinPixels->Layer(0).ReadOnly()) : std::nullopt;
  ApplyPaddedMargin(input.Layer(layer).ReadOnly(), output, m_Padding, m_Options, margin, execution);
}

std::string
MarginJob::Achieved() const
{
  const Geometry & geometry = m_Header.geometry;
  std::vector<std::string> parts;
  for (const GivenDistances & given : m_Distances)
  {
    MarginDistances achieved = AchievedDistances(geometry.size, m_Options, given.distances);
    achieved.lower.resize(*std::max_element(m_Options.axes.begin(), m_Options.axes.end()) + 1);
    parts.push_back((given.byPatient ? Describe(achieved, geometry.direction) : Describe(achieved) + " by axis") +
                    (given.label.empty() ? "" : " for " + Printable(given.label)));
  }
  const bool erases = !m_Request.labels.empty() && !m_Request.margin.keepOthers;
  return "The grid achieves " + Join(parts, "; ") + '.' +
         (erases ? " All other labels were erased: --keep-others keeps them." : "");
}
} // namespace distancetransform::cli
