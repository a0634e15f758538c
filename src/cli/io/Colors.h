// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Colors_h
#define distancetransform_Colors_h

#include "cli/io/Volume.h"

// Pictures as label maps. A grey is its own value, so black is 0; any other colour is 0x1RRGGBB. Transparent is 0.
namespace distancetransform::cli
{
/** From a picture whose layers are grey and alpha, RGB or RGBA. With only greys the result is a plain grey image. */
Volume
ColorsToLabels(const Volume & picture);

/** Back to RGB. */
Volume
LabelsToColors(const Volume & labels);

/** The picture that a palette's indices stand for, as labels. */
Volume
PaletteToColors(const Volume & indexed);

/** The code of an entry's colour, whatever its opacity. */
std::int64_t
CodeOf(const PaletteEntry & entry);

/** The code of "#rrggbb". */
std::optional<std::int64_t>
ParseColor(const std::string & text);

std::string
ColorName(std::uint64_t code);
} // namespace distancetransform::cli

#endif
