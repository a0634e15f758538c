// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "model/Pairing.h"

#include "driver/Scheduler.h"
#include "image/Errors.h"
#include "image/Text.h"
#include "operations/scores/Overlaps.h"

namespace distancetransform
{
namespace
{
bool
HasName(const Segmentation & segmentation, const std::string & name)
{
  return std::any_of(
    segmentation.segments.begin(), segmentation.segments.end(), [&](const Segment & own) { return own.name == name; });
}

bool
SameMember(const Member & a, const Member & b)
{
  return a.layer == b.layer && ToDouble(a.value) == ToDouble(b.value);
}

/** For scores of a box that starts there. */
void
Move(SurfaceDistances & scores, const std::vector<Index> & start)
{
  const auto move = [&](std::vector<double> & index) {
    std::transform(index.begin(), index.end(), start.begin(), index.begin(), std::plus<>());
  };
  move(scores.worstIndex);
  if (scores.lesions)
  {
    for (Lesion & lesion : scores.lesions->lesions)
    {
      move(lesion.piece.center);
      move(lesion.scores.worstIndex);
    }
    for (Piece & piece : scores.lesions->falseLesions)
    {
      move(piece.center);
    }
  }
}

Warning
WarningOfRepeatedValue(const std::string & name, const std::string & value)
{
  return { "'" + name + "' is paired with the other image's label " + value +
           ", though segments in other layers have that value too." };
}

Warnings
WarningsOfRenumbering(const std::vector<Segment> & given, const std::vector<Segment> & numbered)
{
  const auto keepsValue = [](const Segment & one, const Segment & other) { return one.label == other.label; };
  if (std::equal(given.begin(), given.end(), numbered.begin(), keepsValue))
  {
    return {};
  }
  std::vector<std::string> parts(numbered.size());
  std::transform(numbered.begin(), numbered.end(), parts.begin(), [](const Segment & segment) {
    return '\'' + segment.name + "' as " + std::to_string(segment.label);
  });
  return { { "Values repeat across layers, so segments were paired by their order: " + Join(parts, ", ") + '.' } };
}
} // namespace

Scorer::Scorer(const std::array<Segmentation, 2> & sides,
               std::optional<PairBy> pairBy,
               PairBy usual,
               const Options & options,
               Scoring scoring,
               const Execution & execution)
  : m_Sides(sides)
  , m_Options(options)
  , m_Scoring(std::move(scoring))
  , m_Execution(execution)
  , m_Extents{ MemberExtents(sides[0], options.background, execution),
               MemberExtents(sides[1], options.background, execution) }
{
  const bool haveSegments = !sides[0].segments.empty() && !sides[1].segments.empty();
  const bool shareAName = std::any_of(sides[0].segments.begin(), sides[0].segments.end(), [&](const Segment & own) {
    return HasName(sides[1], own.name);
  });
  const auto isPlain = [](const Segmentation & side) { return side.segments.empty() && side.valuesNamed; };
  if (pairBy == PairBy::SameName && (isPlain(sides[0]) || isPlain(sides[1])))
  {
    Refuse("Only two segmentations can be paired by name: a plain label map has no names.");
  }
  m_ByName = pairBy.value_or(shareAName ? PairBy::SameName : usual) == PairBy::SameName;
  if (!pairBy && haveSegments && !shareAName)
  {
    warnings.push_back({ std::string("The two segmentations share no segment name, so ") +
                           (m_ByName ? "no segment has a partner." : "their segments are paired by label value."),
                         "pair_by" });
  }
}

std::vector<Segment>
Scorer::SegmentsOfEither(const std::string & name) const
{
  const std::vector<Segment> segments = SegmentsNamed(m_Sides[0].segments, name);
  return segments.empty() ? SegmentsNamed(m_Sides[1].segments, name) : segments;
}

void
Scorer::Ignore(const std::vector<std::string> & names)
{
  for (const std::string & name : names)
  {
    for (const Member & member : m_Sides[0].MembersNamed(name))
    {
      m_Ignored.push_back(member);
      m_Scoring.ignoredLabels.push_back(member.value);
    }
  }
}

bool
Scorer::IsIgnored(const Member & member) const
{
  return std::any_of(m_Ignored.begin(), m_Ignored.end(), [&](const Member & own) { return SameMember(own, member); });
}

bool
Scorer::AreLabelMaps() const
{
  const std::vector<LabelLayer> & first = m_Sides[0].layers;
  const std::vector<LabelLayer> & second = m_Sides[1].layers;
  return first.size() == 1 && second.size() == 1 && first[0].start == second[0].start &&
         first[0].pixels.size == second[0].pixels.size && first[0].start == WholeOf(m_Sides[0].geometry).start;
}

void
Scorer::Score(const std::vector<std::vector<Scored *>> & groups)
{
  Options numbered = m_Options;
  numbered.background = std::int64_t{ 0 };
  if (m_Scoring.lesions && m_Scoring.lesions->instances)
  {
    Refuse("Instances need two plain label maps, not segments.");
  }
  for (std::size_t number = 0; number < groups.size(); ++number)
  {
    const std::vector<Scored *> & rows = groups[number];
    Scoring scoring = m_Scoring;
    scoring.ignoredLabels.clear();
    std::array<NumberedMap::Numbered, 2> members;
    Box box;
    for (const Scored * row : rows)
    {
      const auto label = static_cast<std::uint32_t>(scoring.regions.size() + 1);
      scoring.regions.push_back({ ValueOf(label) });
      for (std::size_t side = 0; side < 2; ++side)
      {
        Include(box, m_Extents[side].Of(row->members[side]));
        for (const Member & member : row->members[side])
        {
          members[side].emplace_back(member, label);
        }
      }
    }
    box = box.size.empty() ? WholeOf(std::vector<Index>(m_Sides[0].geometry.size.size(), 1)) : box;
    std::optional<NumberedMap> ignored;
    if (!m_Ignored.empty() || m_Scoring.ignoredMask)
    {
      // What lies just beyond the labels may be ignored too.
      box = WithOneLayer(box, m_Options.axes);
      NumberedMap::Numbered ones(m_Ignored.size());
      std::transform(
        m_Ignored.begin(), m_Ignored.end(), ones.begin(), [](const Member & member) { return std::pair(member, 1U); });
      std::vector<LabelLayer> layers = m_Sides[0].layers;
      if (m_Scoring.ignoredMask)
      {
        layers.push_back({ *m_Scoring.ignoredMask, WholeOf(m_Scoring.ignoredMask->size).start });
        const Segmentation mask{ {}, { layers.back() } };
        for (const Value & value : MemberExtents(mask, {}, m_Execution).ValuesIn(0))
        {
          ones.push_back({ { static_cast<Index>(layers.size()) - 1, value }, 1 });
        }
      }
      ignored.emplace(box, 1).Paint(layers, ones);
      scoring.ignoredMask = ignored->AsLayer().pixels;
    }
    NumberedMap maps[]{ { box, rows.size() }, { box, rows.size() } };
    for (std::size_t side = 0; side < 2; ++side)
    {
      maps[side].Paint(m_Sides[side].layers, members[side]);
    }
    Execution execution = m_Execution;
    if (m_Execution.progress)
    {
      execution.progress = [&](double fraction) {
        m_Execution.progress((static_cast<double>(number) + fraction) / static_cast<double>(groups.size()));
      };
    }
    std::vector<SurfaceDistances> results =
      ScoreSurfaces(maps[0].AsLayer().pixels, maps[1].AsLayer().pixels, numbered, scoring, execution);
    for (std::size_t row = 0; row < rows.size(); ++row)
    {
      Move(rows[row]->distances = std::move(results[row]), box.start);
    }
  }
}

std::vector<Scored>
Scorer::RowsByName() const
{
  std::vector<Scored> rows;
  for (std::size_t side = 0; side < 2; ++side)
  {
    for (const Segment & segment : m_Sides[side].segments)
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
  return rows;
}

std::vector<Scored>
Scorer::RowsByValue()
{
  std::map<Value, Scored, ByValue> byValue;
  for (std::size_t side = 0; side < 2; ++side)
  {
    const std::vector<Segment> & segments = m_Sides[side].segments;
    const std::vector<Segment> flat = m_Sides[side].layers.size() > 1 ? InOneLayer(segments) : segments;
    Append(warnings, WarningsOfRenumbering(segments, flat));
    for (std::size_t number = 0; number < segments.size(); ++number)
    {
      if (const Member member{ segments[number].layer, segments[number].label };
          !m_Extents[side].Of({ member }).size.empty())
      {
        Scored & own = byValue[flat[number].label];
        own.row.name = own.row.name.empty() ? segments[number].name : own.row.name;
        own.members[side].push_back(member);
      }
    }
    for (const Value & value :
         segments.empty() && !m_Sides[side].layers.empty() ? m_Extents[side].ValuesIn(0) : std::vector<Value>{})
    {
      byValue[value].members[side].push_back({ 0, value });
    }
  }
  std::vector<Scored> rows;
  for (auto & [value, own] : byValue)
  {
    own.row.label = DescribeValue(value);
    rows.push_back(std::move(own));
  }
  return rows;
}

std::vector<Scored>
Scorer::All()
{
  Append(warnings, WarningsOfLesionRule(m_Scoring));
  std::vector<Scored> rows;
  if (!m_ByName && AreLabelMaps())
  {
    for (SurfaceDistances & own :
         ScoreSurfaces(m_Sides[0].layers[0].pixels, m_Sides[1].layers[0].pixels, m_Options, m_Scoring, m_Execution))
    {
      const std::vector<Member> members{ { 0, own.label } };
      Row row{ DescribeValue(own.label) };
      for (const std::size_t side : { 1, 0 })
      {
        for (const Segment & segment : m_Sides[side].segments)
        {
          row.name = std::to_string(segment.label) == row.label ? segment.name : row.name;
        }
      }
      rows.push_back({ row, { members, members }, std::move(own) });
    }
    return rows;
  }
  rows = m_ByName ? RowsByName() : RowsByValue();
  const auto isIgnored = [this](const Scored & own) { return !own.members[0].empty() && IsIgnored(own.members[0][0]); };
  rows.erase(std::remove_if(rows.begin(), rows.end(), isIgnored), rows.end());
  std::map<std::array<Index, 2>, std::vector<Scored *>> byLayers;
  for (Scored & own : rows)
  {
    const auto layerIn = [&](std::size_t side) { return own.members[side].empty() ? 0 : own.members[side][0].layer; };
    byLayers[{ layerIn(0), layerIn(1) }].push_back(&own);
  }
  std::vector<std::vector<Scored *>> groups(byLayers.size());
  std::transform(byLayers.begin(), byLayers.end(), groups.begin(), [](const auto & entry) { return entry.second; });
  Score(groups);
  return rows;
}

/** A value stands for its segments' names, as the other image may number them otherwise. */
Members
Scorer::MembersByName(const std::vector<std::string> & names) const
{
  Members members;
  for (const std::string & name : names)
  {
    for (const Segment & meant : SegmentsOfEither(name))
    {
      for (std::size_t side = 0; side < 2; ++side)
      {
        for (const Segment & own : m_Sides[side].segments)
        {
          if (own.name == meant.name)
          {
            members[side].push_back({ own.layer, own.label });
          }
        }
      }
    }
  }
  return members;
}

/** A name stands for its segment's value: in the reference, or else in the prediction. But where the names include one
 * that only this side has, they say what is meant here. */
std::vector<Member>
Scorer::MembersByValue(std::size_t side, const std::vector<std::string> & names)
{
  const bool isNamedApart = std::any_of(names.begin(), names.end(), [&](const std::string & name) {
    return HasName(m_Sides[side], name) && !HasName(m_Sides[1 - side], name);
  });
  std::vector<Member> members;
  for (const std::string & name : names)
  {
    const std::size_t owner = SegmentsNamed(m_Sides[0].segments, name).empty() ? 1 : 0;
    const std::vector<Segment> named = SegmentsNamed(m_Sides[owner].segments, name);
    const bool borrows = owner != side && !isNamedApart && !named.empty() && Trimmed(named[0].name) == Trimmed(name);
    const std::string meant = borrows ? std::to_string(named[0].label) : name;
    if (borrows && SegmentsNamed(m_Sides[owner].segments, meant).size() > 1)
    {
      warnings.push_back(WarningOfRepeatedValue(name, meant));
    }
    std::vector<Member> own = borrows ? std::vector<Member>{} : m_Sides[side].MembersNamed(name);
    if (borrows && m_Sides[side].segments.empty())
    {
      own = m_Sides[side].MembersNamed(meant);
    }
    for (const Segment & segment : m_Sides[side].segments)
    {
      if (borrows && segment.label == named[0].label)
      {
        own.push_back({ segment.layer, segment.label });
      }
    }
    members.insert(members.end(), own.begin(), own.end());
  }
  return members;
}

void
Scorer::WarnOfUnscored(const std::vector<Scored> & rows)
{
  std::vector<std::string> unscored;
  for (std::size_t side = 0; side < 2; ++side)
  {
    const auto note = [&](const Member & member, const std::string & name) {
      const auto hasIt = [&](const Scored & row) {
        return std::any_of(row.members[side].begin(), row.members[side].end(), [&](const Member & own) {
          return SameMember(own, member);
        });
      };
      if (std::none_of(rows.begin(), rows.end(), hasIt) && !m_Extents[side].Of({ member }).size.empty() &&
          (side == 1 || !IsIgnored(member)) && std::count(unscored.begin(), unscored.end(), name) == 0)
      {
        unscored.push_back(name);
      }
    };
    const Segmentation & own = m_Sides[side];
    for (const Segment & segment : own.segments)
    {
      note({ segment.layer, segment.label }, '\'' + segment.name + '\'');
    }
    for (const Value & value :
         own.segments.empty() && !own.layers.empty() ? m_Extents[side].ValuesIn(0) : std::vector<Value>{})
    {
      note({ 0, value }, DescribeValue(value));
    }
  }
  Append(warnings, WarningsOfUnscored(unscored));
}

std::vector<Scored>
Scorer::Only(const std::vector<Wanted> & wanted)
{
  Append(warnings, WarningsOfLesionRule(m_Scoring));
  const bool isBinary = wanted[0].names.empty();
  std::vector<Scored> rows;
  rows.reserve(wanted.size());
  for (const Wanted & own : wanted)
  {
    rows.push_back(
      { own.row,
        m_ByName ? MembersByName(own.names) : Members{ MembersByValue(0, own.names), MembersByValue(1, own.names) },
        {} });
  }
  if (isBinary)
  {
    // No segment is paired with another.
    warnings.clear();
  }
  if (AreLabelMaps() && (isBinary || (m_Sides[0].segments.empty() && m_Sides[1].segments.empty())))
  {
    ScoreValues(rows, isBinary);
    return rows;
  }
  for (std::size_t side = 0; side < 2 && isBinary; ++side)
  {
    for (std::size_t layer = 0; layer < m_Sides[side].layers.size(); ++layer)
    {
      for (const Value & value : m_Extents[side].ValuesIn(static_cast<Index>(layer)))
      {
        rows[0].members[side].push_back({ static_cast<Index>(layer), value });
      }
    }
  }
  std::vector<std::vector<Scored *>> groups(rows.size());
  std::transform(rows.begin(), rows.end(), groups.begin(), [](Scored & own) { return std::vector{ &own }; });
  Score(groups);
  if (wanted[0].row.isRegion)
  {
    WarnOfUnscored(rows);
  }
  return rows;
}

void
Scorer::ScoreValues(std::vector<Scored> & rows, bool isBinary)
{
  std::vector<Value> unscored;
  Scoring scoring = m_Scoring;
  scoring.unscored = rows[0].row.isRegion ? &unscored : nullptr;
  for (const Scored & own : rows)
  {
    std::vector<Value> & values = scoring.regions.emplace_back();
    for (const std::vector<Member> & members : own.members)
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
  std::vector<SurfaceDistances> results =
    ScoreSurfaces(m_Sides[0].layers[0].pixels, m_Sides[1].layers[0].pixels, m_Options, scoring, m_Execution);
  for (std::size_t row = 0; row < rows.size(); ++row)
  {
    rows[row].distances = std::move(results[row]);
  }
  Append(warnings, WarningsOfRegions({}, {}, unscored));
}
} // namespace distancetransform
