// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Selection_h
#define distancetransform_Selection_h

#include "cli/jobs/Request.h"

#include <set>

// Picks the labels and segments that the user means.
namespace distancetransform::cli
{
/** What the user's names have met so far, in the slabs of an image or in two images. */
struct Findings
{
  /** For each name, whether it has picked something. */
  std::vector<bool> found{};
  /** The labels and segments that there are, by value and as the user would name them; not all, if very many. */
  std::set<std::pair<double, std::string>> present{};

  void
  Note(const Segment & segment)
  {
    present.emplace(static_cast<double>(segment.label), std::to_string(segment.label) + " '" + segment.name + '\'');
  }
};

/** The value of the background in this image. In one with a palette, a colour stands for its index. */
Value
BackgroundIn(const Header & header, const std::string & background);

/** A label's segment name or colour, if it has one. */
std::string
NameOfLabel(const Header & header, const Value & label);

/** The image in the core's terms. Its names stay good as long as the header does. */
Segmentation
ModelOf(const Header & header);

Segmentation
ModelOf(const Volume & volume);

/** Whether its values are plain numbers, and not colours or segments. */
inline bool
HoldsNumbers(const Header & header)
{
  return !header.colored && header.palette.empty() && !header.IsSegmentation();
}

/** Refuses a threshold that makes no sense for this image. */
void
RequireThreshold(const Request & request, const Header & header);

/** The mask of all that is at least the threshold. */
Volume
Thresholded(const Volume & volume, double threshold);

/** What a segment's name, a value or a colour stands for. */
std::vector<Member>
MembersNamed(const Header & header, const std::string & name);

/** The labels of an image that stay. */
enum class Kept : std::uint8_t
{
  Named,
  All
};

/** Looks for the named labels, and turns those that are not kept into background; and, in a palette, all entries of the
 * background's colour. */
void
KeepLabels(Volume & volume,
           const std::vector<std::string> & names,
           const std::string & background,
           Findings & findings,
           Kept kept = Kept::Named);

/** Refuses a name that picked nothing, and lists what there is. */
void
RequireFound(const std::vector<std::string> & names, const Findings & findings, const char * option);

/** The segments of all layers in one. They keep their values if those differ. Refuses overlap unless it may. */
Volume
Flattened(const Volume & segmentation, bool mayOverlap);
} // namespace distancetransform::cli

#endif
