// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// DICOM. GDCM parses and decodes. The geometry is taken from the tags here, as GDCM's falls back to 1 without a word.
#include "cli/files/Explaining.h"
#include "cli/files/Formats.h"
#include "cli/files/Samples.h"
#include "cli/files/Streams.h"
#include "image/Errors.h"

#include <gdcmAttribute.h>
#include <gdcmPixmapReader.h>
#include <gdcmSequenceOfItems.h>
#include <gdcmUIDs.h>

#include <cmath>
#include <numeric>
#include <set>

namespace distancetransform::cli
{
namespace
{
using Vector = std::vector<double>;

namespace tag
{
constexpr std::uint32_t StoredClass = 0x00020002, ImageType = 0x00080008, Class = 0x00080016, Modality = 0x00080060,
                        Thickness = 0x00180050, BetweenSlices = 0x00180088, FrameTime = 0x00181063,
                        ImagerSpacing = 0x00181164, ScannedSpacing = 0x00182010, Series = 0x0020000E,
                        Position = 0x00200032, Orientation = 0x00200037, PlanePosition = 0x00209113,
                        PlaneOrientation = 0x00209116, Photometric = 0x00280004, Frames = 0x00280008,
                        PixelSpacing = 0x00280030, Intercept = 0x00281052, Slope = 0x00281053, Measures = 0x00289110,
                        Transformation = 0x00289145, Detector = 0x00540022, DoseOffsets = 0x3004000C,
                        DoseScaling = 0x3004000E, SharedGroups = 0x52009229, FrameGroups = 0x52009230,
                        FloatPixels = 0x7FE00008, DoublePixels = 0x7FE00009, Pixels = 0x7FE00010;
} // namespace tag

std::string
TextOf(const gdcm::DataSet & data, std::uint32_t key)
{
  const gdcm::ByteValue * value =
    data.FindDataElement(gdcm::Tag(key)) ? data.GetDataElement(gdcm::Tag(key)).GetByteValue() : nullptr;
  return value == nullptr || value->GetLength() == 0 ? "" : Trimmed({ value->GetPointer(), value->GetLength() });
}

Vector
NumbersOf(const gdcm::DataSet & data, std::uint32_t key)
{
  const std::string text = TextOf(data, key);
  Vector numbers;
  for (const std::string & part : text.empty() ? std::vector<std::string>{} : Split(text, '\\'))
  {
    const std::optional<double> number = ParseNumber<double>(part);
    if (!number)
    {
      Refuse("Its tag ", gdcm::Tag(key), " holds '", part, "', which is no number.");
    }
    numbers.push_back(*number);
  }
  return numbers;
}

/** A number of 16 bits in the group that describes the pixels. */
template <std::uint16_t VElement>
Index
ShortOf(const gdcm::DataSet & data, std::uint16_t otherwise)
{
  gdcm::Attribute<0x0028, VElement> attribute{ otherwise };
  attribute.SetFromDataSet(data);
  return attribute.GetValue();
}

std::vector<gdcm::DataSet>
ItemsOf(const gdcm::DataSet & data, std::uint32_t key)
{
  std::vector<gdcm::DataSet> items;
  if (data.FindDataElement(gdcm::Tag(key)))
  {
    const auto sequence = data.GetDataElement(gdcm::Tag(key)).GetValueAsSQ();
    for (std::size_t item = 1; sequence && item <= sequence->GetNumberOfItems(); ++item)
    {
      items.push_back(sequence->GetItem(item).GetNestedDataSet());
    }
  }
  return items;
}

struct Frame
{
  std::size_t file{};
  /** Empty if it is not given. */
  Vector position{};
  Vector orientation{};
  /** Between rows, and between columns. */
  Vector spacing{};
  double thickness{ 1 };
  Scaling scaling{};
  bool isOriented{};
};

/** The header of one file. */
struct Instance
{
  Path path{};
  /** Its class, such as "CT Image Storage". */
  std::string kind{};
  std::string series{};
  /** Width, height, samples, bits allocated, bits stored, and whether they have a sign. */
  std::array<Index, 6> layout{};
  /** None if it holds no image. */
  std::vector<Frame> frames{};
};

double
First(const Vector & numbers, double otherwise)
{
  return numbers.empty() ? otherwise : numbers[0];
}

/** Each value comes from the frame's own functional groups, else from the shared ones, else from the file's top level.
 */
Frame
FrameOf(const gdcm::DataSet & data, const std::vector<const gdcm::DataSet *> & groups)
{
  const auto find = [&](std::uint32_t sequence, std::uint32_t key) {
    Vector numbers;
    for (const gdcm::DataSet * group : groups)
    {
      const std::vector<gdcm::DataSet> items = ItemsOf(*group, sequence);
      numbers = numbers.empty() && !items.empty() ? NumbersOf(items[0], key) : numbers;
    }
    const std::vector<gdcm::DataSet> detectors = ItemsOf(data, tag::Detector);
    numbers = numbers.empty() ? NumbersOf(data, key) : numbers;
    return numbers.empty() && detectors.size() == 1 ? NumbersOf(detectors[0], key) : numbers;
  };
  Frame frame{ 0, find(tag::PlanePosition, tag::Position), find(tag::PlaneOrientation, tag::Orientation) };
  for (const std::uint32_t key : { tag::PixelSpacing, tag::ImagerSpacing, tag::ScannedSpacing })
  {
    const Vector spacing = frame.spacing.empty() ? find(tag::Measures, key) : frame.spacing;
    frame.spacing = spacing.size() == 2 && spacing[0] > 0 && spacing[1] > 0 ? spacing : Vector{};
  }
  frame.isOriented = !frame.orientation.empty();
  frame.orientation = frame.isOriented ? frame.orientation : Vector{ 1, 0, 0, 0, 1, 0 };
  const Vector normal = frame.orientation.size() == 6
                          ? Cross(frame.orientation, { frame.orientation.begin() + 3, frame.orientation.end() })
                          : Vector(3);
  if (std::abs(std::hypot(normal[0], normal[1], normal[2]) - 1) > 0.5 ||
      (!frame.position.empty() && frame.position.size() != 3))
  {
    Refuse("Its ImageOrientationPatient or ImagePositionPatient is damaged.");
  }
  frame.thickness = First(find(tag::Measures, tag::BetweenSlices), First(find(tag::Measures, tag::Thickness), 1));
  const double slope = First(find(tag::Transformation, tag::Slope), First(NumbersOf(data, tag::DoseScaling), 1));
  frame.scaling = { slope == 0 ? 1 : slope, First(find(tag::Transformation, tag::Intercept), 0) };
  return frame;
}

Vector
NormalOf(const Frame & frame)
{
  Geometry axes = Geometry::OfSize({ 1, 1, 1 });
  axes.SetStep(2, Cross(frame.orientation, { frame.orientation.begin() + 3, frame.orientation.end() }));
  return axes.direction[2];
}

std::vector<Frame>
FramesOf(const gdcm::DataSet & data, std::size_t count)
{
  const std::vector<gdcm::DataSet> shared = ItemsOf(data, tag::SharedGroups);
  const std::vector<gdcm::DataSet> own = ItemsOf(data, tag::FrameGroups);
  const Vector offsets = NumbersOf(data, tag::DoseOffsets);
  // Of nuclear medicine, only a reconstruction that is not gated is a stack.
  const bool inTime =
    !TextOf(data, tag::FrameTime).empty() ||
    (TextOf(data, tag::Modality) == "NM" && TextOf(data, tag::ImageType).find("RECON TOMO") == std::string::npos);
  const double between = inTime ? 0 : First(NumbersOf(data, tag::BetweenSlices), 0);
  std::vector<Frame> frames;
  for (std::size_t number = 0; number < count; ++number)
  {
    std::vector<const gdcm::DataSet *> groups(own.size() == count ? 1 : 0, own.data() + std::min(number, own.size()));
    groups.insert(groups.end(), shared.empty() ? 0 : 1, shared.data());
    Frame & frame = frames.emplace_back(FrameOf(data, groups));
    if (count > 1 && (own.size() != count || ItemsOf(own[number], tag::PlanePosition).empty()))
    {
      const bool listed = offsets.size() == count;
      const double offset = listed ? offsets[number] - offsets[0] : between * static_cast<double>(number);
      frame.position.resize(listed || between != 0 ? 3 : 0);
      std::transform(frame.position.begin(),
                     frame.position.end(),
                     NormalOf(frame).begin(),
                     frame.position.begin(),
                     [=](double part, double normal) { return part + offset * normal; });
    }
  }
  return frames;
}

/** GDCM fills up missing pixels with zeros. */
void
RequireAllPixels(const Path & path, Index start, bool encapsulated, double bytes, double frames)
{
  // Where the encoding is not the one declared, GDCM has read on to the end, so the whole file is searched.
  start = encapsulated && start == SizeOfFile(path) ? 0 : start;
  const Index held = SizeOfFile(path) - start;
  // A compressed frame has an item of its own, whose head takes eight bytes.
  RequireBytes(static_cast<double>(held), encapsulated ? 8 * frames : bytes * frames);
  if (encapsulated && BytesAt(path, start, held).rfind("\xFE\xFF\xDD\xE0") == std::string::npos)
  {
    Refuse("It is truncated: its compressed data ends early.");
  }
}

Instance
ReadInstance(const Path & path)
{
  // GDCM cannot tell where such a file ends.
  if (BytesAt(path, 0, 512).find("1.2.840.10008.1.2.1.99") != std::string::npos)
  {
    Refuse("Deflated DICOM is not supported.");
  }
  std::ifstream stream = OpenStream(path);
  gdcm::Reader reader;
  reader.SetStream(stream);
  if (!reader.ReadUpToTag(gdcm::Tag(tag::Pixels), { gdcm::Tag(tag::Pixels) }))
  {
    Refuse("It is truncated or damaged, or is no DICOM.");
  }
  const gdcm::DataSet & data = reader.GetFile().GetDataSet();
  const gdcm::FileMetaInformation & meta = reader.GetFile().GetHeader();
  const std::string uid = TextOf(data, tag::Class).empty() ? TextOf(meta, tag::StoredClass) : TextOf(data, tag::Class);
  gdcm::UIDs uids;
  Instance instance{ path, uids.SetFromUID(uid.c_str()) ? uids.GetName() : uid, TextOf(data, tag::Series) };
  const Index bits = ShortOf<0x0100>(data, 0);
  instance.layout = { ShortOf<0x0011>(data, 0),
                      ShortOf<0x0010>(data, 0),
                      ShortOf<0x0002>(data, 1),
                      bits,
                      ShortOf<0x0101>(data, static_cast<std::uint16_t>(bits)),
                      ShortOf<0x0103>(data, 0) };
  const auto [width, height, samples, allocated, stored, isSigned] = instance.layout;
  if (width == 0 || height == 0 || bits == 0)
  {
    return instance;
  }
  if (TextOf(data, tag::Modality) == "SEG" || StartsWith(uid, "1.2.840.10008.5.1.4.1.1.66."))
  {
    Refuse(
      "DICOM-SEG is not supported: its frames are no plain stack. Convert it to a label map, as with dcmqi or Slicer.");
  }
  if (TextOf(data, tag::ImageType).find("MOSAIC") != std::string::npos)
  {
    Refuse("It is a Siemens mosaic, with many slices in one picture. Convert it, as with dcm2niix.");
  }
  if (!IntegerType(bits / 8, false) || bits % 8 != 0 || stored < 1 || stored > bits ||
      (samples != 1 && (samples != 3 || bits > 16)) || data.FindDataElement(gdcm::Tag(tag::FloatPixels)) ||
      data.FindDataElement(gdcm::Tag(tag::DoublePixels)))
  {
    Refuse("Its pixel type is not supported: ", samples, " samples of ", bits, " bits, or floating point.");
  }
  const gdcm::TransferSyntax & syntax = meta.GetDataSetTransferSyntax();
  if ((syntax == gdcm::TransferSyntax::ExplicitVRBigEndian && bits > 16) ||
      (syntax == gdcm::TransferSyntax::RLELossless && samples > 1 && bits > 8))
  {
    Refuse(
      "GDCM misreads big-endian pixels of 32 bits, and 16-bit colours in RLE. Save it uncompressed, little-endian.");
  }
  const Index start = stream.tellg();
  if (start < 0)
  {
    Refuse("It holds no image: it is truncated, or has no pixels.");
  }
  const double frames = std::max(1.0, std::floor(First(NumbersOf(data, tag::Frames), 1)));
  const Index perPixel = TextOf(data, tag::Photometric) == "YBR_FULL_422" ? 2 : samples;
  RequireAllPixels(
    path, start, syntax.IsEncapsulated(), static_cast<double>(width * height * perPixel * bits) / 8, frames);
  instance.frames = FramesOf(data, static_cast<std::size_t>(frames));
  return instance;
}

Geometry
PlaneOf(const Frame & frame, const Instance & instance)
{
  Geometry plane = Geometry::OfSize({ instance.layout[0], instance.layout[1], 1 });
  plane.SetStep(0, { frame.orientation.begin(), frame.orientation.begin() + 3 });
  plane.SetStep(1, { frame.orientation.begin() + 3, frame.orientation.end() });
  plane.direction[2] = NormalOf(frame);
  const bool calibrated = !frame.spacing.empty();
  plane.spacing = { calibrated ? frame.spacing[1] : 1,
                    calibrated ? frame.spacing[0] : 1,
                    calibrated && frame.thickness != 0 ? std::abs(frame.thickness) : 1 };
  plane.unit = calibrated ? "mm" : NoUnit;
  return plane;
}

/** Puts the frames in order, and refuses any that are not parallel, alike and evenly spaced. */
Geometry
StackOf(const std::vector<Frame> & frames, const Instance & instance, std::vector<std::size_t> & order)
{
  const Geometry plane = PlaneOf(frames[0], instance);
  Geometry stack = plane;
  order.resize(frames.size());
  std::iota(order.begin(), order.end(), 0);
  if (frames.size() == 1)
  {
    stack.origin = frames[0].position.empty() ? stack.origin : frames[0].position;
    return stack;
  }
  const std::string failure = "Its " + std::to_string(frames.size()) + " frames of " +
                              (instance.kind.empty() ? "DICOM" : instance.kind) + " are no plain stack: ";
  for (const Frame & frame : frames)
  {
    if (frame.position.empty() || !PlaneOf(frame, instance).Matches(plane))
    {
      Refuse(failure,
             frame.position.empty() ? "they have no positions in space." : "they differ in spacing or direction.");
    }
  }
  const auto depth = [&](std::size_t frame) {
    return std::inner_product(
      plane.direction[2].begin(), plane.direction[2].end(), frames[frame].position.begin(), 0.0);
  };
  // The frames of one file keep their order if they have one.
  if (frames.back().file != frames[0].file ||
      !std::is_sorted(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return depth(a) > depth(b); }))
  {
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return depth(a) < depth(b); });
  }
  if (std::adjacent_find(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return std::abs(depth(a) - depth(b)) < 1e-6;
      }) != order.end())
  {
    Refuse(failure,
           "they are not evenly spaced, as several lie at one position. They may be time points, echoes or copies.");
  }
  stack.origin = frames[order[0]].position;
  stack.size[2] = static_cast<Index>(frames.size());
  Vector step(3);
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    step[axis] = (frames[order.back()].position[axis] - stack.origin[axis]) / static_cast<double>(frames.size() - 1);
  }
  stack.SetStep(2, step);
  for (std::size_t slice = 0; slice < frames.size(); ++slice)
  {
    const auto miss = [&](std::size_t axis) {
      return frames[order[slice]].position[axis] - stack.origin[axis] - static_cast<double>(slice) * step[axis];
    };
    if (!(std::hypot(miss(0), miss(1), miss(2)) < 0.02 * stack.spacing[2]))
    {
      Refuse(failure, "they are not evenly spaced, from about slice ", slice + 1, " on. One may be missing.");
    }
  }
  // Positions are rounded in the files, so only a real tilt replaces the slices' normal.
  if (std::inner_product(plane.direction[2].begin(), plane.direction[2].end(), stack.direction[2].begin(), 0.0) >
      1 - 1e-6)
  {
    stack.direction[2] = plane.direction[2];
  }
  return stack;
}

