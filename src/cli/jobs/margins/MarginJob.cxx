// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/margins/MarginJob.h"

#include "cli/io/formats/nrrd/Segments.h"
#include "cli/jobs/Selection.h"
#include "cli/jobs/Settings.h"
#include "cli/support/Console.h"
#include "cli/support/Threads.h"
#include "distancetransform/Pieces.h"
#include "image/Errors.h"
#include "operations/margins/Avoiding.h"
#include "operations/margins/Region.h"

namespace distancetransform::cli
{
MarginJob::MarginJob(const Request & request, MarginRequest margin)
  : Job(request)
  , m_Margin(std::move(margin))
  , m_Header(m_Reader.GetHeader())
{
  const Header & header = m_Reader.GetHeader();
  const Options & options = m_Call.options;
  m_Header.geometry = m_Geometry;
  if (m_Margin.overlap == Overlap::Allow && !header.IsSegmentation())
  {
    Refuse("--overlap allow needs a segmentation, such as a .seg.nrrd: a label map has one label in each pixel.");
  }
  if (m_Margin.pad && Fills(m_Call.margin.operation))
  {
    m_Call.world = EndlessWorld(m_Geometry.size.size());
  }
  m_Distances = ParseDistances(m_Margin.distances, m_Header, options);
  const auto plain = std::find_if(
    m_Distances.begin(), m_Distances.end(), [](const GivenDistances & given) { return given.label.empty(); });
  if (request.keepOthers && plain != m_Distances.end())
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
      if (std::count(named.begin(), named.end(), label) == 0)
      {
        m_Distances.push_back({ label, shared.distances, shared.byPatient });
      }
    }
  }
  for (const GivenDistances & given : m_Distances)
  {
    const bool mayBeErased = !given.label.empty() && !request.keepOthers && !request.labels.empty();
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
    if (!given.label.empty())
    {
      Call alone = m_Call;
      alone.margin = { m_Call.margin.operation, given.distances.lower, given.distances.higher };
      for (const Warning & warning : WarningsOfCall(alone, m_Geometry.size))
      {
        Warn(given.label + ": " + warning.cause);
      }
    }
  }
  if (!m_Margin.within.empty())
  {
    RequireUntouched(
      m_Within.emplace(request, header, m_Margin.within, "--within", "image to stay within").reader.Files());
  }
  if (!m_Margin.avoiding.empty())
  {
    RequireUntouched(
      m_Avoiding.emplace(request, header, m_Margin.avoiding, "--avoiding", "image to avoid").reader.Files());
  }
  // For the halo and the memory, with every distance that some label has.
  m_Call.margin = { m_Call.margin.operation, {}, {}, {}, true };
  for (const GivenDistances & given : m_Distances)
  {
    if (given.label.empty())
    {
      m_Call.margin = { m_Call.margin.operation, given.distances.lower, given.distances.higher, m_Call.margin.labels };
    }
    else
    {
      m_Call.margin.labels.push_back({ {}, given.distances });
    }
  }
  m_Call.margin.avoiding = m_Avoiding ? std::optional(InputView{}) : std::nullopt;
}

std::vector<std::string>
MarginJob::Named() const
{
  std::vector<std::string> names;
  for (const GivenDistances & given : m_Distances)
  {
    if (!given.label.empty())
    {
      names.push_back(given.label);
    }
  }
  return names;
}

Margin
MarginJob::MarginOf(const Header & image, Index layer) const
{
  Margin margin{ m_Call.margin.operation, {}, {}, {}, true };
  for (const GivenDistances & given : m_Distances)
  {
    if (given.label.empty())
    {
      margin = { margin.operation, given.distances.lower, given.distances.higher, margin.labels };
      continue;
    }
    std::vector<Member> members = m_Header.segments.empty() ? MembersNamed(image, given.label) : std::vector<Member>{};
    for (const Segment & named : SegmentsNamed(m_Header.segments, given.label))
    {
      for (const Segment & segment : image.segments)
      {
        if (segment.id == named.id)
        {
          members.push_back({ segment.layer, segment.label });
        }
      }
    }
    for (const Member & member : members)
    {
      if (member.layer == layer)
      {
        margin.labels.push_back({ member.value, given.distances });
      }
    }
  }
  return margin;
}

