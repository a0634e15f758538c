// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/Selection.h"

#include "cli/Settings.h"
#include "image/Errors.h"

#include <set>

namespace distancetransform::cli
{
namespace
{
/** Calls visit(pixel, found), where found = look(key) is asked once for each run of equal pixels. */
template <typename TLook, typename TVisit>
void
ForEachKey(const Volume & volume, Index layer, TLook && look, TVisit && visit)
{
  Key last = KeyAt(volume.pixels.Data(), layer, volume.type);
  auto found = look(last);
  for (Index pixel = 0, count = volume.geometry.Count(); pixel < count; ++pixel)
  {
    if (const Key key = KeyAt(volume.pixels.Data(), pixel * volume.layers + layer, volume.type); key != last)
    {
      found = look(last = key);
    }
    visit(pixel, found);
  }
}
} // namespace

void
KeepLabels(Volume & volume, const std::vector<std::string> & names, const Value & background, std::vector<bool> & found)
{
  found.resize(names.size());
  if (names.empty())
  {
    return;
  }
  std::vector<std::multimap<Key, std::size_t>> wanted(volume.layers);
  const auto want = [&](Index layer, const std::optional<Value> & value, std::size_t name) {
    if (const std::optional<Key> key = value ? FindKey(*value, volume.type) : std::nullopt)
    {
      wanted[layer].emplace(*key, name);
    }
  };
  std::vector<Segment> kept;
  for (const Segment & segment : volume.segments)
  {
    const std::size_t before = wanted[segment.layer].size();
    for (std::size_t name = 0; name < names.size(); ++name)
    {
      const bool isName = std::any_of(
        volume.segments.begin(), volume.segments.end(), [&](const Segment & any) { return any.name == names[name]; });
      if (names[name] == (isName ? segment.name : std::to_string(segment.label)))
      {
        want(segment.layer, segment.label, name);
        found[name] = true;
      }
    }
    kept.insert(kept.end(), wanted[segment.layer].size() > before ? 1 : 0, segment);
  }
  const RawPixel cleared(background, volume.Layer(0));
  for (Index layer = 0; layer < volume.layers; ++layer)
  {
    for (std::size_t name = 0; volume.segments.empty() && name < names.size(); ++name)
    {
      want(layer, ParseValue(names[name]), name);
    }
    const auto isWanted = [&](Key key) {
      const auto [first, end] = wanted[layer].equal_range(key);
      std::for_each(first, end, [&](const auto & entry) { found[entry.second] = true; });
      return first != end;
    };
    WithPixelSize(volume.type, [&, pixels = volume.Layer(layer).data, stride = volume.PixelBytes()](auto bytes) {
      ForEachKey(volume, layer, isWanted, [&](Index pixel, bool keep) {
        std::memmove(pixels + pixel * stride, keep ? pixels + pixel * stride : cleared.Data(), bytes);
      });
    });
  }
  volume.segments = kept;
}

void
RequireFound(const std::vector<std::string> & names, const std::vector<bool> & found)
{
  const auto missing = std::find(found.begin(), found.end(), false);
  if (missing != found.end())
  {
    Refuse("--label names '", names[missing - found.begin()], "', but there is no such label or segment.");
  }
}

void
Relabel(const Volume & volume,
        Index layer,
        const std::map<std::int64_t, std::uint32_t> & renamed,
        const std::function<void(Index, std::uint32_t)> & take)
{
  std::map<Key, std::uint32_t> byKey;
  for (const auto & [label, value] : renamed)
  {
    if (const std::optional<Key> key = FindKey(label, volume.type))
    {
      byKey[*key] = value;
    }
  }
  ForEachKey(
    volume,
    layer,
    [&](Key key) { return byKey.count(key) > 0 ? byKey[key] : 0; },
    [&](Index pixel, std::uint32_t value) {
      if (value != 0)
      {
        take(pixel, value);
      }
    });
}

Volume
Flatten(const Volume & segmentation, bool mayOverlap)
{
  std::set<std::int64_t> values;
  for (const Segment & segment : segmentation.segments)
  {
    values.insert(segment.label > 0 && segment.label <= UINT16_MAX ? segment.label : 0);
  }
  values.erase(0);
  Header header = segmentation;
  header.layers = 1;
  header.type = PixelType::UInt16;
  Volume flat(header);
  auto * pixels = reinterpret_cast<std::uint16_t *>(flat.pixels.Data());
  std::fill_n(pixels, flat.geometry.Count(), 0);
  std::vector<std::map<std::int64_t, std::uint32_t>> renamed(segmentation.layers);
  std::map<std::uint32_t, std::string> names;
  for (Segment & segment : flat.segments)
  {
    const auto value = static_cast<std::uint16_t>(
      values.size() == flat.segments.size() ? segment.label : &segment - flat.segments.data() + 1);
    renamed[segment.layer][segment.label] = value;
    names[value] = segment.name;
    segment.layer = 0;
    segment.label = value;
  }
  for (Index layer = 0; layer < segmentation.layers; ++layer)
  {
    Relabel(segmentation, layer, renamed[layer], [&](Index pixel, std::uint32_t value) {
      if (pixels[pixel] != 0 && !mayOverlap)
      {
        Refuse("The segments '",
               names[pixels[pixel]],
               "' and '",
               names[value],
               "' overlap, which one label map cannot hold. Pick segments with --label; a margin can keep them all in "
               "a .seg.nrrd.");
      }
      pixels[pixel] = static_cast<std::uint16_t>(value);
    });
  }
  return flat;
}
} // namespace distancetransform::cli
