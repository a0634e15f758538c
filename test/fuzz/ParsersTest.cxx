// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Damages the texts that the command line parses by itself. Each must give a sound result or std::invalid_argument.
// DISTANCETRANSFORM_FUZZ_RUNS makes the run longer.
#include "cli/io/formats/NpyHeader.h"
#include "cli/io/formats/TextHeader.h"
#include "cli/io/formats/TextPixels.h"
#include "cli/io/formats/nrrd/DataFiles.h"
#include "cli/io/formats/nrrd/Segments.h"
#include "cli/io/formats/tiff/Stack.h"

#include <gtest/gtest.h>

#include <random>
#include <set>

namespace distancetransform::cli
{
namespace
{
std::string
Damage(std::string text, std::mt19937 & random)
{
  static const std::vector<std::string> pieces{ "0",
                                                "-1",
                                                "1",
                                                "2",
                                                "7",
                                                "65536",
                                                "2147483647",
                                                "9223372036854775807",
                                                "99999999999999999999",
                                                "1e308",
                                                "1e-320",
                                                "nan",
                                                "",
                                                "\n",
                                                "\r",
                                                "=",
                                                "\"",
                                                ",",
                                                "<",
                                                "]",
                                                "\xff\xfe",
                                                "\xb5",
                                                "Z",
                                                "C",
                                                "T",
                                                std::string(1, '\0') };
  for (auto changes = 1 + random() % 3; changes > 0; --changes)
  {
    const std::size_t at = random() % (text.size() + 1);
    const std::string & piece = pieces[random() % pieces.size()];
    const std::size_t digits = std::min(text.find_first_of("0123456789", at), text.size());
    switch (random() % 5)
    {
      case 0:
        text.replace(at, random() % 8, piece);
        break;
      case 1:
        text.insert(at, text.substr(random() % (text.size() + 1), random() % 40));
        break;
      case 2:
        text.replace(at, 1, 1, static_cast<char>(random()));
        break;
      default:
        text.replace(digits, text.find_first_not_of("0123456789.", digits) - digits, piece);
    }
  }
  return text;
}

void
Fuzz(const std::string & sample, const std::function<void(const std::string &)> & check)
{
  check(sample);
  const char * const asked = std::getenv("DISTANCETRANSFORM_FUZZ_RUNS");
  const int runs = asked == nullptr ? 2000 : std::stoi(asked);
  std::mt19937 random(1);
  int refused = 0;
  for (int run = 0; run < runs && !testing::Test::HasFailure(); ++run)
  {
    const std::string text = Damage(sample, random);
    SCOPED_TRACE(text);
    try
    {
      check(text);
    }
    catch (const std::invalid_argument &)
    {
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
  EXPECT_LT(refused, runs);
}

/** Each plane of the file must have a place of its own in the image. A description that is given up counts as refused.
 */
void
CheckDescription(const std::string & text)
{
  const Page page{ 5, 4, 1, false, { Length{ 0.5, "cm" }, Length{ 0.25, "cm" } }, 12, "a.tif" };
  Stack stack = ReadDescription(text, page);
  const Geometry geometry = stack.Arrange(page);
  ASSERT_EQ(geometry.Count(), 20 * stack.Planes());
  std::set<Index> taken;
  for (Index inFile = std::max<Index>(0, stack.Planes() - 100); inFile < stack.Planes(); ++inFile)
  {
    const Index plane = stack.PlaneAt(stack.placeOfPage.empty() ? inFile : stack.placeOfPage.at(inFile), geometry.size);
    ASSERT_TRUE(plane >= 0 && plane < stack.Planes() && taken.insert(plane).second);
  }
  if (stack.axes.empty())
  {
    throw std::invalid_argument("The description tells of no axes.");
  }
}

TEST(Fuzz, ImageJDescriptionsGiveEachPlaneAPlace)
{
  Fuzz("ImageJ=1.54f\nimages=12\nchannels=2\nslices=3\nframes=2\norder=zct\nunit=\\u00B5m\nzunit=nm\nspacing=2."
       "5\nfinterval=3\n",
       CheckDescription);
}

TEST(Fuzz, OmeDescriptionsGiveEachPlaneAPlace)
{
  Fuzz(R"(<OME><Image><Pixels DimensionOrder="XYCZT" SizeX="5" SizeY="4" SizeC="2" SizeZ="3" SizeT="2" )"
       R"(PhysicalSizeX="0.5" PhysicalSizeZ="300" PhysicalSizeZUnit="nm"><TiffData IFD="3" FirstC="1" FirstZ="1"/>)"
       R"(</Pixels></Image></OME>)",
       CheckDescription);
}

TEST(Fuzz, OmeSetsGiveEachPlaneOfThisFileAPlace)
{
  Fuzz(
    R"(<OME UUID="1"><Image><Pixels DimensionOrder="XYZCT" SizeX="5" SizeY="4" SizeC="3" SizeZ="6">)"
    R"(<TiffData IFD="6" PlaneCount="6"><UUID FileName="a.tif">1</UUID></TiffData>)"
    R"(<TiffData IFD="0" FirstC="1" PlaneCount="6"><UUID FileName="a.tif">1</UUID></TiffData>)"
    R"(<TiffData IFD="0" FirstC="2" PlaneCount="6"><UUID FileName="b.tif">2</UUID></TiffData></Pixels></Image></OME>)",
    CheckDescription);
}

TEST(Fuzz, ScifioDescriptionsGiveEachPlaneAPlace)
{
  Fuzz("SCIFIO=0.4\naxes=X,Y,Z,Channel\nlengths=5,4,6,2\nscales=0.5,0.5,2.0,1.0\nunits=um,um,nm,null\nimages=12\n",
       CheckDescription);
}

TEST(Fuzz, DataFilesShareThePixelsEvenly)
{
  for (const char * header : { "sizes: 2 3 4\ndata file: a%03d.raw 1 7 2 2\n", "data file: LIST 3\na.raw\nb.raw\n" })
  {
    Fuzz(header,
         [](std::string text) { ASSERT_EQ(24 % DataFileNames(TakeDataFileField(text), { 2, 3, 4 }).size(), 0U); });
  }
}

TEST(Fuzz, NpyHeadersGiveAShape)
{
  Fuzz("{'descr': '<u2', 'fortran_order': False, 'shape': (3, 4), }",
       [](const std::string & text) { ASSERT_GT(Geometry::OfSize(ParseNpyHeader(text).size).Count(), 0); });
}

TEST(Fuzz, PixelsInTextAreAllSet)
{
  for (const bool hex : { false, true })
  {
    Fuzz(hex ? "00 1f\n0A 7F" : "1, -2\n3e1 400", [=](const std::string & text) {
      std::vector<std::byte> results[] = { std::vector(4, std::byte{ 0 }), std::vector(4, std::byte{ 255 }) };
      for (std::vector<std::byte> & pixels : results)
      {
        std::istringstream file(text);
        if (hex)
        {
          ReadHex(file, pixels.data(), 4);
        }
        else
        {
          ReadDecimals(file, PixelType::Int8, pixels.data(), 4, HasDecimalCommas(file, 4));
        }
      }
      ASSERT_EQ(results[0], results[1]);
    });
  }
}

TEST(Fuzz, TifffileDescriptionsGiveEachPlaneAPlace)
{
  Fuzz(R"({"shape": [2, 3, 2, 4, 5], "axes": "TZCYX", "spacing": 2.5, "unit": "um"})", CheckDescription);
}

TEST(Fuzz, SegmentsLieInLayersThatExist)
{
  Fuzz(
    "Segment0_ID=a\nSegment0_Layer=1\nSegment0_LabelValue=3\nSegment1_Name=b\nSegment1_Extent=0 1\nSegmentation_X=1\n",
    [](const std::string & text) {
      Header header{ Geometry::OfSize({ 2, 3, 4 }), PixelType::UInt8, 2 };
      for (const std::string & line : Split(text, '\n'))
      {
        header.fields[line.substr(0, line.find('='))] = line.substr(line.find('=') + 1);
      }
      ReadSegments(header);
      const std::map<std::string, std::string> written = SegmentFields(header);
      for (const Segment & segment : header.segments)
      {
        ASSERT_TRUE(segment.layer == 0 || segment.layer == 1);
        ASSERT_EQ(written.at(segment.id + "LabelValue"), std::to_string(segment.label));
      }
    });
}

TEST(Fuzz, TextHeadersComeOutTidy)
{
  const std::string header = "NRRD0004\r\nsizes: 2 3 \r\nspacings: 1.5 2\r\nSegment0_Name:=a \r\n\r\n";
  std::string utf16 = "\xff\xfe";
  for (const char letter : header)
  {
    utf16 += { letter, '\0' };
  }
  for (const std::string & sample : { "\xef\xbb\xbf" + header, utf16 })
  {
    Fuzz(sample, [](const std::string & text) {
      std::istringstream file(text);
      const std::string tidy = ReadTextHeader(file, [](const std::string & line) { return line.empty(); }).text;
      ASSERT_EQ(tidy.find_first_of(std::string("\r\0", 2)), std::string::npos);
      ASSERT_EQ(tidy.find("\n\n"), std::string::npos);
    });
  }
}
} // namespace
} // namespace distancetransform::cli
