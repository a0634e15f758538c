// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/scores/Scorer.h"

#include "cli/Console.h"
#include "cli/Settings.h"
#include "image/Errors.h"

namespace distancetransform::cli
{
namespace
{
constexpr const char * PairedByValue =
  "The two segmentations share no segment name, so their segments are paired by label value.";

bool
ShareAName(const Pair & volumes)
{
  return std::find_first_of(volumes[0].segments.begin(),
                            volumes[0].segments.end(),
                            volumes[1].segments.begin(),
                            volumes[1].segments.end(),
                            [](const Segment & a, const Segment & b) { return a.name == b.name; }) !=
         volumes[0].segments.end();
}

void
RequireOneValue(const Volume & volume)
{
  if (volume.layers > 1 && !volume.IsSegmentation())
  {
    Refuse("An image with several values in each pixel cannot be scored.");
  }
}

std::string
NameIn(const Pair & volumes, const Value & label)
{
  const std::string name = NameOfLabel(volumes[0], label);
  return name.empty() ? NameOfLabel(volumes[1], label) : name;
}

/** Scores rows that overlap in neither image, through label maps of their numbers. */
void
ScoreTogether(const Scorer & scorer, const std::vector<Scored *> & rows)
{
  std::array<std::vector<std::uint32_t>, 2> images;
  Scoring scoring{ scorer.surface };
  for (std::size_t side = 0; side < 2; ++side)
  {
    const Volume & volume = scorer.volumes[side];
    std::map<Index, std::map<Key, std::uint32_t>> numbers;
    for (std::size_t row = 0; row < rows.size(); ++row)
    {
      for (const Member & member : rows[row]->members[side])
      {
        if (const std::optional<Key> key = FindKey(member.value, volume.type))
        {
          numbers[member.layer][*key] = static_cast<std::uint32_t>(row + 1);
        }
      }
      scoring.regions.insert(scoring.regions.end(), side == 0 ? 1 : 0, { ValueOf(row + 1) });
    }
    images[side].resize(volume.geometry.Count());
    for (const auto & [layer, ofKey] : numbers)
    {
      Relabel(volume, layer, ofKey, [&](Index pixel, std::uint32_t number) { images[side][pixel] = number; });
    }
  }
  const auto view = [&](std::size_t side) {
    return InputView::Dense(std::as_const(images[side]).data(), scorer.volumes[side].geometry.size);
  };
  Options numbered = scorer.options;
  numbered.background = std::int64_t{ 0 };
  std::vector<SurfaceDistances> results = ScoreSurfaces(view(0), view(1), numbered, scoring, scorer.execution);
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    rows[row]->distances = std::move(results[row]);
  }
}

/** Segments pair up by name, in whatever layers they lie. */
std::vector<Scored>
ByName(const Scorer & scorer)
{
  std::vector<Scored> rows;
  for (std::size_t side = 0; side < 2; ++side)
  {
    for (const Segment & segment : scorer.volumes[side].segments)
    {
      const auto unpaired = std::find_if(rows.begin(), rows.end(), [&](const Scored & own) {
        return own.row.name == segment.name && own.members[side].empty();
      });
      Scored & own = unpaired != rows.end()
                       ? *unpaired
                       : rows.emplace_back(Scored{ { std::to_string(segment.label), segment.name }, {}, {} });
      own.members[side].push_back({ segment.layer, segment.label });
    }
  }
  std::map<std::array<Index, 2>, std::vector<Scored *>> byLayers;
  for (Scored & own : rows)
  {
    const auto layerIn = [&](std::size_t side) { return own.members[side].empty() ? 0 : own.members[side][0].layer; };
    byLayers[{ layerIn(0), layerIn(1) }].push_back(&own);
  }
  for (const auto & entry : byLayers)
  {
    ScoreTogether(scorer, entry.second);
  }
  return rows;
}

/** A value stands for its segments' names, as the other image may number them otherwise. */
Members
MembersByName(const Pair & volumes, const std::vector<std::string> & names)
{
  Members members;
  for (const std::string & name : names)
  {
    for (const Segment & meant : SegmentsOfEither(volumes, name))
    {
      for (std::size_t side = 0; side < 2; ++side)
      {
        for (const Segment & own : volumes[side].segments)
        {
          members[side].insert(members[side].end(), own.name == meant.name ? 1 : 0, { own.layer, own.label });
        }
      }
    }
  }
  return members;
}

void
WarnOfRepeatedValue(const std::string & name, const std::string & value)
{
  Warn("'" + name + "' is paired with the other image's label " + value +
       ", though segments in other layers have that value too.");
}

/** In a plain label map, or a segmentation that knows none of the names, a segment's name stands for its value. */
std::vector<Member>
MembersByValue(const Volume & volume, const Volume & other, const std::vector<std::string> & names)
{
  const auto hasName = [](const Volume & image, const std::string & name) {
    return std::any_of(image.segments.begin(), image.segments.end(), [&](const Segment & own) {
      return Trimmed(own.name) == Trimmed(name);
    });
  };
  const bool knowsAName =
    std::any_of(names.begin(), names.end(), [&](const std::string & name) { return hasName(volume, name); });
  std::vector<Member> members;
  for (const std::string & name : names)
  {
    const bool borrows = !knowsAName && hasName(other, name) && !SegmentsNamed(other, name).empty();
    const std::string meant = borrows ? std::to_string(SegmentsNamed(other, name)[0].label) : name;
    if (borrows && SegmentsNamed(other, meant).size() > 1)
    {
      WarnOfRepeatedValue(name, meant);
    }
    else if (borrows && !volume.segments.empty())
    {
      Warn(PairedByValue);
    }
    const std::vector<Member> own = MembersNamed(volume, meant);
    members.insert(members.end(), own.begin(), own.end());
  }
  return members;
}

Members
MembersOf(const Pair & volumes, const std::vector<std::string> & names)
{
  return ShareAName(volumes)
           ? MembersByName(volumes, names)
           : Members{ MembersByValue(volumes[0], volumes[1], names), MembersByValue(volumes[1], volumes[0], names) };
}
} // namespace

