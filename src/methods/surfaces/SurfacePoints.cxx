// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "methods/surfaces/SurfacePoints.h"

#include "driver/Lines.h"
#include "image/Errors.h"
#include "driver/LineReader.h"

namespace distancetransform
{
namespace
{
struct Found
{
  Index point;
  std::uint32_t group;
  std::uint8_t code;
};

/** Field by field: copying a struct that has just been written so would stall. */
void
Add(std::vector<Found> & found, Index point, std::uint32_t group, unsigned int code)
{
  Found & added = found.emplace_back();
  added.point = point;
  added.group = group;
  added.code = static_cast<std::uint8_t>(code);
}

/** Also sets the bit after each that is set. */
void
MarkNext(std::vector<Word> & marks)
{
  for (std::size_t word = marks.size(); word-- > 0;)
  {
    marks[word] |= marks[word] << 1 | (word > 0 ? marks[word - 1] >> 63 : 0);
  }
}

/** What one worker needs to scan lines of pixels as wide as TWord. */
template <typename TWord>
class Scanner
{
public:
  Scanner(const LabelGroups & groups, const std::vector<std::uint32_t> & table)
    : m_Groups(groups)
    , m_Axes(groups.grid.axes)
    , m_Table(table)
    , m_Width(m_Axes[0].size)
    , m_Reader(groups.image != nullptr ? LineReader(*groups.image, m_Width, Slots())
                                       : LineReader(PixelType::UInt32, m_Width, Slots()))
    , m_Marks(LineReader::WordsFor(m_Width))
    , m_Others(m_Marks.size())
    , m_Background(m_Width, static_cast<TWord>(groups.background))
    , m_LastKey(groups.background)
  {}

  void
  FindPixels(const LineWalker & line, Index start, Index firstPoint, std::vector<Found> & found)
  {
    const std::byte * own = Read(0, start);
    if (own == Blank())
    {
      return;
    }
    std::vector<Word> & foreground = Cleared(m_Others);
    m_Reader.MarkDifferences(own, nullptr, m_Groups.background, foreground.data());
    if (FirstSetBit(foreground.data(), 0, m_Width) == m_Width)
    {
      return;
    }
    const bool along = m_Axes[0].measured;
    Cleared(m_Marks);
    if (along)
    {
      m_Reader.MarkRunEnds(own, m_Marks.data());
      MarkNext(m_Marks);
      Set(m_Marks, 0);
      Set(m_Marks, m_Width - 1);
    }
    bool onFace = false;
    m_Lines.clear();
    m_Starts.clear();
    for (std::size_t axis = 1; axis < m_Axes.size() && !onFace; ++axis)
    {
      onFace = m_Axes[axis].measured && (line.Place()[axis] == 0 || line.Place()[axis] == m_Axes[axis].size - 1);
      for (Index side = -1; side <= 1 && m_Axes[axis].measured && !onFace; side += 2)
      {
        m_Starts.push_back(start + side * m_Axes[axis].stride);
        m_Lines.push_back(Read(m_Lines.size() + 1, m_Starts.back()));
        m_Reader.MarkDifferences(own, m_Lines.back(), 0, m_Marks.data());
      }
    }
    for (std::size_t word = 0; word < m_Marks.size() && !onFace; ++word)
    {
      foreground[word] &= m_Marks[word];
    }
    // The border between two labels of one group is no surface, nor is that to an ignored pixel.
    const bool checks = m_Groups.hasUnions || m_Groups.ignored != nullptr;
    ForEachSetBit(foreground.data(), 0, m_Width, [&](Index x) {
      const std::uint32_t group = GroupAt(own, x);
      const auto liesOutside = [&](const std::byte * pixels, Index lineStart, Index at) {
        return GroupAt(pixels, at) != group && !IsIgnored(lineStart + at);
      };
      const auto isSurface = [&] {
        bool is =
          onFace ||
          (along && (x == 0 || x == m_Width - 1 || liesOutside(own, start, x - 1) || liesOutside(own, start, x + 1)));
        for (std::size_t i = 0; i < m_Lines.size() && !is; ++i)
        {
          is = liesOutside(m_Lines[i], m_Starts[i], x);
        }
        return is && !IsIgnored(start + x);
      };
      if (group != 0 && (!checks || isSurface()))
      {
        Add(found, firstPoint + x, group, 0);
      }
    });
  }

