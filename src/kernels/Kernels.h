// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Kernels_h
#define distancetransform_Kernels_h

#include "image/Bits.h"
#include "image/Pixels.h"
#include "kernels/AxisCost.h"
#include "kernels/Eikonal.h"
#include "kernels/Facets.h"
#include "plan/Paths.h"
#include "plan/Plan.h"

#include <memory>

// The inner loops, as a table of functions for each instruction set. No vector type appears here.
namespace distancetransform
{
/** The signed integer that is as wide as T. */
template <typename T>
using SignedLike = std::conditional_t<
  sizeof(T) == 1,
  std::int8_t,
  std::conditional_t<sizeof(T) == 2, std::int16_t, std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>>>;

/** What travels with a value to name its site: an unsigned integer as wide as the value. */
template <typename TReal>
using Tag = std::make_unsigned_t<SignedLike<TReal>>;

/** Values of consecutive pixels, and their tags where sites are tracked. */
template <typename TReal>
struct Run
{
  TReal * values;
  Tag<TReal> * tags;

  Run
  operator+(Index pixels) const
  {
    return { values + pixels, tags ? tags + pixels : nullptr };
  }
};

/** Lines side by side: line x has its pixel y at y * stride + x. */
template <typename TReal>
struct Tile
{
  Run<TReal> pixels;
  Index rows;
  Index width;
  Index stride{};
  /** Each row has room for a vector past its end, and the lines are short enough for the vector kernels. */
  bool fitsVectors{ false };
  Pacer * pacer{};

  /** A solver tells of the pixels that it has done, as a tile of long lines may take seconds. */
  void
  Count(Index done) const
  {
    if (pacer != nullptr)
    {
      pacer->Count(done);
    }
  }
};

/** A worker's memory, kept from tile to tile. */
using Scratch = Buffer<std::byte>;

/** Carves aligned arrays, one after another, out of a Scratch. */
class Arena
{
public:
  Arena(Scratch & scratch, Index bytes, Index arrays)
    : m_Next(scratch.Reserve(bytes + 64 * arrays))
  {}

  template <typename T>
  T *
  Take(Index count)
  {
    auto * array = reinterpret_cast<T *>(m_Next);
    m_Next += RoundUp(count * Index{ sizeof(T) }, 64);
    return array;
  }

private:
  std::byte * m_Next;
};

/** Sets bit i of `differs` where pixel i differs from pixel i of `others`, or from `key` if `others` is null. */
struct Comparison
{
  const std::byte * pixels;
  const std::byte * others;
  Key key;
  PixelType type;
  Index count;
  Word * differs;
};

/** Part of a line along the first axis, to be filled with the cost of reaching its nearest set bit. */
struct Ramp
{
  static constexpr Index None = Index{ 1 } << 61;

  const Word * bits;
  Index start;
  Index count;
  /** The nearest set bits on the line before and after this part, relative to `start`; -None and None if none. */
  Index before;
  Index after;
  /** The bits mark where runs of equal pixels start, and the target is the nearest pixel of another run. */
  bool betweenRuns;
  /** If not 0, the part is many whole lines of this length, which is at most LongestShortLine. */
  Index shortLines;
};

/** The sites of a band, by column. */
struct Band
{
  Index firstRow;
  Index width;
  /** A bit for each row. */
  const std::uint16_t * columns;
  /** The rows of the nearest sites before and after the band; infinite if none. */
  const float * above;
  const float * below;
};

/** One axis's share of a tag. */
struct TagField
{
  unsigned int shift;
  std::uint64_t mask;
  /** The field holds the offset to the site plus this. */
  Index bias;
  /** Ranks sites: see RankingWeights. */
  double weight;
  double weightAhead;
  /** If given, whole ranks take the costs from here, by the offset. */
  const std::int32_t * costs{};
};

/** Turns the tag of a run's pixel i into base + i * step + the sum of its fields times their factors. */
struct Decoding
{
  struct Term
  {
    unsigned int shift;
    std::uint64_t mask;
    Index factor;
  };

