// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Tags_h
#define distancetransform_Tags_h

#include <gdcmDataSet.h>
#include <cstdint>
#include <string>
#include <vector>

// The values in a DICOM header. Each is empty where the tag is missing.
namespace distancetransform::cli::dicom
{
namespace tag
{
constexpr std::uint32_t StoredClass = 0x00020002;
constexpr std::uint32_t ImageType = 0x00080008;
constexpr std::uint32_t Class = 0x00080016;
constexpr std::uint32_t Modality = 0x00080060;
constexpr std::uint32_t Thickness = 0x00180050;
constexpr std::uint32_t BetweenSlices = 0x00180088;
constexpr std::uint32_t FrameTime = 0x00181063;
constexpr std::uint32_t FrameTimes = 0x00181065;
constexpr std::uint32_t ImagerSpacing = 0x00181164;
constexpr std::uint32_t SliceLocations = 0x00182005;
constexpr std::uint32_t ScannedSpacing = 0x00182010;
constexpr std::uint32_t UltrasoundRegions = 0x00186011;
constexpr std::uint32_t Series = 0x0020000E;
constexpr std::uint32_t Position = 0x00200032;
constexpr std::uint32_t Orientation = 0x00200037;
constexpr std::uint32_t PlanePosition = 0x00209113;
constexpr std::uint32_t PlaneOrientation = 0x00209116;
constexpr std::uint32_t Samples = 0x00280002;
constexpr std::uint32_t Photometric = 0x00280004;
constexpr std::uint32_t Frames = 0x00280008;
constexpr std::uint32_t FrameIncrement = 0x00280009;
constexpr std::uint32_t Rows = 0x00280010;
constexpr std::uint32_t Columns = 0x00280011;
constexpr std::uint32_t PixelSpacing = 0x00280030;
constexpr std::uint32_t AspectRatio = 0x00280034;
constexpr std::uint32_t BitsAllocated = 0x00280100;
constexpr std::uint32_t BitsStored = 0x00280101;
constexpr std::uint32_t HighBit = 0x00280102;
constexpr std::uint32_t IsSigned = 0x00280103;
constexpr std::uint32_t Intercept = 0x00281052;
constexpr std::uint32_t Slope = 0x00281053;
constexpr std::uint32_t ModalityTable = 0x00283000;
constexpr std::uint32_t TableDescriptor = 0x00283002;
constexpr std::uint32_t TableData = 0x00283006;
constexpr std::uint32_t Measures = 0x00289110;
constexpr std::uint32_t Transformation = 0x00289145;
constexpr std::uint32_t RealWorldValues = 0x00409096;
constexpr std::uint32_t Detector = 0x00540022;
constexpr std::uint32_t SliceNumbers = 0x00540080;
constexpr std::uint32_t ImagePlaneSpacing = 0x30020011;
constexpr std::uint32_t DoseOffsets = 0x3004000C;
constexpr std::uint32_t DoseScaling = 0x3004000E;
constexpr std::uint32_t SharedGroups = 0x52009229;
constexpr std::uint32_t FrameGroups = 0x52009230;
constexpr std::uint32_t Overlay = 0x60003000;
constexpr std::uint32_t FloatPixels = 0x7FE00008;
constexpr std::uint32_t DoublePixels = 0x7FE00009;
constexpr std::uint32_t Pixels = 0x7FE00010;
} // namespace tag

using Vector = std::vector<double>;

bool
Has(const gdcm::DataSet & data, std::uint32_t key);

/** In the machine's byte order. */
std::string
BytesOf(const gdcm::DataSet & data, std::uint32_t key);

std::string
TextOf(const gdcm::DataSet & data, std::uint32_t key);

/** Numbers in text. None, with a warning, if it holds anything else. */
Vector
NumbersOf(const gdcm::DataSet & data, std::uint32_t key);

/** Binary numbers of 16 bits. */
std::vector<std::uint16_t>
WordsOf(const gdcm::DataSet & data, std::uint32_t key);

std::vector<gdcm::DataSet>
ItemsOf(const gdcm::DataSet & data, std::uint32_t key);

template <typename TNumber>
TNumber
First(const std::vector<TNumber> & numbers, typename std::vector<TNumber>::value_type otherwise)
{
  return numbers.empty() ? otherwise : numbers[0];
}
} // namespace distancetransform::cli::dicom

#endif
