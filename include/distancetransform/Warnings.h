// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Warnings_h
#define distancetransform_Warnings_h

#include "distancetransform/Grids.h"
#include "distancetransform/Options.h"

// The warnings of all fronts. Each shows them in its own way.
namespace distancetransform
{
/** How a front writes an option: as pair_by, as --pair-by, or as PairBy. */
enum class Spelling : std::uint8_t
{
  Keyword,
  Flag,
  Setter
};

std::string
Spell(std::string option, Spelling spelling);

/** Why a result may not be what the user meant. */
struct Warning
{
  /** In whole sentences. */
  std::string cause{};
  /** The option that settles it, as a keyword; or empty. */
  std::string option{};

  [[nodiscard]] std::string
  Text(Spelling spelling) const;
};

using Warnings = std::vector<Warning>;

inline void
Append(Warnings & warnings, const Warnings & more)
{
  warnings.insert(warnings.end(), more.begin(), more.end());
}

/** The largest relative error of distances that take these axes as perpendicular; none stands for all. 0 for a header's
 * rounding. */
double
ShearError(const Placement & grid, const std::vector<unsigned int> & axes = {});

Warnings
WarningsOfShear(const Placement & grid, const std::vector<unsigned int> & axes);

/** For a NIfTI header's two spacings, of which the first is taken. */
Warnings
WarningsOfSpacings(const std::vector<double> & ofAffine, const std::vector<double> & pixdim);

/** For an image that does not say which axes are space, and is measured along all. */
Warnings
WarningsOfFourthAxis(const std::vector<Index> & size);

/** How an input is read: as a mask, as labels that are told apart, or as numbers. */
enum class InputKind : std::uint8_t
{
  Mask,
  Labels,
  Numbers
};

/** Whether the pixels look like a probability map or a grey image, by a few thousand of them at most. Only of a whole
 * image does it count that it has no background. */
Warnings
WarningsOfPixels(const InputView & image, const Value & background, InputKind kind, bool isWhole);

/** The same for a second image, if there is one, of which all but 0 counts. `name` starts the sentence. */
Warnings
WarningsOfMask(const std::optional<InputView> & mask, const std::string & name);
} // namespace distancetransform

#endif
