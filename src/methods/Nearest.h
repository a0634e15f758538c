// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Nearest_h
#define distancetransform_Nearest_h

#include "driver/Sinks.h"
#include "plan/Weights.h"
#include "kernels/Scalar.h"

// The tuned transform with each value tagged by the offset to its site. Between passes only the tags are kept.
namespace distancetransform
{
/** Packs the offsets along all measured axes into one integer. No tag is 0, which stands for no site. */
class SiteTags
{
public:
  explicit SiteTags(const Grid & grid);

  /** By the grid's order of axes. */
  [[nodiscard]] const TagField &
  Field(std::size_t axis) const
  {
    return m_Fields[axis];
  }
  /** By the axis's number, so it may be of another grid. */
  [[nodiscard]] const TagField &
  FieldOf(const Axis & axis) const;
  [[nodiscard]] const std::vector<TagField> &
  Fields() const
  {
    return m_Fields;
  }
  [[nodiscard]] unsigned int
  BitCount() const
  {
    return m_BitCount;
  }
  /** The tag of a pixel that is its own site. */
  [[nodiscard]] std::uint64_t
  Origin() const
  {
    return m_Origin;
  }
  [[nodiscard]] const Weights &
  Ranking() const
  {
    return m_Ranking;
  }

  [[nodiscard]] static Index
  Offset(const TagField & field, std::uint64_t tag)
  {
    return static_cast<Index>(tag >> field.shift & field.mask) - field.bias;
  }

  /** In physical units, by the true spacing. */
  [[nodiscard]] double
  SquaredDistance(std::uint64_t tag) const
  {
    double sum = 0;
    for (std::size_t axis = 0; axis < m_Fields.size(); ++axis)
    {
      const auto offset = static_cast<double>(Offset(m_Fields[axis], tag));
      sum += offset * offset * (m_Grid.axes[axis].spacing * m_Grid.axes[axis].spacing);
    }
    return tag == 0 ? Infinity<double> : sum;
  }

  /** Whether one site is nearer than another, or as near and first in raster order. */
  [[nodiscard]] bool
  Precedes(std::uint64_t tag, std::uint64_t other) const;

private:
  const Grid & m_Grid;
  Weights m_Ranking;
  std::vector<TagField> m_Fields;
  unsigned int m_BitCount{ 0 };
  std::uint64_t m_Origin{ 0 };
};

/** Decodes tags a chunk at a time: visit(pixels done so far, results, count). `fits32` allows narrow results. */
template <typename TTag, typename TVisit>
void
DecodeTags(Decoding decoding, const TTag * tags, Index count, bool fits32, TVisit && visit)
{
  constexpr Index chunk = 512;
  const auto run = [&](auto zero, auto decode) {
    decltype(zero) results[chunk + MaxLanes];
    for (Index done = 0; done < count; done += chunk, decoding.base += chunk * decoding.step)
    {
      decode(decoding, tags + done, std::min(chunk, count - done), results);
      visit(done, results, std::min(chunk, count - done));
    }
  };
  if constexpr (sizeof(TTag) == 4)
  {
    if (fits32)
    {
      run(std::int32_t{}, ActiveKernels().decode);
      return;
    }
  }
  run(Index{}, scalar::Decode<TTag, Index>);
}

/** Takes the padded tags of a run of pixels. Workers call it at once, for different runs. */
struct TagReceiver
{
  std::function<void(Index start, Index count, const std::uint32_t * tags)> narrow;
  std::function<void(Index start, Index count, const std::uint64_t * tags)> wide;
  /** If given, gets a hint of each run a little before. */
  std::function<void(Index start, Index count)> expect;

  template <typename TReceive>
  explicit TagReceiver(const TReceive & receive)
    : narrow(receive)
    , wide(receive)
  {}

  void
  operator()(Index start, Index count, const std::uint32_t * tags) const
  {
    narrow(start, count, tags);
  }
  void
  operator()(Index start, Index count, const std::uint64_t * tags) const
  {
    wide(start, count, tags);
  }
};

struct NearestJob
{
  const Grid & grid;
  const SiteTags & tags;
  const Bits & sites;
  /** Inclusive. Pixels farther from every site get the tag 0. */
  double maximumDistance;
  /** Background beyond the faces counts as sites, after equally near ones within the image. */
  bool edgeIsSite;
  /** If given, holds narrow tags between the passes. The receiver may overwrite the run that it gets. */
  std::uint32_t * room{};
};

void
FindNearest(const NearestJob & job, const TagReceiver & receiver, Scheduler scheduler);

/** Applies the job's edge and maximum distance to tags that another method has found. The values are only room. */
void
FinishTags(const NearestJob & job, Index start, Index count, Run<double> run);

/** An inclusive distance as a limit on ranks. */
double
RankLimit(const Weights & ranking, double distance);
} // namespace distancetransform

#endif
