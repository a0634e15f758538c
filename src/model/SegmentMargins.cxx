// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "model/SegmentMargins.h"

#include "image/Errors.h"
#include "operations/Extents.h"
#include "operations/margins/Shapes.h"
#include "operations/margins/Avoiding.h"

#include <numeric>
#include <set>
#include <utility>

namespace distancetransform
{
namespace
{
/** The farthest that a margin may reach beyond its segments, in pixels on both sides together. */
constexpr Index MostSteps = Index{ 1 } << 16;

/** Calls visit(pixel of `image`, pixel of `mask`) where the mask, which lies within the image, is not 0. Both are of
 * bytes. It stops at the first call that returns false, and returns whether there was none. */
template <typename TVisit>
bool
ForAllOf(const NumberedMap & mask, const NumberedMap & image, TVisit && visit)
{
  const OutputView part = image.pixels.view.Crop(Within(image.AsLayer().Extent(), mask.AsLayer().Extent()));
  const Index width = part.size[0];
  const auto * own = reinterpret_cast<const std::uint8_t *>(mask.pixels.view.data);
  for (Index row = 0, rows = PixelsIn(WholeOf(part.size)) / width; row < rows; ++row, own += width)
  {
    auto * pixels = reinterpret_cast<std::uint8_t *>(part.data);
    for (Index axis = 1, rest = row; rest > 0; rest /= part.size[axis++])
    {
      pixels += rest % part.size[axis] * part.stride[axis];
    }
    for (Index x = 0; x < width; ++x)
    {
      if (own[x] != 0 && !visit(pixels[x], own[x]))
      {
        return false;
      }
    }
  }
  return true;
}

class Grower
{
public:
  Grower(const Segmentation & segmentation,
         const Options & options,
         const SegmentMargins & margins,
         const Execution & execution)
    : m_Segmentation(segmentation)
    , m_Options(options)
    , m_Margins(margins)
    , m_Execution(execution)
    , m_World(margins.pad && Fills(margins.operation) ? EndlessWorld(segmentation.world.size.size())
                                                      : segmentation.world)
  {
    m_Options.background = std::int64_t{ 0 };
    MemberExtents extents(segmentation, m_Options.background, execution);
    for (std::size_t segment = 0; segment < segmentation.segments.size(); ++segment)
    {
      const Box & extent = m_Extents.emplace_back(extents.Of({ MemberOf(segment) }));
      const bool changes = !extent.size.empty() && margins.distances[segment];
      boxes.push_back(changes ? OnGrid(PaddingAround(extent, MarginOf({ segment })).result, extent) : extent);
      Include(all, boxes.back());
    }
  }

  /** Calls visit(segment, its mask afterwards over its box) for each that has pixels, until one returns false. */
  template <typename TVisit>
  void
  ForEach(Overlap overlap, TVisit && visit) const
  {
    const bool shares = overlap == Overlap::Share && Fills(m_Margins.operation) && !all.size.empty();
    const std::vector<std::size_t> order = ByReach();
    const std::optional<NumberedMap> gains = shares ? std::optional(Gains(order)) : std::nullopt;
    for (std::size_t segment = 0; segment < boxes.size(); ++segment)
    {
      if (boxes[segment].size.empty())
      {
        continue;
      }
      const auto alone = [&] {
        const auto count = static_cast<double>(boxes.size());
        return Apply({ segment }, m_Extents[segment], static_cast<double>(segment) / count, 1 / count);
      };
      NumberedMap mask = shares || !m_Margins.distances[segment] ? Numbered({ segment }, boxes[segment]) : alone();
      if (gains)
      {
        const auto number = std::find(order.begin(), order.end(), segment) - order.begin() + 1;
        mask.Paint({ gains->AsLayer() }, { { { 0, ValueOf(number) }, 1 } });
      }
      if (!visit(segment, mask))
      {
        return;
      }
    }
  }

  /** These segments as 1, 2 and so on. */
  [[nodiscard]] NumberedMap
  Numbered(const std::vector<std::size_t> & group, const Box & box) const
  {
    NumberedMap::Numbered members;
    for (const std::size_t segment : group)
    {
      members.emplace_back(MemberOf(segment), static_cast<std::uint32_t>(members.size() + 1));
    }
    NumberedMap labels(box, group.size());
    labels.Paint(m_Segmentation.layers, members);
    return labels;
  }

  std::vector<Box> boxes;
  Box all;

private:
  [[nodiscard]] Member
  MemberOf(std::size_t segment) const
  {
    return { m_Segmentation.segments[segment].layer, m_Segmentation.segments[segment].label };
  }

