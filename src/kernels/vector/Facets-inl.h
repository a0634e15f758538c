// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0

// Triangles in their own frames, and the distances to them.
namespace distancetransform::KERNEL_NAMESPACE
{
/** A point in each lane. */
struct Points
{
  Vector<float> x, y, z;
};

KERNEL_INLINE Points
Between(const Points & from, const Points & to)
{
  return { simd::Sub(to.x, from.x), simd::Sub(to.y, from.y), simd::Sub(to.z, from.z) };
}

KERNEL_INLINE Vector<float>
Dot(const Points & a, const Points & b)
{
  return simd::MulAdd(a.x, b.x, simd::MulAdd(a.y, b.y, simd::Mul(a.z, b.z)));
}

KERNEL_INLINE Points
Cross(const Points & a, const Points & b)
{
  using namespace simd;
  return { Sub(Mul(a.y, b.z), Mul(a.z, b.y)), Sub(Mul(a.z, b.x), Mul(a.x, b.z)), Sub(Mul(a.x, b.y), Mul(a.y, b.x)) };
}

template <typename TMask>
KERNEL_INLINE Points
SelectPoints(TMask mask, const Points & ifSo, const Points & ifNot)
{
  return { simd::Select(mask, ifSo.x, ifNot.x),
           simd::Select(mask, ifSo.y, ifNot.y),
           simd::Select(mask, ifSo.z, ifNot.z) };
}

/** The direction of `way`; of `spare` where the square of that is not above `least`. */
KERNEL_INLINE Points
DirectionOf(const Points & way, Vector<float> least, const Points & spare)
{
  using namespace simd;
  const Points own = SelectPoints(Lt(Add(least, Splat(1e-30F)), Dot(way, way)), way, spare);
  const auto scale = Div(Splat(1.0F), Sqrt(Dot(own, own)));
  return { Mul(own.x, scale), Mul(own.y, scale), Mul(own.z, scale) };
}

/** Fills `fields` as a Facet lies in memory, from its frame on. */
KERNEL_INLINE void
FrameOf(const Points (&corners)[3], const float * spacing, Vector<float> * fields)
{
  using namespace simd;
  const auto zero = Splat(0.0F);
  const auto one = Splat(1.0F);
  Points first = corners[0];
  Points second = corners[1];
  Points third = corners[2];
  auto longest = Dot(Between(first, second), Between(first, second));
  for (int turn = 1; turn < 3; ++turn)
  {
    const Points side = Between(corners[turn], corners[(turn + 1) % 3]);
    const auto isLonger = Lt(longest, Dot(side, side));
    longest = Max(longest, Dot(side, side));
    first = SelectPoints(isLonger, corners[turn], first);
    second = SelectPoints(isLonger, corners[(turn + 1) % 3], second);
    third = SelectPoints(isLonger, corners[(turn + 2) % 3], third);
  }
  const Points alongX{ one, zero, zero };
  const Points u = DirectionOf(Between(first, second), zero, alongX);
  const Points toApex = Between(first, third);
  // The normal of a sliver is mostly rounding, but v is square to u whatever that is.
  const Points across = Cross(u, SelectPoints(Lt(Abs(u.x), Splat(0.5F)), alongX, { zero, one, zero }));
  const Points v = DirectionOf(Cross(Cross(u, toApex), u), Mul(longest, Splat(1e-14F)), across);
  const Points frame[] = { u, v, Cross(u, v) };
  for (const Points & row : frame)
  {
    *fields++ = Mul(row.x, Splat(spacing[0]));
    *fields++ = Mul(row.y, Splat(spacing[1]));
    *fields++ = Mul(row.z, Splat(spacing[2]));
    *fields++ = Sub(zero, Dot(row, first));
  }
  const auto base = *fields++ = Sqrt(longest);
  const auto apex = *fields++ = Min(Max(Dot(toApex, u), zero), base);
  const auto height = Max(Dot(toApex, v), zero);
  for (int end = 0; end < 2; ++end)
  {
    const Points side{ end == 0 ? apex : Sub(base, apex), height, zero };
    const Points direction = DirectionOf(side, zero, alongX);
    *fields++ = direction.x;
    *fields++ = direction.y;
    *fields++ = Dot(side, direction);
  }
}

inline void
MakeFacets(const Triangle * triangles, const std::uint32_t * order, Index count, const float * spacing, Facet * facets)
{
  using namespace simd;
  constexpr Index lanes = LaneCount<float>;
  constexpr Index fieldCount = sizeof(Facet) / sizeof(float) - 3;
  for (Index first = 0; first < count; first += lanes)
  {
    const Index part = count - first < lanes ? count - first : lanes;
    float numbers[fieldCount][lanes];
    for (Index lane = 0; lane < lanes; ++lane)
    {
      const Triangle & triangle = triangles[order[first + (lane < part ? lane : 0)]];
      KERNEL_UNROLL(9)
      for (int i = 0; i < 9; ++i)
      {
        numbers[i][lane] = triangle.corners[i / 3][i % 3];
      }
    }
    Points corners[3];
    for (Index i = 0; i < 3; ++i)
    {
      corners[i] = { Mul(Get(numbers[3 * i]), Splat(spacing[0])),
                     Mul(Get(numbers[3 * i + 1]), Splat(spacing[1])),
                     Mul(Get(numbers[3 * i + 2]), Splat(spacing[2])) };
    }
    Vector<float> fields[fieldCount];
    FrameOf(corners, spacing, fields);
    for (Index i = 0; i < fieldCount; ++i)
    {
      Put(fields[i], numbers[i]);
    }
    for (Index lane = 0; lane < part; ++lane)
    {
      auto * const facet = reinterpret_cast<std::byte *>(facets + first + lane);
      std::memcpy(facet, triangles[order[first + lane]].anchor.data(), sizeof(Facet::anchor));
      KERNEL_UNROLL(20)
      for (Index i = 0; i < fieldCount; ++i)
      {
        std::memcpy(facet + sizeof(Facet::anchor) + i * sizeof(float), &numbers[i][lane], sizeof(float));
      }
    }
  }
}

/** From the steps that lead from the facet's anchor to each pixel. */
KERNEL_INLINE Vector<float>
SquareToFacet(const Facet & facet, Vector<float> x, Vector<float> y, Vector<float> z)
{
  using namespace simd;
  Vector<float> place[3];
  KERNEL_UNROLL(3)
  for (int i = 0; i < 3; ++i)
  {
    const float * row = facet.frame[i];
    place[i] = MulAdd(x, Splat(row[0]), MulAdd(y, Splat(row[1]), MulAdd(z, Splat(row[2]), Splat(row[3]))));
  }
  // The base is the longest side, so the apex parts the pixels that either other side can be nearest to.
  const auto zero = Splat(0.0F);
  const auto before = Lt(place[0], Splat(facet.apex));
  const auto u = Select(before, place[0], Sub(Splat(facet.base), place[0]));
  const auto v = place[1];
  const auto cosine = Select(before, Splat(facet.sides[0][0]), Splat(facet.sides[1][0]));
  const auto sine = Select(before, Splat(facet.sides[0][1]), Splat(facet.sides[1][1]));
  const auto length = Select(before, Splat(facet.sides[0][2]), Splat(facet.sides[1][2]));
  const auto along = MulAdd(u, cosine, Mul(v, sine));
  const auto out = Sub(Mul(v, cosine), Mul(u, sine));
  const auto below = Lt(v, zero);
  const auto past = Select(below, Min(u, zero), Sub(along, Min(Max(along, zero), length)));
  const auto across = Select(below, v, Max(out, zero));
  return MulAdd(past, past, MulAdd(across, across, Mul(place[2], place[2])));
}

} // namespace distancetransform::KERNEL_NAMESPACE
