// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Tells a probability map or a grey image from a mask or labels, at next to no cost.
#include "distancetransform/Warnings.h"
#include "operations/Census.h"

#include <cmath>
#include <numeric>
#include <set>

namespace distancetransform
{
namespace
{
/** The sample is runs of adjacent pixels: one for this many of the image's pixels, within these bounds. */
constexpr Index RunLength = 16;
constexpr Index PixelsPerRun = 2048;
constexpr Index FewestRuns = 6;
constexpr Index MostRuns = 256;
/** More values than this are many. */
constexpr std::size_t FewFractions = 7;
constexpr std::size_t FewGreys = 32;

/** Fills `keys` with runs from all over the image, and returns their length. */
Index
Sample(const InputView & image, std::vector<Key> & keys)
{
  std::size_t along = 0;
  Index count = 1;
  const auto cost = [&](std::size_t axis) {
    return std::pair(-std::min(image.size[axis], RunLength), std::abs(image.stride[axis]));
  };
  for (std::size_t axis = 0; axis < image.size.size(); ++axis)
  {
    along = cost(axis) < cost(along) ? axis : along;
    count *= image.size[axis];
  }
  const Index length = std::min(image.size[along], RunLength);
  keys.resize(std::clamp(count / PixelsPerRun, FewestRuns, MostRuns) * length);
  WithWord(SizeOf(image.type), [&, real = IsReal(image.type)](auto word) {
    // A fixed sequence, so that the same image always draws the same warning.
    std::uint64_t random = 0;
    for (auto key = keys.begin(); key != keys.end();)
    {
      const std::byte * pixel = image.data;
      for (std::size_t axis = 0; axis < image.size.size(); ++axis)
      {
        random = random * 6364136223846793005U + 1442695040888963407U;
        const auto places =
          static_cast<std::uint64_t>(axis == along ? image.size[axis] - length + 1 : image.size[axis]);
        pixel += static_cast<Index>((random >> 24) % places) * image.stride[axis];
      }
      for (Index step = 0; step < length; ++step)
      {
        word = LoadUnaligned<decltype(word)>(pixel + step * image.stride[along]);
        if (image.swapped)
        {
          auto * const bytes = reinterpret_cast<std::byte *>(&word);
          std::reverse(bytes, bytes + sizeof(word));
        }
        *key++ = real ? RealKey(word) : word;
      }
    }
  });
  return length;
}

/** How the foreground changes from one pixel to the next. Labels mostly stay, and greys mostly move a little. */
struct Steps
{
  Index all{ 0 };
  Index up{ 0 };
  Index down{ 0 };
  double length{ 0 };

  void
  Add(double from, double to)
  {
    ++all;
    up += to > from ? 1 : 0;
    down += to < from ? 1 : 0;
    length += std::abs(to - from);
  }

  [[nodiscard]] bool
  MostlyMove() const
  {
    return 2 * (up + down) > all;
  }
};

/** Each of the `values` is NaN where it is background or not finite. `mayBeNoise` if labels would not be told apart. */
bool
LooksGrey(const std::vector<double> & values, Index length, bool mayBeNoise)
{
  const auto isFraction = [](double value) {
    return std::abs(value) < 0x1p52 && value != static_cast<double>(static_cast<std::int64_t>(value));
  };
  std::vector<double> foreground;
  foreground.reserve(values.size());
  std::vector<double> fractions;
  Steps ofAll;
  Steps ofFractions;
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    if (std::isnan(values[i]))
    {
      continue;
    }
    foreground.push_back(values[i]);
    if (isFraction(values[i]))
    {
      fractions.push_back(values[i]);
    }
    if ((i + 1) % length != 0 && !std::isnan(values[i + 1]))
    {
      ofAll.Add(values[i], values[i + 1]);
      if (isFraction(values[i]) || isFraction(values[i + 1]))
      {
        ofFractions.Add(values[i], values[i + 1]);
      }
    }
  }
  const auto kindsOf = [](const std::vector<double> & some) {
    return std::set<double>(some.begin(), some.end()).size();
  };
  const bool areShares =
    std::all_of(foreground.begin(), foreground.end(), [](double value) { return value >= 0 && value <= 1; });
  const bool areAllFractions = std::all_of(values.begin(), values.end(), isFraction);
  if ((ofFractions.MostlyMove() || (areShares && areAllFractions)) &&
      kindsOf(fractions) > (areShares ? 1 : FewFractions))
  {
    return true;
  }
  if (!ofAll.MostlyMove() || kindsOf(foreground) <= FewGreys)
  {
    return false;
  }
  const auto count = static_cast<double>(foreground.size());
  const double mean = std::accumulate(foreground.begin(), foreground.end(), 0.0) / count;
  const double spread = std::accumulate(foreground.begin(),
                                        foreground.end(),
                                        0.0,
                                        [=](double sum, double value) { return sum + std::abs(value - mean); }) /
                        count;
  // Labels that are given at random take steps longer than their spread, and those given in order go one way.
  const bool isSmooth = ofAll.length < 0.7 * spread * static_cast<double>(ofAll.all);
  const bool goesBothWays = 5 * std::min(ofAll.up, ofAll.down) > ofAll.all;
  return goesBothWays && (isSmooth || mayBeNoise);
}
} // namespace

Warnings
WarningsOfPixels(const InputView & image, const Value & background, InputKind kind, bool isWhole)
{
  const std::optional<Key> empty = FindKey(background, image.type);
  if (kind == InputKind::Numbers || image.boolean || image.type == PixelType::LongDouble || !empty)
  {
    return {};
  }
  std::vector<Key> keys;
  const Index length = Sample(image, keys);
  const auto object = std::find_if(keys.begin(), keys.end(), [&](Key key) { return key != *empty; });
  const bool isMask = std::all_of(object, keys.end(), [&](Key key) { return key == *empty || key == *object; });
  const bool showsBackground = std::count(keys.begin(), keys.end(), *empty) > 0;
  if (isMask && (showsBackground || !IsReal(image.type)))
  {
    return {};
  }
  const auto lacksBackground = [&] {
    Census census;
    census.Add(image, background);
    return !census.HasBackground();
  };
  std::vector<double> values(keys.size());
  std::transform(keys.begin(), keys.end(), values.begin(), [&](Key key) {
    const double value = ToDouble(ValueOfKey(key, image.type));
    return key == *empty || std::isinf(value) ? std::numeric_limits<double>::quiet_NaN() : value;
  });
  // A network that is sure of itself gives nearly the same tiny share everywhere, and no label is so small.
  const bool hasTinyShare =
    std::any_of(values.begin(), values.end(), [](double value) { return value > 0 && value < 1e-3; });
  const bool hasShare = std::any_of(values.begin(), values.end(), [](double value) { return value > 0 && value < 1; });
  const bool mayLackBackground =
    isWhole && !showsBackground && (IsReal(image.type) ? hasShare : kind == InputKind::Mask);
  if (hasTinyShare || LooksGrey(values, length, kind == InputKind::Mask && !IsReal(image.type)) ||
      (mayLackBackground && lacksBackground()))
  {
    return { { "The image looks like a probability map or a grey image, but all that is not exactly the background "
               "value counts as foreground.",
               "threshold" } };
  }
  return {};
}

Warnings
WarningsOfMask(const std::optional<InputView> & mask, const std::string & name)
{
  if (!mask || WarningsOfPixels(*mask, {}, InputKind::Labels, false).empty())
  {
    return {};
  }
  return { { name + " looks like a probability map or a grey image, but all of it that is not 0 counts. Apply a "
                    "threshold to it first." } };
}
} // namespace distancetransform