/** The smallest type that holds all that the frames can give after rescaling. */
PixelType
RescaledType(const std::vector<Frame> & frames, Index bits, bool isSigned)
{
  const double low = isSigned ? -std::ldexp(0.5, static_cast<int>(bits)) : 0;
  double least = 0;
  double greatest = 0;
  for (const Frame & frame : frames)
  {
    const auto [slope, intercept] = frame.scaling;
    if (slope != std::floor(slope) || intercept != std::floor(intercept))
    {
      return PixelType::Float64;
    }
    for (const double end : { low, low + std::ldexp(1.0, static_cast<int>(bits)) - 1 })
    {
      least = std::min(least, end * slope + intercept);
      greatest = std::max(greatest, end * slope + intercept);
    }
  }
  for (const PixelType type :
       { PixelType::UInt8, PixelType::Int8, PixelType::UInt16, PixelType::Int16, PixelType::UInt32, PixelType::Int32 })
  {
    if (FindKey(least, type) && FindKey(greatest, type))
    {
      return type;
    }
  }
  return PixelType::Float64;
}

void
YbrToRgb(std::uint8_t * pixels, Index count)
{
  for (std::uint8_t * pixel = pixels; pixel < pixels + 3 * count; pixel += 3)
  {
    const double luma = pixel[0];
    const double blue = pixel[1] - 128;
    const double red = pixel[2] - 128;
    const double rgb[] = { luma + 1.402 * red, luma - 0.344136 * blue - 0.714136 * red, luma + 1.772 * blue };
    std::transform(rgb, rgb + 3, pixel, [](double level) {
      return static_cast<std::uint8_t>(std::lround(std::clamp(level, 0.0, 255.0)));
    });
  }
}