  const Term * terms;
  std::size_t termCount;
  Index base;
  Index step;
  /** The result for the tag 0. */
  Index none;
};

struct PackedEnvelope;

/** The pass along one axis: the lower envelope of every line in a tile. */
template <typename TReal>
struct Envelope
{
  AxisCost<TReal> cost;
  /** Where this axis's offset lies in a tag. */
  unsigned int tagShift{ 0 };
  /** Values are negated where a run of equal labels starts, and the next run counts as a site. */
  bool betweenRuns{ false };
  /** Values are any real numbers, so zero is not the least. */
  bool anyValues{ false };
  Index budget{ thresholds.searchBudget };
  /** No sum of costs is rounded. */
  bool exactSums{ false };
  /** If given, bundles whose results fit 16 bits are solved in those. */
  std::shared_ptr<const PackedEnvelope> packed{};

  /** Makes what only the vector kernels read. */
  void
  Tabulate(const PassPlan & plan);
};

/** The same pass, counted in the unit of a Packing. */
struct PackedEnvelope
{
  double unit;
  Envelope<std::int16_t> counted;
};

template <typename TReal>
void
Envelope<TReal>::Tabulate(const PassPlan & plan)
{
  const Index rows = plan.cut == Cut::Segments ? plan.segmentRows : cost.Length();
  cost.Tabulate(rows);
  const auto limit = static_cast<double>(cost.Limit());
  if (plan.packing && IsNearOrBeyondPacked(*plan.packing, limit))
  {
    const auto [unit, weight] = *plan.packing;
    PackedEnvelope narrow{ unit, { { {}, rows, weight, limit / unit } } };
    narrow.counted.budget = budget;
    narrow.counted.cost.Tabulate(rows);
    packed = std::make_shared<const PackedEnvelope>(std::move(narrow));
  }
}

enum class MaskAction : std::uint8_t
{
  Zero,
  Negate
};

/** Applies an action where a bit, from `start` on, is `when`. */
struct Masking
{
  const Word * bits;
  Index start;
  bool when;
  MaskAction action;
};

enum class Conversion : std::uint8_t
{
  None,
  Root,
  Square
};

/** Moves rows of values, which need no padding and may stay in place. */
template <typename TFrom, typename TTo = TFrom>
struct Transfer
{
  const TFrom * from;
  Index fromStep;
  TTo * to;
  Index toStep;
  Index count;
  Index rows;
  /** Rows to prefetch on the way, `aheadStep` bytes apart. Processors drop prefetches that come in bursts. */
  const void * ahead;
  Index aheadStep;
};

/** For a word's 64 pixels: result i is the least, over k below `count`, of keys[k * step + i] + costs[k]. */
template <typename TKey>
struct Window
{
  /** The key of a pixel that is no site. Costs are lower, so no sum overflows. */
  static constexpr TKey None = TKey{ 1 } << (8 * sizeof(TKey) - 2);

  const TKey * costs;
  Index count;
  Index step;
};

/** Only the results of the `needed` pixels are sure to be written. */
template <typename TKey>
struct WindowKernels
{
  void (*overKeys)(const Window<TKey> & window, const TKey * keys, Word needed, TKey * results);
  /** The keys are 0 where a bit of the two words is set, else None, and the step is 1. */
  void (*overBits)(const Window<TKey> & window, const Word * sites, Word needed, TKey * results);
};

/** The integer medial axis: a pixel is on it if a neighbour's site lies apart from its own, and it is at least as near
 * to their bisector as the neighbour. */
struct SkeletonRule
{
  /** No tag holds more: each takes two bits or more. */
  static constexpr std::size_t MostAxes = 32;

  /** Of the measured axes. Equal weights lie together. */
  std::vector<TagField> fields;
  std::vector<double> squaredSpacings;
  /** Sites count if the rank of the step between them is above this. */
  double pruning;
};

/** All arrays are padded. */
struct SkeletonRun
{
  const std::uint64_t * tags;
  /** For each field, the tags of the pixels before and then of those after; 0 beyond an open edge. */
  const std::uint64_t * const * neighbors;
  Index count;
  /** Gets the squared distances on the axis, and 0 elsewhere. */
  double * squares;
};

/** Mishchenko's line scan, on as many lines at once as a vector has lanes. */
struct LineScan
{
  double weight;
  /** The vertices of the parabolas to add, ascending. If null, all from 0 on. */
  const Index * vertices;
  Index count;
  /** The most pixels to look at. */
  Index budget;
};

struct LineScanKernel
{
  Index lanes;
  /** False, with the lines as they were, if the budget ran out. */
  bool (*scan)(const LineScan & scan, const Tile<double> & lines, Scratch & scratch);
};

/** Float carries no tags. Whole ranks always do, and are neither finished nor banded. */
template <typename TReal>
struct RealKernels
{
  /** Takes a ramp for each row. With tags, adds to `origin` the offset to the site; the left one of two equally near.
   */
  void (*ramps)(const Ramp * ramps, const AxisCost<TReal> & cost, const Tile<TReal> & tile, Tag<TReal> origin);
  void (*envelope)(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch);
  void (*mask)(const Masking & masking, TReal * values, Index count);
  void (*copy)(const Transfer<TReal> & transfer);
  /** Converts and caps the values, and applies `signs` if given, whose rows lie as far apart as the results'. */
  void (*finish)(const Transfer<TReal> & transfer, Conversion conversion, TReal cap, const Masking * signs){};