  static Box
  OnGrid(Box box, const Box & extent)
  {
    std::transform(box.start.begin(), box.start.end(), extent.start.begin(), box.start.begin(), std::plus<>());
    return box;
  }

  /** For the labels that Numbered gives. One distance for all is far faster than one for each. */
  [[nodiscard]] Margin
  MarginOf(const std::vector<std::size_t> & group) const
  {
    const std::optional<MarginDistances> & first = m_Margins.distances[group[0]];
    const auto isLikeFirst = [&](std::size_t segment) {
      const std::optional<MarginDistances> & own = m_Margins.distances[segment];
      return first && own && own->lower == first->lower && own->higher == first->higher;
    };
    if (std::all_of(group.begin(), group.end(), isLikeFirst))
    {
      return { m_Margins.operation, first->lower, first->higher };
    }
    Margin margin{ m_Margins.operation, { 0 }, {}, {}, true };
    for (std::size_t place = 0; place < group.size(); ++place)
    {
      if (const std::optional<MarginDistances> & own = m_Margins.distances[group[place]])
      {
        margin.labels.push_back({ ValueOf(place + 1), *own });
      }
    }
    return margin;
  }

  [[nodiscard]] Padding
  PaddingAround(const Box & extent, const Margin & margin) const
  {
    Padding padding = PaddingInWorld(
      PaddingOf(extent.size, m_Options, margin), extent.size, Within(extent, m_World), m_Options, margin.operation);
    for (std::size_t axis = 0; axis < extent.size.size(); ++axis)
    {
      if (padding.room.size[axis] - extent.size[axis] >= MostSteps)
      {
        Refuse("The margin is too large for a segmentation that has no edge.");
      }
    }
    return padding;
  }

  /** The margin of a group of segments as one label map. It makes up that share of the progress. */
  [[nodiscard]] NumberedMap
  Apply(const std::vector<std::size_t> & group, const Box & extent, double done, double share) const
  {
    Margin margin = MarginOf(group);
    const Padding padding = PaddingAround(extent, margin);
    const Box box = OnGrid(padding.result, extent);
    Execution execution{ m_Execution.workers, m_Execution.parallelFor };
    const auto placed = [&](const LabelLayer & layer, const Box & over, std::optional<DenseImage> & room) {
      Paste(
        layer.pixels, room.emplace(layer.pixels, over.size).view, Within(over, layer.Extent()).start, {}, execution);
      return room->view.ReadOnly();
    };
    std::optional<DenseImage> within;
    std::optional<DenseImage> avoiding;
    if (m_Margins.within)
    {
      margin.within = placed(*m_Margins.within, box, within);
    }
    if (m_Margins.avoiding)
    {
      margin.avoiding = placed(*m_Margins.avoiding, OnGrid(padding.room, extent), avoiding);
      ContinueObstacles(avoiding->view, Within(OnGrid(padding.room, extent), m_Margins.avoiding->Extent()), execution);
    }
    if (m_Execution.progress)
    {
      execution.progress = [&](double fraction) { m_Execution.progress(done + share * fraction); };
    }
    NumberedMap result(box, group.size());
    ApplyPaddedMargin(
      Numbered(group, extent).AsLayer().pixels, result.pixels.view, padding, m_Options, margin, execution);
    return result;
  }

  /** A pixel that several segments hold grows as the last of them, which reaches farthest. */
  [[nodiscard]] std::vector<std::size_t>
  ByReach() const
  {
    const auto reachOf = [&](std::size_t segment) {
      MarginDistances own = m_Margins.distances[segment].value_or(MarginDistances{ { -1 } });
      own.lower.insert(own.lower.end(), own.higher.begin(), own.higher.end());
      return *std::max_element(own.lower.begin(), own.lower.end());
    };
    std::vector<std::size_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return reachOf(a) < reachOf(b); });
    return order;
  }

  /** The background that each gets, when all grow together. */
  [[nodiscard]] NumberedMap
  Gains(const std::vector<std::size_t> & order) const
  {
    Box extent;
    std::for_each(m_Extents.begin(), m_Extents.end(), [&](const Box & own) { Include(extent, own); });
    NumberedMap gains = Apply(order, extent, 0, 1);
    const NumberedMap before = Numbered(order, gains.AsLayer().Extent());
    // A margin changes no label, so what is the same in both was no gain.
    std::byte * const bytes = gains.pixels.view.data;
    std::transform(bytes,
                   bytes + PixelsIn(gains.AsLayer().Extent()) * SizeOf(gains.pixels.view.type),
                   before.pixels.view.data,
                   bytes,
                   std::bit_xor<>());
    return gains;
  }

