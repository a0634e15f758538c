// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Gzip_h
#define distancetransform_Gzip_h

#include "cli/files/Volume.h"
#include "distancetransform/Execution.h"

namespace distancetransform::cli
{
/** Compresses blocks in parallel, each as a gzip member. Readers of gzip take those as one stream. */
void
Compress(const Path & from, const Path & to, const Execution & execution);

using TakeBytes = std::function<void(const std::byte * bytes, Index count)>;

/** Reads a file from `offset` to its end, inflating gzip or zlib data if `compressed`. Refuses a broken stream. */
void
Stream(const Path & path, Index offset, bool compressed, const TakeBytes & take);

bool
IsGzip(const Path & path);
} // namespace distancetransform::cli

#endif