/** All frames of a file as they are stored, with colours as interleaved RGB. */
Buffer<std::byte>
Decode(const Instance & instance)
{
  const auto [width, height, samples, bits, stored, isSigned] = instance.layout;
  const auto frames = static_cast<Index>(instance.frames.size());
  const Index frameBytes = width * height * samples * bits / 8;
  std::ifstream stream = OpenStream(instance.path);
  gdcm::PixmapReader reader;
  reader.SetStream(stream);
  const bool parsed = reader.Read();
  const gdcm::Pixmap & image = reader.GetPixmap();
  Buffer<std::byte> pixels(frames * frameBytes);
  const gdcm::ByteValue * plain = parsed ? image.GetDataElement().GetByteValue() : nullptr;
  if (plain != nullptr && samples == 1)
  {
    RequireBytes(plain->GetLength(), static_cast<double>(frames * frameBytes));
  }
  if (!parsed || image.GetColumns() != width || image.GetRows() != height ||
      static_cast<Index>(image.GetBufferLength()) != frames * frameBytes ||
      !image.GetBuffer(reinterpret_cast<char *>(pixels.Data())))
  {
    Refuse("Its pixels are damaged, or in a form that GDCM cannot decode.");
  }
  // JPEG 2000 may hold signed numbers as unsigned ones.
  if (const int used = image.GetPixelFormat().GetBitsStored(); isSigned != 0 && bits == 16 && used > 0 && used < 16)
  {
    auto * const words = reinterpret_cast<std::uint16_t *>(pixels.Data());
    std::transform(words, words + frames * frameBytes / 2, words, [sign = 1 << (used - 1)](int word) {
      return static_cast<std::uint16_t>(((word & (2 * sign - 1)) ^ sign) - sign);
    });
  }
  if (samples == 3 && image.GetPlanarConfiguration() == 1)
  {
    const Buffer<std::byte> planes = std::exchange(pixels, Buffer<std::byte>(frames * frameBytes));
    for (Index at = 0; at < frames * frameBytes; at += frameBytes)
    {
      Transpose(planes.Data() + at, pixels.Data() + at, 3, width * height, bits / 8);
    }
  }
  const gdcm::PhotometricInterpretation::PIType colors = image.GetPhotometricInterpretation();
  if (samples == 3 && bits == 8 &&
      (colors == gdcm::PhotometricInterpretation::YBR_FULL || colors == gdcm::PhotometricInterpretation::YBR_FULL_422))
  {
    YbrToRgb(reinterpret_cast<std::uint8_t *>(pixels.Data()), frames * width * height);
  }
  return pixels;
}

