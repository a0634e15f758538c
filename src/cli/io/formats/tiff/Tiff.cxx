// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Reads TIFF, through libtiff. Stack.h says what the pages are.
#include "cli/io/Streams.h"
#include "cli/io/formats/tiff/TiffPages.h"

namespace distancetransform::cli
{
namespace
{
std::vector<PaletteEntry>
PaletteOf(const TiffFile & file, const Encoding & page)
{
  std::uint16_t * channels[3]{};
  if (page.photometric != PHOTOMETRIC_PALETTE || page.bits > 16 || page.samples > 1 ||
      TIFFGetField(file, TIFFTAG_COLORMAP, &channels[0], &channels[1], &channels[2]) == 0)
  {
    return {};
  }
  std::vector<PaletteEntry> palette(std::size_t{ 1 } << page.bits, { 0, 0, 0, 255 });
  // Some writers give colours of 8 bits, where 16 are due.
  const bool narrow = std::all_of(channels, channels + 3, [&](const std::uint16_t * channel) {
    return *std::max_element(channel, channel + palette.size()) < 256;
  });
  for (std::size_t i = 0; i < 3 * palette.size(); ++i)
  {
    palette[i / 3][i % 3] = static_cast<std::uint8_t>(channels[i % 3][i / 3] >> (narrow ? 0 : 8));
  }
  return palette;
}

/** Whether a page's samples are a colour, or a grey with its opacity, rather than channels. */
bool
IsPicture(const TiffFile & file, const Encoding & page, const Stack & stack)
{
  std::uint16_t extras = 0;
  std::uint16_t * kinds = nullptr;
  TIFFGetField(file, TIFFTAG_EXTRASAMPLES, &extras, &kinds);
  const bool alpha = extras == 1 && kinds[0] != EXTRASAMPLE_UNSPECIFIED;
  const bool rgb = page.photometric == PHOTOMETRIC_RGB && (page.samples == 3 || page.samples == 4);
  // tifffile stores any axis of length 3 or 4 as colour, whatever its name.
  const bool isAxis =
    stack.samplesLetter == 'Z' || stack.samplesLetter == 'T' || (stack.samplesLetter == 'C' && page.planar);
  return page.NeedsRgb() || (!isAxis && (page.Type() == PixelType::UInt8 || page.Type() == PixelType::UInt16) &&
                             (rgb || (page.samples == 2 && alpha)));
}

/** Whether samples that are read as colours or layers may be an array's short axis, by tifffile's habit. */
bool
MayBeSpace(const Encoding & page, const Stack & stack, bool colored)
{
  const bool unusual = page.planar ? colored : !colored;
  return page.photometric == PHOTOMETRIC_RGB && (stack.samplesLetter == 'X' || (stack.samplesLetter == 'Q' && unusual));
}

/** They are channels, unless tifffile names them otherwise, or has stored an unnamed axis as colour. */
char
LetterOfPlanarSamples(const Encoding & page, const Stack & stack)
{
  const char letter = stack.samplesLetter;
  return letter == 0 || letter == 'S' || (letter == 'Q' && page.photometric != PHOTOMETRIC_RGB) ? 'C' : letter;
}

/** Opens the file at its first image. */
std::shared_ptr<TiffFile>
OpenToRead(const Path & path)
{
  const std::string start = BytesAt(path, 0, 2);
  if (start != "II" && start != "MM")
  {
    Refuse("It does not start as a TIFF file does.");
  }
  // Not mapped, as that would count as memory.
  auto file = std::make_shared<TiffFile>(path, "rm");
  while (!file->AtImage())
  {
    if (!file->Next())
    {
      return std::make_shared<TiffFile>(path, "rm");
    }
  }
  return file;
}

/** Completes the description's axes by the pages that there are. */
void
FitToPages(Stack & stack, Index pages)
{
  if (stack.dialect == Dialect::Ome ? !stack.axes.empty() && pages != stack.Planes() : pages % stack.Planes() != 0)
  {
    stack.GiveUpAxes("Its description promises " + std::to_string(stack.Planes()) + " pages, but it holds " +
                     std::to_string(pages) + ": it may be truncated, or a part of several files.");
  }
  stack.AddAxis('I', pages / stack.Planes());
}

/** Tells of the tags that only change how the file is shown. */
void
NoteAppearance(const Encoding & page, Stack & stack, Header & header)
{
  if (page.photometric == PHOTOMETRIC_MINISWHITE)
  {
    header.notes.emplace_back("In this file white is 0.");
  }
  if (page.orientation != ORIENTATION_TOPLEFT && page.orientation != ORIENTATION_BOTLEFT)
  {
    stack.orientation = page.orientation;
    header.notes.push_back("Its pixels were taken as stored, though its orientation tag of " +
                           std::to_string(page.orientation) +
                           " has viewers turn or mirror them. Only a TIFF output keeps that tag.");
  }
}

Source
Open(const Path & path)
{
  const auto file = OpenToRead(path);
  if (file->Get<std::uint32_t>(TIFFTAG_IMAGEDEPTH, 1) > 1)
  {
    Refuse("Its pages have a depth, which is not supported. Save it with tifffile, without volumetric=True.");
  }
  Header header;
  Encoding page(*file);
  page.fileName = path.filename().string();
  const auto fileBytes = static_cast<double>(SizeOfFile(path));
  CheckPages(*OpenToRead(path), page, fileBytes, header.warnings);
  Stack stack = ReadDescription(file->Get<const char *>(TIFFTAG_IMAGEDESCRIPTION, ""), page);
  header.colored = IsPicture(*file, page, stack);
  header.palette = PaletteOf(*file, page);
  const PixelType stored = page.NeedsRgb() ? PixelType::UInt8 : page.Type();
  const bool offsetBinary =
    stack.isOffsetBinary && stored == PixelType::UInt16 && !header.colored && header.palette.empty();
  header.type = stored == PixelType::Float16 ? PixelType::Float32 : (offsetBinary ? PixelType::Int16 : stored);
  const Index planesPerPage = page.planar && !header.colored ? page.samples : 1;
  header.layers = page.NeedsRgb() ? 4 : page.samples / planesPerPage;
  if (MayBeSpace(page, stack, header.colored))
  {
    header.warnings.emplace_back("It has an axis of 3 or 4 that tifffile stored as colour. If it is one of space, save "
                                 "it with photometric='minisblack'.");
  }
  NoteAppearance(page, stack, header);

  // Above 4 GB, ImageJ writes all planes behind the first directory. With room for no second plane, the description is
  // rather one that an editor has kept.
  const bool raw = file->Get<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE) == COMPRESSION_NONE &&
                   TIFFIsTiled(*file) == 0 && page.bits == 8 * SizeOf(stored) && !page.NeedsRgb() &&
                   !(page.planar && header.colored);
  const auto offset = static_cast<Index>(*file->Blocks(TIFFTAG_STRIPOFFSETS));
  const bool swapped = TIFFIsByteSwapped(*file) != 0;
  const double pageBytes = static_cast<double>(page.width) * static_cast<double>(page.height) *
                           static_cast<double>(page.samples * SizeOf(stored));
  const bool behindOne = page.pages == 1 && stack.Planes() > 1 && raw && stack.dialect != Dialect::Ome &&
                         static_cast<Index>(TIFFCurrentDirOffset(*file)) < offset &&
                         fileBytes >= static_cast<double>(offset) + 2 * pageBytes;
  FitToPages(stack, behindOne ? stack.Planes() : page.pages);
  stack.AddAxis(LetterOfPlanarSamples(page, stack), planesPerPage);
  std::rotate(stack.axes.begin(), stack.axes.end() - (planesPerPage > 1 ? 1 : 0), stack.axes.end());
  header.geometry = stack.Arrange(page);
  header.guesses = stack.guesses;
  header.axisGuesses = stack.axisGuesses;
  header.warnings.insert(header.warnings.end(), stack.warnings.begin(), stack.warnings.end());
  header.stack = std::make_shared<Stack>(stack);
  const auto stream = behindOne ? std::make_shared<ByteStream>(path, offset, false) : nullptr;
  if (stream)
  {
    stream->Expect(0, header.Bytes() * static_cast<double>(SizeOf(stored)) / static_cast<double>(SizeOf(header.type)));
  }