SegmentMargins
MarginJob::MarginsOfSegments(const Header & image) const
{
  SegmentMargins margins{ m_Call.margin.operation, {}, {}, m_Margin.pad, m_Margin.overlap.value_or(Overlap::Allow) };
  for (const Segment & segment : image.segments)
  {
    const Margin ofLayer = MarginOf(image, segment.layer);
    std::optional<MarginDistances> & own = margins.distances.emplace_back();
    if (!ofLayer.distance.empty())
    {
      own = { ofLayer.distance, ofLayer.higherDistance };
    }
    for (const auto & [label, distances] : ofLayer.labels)
    {
      if (label == Value(segment.label))
      {
        own = distances;
      }
    }
  }
  if (m_Within)
  {
    margins.within = { m_Within->Pixels(), m_Padding.result.start };
  }
  if (m_Avoiding)
  {
    margins.avoiding = { m_Avoiding->Pixels(), m_Padding.room.start };
  }
  return margins;
}

double
MarginJob::ExtraBytesPerPixel() const
{
  return (m_Within ? m_Within->BytesPerPixel() : 0) + (m_Avoiding ? m_Avoiding->BytesPerPixel() : 0);
}

bool
MarginJob::WritesLayers() const
{
  return m_Margin.takesLayers && FindFormat(m_Request.output) == &Nrrd;
}

void
MarginJob::Select(Volume & input, const Slab & slab)
{
  const std::vector<std::string> named = Named();
  if (!named.empty())
  {
    KeepLabels(input, named, m_Request.background, m_NamedFindings, Kept::All);
  }
  if (WritesLayers() || m_Margin.overlap)
  {
    KeepAskedLabels(input, slab);
  }
  else
  {
    Job::Select(input, slab);
  }
  if (slab.isLast)
  {
    RequireFound(named, m_NamedFindings, "A distance");
  }
}

Volume
MarginJob::Process(const Volume & input, const Slab & slab)
{
  Header header = Prepare(input, slab);
  if (input.segments.empty() || !m_Margin.overlap)
  {
    if (WritesLayers())
    {
      WarnOf(WarningsOfPacking(ModelOf(input), m_Call.options, MarginsOfSegments(input), m_Quiet));
    }
    return ProcessLayers(input, header, slab);
  }
  const Execution execution = MakeExecution(m_Request.threads, [&](double fraction) {
    m_Budget->Watch("the margins of the segments");
    if (m_Request.progress)
    {
      m_Request.progress(fraction);
    }
  });
  const PackedSegments packed =
    ApplySegmentMargins(ModelOf(input), m_Call.options, MarginsOfSegments(input), execution);
  header.type = PixelType::UInt8;
  header.layers = static_cast<Index>(packed.layers.size());
  header.segments = packed.segments;
  m_Budget->RequireMore(header.Bytes(), "the layers of the result");
  Volume result(header);
  for (Index layer = 0; layer < result.layers; ++layer)
  {
    const LabelLayer own = packed.layers[layer].AsLayer();
    Paste(own.pixels, result.Layer(layer), Within(m_Padding.result, own.Extent()).start, {}, m_Quiet);
  }
  return result.layers == 1 || WritesLayers() ? std::move(result) : Flattened(result, false);
}

double
MarginJob::PaddedBytes(const Volume & input) const
{
  const auto room = static_cast<double>(input.geometry.Over(m_Padding.room).Count());
  const auto result = static_cast<double>(input.geometry.Over(m_Padding.result).Count());
  const auto label = static_cast<double>(SizeOf(input.type));
  const double within = ExtraBytesPerPixel() / 2;
  // A result that is smaller than the room is cut out of a copy.
  const double inRoom = result < room ? 2 * label + within : label;
  return result * (static_cast<double>(input.PixelBytes()) + within) + room * inRoom;
}

