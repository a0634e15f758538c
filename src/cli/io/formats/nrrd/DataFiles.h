// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_DataFiles_h
#define distancetransform_DataFiles_h

#include "cli/io/Volume.h"

namespace distancetransform::cli
{
/** The line `data file` of a NRRD header, and the lines after it if it starts a list. */
struct DataFileField
{
  std::string value{};
  std::vector<std::string> listed{};
};

/** Takes the field out of a tidy header. Its value is empty if there is none. */
DataFileField
TakeDataFileField(std::string & header);

/** The names that it stands for, in a file with these sizes. Refuses a number of files that does not fit them. */
std::vector<std::string>
DataFileNames(const DataFileField & field, const std::vector<Index> & sizes);
} // namespace distancetransform::cli

#endif