/** What an error starts with, if the file is one of several. */
std::string
Naming(const Path & file, const std::vector<Path> & files)
{
  return files.size() > 1 ? "Its file \"" + file.filename().string() + "\": " : "";
}

/** The images of the one series among the files. Indexes, reports and plans are passed over. */
std::vector<Instance>
ImagesOf(const std::vector<Path> & files)
{
  std::vector<Instance> images;
  std::vector<Instance> others;
  std::set<std::string> series;
  for (const Path & file : files)
  {
    Instance instance;
    ExplainingPart(Naming(file, files), [&] { instance = ReadInstance(file); });
    if (!instance.frames.empty())
    {
      series.insert(instance.series);
    }
    (instance.frames.empty() ? others : images).push_back(std::move(instance));
  }
  for (const Instance & other : others)
  {
    const bool meantAsImage = other.kind.empty() || other.kind.find("Image") != std::string::npos ||
                              (!images.empty() && StartsWith(images[0].kind, other.kind)) ||
                              StartsWith("1.2.840.10008.5.1.4.1.1.", other.kind);
    if (meantAsImage || images.empty())
    {
      Refuse(Naming(other.path, files),
             "It holds no image: it is ",
             meantAsImage ? "truncated, or has no pixels" : "DICOM of the class " + other.kind,
             '.');
    }
  }
  if (series.size() != 1)
  {
    Refuse("The folder must hold one series of DICOM slices, but holds ", series.size(), '.');
  }
  return images;
}
} // namespace

