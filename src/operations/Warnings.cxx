// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "distancetransform/Warnings.h"

#include "distancetransform/Shear.h"
#include "image/Text.h"

#include <cmath>
#include <iomanip>
#include <numeric>

namespace distancetransform
{
namespace
{
/** Headers that hold three or four decimals stay below this error, and a gantry tilt of 0.2 degrees exceeds it. */
constexpr double RoundingError = 1e-3;
} // namespace

std::string
Spell(std::string option, Spelling spelling)
{
  if (spelling == Spelling::Setter)
  {
    std::string name;
    for (const std::string & word : Split(option, '_'))
    {
      name += static_cast<char>(std::toupper(word[0])) + word.substr(1);
    }
    return name;
  }
  if (spelling == Spelling::Flag)
  {
    std::replace(option.begin(), option.end(), '_', '-');
    option.insert(0, "--");
  }
  return option;
}

std::string
Warning::Text(Spelling spelling) const
{
  // Only the command line has that option.
  if (option == "threshold" && spelling != Spelling::Flag)
  {
    return cause + " Apply a threshold first" + (spelling == Spelling::Keyword ? ", as in image >= 0.5." : ".");
  }
  return option.empty() ? cause : cause + " See " + Spell(option, spelling) + '.';
}

double
ShearError(const Placement & grid, const std::vector<unsigned int> & axes)
{
  const auto cosine = [&](std::size_t a, std::size_t b) {
    return std::inner_product(grid.direction[a].begin(), grid.direction[a].end(), grid.direction[b].begin(), 0.0);
  };
  std::vector<std::size_t> measured;
  for (std::size_t axis = 0; axis < grid.direction.size(); ++axis)
  {
    if (axes.empty() || std::count(axes.begin(), axes.end(), axis) > 0)
    {
      measured.push_back(axis);
    }
  }
  std::vector<std::size_t> leaning;
  std::copy_if(measured.begin(), measured.end(), std::back_inserter(leaning), [&](std::size_t a) {
    return std::any_of(
      measured.begin(), measured.end(), [&](std::size_t b) { return a != b && std::abs(cosine(a, b)) > 1e-9; });
  });
  if (leaning.empty())
  {
    return 0;
  }
  // Space has three axes, so no more are sheared. A length is off by the root of an eigenvalue of the matrix of their
  // cosines at most, and the least one errs most.
  const double ab = cosine(leaning[0], leaning[1]);
  const double ac = leaning.size() > 2 ? cosine(leaning[0], leaning[2]) : 0;
  const double bc = leaning.size() > 2 ? cosine(leaning[1], leaning[2]) : 0;
  const double radius = std::max(1e-9, std::hypot(ab, ac, bc) / std::sqrt(3.0));
  const double skew = ab * ac * bc / std::pow(radius, 3);
  const double least = 1 - 2 * radius * std::cos(std::acos(std::clamp(-skew, -1.0, 1.0)) / 3);
  const double error = 1 / std::sqrt(std::max(least, 0.0)) - 1;
  return error > RoundingError ? error : 0;
}

Warnings
WarningsOfShear(const Placement & grid, const std::vector<unsigned int> & axes)
{
  const double error = ShearError(grid, axes);
  if (error == 0)
  {
    return {};
  }
  std::ostringstream text;
  text << ShearWarning << " They can be off by up to " << std::setprecision(3) << 100 * error << "%.";
  return { { text.str() } };
}

Warnings
WarningsOfSpacings(const std::vector<double> & ofAffine, const std::vector<double> & pixdim)
{
  const auto near = [](double a, double b) { return std::abs(a / b - 1) < 2e-3; };
  if (std::equal(pixdim.begin(), pixdim.end(), ofAffine.begin(), ofAffine.end(), near))
  {
    return {};
  }
  return { { "Its sform has the spacing " + Join(ofAffine, "x") + ", but its qform and pixdim have " +
               Join(pixdim, "x") + ". The sform's was taken.",
             "spacing" } };
}

Warnings
WarningsOfFourthAxis(const std::vector<Index> & size)
{
  if (size.size() <= 3 || *std::max_element(size.begin() + 3, size.end()) == 1)
  {
    return {};
  }
  return { { "The image has more than three axes, and is measured along all. If the fourth is time, name the first "
             "three to go frame by frame.",
             "axes" } };
}
} // namespace distancetransform
