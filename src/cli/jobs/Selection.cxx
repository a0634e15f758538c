// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/Selection.h"

#include "cli/io/Colors.h"
#include "cli/jobs/Settings.h"
#include "cli/support/Console.h"
#include "image/Errors.h"

#include <cmath>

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

/** The values that a name stands for: in a palette, a colour stands for all entries that have it. */
std::vector<Value>
ValuesNamed(const Header & header, const std::string & name)
{
  const std::optional<std::int64_t> color = header.palette.empty() ? std::nullopt : ParseColor(name);
  const std::optional<Value> value = color ? std::nullopt : ParseValue(name);
  std::vector<Value> values;
  if (value)
  {
    values.push_back(*value);
  }
  for (std::size_t index = 0; color && index < header.palette.size(); ++index)
  {
    if (CodeOf(header.palette[index]) == *color)
    {
      values.push_back(ValueOf(index));
    }
  }
  return values;
}

/** Gives the background to each pixel of a layer whose key `keeps` turns down. */
template <typename TKeeps>
void
ClearUnless(const Volume & volume, Index layer, const Value & background, const TKeeps & keeps)
{
  const RawPixel cleared(background, volume.Layer(0));
  WithPixelSize(volume.type, [&, pixels = volume.Layer(layer).data, stride = volume.PixelBytes()](auto bytes) {
    ForEachKey(volume, layer, keeps, [&](Index pixel, bool keep) {
      std::memmove(pixels + pixel * stride, keep ? pixels + pixel * stride : cleared.Data(), bytes);
    });
  });
}

/** Programs that make a palette by themselves may put the background anywhere in it, or in several places. */
void
SettlePaletteBackground(const Volume & volume, const std::string & background)
{
  const std::vector<Value> indices = ValuesNamed(volume, background);
  const auto isBlank = [&](Key index) {
    return index < volume.palette.size() && (CodeOf(volume.palette[index]) == 0 || volume.palette[index][3] == 0);
  };
  ClearUnless(volume, 0, BackgroundIn(volume, background), [&](Key index) {
    if (background == "0" && !isBlank(0) && isBlank(index))
    {
      Warn("The background is index 0 of the palette, but index " + std::to_string(index) +
           " is the black or transparent one. See --background.");
    }
    return std::find(indices.begin(), indices.end(), ValueOf(index)) == indices.end();
  });
}

constexpr std::size_t MostNoted = 1000;
constexpr std::size_t MostListed = 30;

std::string
NameOf(Key key, const Header & header)
{
  const std::string number = DescribeValue(ValueOfKey(key, header.type));
  if (key < header.palette.size())
  {
    return number + " (" + ColorName(CodeOf(header.palette[key])) + ')';
  }
  return header.colored && header.type == PixelType::UInt32 ? ColorName(key) : number;
}
} // namespace

Value
BackgroundIn(const Header & header, const std::string & background)
{
  const std::vector<Value> values = ValuesNamed(header, background);
  if (values.empty())
  {
    Refuse(ParseColor(background) ? "--background needs a colour that the palette has, not '"
                                  : "--background needs a number or a colour such as #ffffff, not '",
           background,
           "'.");
  }
  return values[0];
}

std::string
NameOfLabel(const Header & header, const Value & label)
{
  const auto named = std::find_if(header.segments.begin(), header.segments.end(), [&](const Segment & segment) {
    return std::to_string(segment.label) == DescribeValue(label);
  });
  if (named != header.segments.end())
  {
    return named->name;
  }
  const Key key = FindKey(label, header.type).value_or(0);
  const bool indexed = key < header.palette.size();
  return header.colored || indexed ? ColorName(indexed ? CodeOf(header.palette[key]) : key) : "";
}

Segmentation
ModelOf(const Header & header)
{
  return { header.geometry,
           std::vector<LabelLayer>(header.layers),
           header.segments,
           WorldOf(header),
           [&header](const std::string & name) { return ValuesNamed(header, name); } };
}

Segmentation
ModelOf(const Volume & volume)
{
  Segmentation model = ModelOf(static_cast<const Header &>(volume));
  for (Index layer = 0; layer < volume.layers; ++layer)
  {
    model.layers[layer] = { volume.Layer(layer).ReadOnly(), WholeOf(volume.geometry).start };
  }
  return model;
}

std::vector<Member>
MembersNamed(const Header & header, const std::string & name)
{
  return ModelOf(header).MembersNamed(name);
}

