// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Scalar_h
#define distancetransform_Scalar_h

#include "kernels/Kernels.h"

// The kernels in plain C++: the path without vector kernels, and where vector kernels hand what they do not cover.
namespace distancetransform::scalar
{
bool
Compare(const Comparison & comparison);

void
JoinRows(const Word * const * rows, std::size_t rowCount, Index count, Word * result);

void
WidenRow(const Word * row, int lower, int higher, Index count, Word * result);

template <typename TReal>
void
FillRamps(const Ramp * ramps, const AxisCost<TReal> & cost, const Tile<TReal> & tile, Tag<TReal> origin);

template <typename TReal>
void
SolveTile(const Envelope<TReal> & envelope, const Tile<TReal> & tile, Scratch & scratch);

template <typename TReal>
void
ApplyMask(const Masking & masking, TReal * values, Index count);

template <typename TFrom, typename TTo = TFrom>
void
Copy(const Transfer<TFrom, TTo> & transfer);

template <typename TFrom, typename TReal = TFrom>
void
Finish(const Transfer<TFrom, TReal> & transfer, Conversion conversion, TReal cap, const Masking * signs);

template <typename TReal>
void
Rank(const TagField * fields, std::size_t fieldCount, Run<TReal> run, Index count);

/** Adds the field's costs to ranks that are infinite for the tag 0. */
void
AddTabledCosts(const TagField & field, Run<std::int32_t> run, Index count);

template <typename TReal>
void
Untag(Run<TReal> run, Index count, TReal limit);

template <typename TReal>
void
PackTags(Run<TReal> run, Index count, TReal limit, std::uint32_t * tags)
{
  for (Index i = 0; i < count; ++i)
  {
    tags[i] = run.values[i] <= limit ? static_cast<std::uint32_t>(run.tags[i]) : 0;
  }
}

bool
ScanLine(const LineScan & scan, const Tile<double> & line, Scratch & scratch);

void
FindSkeleton(const SkeletonRule & rule, const SkeletonRun & run);

FacetKernels
OneLaneFacets();

template <typename TTag, typename TInteger>
void
Decode(const Decoding & decoding, const TTag * tags, Index count, TInteger * results)
{
  for (Index i = 0; i < count; ++i)
  {
    Index sum = decoding.base + i * decoding.step;
    for (const Decoding::Term * term = decoding.terms; term < decoding.terms + decoding.termCount; ++term)
    {
      sum += static_cast<Index>(tags[i] >> term->shift & term->mask) * term->factor;
    }
    results[i] = static_cast<TInteger>(tags[i] == 0 ? decoding.none : sum);
  }
}
} // namespace distancetransform::scalar

#endif