  // The scalar kernels have neither of these.
  /** The pass along the columns of a band. Each column's values lie together. */
  void (*fillBand)(const Band & band, const AxisCost<TReal> & cost, TReal * values){};
  /** Makes rows of the transfer's columns. It has at least MaxLanes of either, and prefetches nothing. */
  void (*turn)(const Transfer<TReal> & transfer){};
};

template <typename TRank>
struct TagKernels
{
  /** Computes each value from its tag: infinity for the tag 0. */
  void (*rank)(const TagField * fields, std::size_t fieldCount, Run<TRank> run, Index count);
  /** Sets the tag to 0 where the value is above the limit. */
  void (*untag)(Run<TRank> run, Index count, TRank limit);
  /** The same into an array of narrow tags, which needs no padding. */
  void (*packTags)(Run<TRank> run, Index count, TRank limit, std::uint32_t * tags);
};

/** The kernels for rows of bits may read and write this many words past their end. */
constexpr Index WordsPastRow = 32;

struct Kernels
{
  const char * name;
  /** Returns whether any of `pixels` is NaN. */
  bool (*compare)(const Comparison & comparison);
  /** For results that fit 32 bits. The arrays need padding only if they are shorter than MaxLanes. */
  void (*decode)(const Decoding & decoding, const std::uint32_t * tags, Index count, std::int32_t * results);
  /** `result`, which may be one of the rows, becomes their union. */
  void (*joinRows)(const Word * const * rows, std::size_t rowCount, Index count, Word * result);
  /** Spreads each bit by up to 63 to either side. Reads the word before the row. */
  void (*widenRow)(const Word * row, int lower, int higher, Index count, Word * result);
  /** As `copy` and `finish`, for an array of double while the passes work in float. */
  void (*narrow)(const Transfer<double, float> & transfer);
  void (*widen)(const Transfer<float, double> & transfer, Conversion conversion, double cap, const Masking * signs);
  RealKernels<float> forFloat;
  RealKernels<double> forDouble;
  RealKernels<std::int32_t> forWholeRanks;
  TagKernels<double> doubleTags;
  TagKernels<std::int32_t> wholeTags;
  LineScanKernel lineScan;
  void (*findSkeleton)(const SkeletonRule & rule, const SkeletonRun & run);
  FacetKernels facets;

  // The scalar kernels have none of the rest.
  WindowKernels<std::int32_t> narrowWindows{};
  WindowKernels<std::int64_t> wideWindows{};
  /** Makes Band::columns, padded to a multiple of 64, from `rows` rows of bits. */
  void (*gatherColumns)(const Word * bits, Index start, Index width, Index rows, std::uint16_t * columns){};
  /** Sets `rows` to the first, or the last, of `known` and the rows of a band's sites. */
  using LocateSites =
    void (*)(const std::uint16_t * columns, Index width, Index firstRow, const float * known, float * rows);
  LocateSites locateFirst{};
  LocateSites locateLast{};
  EikonalKernels<float> floatEikonal{};
  EikonalKernels<double> doubleEikonal{};
};

/** The vector kernels that this machine can run, best first. */
std::vector<Kernels>
VectorKernels();

const Kernels &
ActiveKernels();

template <typename TReal>
const RealKernels<TReal> &
KernelsFor();

template <typename TRank>
const TagKernels<TRank> &
TagKernelsFor()
{
  if constexpr (std::is_integral_v<TRank>)
  {
    return ActiveKernels().wholeTags;
  }
  else
  {
    return ActiveKernels().doubleTags;
  }
}
} // namespace distancetransform

#endif