  const auto read = [=](std::byte * pixels, Index) {
    const auto source = OpenToRead(path);
    const Index samples = page.width * page.height * header.layers;
    const Index rowBytes = page.width * header.PixelBytes();
    for (Index inFile = 0; inFile < stack.Planes(); ++inFile)
    {
      const Index inOrder = stack.placeOfPage.empty()
                              ? inFile
                              : stack.placeOfPage[inFile / planesPerPage] * planesPerPage + inFile % planesPerPage;
      std::byte * const plane = pixels + stack.PlaneAt(inOrder, header.geometry.size) * page.height * rowBytes;
      // Half floats go to the end of the room, so that floats can replace them from the front.
      std::byte * const decoded = plane + samples * (SizeOf(header.type) - SizeOf(stored));
      if (stream)
      {
        ThrowIfInterrupted();
        stream->Read(decoded, samples * SizeOf(stored));
        SwapBytes(decoded, swapped ? samples : 0, SizeOf(stored));
      }
      else
      {
        for (bool found = inFile == 0 || inFile % planesPerPage != 0; !found; found = source->AtImage())
        {
          source->Check(source->Next());
        }
        source->Check(Encoding(*source).SameAs(page));
        DecodeLayers(*source, page, inFile % planesPerPage, header.layers, decoded);
      }
      if (stored != header.type)
      {
        Convert(decoded, stored, plane, header.type, samples, { 1, offsetBinary ? -32768.0 : 0 });
      }
      for (Index row = 0; page.orientation == ORIENTATION_BOTLEFT && row < page.height / 2; ++row)
      {
        std::swap_ranges(
          plane + row * rowBytes, plane + (row + 1) * rowBytes, plane + (page.height - 1 - row) * rowBytes);
      }
    }
  };
  // libtiff holds a strip as it is stored, and a page may be unpacked from a copy.
  return { header, read, false, {}, raw ? 0 : 3 * pageBytes };
}
} // namespace

const Format Tiff{ Open, ObstacleToTiff, WriteTiff };
} // namespace distancetransform::cli
