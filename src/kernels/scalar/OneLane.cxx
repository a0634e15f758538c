// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The vector kernels that have no scalar method of their own, on vectors of one lane.
#include "kernels/Scalar.h"

namespace distancetransform::one_lane::simd
{
namespace
{
template <typename T>
using Vector = T;
template <typename T>
constexpr Index LaneCount = 1;

constexpr std::plus<> Add;
constexpr std::minus<> Sub;
constexpr std::multiplies<> Mul;
constexpr std::divides<> Div;
constexpr std::bit_and<> And;
constexpr std::equal_to<> Eq;
constexpr std::less<> Lt;
constexpr std::less_equal<> Le;

template <typename T>
T
Splat(T value)
{
  return value;
}

double
Iota(double first)
{
  return first;
}

template <typename T>
T
Get(const T * from)
{
  return *from;
}

template <typename T>
void
Put(T value, T * to)
{
  *to = value;
}

template <typename T>
T
Select(bool mask, T ifSo, T ifNot)
{
  return mask ? ifSo : ifNot;
}

bool
Any(bool mask)
{
  return mask;
}

double
Least(double value)
{
  return value;
}

float
Min(float one, float other)
{
  return std::min(one, other);
}

float
Max(float one, float other)
{
  return std::max(one, other);
}

float
Abs(float value)
{
  return std::abs(value);
}

float
Sqrt(float value)
{
  return std::sqrt(value);
}

template <typename T>
T
MulAdd(T one, T other, T added)
{
  return one * other + added;
}

std::uint64_t
ShiftRight(std::uint64_t value, int bits)
{
  return value >> bits;
}

template <typename TTo, typename TFrom>
TTo
BitCast(TFrom value)
{
  return LoadUnaligned<TTo>(reinterpret_cast<const std::byte *>(&value));
}
} // namespace
} // namespace distancetransform::one_lane::simd

namespace distancetransform::one_lane
{
using simd::Vector;
}

#define KERNEL_NAMESPACE one_lane
#define KERNEL_INLINE inline
#define KERNEL_UNROLL(times)
#include "kernels/vector/Facets-inl.h"
#include "kernels/vector/FacetSearch-inl.h"
#include "kernels/vector/LineScan-inl.h"
#include "kernels/vector/Offsets-inl.h"
#include "kernels/vector/Skeleton-inl.h"

namespace distancetransform::scalar
{
bool
ScanLine(const LineScan & scan, const Tile<double> & line, Scratch & scratch)
{
  return one_lane::ScanLines(scan, line, scratch);
}

void
FindSkeleton(const SkeletonRule & rule, const SkeletonRun & run)
{
  one_lane::FindSkeleton(rule, run);
}

FacetKernels
OneLaneFacets()
{
  return { one_lane::MakeFacets, one_lane::SearchFacets };
}
} // namespace distancetransform::scalar
