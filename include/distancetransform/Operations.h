// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Operations_h
#define distancetransform_Operations_h

#include "distancetransform/Geodesic.h"
#include "distancetransform/Margins.h"
#include "distancetransform/Pieces.h"
#include "distancetransform/Warnings.h"

#include <string_view>

// One description of each operation, which every front reads. The list is in operations/Catalog.cxx.
namespace distancetransform
{
/** An option of one operation, beyond those in Options. Its value is a number: for a choice, its place. */
struct Parameter
{
  enum class Kind : std::uint8_t
  {
    Flag,
    Choice,
    Length,
    /** Of any sign. */
    Number,
    /** A length whose default the operation finds. Until it is set it is NaN. */
    OptionalLength
  };

  /** As Python's keyword. */
  std::string name{};
  Kind kind{};
  std::string help{};
  /** The first is the default. That of a flag is off. */
  std::vector<std::string> choices{};
  /** The default of a length or a number. The operation itself refuses a bad one, as by RequireDistance. */
  double initial{ 0 };
};

enum class ResultKind : std::uint8_t
{
  /** Numbers of any type, on all pixels. */
  Map,
  /** The same, but 0 off what was measured. */
  SparseMap,
  /** In the input's type. */
  NearestLabels,
  MovedLabels,
  /** Numbers from 1, by default of 32 bits. */
  NewLabels
};

/** What is measured to. */
enum class Sites : std::uint8_t
{
  Foreground,
  /** Also the other labels, where the input is read as labels. */
  Background,
  BothSides,
  /** Which no background value decides. */
  Surface
};

/** What follows from the settings of a call. */
struct Traits
{
  /** Decides what a grey image is warned of, and whether overlapping segments can be united. */
  InputKind input{};
  Sites sites{};
  /** Only for a plain map that ContinueDistance can finish, as Dask then has it do in place of `compute`. */
  std::optional<Target> stages{};
  /** Each worker may have a label's box to itself. */
  bool goesByLabel{ false };
};

struct Call;

/** All that a front needs to know of an operation that turns one image into another. */
struct Operation
{
  /** The members of Options and Method that it takes, beside the spacing, the axes, the background and the edge. A
   * command offers only these; a filter has setters for all, so `compute` must ignore the others. */
  enum Takes : std::uint8_t
  {
    Side = 1,
    Squared = 2,
    MaximumDistance = 4,
    Metric = 8,
    Algorithms = 16
  };

  /** As Python's function. */
  std::string name{};
  ResultKind result{};
  unsigned int takes{};
  std::vector<Parameter> parameters{};
  /** The three that follow are needed. */
  Traits (*traits)(const Call & call){};
  Warnings (*compute)(const Call & call,
                      const InputView & input,
                      const OutputView & output,
                      const Execution & execution){};
  /** A bound on the bytes for each pixel that it needs beside the input and a dense output of that type. */
  Index (*workBytes)(const Call & call, const std::vector<Index> & size, PixelType output){};
  /** How many pixels around a piece decide its result. Null if it depends on whole lines. */
  std::vector<Index> (*halo)(const Call & call, const std::vector<Index> & size){};
  /** The default of Options::to. */
  DistanceTo initialSide{ DistanceTo::Foreground };

  [[nodiscard]] bool
  KeepsLabels() const
  {
    return result == ResultKind::NearestLabels || result == ResultKind::MovedLabels;
  }
};

const std::vector<Operation> &
AllOperations();

/** An operation with its settings. */
struct Call
{
  Call() = default;
  /** With the operation's defaults. */
  explicit Call(const std::string & name);
  Call(const std::string & name, const Options & shared);

  const Operation * operation{};
  Options options{};
  /** One for each of the operation's parameters. */
  std::vector<double> values{};
  Method method{};
  Margin margin{};
  /** For a geodesic operation: its images, of which no cost is below `leastCost`. */
  Geodesic geodesic{};
  double leastCost{ 1 };
  /** If given, `geodesic_distance` writes the labels too. */
  std::optional<OutputView> labels{};
  /** For `split`, if it goes by markers. */
  std::optional<InputView> markers{};
  /** For a margin whose output is not the input's box. */
  std::optional<Padding> padding{};
  /** Off for a piece of an image, in which it means nothing that there is no seed or no surface. */
  bool isWhole{ true };
  /** If the input was cropped: the part of its grid that exists. Beyond the input it is background. */
  std::optional<Box> world{};

  template <typename TValue>
  Call &
  Set(std::string_view parameter, TValue value)
  {
    values[PlaceOf(parameter)] = static_cast<double>(value);
    return *this;
  }

  template <typename TValue>
  [[nodiscard]] TValue
  Get(std::string_view parameter) const
  {
    return static_cast<TValue>(
      static_cast<std::conditional_t<std::is_enum_v<TValue>, int, TValue>>(values[PlaceOf(parameter)]));
  }

  [[nodiscard]] std::size_t
  PlaceOf(std::string_view parameter) const;

  [[nodiscard]] Traits
  GetTraits() const
  {
    return operation->traits(*this);
  }
};

/** Its images, with the start and the connectivity that its options give. */
Geodesic
GeodesicOf(const Call & call);

/** Returns what the work itself has shown to be doubtful. */
Warnings
Compute(const Call & call, const InputView & input, const OutputView & output, const Execution & execution = {});

/** How many pixels around a piece decide its result, on each axis. */
std::vector<Index>
Halo(const std::vector<Index> & size, const Call & call);

/** A bound on the bytes for each pixel that Compute needs beside the input and the output. */
double
WorkBytes(const Call & call, const std::vector<Index> & size, PixelType input, PixelType output, bool isOutputDense);

/** What the settings and the size tell. */
Warnings
WarningsOfCall(const Call & call, const std::vector<Index> & size);

/** What the pixels tell, of a whole image or of a piece. */
inline Warnings
WarningsOfInput(const Call & call, const InputView & input, bool isWhole)
{
  return WarningsOfPixels(input, call.options.background, call.GetTraits().input, isWhole);
}
} // namespace distancetransform

#endif
