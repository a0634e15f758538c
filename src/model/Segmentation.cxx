// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "model/Segmentation.h"

#include "image/Errors.h"
#include "image/Text.h"
#include "operations/Extents.h"

#include <set>

namespace distancetransform
{
namespace
{
/** Calls take(position in the box in raster order, number) for each pixel of a member within the box. */
template <typename TTake>
void
ForEachNumbered(const std::vector<LabelLayer> & layers,
                const NumberedMap::Numbered & members,
                const Box & box,
                TTake && take)
{
  std::map<Index, std::map<Key, std::uint32_t>> numbers;
  for (const auto & [member, number] : members)
  {
    if (const std::optional<Key> key = FindKey(member.value, layers[member.layer].pixels.type))
    {
      numbers[member.layer][*key] = number;
    }
  }
  for (const auto & ofLayer : numbers)
  {
    const LabelLayer & layer = layers[ofLayer.first];
    const Box shared = Intersection(layer.Extent(), box);
    if (PixelsIn(shared) == 0)
    {
      continue;
    }
    const InputView view = layer.pixels.Crop(Within(layer.Extent(), shared));
    const InputLayout layout(view, Grid(view.size, {}));
    const Index width = view.size[0];
    const Buffer<std::byte> room(width * SizeOf(view.type));
    const auto numberOf = [&](Key key) { return ofLayer.second.count(key) > 0 ? ofLayer.second.at(key) : 0; };
    for (Index row = 0, rows = PixelsIn(shared) / width; row < rows; ++row)
    {
      Index position = 0;
      for (Index axis = 0, rest = row * width, stride = 1; axis < static_cast<Index>(box.size.size()); ++axis)
      {
        position += (shared.start[axis] - box.start[axis] + rest % shared.size[axis]) * stride;
        rest /= shared.size[axis];
        stride *= box.size[axis];
      }
      const std::byte * const pixels = ReadPixels(layout, row * width, width, room.Data());
      WithWord(SizeOf(layout.Type()), [&](auto word) {
        using Stored = decltype(word);
        std::uint32_t number = 0;
        for (Index x = 0; x < width; ++x)
        {
          if (const auto own = LoadUnaligned<Stored>(pixels + x * Index{ sizeof(Stored) }); x == 0 || own != word)
          {
            word = own;
            number = numberOf(KeyAt(pixels, x, layout.Type()));
          }
          if (number != 0)
          {
            take(position + x, number);
          }
        }
      });
    }
  }
}
} // namespace

std::vector<Member>
Segmentation::MembersNamed(const std::string & name) const
{
  std::vector<Member> members;
  for (const Segment & segment : SegmentsNamed(segments, name))
  {
    members.push_back({ segment.layer, segment.label });
  }
  for (std::size_t layer = 0; segments.empty() && valuesNamed && layer < layers.size(); ++layer)
  {
    for (const Value & value : valuesNamed(name))
    {
      members.push_back({ static_cast<Index>(layer), value });
    }
  }
  return members;
}

Segmentation
Segmentation::OnGrid(const Geometry & grid, const std::string & gridName, const std::string & ownName) const
{
  Segmentation placed{ grid, {}, segments, WholeOf(grid), valuesNamed };
  for (const LabelLayer & layer : layers)
  {
    const Alignment alignment = AlignGrids(grid, geometry.Over(layer.Extent()), gridName, ownName, true);
    placed.layers.push_back({ alignment.Turn(layer.pixels), alignment.box.start });
  }
  return placed;
}

std::vector<Segment>
SegmentsNamed(const std::vector<Segment> & segments, const std::string & name)
{
  const auto those = [&](const auto & fits) {
    std::vector<Segment> named;
    std::copy_if(segments.begin(), segments.end(), std::back_inserter(named), fits);
    return named;
  };
  std::vector<Segment> named = those([&](const Segment & segment) { return segment.name == name; });
  if (named.empty())
  {
    named = those([&](const Segment & segment) { return std::to_string(segment.label) == name; });
  }
  if (named.empty())
  {
    named = those([&](const Segment & segment) { return Trimmed(segment.name) == Trimmed(name); });
    if (!std::all_of(
          named.begin(), named.end(), [&](const Segment & segment) { return segment.name == named[0].name; }))
    {
      named.clear();
    }
  }
  return named;
}

std::vector<Segment>
InOneLayer(std::vector<Segment> segments)
{
  std::set<std::int64_t> values;
  for (const Segment & segment : segments)
  {
    if (segment.label > 0 && segment.label <= UINT16_MAX)
    {
      values.insert(segment.label);
    }
  }
  for (std::size_t number = 0; number < segments.size(); ++number)
  {
    segments[number].layer = 0;
    segments[number].label =
      values.size() == segments.size() ? segments[number].label : static_cast<std::int64_t>(number + 1);
  }
  return segments;
}

void
Flatten(const Segmentation & segmentation, std::uint16_t * labels, bool mayOverlap)
{
  const std::vector<Segment> flat = InOneLayer(segmentation.segments);
  if (flat.size() > UINT16_MAX)
  {
    Refuse("One label map holds up to 65535 segments, but there are ", flat.size(), '.');
  }
  NumberedMap::Numbered members;
  std::map<std::uint32_t, std::string> names;
  for (std::size_t number = 0; number < flat.size(); ++number)
  {
    const Segment & segment = segmentation.segments[number];
    const auto value = static_cast<std::uint32_t>(flat[number].label);
    members.push_back({ { segment.layer, segment.label }, value });
    names[value] = segment.name;
  }
  std::fill_n(labels, segmentation.geometry.Count(), 0);
  ForEachNumbered(segmentation.layers, members, WholeOf(segmentation.geometry), [&](Index pixel, std::uint32_t value) {
    if (labels[pixel] != 0 && !mayOverlap)
    {
      Refuse("The segments '",
             names[labels[pixel]],
             "' and '",
             names[value],
             "' overlap, which one label map cannot hold. Pick segments with --label; a margin can keep them all in a "
             ".seg.nrrd.");
    }
    labels[pixel] = static_cast<std::uint16_t>(value);
  });
}

MemberExtents::MemberExtents(const Segmentation & segmentation, const Value & background, const Execution & execution)
  : m_Segmentation(segmentation)
  , m_Background(background)
  , m_Execution{ execution.workers, execution.parallelFor }
{}

const std::map<Key, Box> &
MemberExtents::In(Index layer)
{
  if (m_Extents.count(layer) == 0)
  {
    const LabelLayer & own = m_Segmentation.layers[layer];
    m_Extents[layer] =
      LabelExtents(own.pixels, { {}, {}, m_Background }, Scheduler(m_Execution, PixelsIn(own.Extent())));
  }
  return m_Extents[layer];
}

Box
MemberExtents::Of(const std::vector<Member> & members)
{
  Box all;
  for (const Member & member : members)
  {
    const LabelLayer & layer = m_Segmentation.layers[member.layer];
    const std::map<Key, Box> & boxes = In(member.layer);
    if (const std::optional<Key> key = FindKey(member.value, layer.pixels.type); key && boxes.count(*key) > 0)
    {
      Box box = boxes.at(*key);
      std::transform(box.start.begin(), box.start.end(), layer.start.begin(), box.start.begin(), std::plus<>());
      Include(all, box);
    }
  }
  return all;
}

std::vector<Value>
MemberExtents::ValuesIn(Index layer)
{
  std::vector<Value> values;
  for (const auto & entry : In(layer))
  {
    values.push_back(ValueOfKey(entry.first, m_Segmentation.layers[layer].pixels.type));
  }
  return values;
}

NumberedMap::NumberedMap(const Box & box, std::size_t largest)
  : start(box.start)
  , pixels({ nullptr, largest <= UINT8_MAX ? PixelType::UInt8 : PixelType::UInt32, {}, {} }, box.size)
{
  std::fill_n(pixels.view.data, PixelsIn(box) * SizeOf(pixels.view.type), std::byte{});
}

void
NumberedMap::Paint(const std::vector<LabelLayer> & layers, const Numbered & members)
{
  WithWord(SizeOf(pixels.view.type), [&](auto word) {
    using Stored = decltype(word);
    ForEachNumbered(layers, members, AsLayer().Extent(), [&](Index pixel, std::uint32_t number) {
      std::byte * const place = pixels.view.data + pixel * Index{ sizeof(Stored) };
      StoreUnaligned(place, std::max(LoadUnaligned<Stored>(place), static_cast<Stored>(number)));
    });
  });
}
} // namespace distancetransform