  /** For a line of corners. */
  void
  FindCorners(const LineWalker & line, Index firstPoint, std::vector<Found> & found)
  {
    ReadAround(line);
    if (std::count(m_Lines.begin(), m_Lines.end(), Blank()) == static_cast<Index>(m_Lines.size()))
    {
      return;
    }
    Cleared(m_Marks);
    for (std::size_t i = 1; i < m_Lines.size(); ++i)
    {
      m_Reader.MarkDifferences(m_Lines[0], m_Lines[i], 0, m_Marks.data());
    }
    const Index along = m_Axes[0].measured ? 1 : 0;
    if (along > 0)
    {
      // Corner x lies between the pixels x - 1 and x.
      MarkNext(m_Marks);
      m_Reader.MarkRunEnds(m_Lines[0], Cleared(m_Others).data());
      ForEachSetBit(m_Others.data(), 0, m_Width, [&](Index x) { Set(m_Marks, x + 1); });
      Set(m_Marks, 0);
      Set(m_Marks, m_Width);
    }
    const std::size_t pixels = m_Lines.size() << along;
    const auto all = static_cast<unsigned int>(LowBits(static_cast<Index>(pixels)));
    // Always eight pixels, so that the loops unroll. In a plane the last four repeat the first.
    const std::byte * lines[8];
    for (std::size_t i = 0; i < 8; ++i)
    {
      lines[i] = m_Lines[i % pixels >> along];
    }
    ForEachSetBit(m_Marks.data(), 0, m_Width + along, [&](Index x) {
      const Index sides[]{ std::max<Index>(x - along, 0), std::min(x, m_Width - 1) };
      const auto isIgnored = [&](Index start) {
        return start >= 0 && (IsIgnored(start + sides[0]) || IsIgnored(start + sides[1]));
      };
      if (m_Groups.ignored != nullptr && std::any_of(m_Starts.begin(), m_Starts.end(), isIgnored))
      {
        return;
      }
      std::uint32_t around[8];
      for (std::size_t i = 0; i < 8; ++i)
      {
        around[i] = GroupAt(lines[i], sides[i % 2]);
      }
      const unsigned int inImage = all & (x < along ? 0xAAU : (x == m_Width ? 0x55U : 0xFFU));
      const auto codeOf = [&](std::uint32_t group) {
        unsigned int code = 0;
        for (std::size_t i = 0; i < 8; ++i)
        {
          code |= (around[i] == group ? 1U : 0U) << i;
        }
        return code & inImage;
      };
      for (unsigned int left = inImage & ~codeOf(0), code = 0; left != 0; left &= ~code)
      {
        const std::uint32_t group = around[LowestBit(left)];
        code = codeOf(group);
        if (code != all)
        {
          Add(found, firstPoint + x, group, code);
        }
      }
    });
  }

private:
  [[nodiscard]] std::size_t
  Slots() const
  {
    return 2 * m_Axes.size() + 8;
  }

  [[nodiscard]] const std::byte *
  Blank() const
  {
    return reinterpret_cast<const std::byte *>(m_Background.data());
  }

  const std::byte *
  Read(std::size_t slot, Index start)
  {
    if (m_Groups.image != nullptr)
    {
      return m_Reader.Read(slot, start);
    }
    std::byte * const room = m_Reader.Room(slot);
    return m_Groups.paint(start, reinterpret_cast<std::uint32_t *>(room)) ? room : Blank();
  }

  [[nodiscard]] bool
  IsIgnored(Index position) const
  {
    return m_Groups.ignored != nullptr && (*m_Groups.ignored)[position];
  }

  static std::vector<Word> &
  Cleared(std::vector<Word> & words)
  {
    std::fill(words.begin(), words.end(), 0);
    return words;
  }

  static void
  Set(std::vector<Word> & words, Index bit)
  {
    words[bit / 64] |= Word{ 1 } << bit % 64;
  }

  std::uint32_t
  GroupAt(const std::byte * line, Index x)
  {
    const Key key = m_Reader.KeyOf<TWord>(line, x);
    if constexpr (sizeof(TWord) <= 2)
    {
      return m_Table[key];
    }
    else
    {
      if (m_Groups.image == nullptr)
      {
        return static_cast<std::uint32_t>(key);
      }
      if (key != m_LastKey && key != m_Groups.background)
      {
        const auto entry = m_Groups.ofLabel.find(m_LastKey = key);
        m_LastGroup = entry == m_Groups.ofLabel.end() ? 0 : entry->second;
      }
      return key == m_Groups.background ? 0 : m_LastGroup;
    }
  }