bool
LooksLikeDicom(const Path & file)
{
  const std::string start = BytesAt(file, 0, 132);
  // Old files have no preamble, and start with an early element of group 8.
  const bool bare = FindFormat(file) == nullptr && start.size() == 132 && start[0] == 8 && start[1] == 0 &&
                    start[3] == 0 && start.find("1.2.840.10008.") != std::string::npos;
  return FindFormat(file) == &Dicom || (start.size() == 132 && start.substr(128) == "DICM") || bare;
}

Source
OpenDicomSeries(const std::vector<Path> & files)
{
  const std::vector<Instance> images = ImagesOf(files);
  std::vector<Frame> frames;
  for (const Instance & image : images)
  {
    if (image.layout != images[0].layout)
    {
      Refuse(
        "Its file ", image.path.filename(), " differs from ", images[0].path.filename(), " in size or pixel type.");
    }
    for (const Frame & frame : image.frames)
    {
      frames.emplace_back(frame).file = &image - images.data();
    }
  }
  const auto [width, height, samples, bits, bitsStored, isSigned] = images[0].layout;
  const PixelType stored = IntegerType(bits / 8, isSigned != 0).value_or(PixelType::UInt8);
  const bool rescaled = samples == 1 && std::any_of(frames.begin(), frames.end(), [](const Frame & frame) {
                          return frame.scaling.Changes();
                        });
  std::vector<std::size_t> order;
  Header header{ StackOf(frames, images[0], order),
                 rescaled ? RescaledType(frames, bitsStored, isSigned != 0) : stored,
                 samples,
                 samples == 3 };
  header.hasOrientation = frames[0].isOriented;
  if (header.geometry.unit == NoUnit)
  {
    header.guesses.emplace_back("It has no PixelSpacing, so 1 was taken.");
  }
  std::vector<Index> sliceOf(frames.size());
  for (std::size_t slice = 0; slice < order.size(); ++slice)
  {
    sliceOf[order[slice]] = static_cast<Index>(slice);
  }
  const auto read = [=, count = width * height * samples](std::byte * pixels, Index) {
    auto slice = sliceOf.begin();
    for (const Instance & image : images)
    {
      Buffer<std::byte> decoded;
      ExplainingPart(Naming(image.path, files), [&] { decoded = Decode(image); });
      const std::byte * from = decoded.Data();
      for (const Frame & frame : image.frames)
      {
        std::byte * const to = pixels + *slice++ * count * SizeOf(header.type);
        rescaled ? Convert(from, stored, to, header.type, count, frame.scaling)
                 : static_cast<void>(std::memcpy(to, from, count * SizeOf(stored)));
        from += count * SizeOf(stored);
      }
    }
  };
  return { header, read, false, files };
}

const Format Dicom{ [](const Path & path) { return OpenDicomSeries({ path }); },
                    [](const Header &) { return "DICOM is not written."; } };
} // namespace distancetransform::cli
