// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Published_h
#define distancetransform_Published_h

#include "methods/Nearest.h"

// The methods of the five papers, one to a file. docs/algorithms.md cites them and lists each departure.
namespace distancetransform
{
struct PublishedJob
{
  const Grid & grid;
  const Bits & sites;
  const Method & method;
  double maximumDistance;
  /** Takes squared distances; plain ones from Chamfer. */
  const Sink<double> & sink;
  /** Holds the image between passes; may be null. */
  double * array;
};

void
RunPerpendicularBisector(const PublishedJob & job, Scheduler scheduler);
void
RunOrderedPropagation(const PublishedJob & job, Scheduler scheduler);
void
RunLineScan(const PublishedJob & job, Scheduler scheduler);
void
RunMeijster(const PublishedJob & job, Scheduler scheduler);
void
RunDirectSearch(const PublishedJob & job, Scheduler scheduler);
void
RunVectorPropagation(const PublishedJob & job, Scheduler scheduler);
void
RunChamfer(const PublishedJob & job, Scheduler scheduler);

/** The sites that vector propagation finds, which are not always the nearest. */
void
PropagateSites(const NearestJob & job, const Method & method, const TagReceiver & receiver, Scheduler scheduler);

/** Works in the output's own pixels, which may be the input's. With a sign, both sides at once. */
void
RunInPlace(const Grid & grid,
           const InputView & input,
           const OutputView & output,
           const Options & options,
           const Sign * sign,
           Scheduler scheduler);

// What the methods share.

/** One line's squared distances, to be replaced by their lower envelope. */
struct Line
{
  double * values;
  Index length;
  /** The squared spacing. */
  double weight;
  /** Memory that lasts from line to line. */
  Scratch & scratch;
};

using LineSolver = std::function<void(const Line &)>;

struct LinePass
{
  Axis axis;
  Pass<double> pass;
};

/** A pass whose `solve` makes the lower envelope of parabolas of this weight. */
LinePass
PassOfSquares(const Axis & axis, double weight, std::function<void(const Tile<double> &, Scratch &)> solve);

/** A pass that gives `solve` one line at a time. */
LinePass
LineByLine(const Axis & axis, double weight, LineSolver solve);

/** Runs `first` on lines of 0 and infinity along the first of the axes, and `later` along each other one. */
void
RunLineMethod(const PublishedJob & job,
              const std::vector<Axis> & axes,
              const LineSolver & first,
              const LineSolver & later,
              Scheduler scheduler);

/** Runs passes from the sites, as 0 and infinity, to the sink. */
void
RunFromSites(const PublishedJob & job, const std::vector<LinePass> & passes, Solver solver, Scheduler scheduler);

/** Strutz's two scans, down and up, for a line of 0 and infinity. */
void
ScanBothWays(const Line & line);

/** Meijster's lower envelope. */
void
LowerEnvelope(const Line & line);

/** A dense image over some of the axes: 0 on sites and infinity elsewhere, to be replaced by the result. */
struct Block
{
  double * values;
  Index count;
  /** With strides within the block. */
  const std::vector<Axis> & axes;
  /** Has several workers only where the blocks are too few to share out. */
  const Scheduler & scheduler;
};

/** For methods that are not separable. Solves each block over `axes`, then runs `passes`. */
void
RunBlockMethod(const PublishedJob & job,
               const std::vector<Axis> & axes,
               const std::function<void(const Block &)> & solve,
               const std::vector<LinePass> & passes,
               Scheduler scheduler);
} // namespace distancetransform

#endif