  /** The lines of pixels that meet at a line of corners, with background beyond the image. */
  void
  ReadAround(const LineWalker & line)
  {
    m_Starts.assign(1, 0);
    for (std::size_t number = 1; number < m_Axes.size(); ++number)
    {
      const Axis & axis = m_Axes[number];
      const auto moved = [&](Index start, Index place) {
        return start >= 0 && place >= 0 && place < axis.size ? start + place * axis.stride : -1;
      };
      for (std::size_t i = 0, before = m_Starts.size(); i < before; ++i)
      {
        if (axis.measured)
        {
          m_Starts.push_back(moved(m_Starts[i], line.Place()[number]));
        }
        m_Starts[i] = moved(m_Starts[i], line.Place()[number] - (axis.measured ? 1 : 0));
      }
    }
    m_Lines.clear();
    for (const Index start : m_Starts)
    {
      m_Lines.push_back(start < 0 ? Blank() : Read(m_Lines.size(), start));
    }
  }

  const LabelGroups & m_Groups;
  const std::vector<Axis> & m_Axes;
  const std::vector<std::uint32_t> & m_Table;
  Index m_Width;
  LineReader m_Reader;
  std::vector<Word> m_Marks;
  std::vector<Word> m_Others;
  std::vector<Index> m_Starts;
  std::vector<const std::byte *> m_Lines;
  std::vector<TWord> m_Background;
  Key m_LastKey;
  std::uint32_t m_LastGroup{ 0 };
};

template <bool VCorners>
std::vector<SurfacePoints>
Scan(const LabelGroups & groups, const PointSpace & space, const Scheduler & scheduler)
{
  const Index inTask = LinesInTask(space.grid) * space.grid.axes[0].size;
  std::vector<std::vector<Found>> byTask(DivideUp(space.grid.count, inTask));
  WithWord(SizeOf(groups.image != nullptr ? ComparedType(groups.image->Type()) : PixelType::UInt32), [&](auto zero) {
    std::vector<std::uint32_t> table;
    if constexpr (sizeof(zero) <= 2)
    {
      table.resize(std::size_t{ 1 } << 8 * sizeof(zero));
      for (const auto & [key, group] : groups.ofLabel)
      {
        table[key] = group;
      }
    }
    std::vector<std::optional<Scanner<decltype(zero)>>> scanners(scheduler.Workers());
    ForEachLine(space.grid, scheduler, [&](const LineWalker & line, Index start, unsigned int worker) {
      auto & scanner = scanners[worker] ? *scanners[worker] : scanners[worker].emplace(groups, table);
      const Index firstPoint = space.origin + line.StartIn(space.strides);
      std::vector<Found> & found = byTask[Divide(start, inTask).quotient];
      if constexpr (VCorners)
      {
        scanner.FindCorners(line, firstPoint, found);
      }
      else
      {
        scanner.FindPixels(line, start, firstPoint, found);
      }
    });
  });
  std::vector<std::size_t> counts(groups.count);
  for (const std::vector<Found> & part : byTask)
  {
    for (const Found & found : part)
    {
      ++counts[found.group - 1];
    }
  }
  std::vector<SurfacePoints> surfaces(groups.count);
  for (std::size_t group = 0; group < groups.count; ++group)
  {
    surfaces[group].points.reserve(counts[group]);
    surfaces[group].codes.reserve(VCorners ? counts[group] : 0);
  }
  for (std::vector<Found> & part : byTask)
  {
    for (const Found & found : std::exchange(part, {}))
    {
      surfaces[found.group - 1].points.push_back(found.point);
      if constexpr (VCorners)
      {
        surfaces[found.group - 1].codes.push_back(found.code);
      }
    }
  }
  return surfaces;
}
} // namespace

std::vector<SurfacePoints>
SurfacePixels(const LabelGroups & groups, const PointSpace & space, const Scheduler & scheduler)
{
  return Scan<false>(groups, space, scheduler);
}

Grid
CornersOf(Grid grid)
{
  const auto measured =
    std::count_if(grid.axes.begin(), grid.axes.end(), [](const Axis & axis) { return axis.measured; });
  if (measured != 2 && measured != 3)
  {
    Refuse("Surfaces by area need two or three measured axes, but there are ", measured, '.');
  }
  grid.count = 1;
  for (Axis & axis : grid.axes)
  {
    axis.size += axis.measured ? 1 : 0;
    axis.stride = std::exchange(grid.count, grid.count * axis.size);
  }
  return grid;
}

std::vector<SurfacePoints>
SurfaceCorners(const LabelGroups & groups, const PointSpace & space, const Scheduler & scheduler)
{
  return Scan<true>(groups, space, scheduler);
}
} // namespace distancetransform