  const Segmentation & m_Segmentation;
  Options m_Options;
  const SegmentMargins & m_Margins;
  const Execution & m_Execution;
  Box m_World;
  std::vector<Box> m_Extents;
};

/** The least part of a layer that holds its labels; one pixel if it has none. */
NumberedMap
Cropped(const NumberedMap & layer, const Execution & execution)
{
  const Segmentation alone{ {}, { layer.AsLayer() } };
  MemberExtents extents(alone, {}, execution);
  Box box;
  for (const Value & value : extents.ValuesIn(0))
  {
    Include(box, extents.Of({ { 0, value } }));
  }
  box = box.size.empty() ? Box{ layer.start, std::vector<Index>(layer.start.size(), 1) } : box;
  NumberedMap cropped(box, UINT8_MAX);
  Copy(layer.AsLayer().pixels.Crop(Within(layer.AsLayer().Extent(), box)), cropped.pixels.view);
  return cropped;
}
} // namespace

PackedSegments
ApplySegmentMargins(const Segmentation & segmentation,
                    const Options & options,
                    const SegmentMargins & margins,
                    const Execution & execution)
{
  const Grower grower(segmentation, options, margins, execution);
  const Box all = grower.all.size.empty() ? WholeOf(std::vector<Index>(segmentation.world.size.size(), 1)) : grower.all;
  PackedSegments packed{ {}, segmentation.segments, grower.boxes };
  std::vector<std::set<std::int64_t>> taken;
  const auto place = [&](Segment & segment, const NumberedMap * mask) {
    const auto fits = [&](std::size_t layer) {
      return taken[layer].size() < UINT8_MAX &&
             (mask == nullptr ||
              ForAllOf(*mask, packed.layers[layer], [](std::uint8_t pixel, std::uint8_t) { return pixel == 0; }));
    };
    std::size_t layer = 0;
    while (layer < taken.size() && !fits(layer))
    {
      ++layer;
    }
    if (layer == taken.size())
    {
      taken.emplace_back();
      packed.layers.emplace_back(all, UINT8_MAX);
    }
    segment.layer = static_cast<Index>(layer);
    for (std::int64_t free = 1;
         segment.label < 1 || segment.label > UINT8_MAX || !taken[layer].insert(segment.label).second;
         ++free)
    {
      segment.label = free;
    }
  };
  grower.ForEach(margins.overlap, [&](std::size_t number, const NumberedMap & mask) {
    Segment & segment = packed.segments[number];
    place(segment, &mask);
    return ForAllOf(mask,
                    packed.layers[segment.layer],
                    [label = static_cast<std::uint8_t>(segment.label)](std::uint8_t & pixel, std::uint8_t) {
                      pixel = label;
                      return true;
                    });
  });
  for (std::size_t number = 0; number < packed.segments.size(); ++number)
  {
    if (packed.boxes[number].size.empty())
    {
      place(packed.segments[number], nullptr);
    }
  }
  if (packed.layers.empty())
  {
    packed.layers.emplace_back(all, UINT8_MAX);
  }
  for (NumberedMap & layer : packed.layers)
  {
    layer = Cropped(layer, execution);
  }
  return packed;
}

Warnings
WarningsOfPacking(const Segmentation & segmentation,
                  const Options & options,
                  const SegmentMargins & margins,
                  const Execution & execution)
{
  if (!Fills(margins.operation) || segmentation.segments.size() < 2)
  {
    return {};
  }
  const Grower grower(segmentation, options, margins, execution);
  if (grower.all.size.empty())
  {
    return {};
  }
  // A pixel is 1 if a segment has gained it, and 2 if one held it before. Only the latter may be shared.
  static constexpr std::uint8_t held = 2;
  const NumberedMap taken(grower.all, held);
  Warnings warnings;
  grower.ForEach(Overlap::Allow, [&](std::size_t number, NumberedMap & mask) {
    const Segment & segment = segmentation.segments[number];
    mask.Paint(segmentation.layers, { { { segment.layer, segment.label }, held } });
    const bool isApart = ForAllOf(mask, taken, [](std::uint8_t & pixel, std::uint8_t own) {
      const std::uint8_t before = std::exchange(pixel, own);
      return before == 0 || (before == held && own == held);
    });
    if (!isApart)
    {
      warnings.push_back({ "The margins of '" + segment.name +
                             "' and another segment meet. Segments of one layer shared the pixels between them, and "
                             "those of different layers overlap there.",
                           "overlap" });
    }
    return isApart;
  });
  return warnings;
}
} // namespace distancetransform