std::string
MarginJob::ObstacleToSlabs() const
{
  if (m_Margin.pad && Fills(m_Call.margin.operation))
  {
    return "--pad must see all of it.";
  }
  const std::string obstacle = m_Within ? m_Within->ObstacleToSlabs() : "";
  return obstacle.empty() && m_Avoiding ? m_Avoiding->ObstacleToSlabs() : obstacle;
}

Header
MarginJob::Prepare(const Volume & input, const Slab & slab)
{
  const Box own = WholeOf(input.geometry);
  const bool isWhole = own.size == m_Header.geometry.size;
  m_Padding = { own, own };
  if (isWhole && m_Call.world->size != own.size)
  {
    for (Index layer = 0; layer < input.layers; ++layer)
    {
      const Padding needed = PaddingOf(input.Layer(layer).ReadOnly(), m_Call.options, MarginOf(input, layer), m_Quiet);
      Include(m_Padding.room, needed.room);
      Include(m_Padding.result, needed.result);
    }
    m_Padding = PaddingInWorld(m_Padding, own.size, *m_Call.world, m_Call.options, m_Call.margin.operation);
    RequireMemory(3 * static_cast<double>(input.geometry.Over(m_Padding.room).Count()) *
                    static_cast<double>(input.PixelBytes()),
                  "The padded image");
  }
  if (m_Within)
  {
    Box fillable = own;
    Include(fillable, m_Within->alignment.box);
    m_Padding.result = Intersection(m_Padding.result, fillable);
  }
  if (m_Padding.room.size != own.size)
  {
    m_Budget->RequireMore(PaddedBytes(input), "the padded image");
  }
  if (m_Within)
  {
    m_Within->Read(slab.withHalo, slab.overlap, input.geometry, m_Padding.result);
  }
  if (m_Avoiding)
  {
    m_Avoiding->Read(slab.withHalo, slab.overlap, input.geometry, m_Padding.room);
    // Beyond a cropped segmentation lies background, as far as the scan goes.
    const Box known =
      m_Avoiding->reader.GetHeader().IsSegmentation() ? WorldOf(m_Reader.GetHeader()) : m_Avoiding->alignment.box;
    ContinueObstacles(m_Avoiding->Room(), Within(m_Padding.room, known), m_Quiet);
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
MarginJob::ProcessLayer(const Volume & input,
                        Index layer,
                        const Volume & result,
                        const Slab &,
                        const Execution & execution)
{
  Call call = m_Call;
  call.margin = MarginOf(input, layer);
  call.margin.within = m_Within ? std::optional(m_Within->Pixels()) : std::nullopt;
  call.margin.avoiding = m_Avoiding ? std::optional(m_Avoiding->Pixels()) : std::nullopt;
  call.padding = m_Padding;
  Execution watched = execution;
  if (m_Padding.room.size != input.geometry.size)
  {
    watched.progress = [&](double fraction) {
      m_Budget->Watch("the margin of the padded image");
      execution.progress(fraction);
    };
  }
  WarnOf(Compute(call, input.Layer(layer).ReadOnly(), result.Layer(layer), watched));
}

std::string
MarginJob::Achieved() const
{
  const Geometry & geometry = m_Header.geometry;
  std::vector<std::string> parts;
  for (const GivenDistances & given : m_Distances)
  {
    MarginDistances achieved = AchievedDistances(geometry.size, m_Call.options, given.distances);
    achieved.lower.resize(*std::max_element(m_Call.options.axes.begin(), m_Call.options.axes.end()) + 1);
    parts.push_back((given.byPatient ? Describe(achieved, geometry.direction) : Describe(achieved) + " by axis") +
                    (given.label.empty() ? "" : " for " + Printable(given.label)));
  }
  const bool erases = !m_Request.labels.empty() && !m_Request.keepOthers;
  return "The grid achieves " + Join(parts, "; ") + '.' +
         (erases ? " All other labels were erased: --keep-others keeps them." : "");
}
} // namespace distancetransform::cli