std::vector<Segment>
SegmentsOfEither(const Pair & volumes, const std::string & name)
{
  const std::vector<Segment> segments = SegmentsNamed(volumes[0], name);
  return segments.empty() ? SegmentsNamed(volumes[1], name) : segments;
}

std::vector<Scored>
Scorer::All() const
{
  if (ShareAName(volumes))
  {
    return ByName(*this);
  }
  for (Volume & volume : volumes)
  {
    RequireOneValue(volume);
    volume = volume.layers > 1 ? Flatten(volume, false) : std::move(volume);
  }
  if (!volumes[0].segments.empty() && !volumes[1].segments.empty())
  {
    Warn(PairedByValue);
  }
  std::vector<Scored> rows;
  for (SurfaceDistances & own :
       ScoreSurfaces(volumes[0].Layer(0).ReadOnly(), volumes[1].Layer(0).ReadOnly(), options, { surface }, execution))
  {
    const std::vector<Member> members{ { 0, own.label } };
    rows.push_back({ { DescribeValue(own.label), NameIn(volumes, own.label) }, { members, members }, std::move(own) });
  }
  return rows;
}

std::vector<Scored>
Scorer::Only(const std::vector<Wanted> & wanted) const
{
  const bool isBinary = wanted[0].names.empty();
  for (Volume & volume : volumes)
  {
    RequireOneValue(volume);
    volume = isBinary && volume.layers > 1 ? Flatten(volume, true) : std::move(volume);
  }
  std::vector<Scored> rows;
  Scoring scoring{ surface };
  for (const Wanted & own : wanted)
  {
    rows.push_back({ own.row, MembersOf(volumes, own.names), {} });
    std::vector<Value> & values = scoring.regions.emplace_back();
    for (const std::vector<Member> & members : rows.back().members)
    {
      std::transform(
        members.begin(), members.end(), std::back_inserter(values), [](const Member & member) { return member.value; });
    }
    if (values.empty() && !isBinary)
    {
      // No region at all would stand for every label.
      values.emplace_back(std::numeric_limits<double>::max());
    }
  }
  if (!isBinary && (!volumes[0].segments.empty() || !volumes[1].segments.empty()))
  {
    for (Scored & own : rows)
    {
      ScoreTogether(*this, { &own });
    }
    return rows;
  }
  std::vector<SurfaceDistances> results =
    ScoreSurfaces(volumes[0].Layer(0).ReadOnly(), volumes[1].Layer(0).ReadOnly(), options, scoring, execution);
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    rows[row].distances = std::move(results[row]);
  }
  return rows;
}
} // namespace distancetransform::cli