void
RequireThreshold(const Request & request, const Header & header)
{
  if (!request.threshold)
  {
    return;
  }
  if (std::isnan(*request.threshold))
  {
    Refuse("--threshold needs a number.");
  }
  if (!request.labels.empty() || request.background != "0")
  {
    Refuse("--threshold says what is foreground, so it goes with neither --label nor --background.");
  }
  if (!HoldsNumbers(header))
  {
    Refuse("--threshold needs an image of numbers, not one of colours or segments.");
  }
}

Volume
Thresholded(const Volume & volume, double threshold)
{
  // A stored 0.7 is at least 0.7, though single precision has rounded it down.
  if (volume.type == PixelType::Float32 && std::abs(threshold) <= std::numeric_limits<float>::max())
  {
    threshold = static_cast<float>(threshold);
  }
  Volume mask(volume.ForNumbers(PixelType::UInt8));
  std::vector<double> numbers(1 << 14);
  const Index size = SizeOf(volume.type);
  const Index values = volume.geometry.Count() * volume.layers;
  for (Index start = 0; start < values; start += static_cast<Index>(numbers.size()))
  {
    const Index count = std::min(static_cast<Index>(numbers.size()), values - start);
    ConvertNumbers({ volume.pixels.Data() + start * size, volume.type, { count }, { size } },
                   OutputView::Dense(numbers.data(), { count }),
                   {});
    std::transform(numbers.begin(), numbers.begin() + count, mask.pixels.Data() + start, [=](double number) {
      return static_cast<std::byte>(number >= threshold);
    });
  }
  return mask;
}

void
KeepLabels(Volume & volume,
           const std::vector<std::string> & names,
           const std::string & background,
           Findings & findings,
           Kept kept)
{
  std::vector<bool> & found = findings.found;
  found.resize(names.size());
  if (!volume.palette.empty())
  {
    SettlePaletteBackground(volume, background);
  }
  if (names.empty())
  {
    return;
  }
  std::vector<std::multimap<Key, std::size_t>> wanted(volume.layers);
  for (std::size_t name = 0; name < names.size(); ++name)
  {
    found[name] = found[name] || !SegmentsNamed(volume.segments, names[name]).empty();
    for (const Member & member : MembersNamed(volume, names[name]))
    {
      if (const std::optional<Key> key = FindKey(member.value, volume.type))
      {
        wanted[member.layer].emplace(*key, name);
      }
    }
  }
  std::vector<Segment> segments;
  for (const Segment & segment : volume.segments)
  {
    findings.Note(segment);
    const std::optional<Key> key = FindKey(segment.label, volume.type);
    if (kept == Kept::All || (key && wanted[segment.layer].count(*key) > 0))
    {
      segments.push_back(segment);
    }
  }
  const Value empty = BackgroundIn(volume, background);
  const Key emptyKey = BackgroundKey(empty, volume.type);
  for (Index layer = 0; layer < volume.layers; ++layer)
  {
    std::set<Key> seen{ emptyKey };
    ClearUnless(volume, layer, empty, [&](Key key) {
      if (volume.segments.empty() && seen.size() <= MostNoted && seen.insert(key).second)
      {
        const Value value = ValueOfKey(key, volume.type);
        findings.present.emplace(IsNaN(value) ? std::numeric_limits<double>::infinity() : ToDouble(value),
                                 NameOf(key, volume));
      }
      const auto [first, end] = wanted[layer].equal_range(key);
      std::for_each(first, end, [&](const auto & entry) { found[entry.second] = true; });
      return first != end || kept == Kept::All;
    });
  }
  volume.segments = std::move(segments);
}

void
RequireFound(const std::vector<std::string> & names, const Findings & findings, const char * option)
{
  const auto missing = std::find(findings.found.begin(), findings.found.end(), false);
  if (missing == findings.found.end())
  {
    return;
  }
  std::vector<std::string> listed;
  std::transform(findings.present.begin(), findings.present.end(), std::back_inserter(listed), [](const auto & label) {
    return label.second;
  });
  if (listed.size() > MostListed)
  {
    listed.erase(listed.begin() + MostListed - 2, listed.end() - 1);
    listed.insert(listed.end() - 1, "...");
  }
  Refuse(option,
         " names '",
         names[missing - findings.found.begin()],
         "', but there is no such label or segment. ",
         listed.empty() ? "The image is all background" : "There are: " + Join(listed, ", "),
         '.');
}

Volume
Flattened(const Volume & segmentation, bool mayOverlap)
{
  Header header = segmentation;
  header.layers = 1;
  header.type = PixelType::UInt16;
  header.segments = InOneLayer(header.segments);
  Volume flat(header);
  Flatten(ModelOf(segmentation), reinterpret_cast<std::uint16_t *>(flat.pixels.Data()), mayOverlap);
  return flat;
}
} // namespace distancetransform::cli
