// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Transforms_h
#define distancetransform_Transforms_h

#include "distancetransform/Execution.h"
#include "distancetransform/Options.h"

#include <optional>

// Outputs have the input's size and share no memory with it, except where said.
namespace distancetransform
{
/** The distance from each pixel to the nearest site. Algorithm::InPlace alone takes the input's own pixels as output.
 */
void
Distance(const InputView & input,
         const OutputView & output,
         const Options & options,
         const Method & method = {},
         const Execution & execution = {});

/** The distance to the boundary of the foreground, with the side as its sign. */
void
SignedDistance(const InputView & input,
               const OutputView & output,
               const Options & options,
               const Sign & sign,
               const Method & method = {},
               const Execution & execution = {});

/** The distance from each labelled pixel to the nearest pixel of another value. Background gets 0. */
void
LabelDistance(const InputView & labels,
              const OutputView & output,
              const Options & options,
              const Method & method = {},
              const Execution & execution = {});

/** The least, over all q, of costs(q) plus the squared distance to q; at most the square of the maximum distance. */
void
SampledDistance(const InputView & costs,
                const OutputView & output,
                const Options & options,
                const Execution & execution = {});

/** What to report about each pixel's nearest site. Of equally near sites the first in raster order counts. */
struct NearestOutputs
{
  /** The site's value, in the input's type; background where there is no site. */
  std::optional<OutputView> label{};
  std::optional<OutputView> distance{};
  /** One view per axis, or none: the site's index minus the pixel's; 0 where there is no site. */
  std::vector<OutputView> offset{};
  /** One view per axis, or none: the site's index; -1 where there is no site. */
  std::vector<OutputView> index{};
};

void
NearestSite(const InputView & input,
            const NearestOutputs & outputs,
            const Options & options,
            const Execution & execution = {});

/** The same by a method that yields sites: the tuned one, or vector propagation with its errors and its own ties. */
void
NearestSiteBy(const InputView & input,
              const NearestOutputs & outputs,
              const Options & options,
              const Method & method,
              const Execution & execution = {});

/** Grows, shrinks, opens, closes or hollows every label. The output has the input's type. */
void
ApplyMargin(const InputView & labels,
            const OutputView & output,
            const Options & options,
            const Margin & margin,
            const Execution & execution = {});

/** The distance on the integer medial axis, and 0 elsewhere. Neighbours count when their sites are over `pruning`
 * apart. */
void
MedialAxis(const InputView & input,
           const OutputView & output,
           const Options & options,
           double pruning,
           const Execution & execution = {});

/** The same for each label by itself, so that touching labels do not merge. `options.to` must be the background. */
void
LabelMedialAxis(const InputView & labels,
                const OutputView & output,
                const Options & options,
                double pruning,
                const Execution & execution = {});
} // namespace distancetransform

#endif
