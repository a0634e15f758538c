// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Segments_h
#define distancetransform_Segments_h

#include "cli/files/Volume.h"
#include "itkMetaDataDictionary.h"

// The fields that make a NRRD file a segmentation of 3D Slicer.
namespace distancetransform::cli
{
void
ReadSegments(const itk::MetaDataDictionary & dictionary, Header & header);

/** Numbers the segments anew, and gives each the whole image as its extent, as it may have grown. */
void
WriteSegments(const Header & header, itk::MetaDataDictionary & dictionary);
} // namespace distancetransform::cli

#endif
