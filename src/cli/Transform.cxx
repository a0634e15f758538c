// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// The commands that turn one image into another.
#include "cli/Budget.h"
#include "cli/Console.h"
#include "cli/Crops.h"
#include "cli/Figures.h"
#include "cli/Objects.h"
#include "cli/Threads.h"
#include "cli/pictures/Canvas.h"
#include "cli/pictures/Preview.h"
#include "cli/Selection.h"
#include "cli/Settings.h"
#include "cli/files/Colors.h"
#include "cli/files/Reader.h"
#include "cli/files/Writer.h"
#include "cli/margins/MarginJob.h"
#include "distancetransform/Pieces.h"
#include "distancetransform/Transforms.h"
#include "image/Errors.h"
#include "operations/Copies.h"

#include <chrono>
#include <iomanip>

namespace distancetransform::cli
{
namespace
{
using Clock = std::chrono::steady_clock;

class Job
{
public:
  explicit Job(const Request & request)
    : m_Request(request)
    , m_Reader(request.input)
    , m_Geometry(GeometryFor(request, m_Reader.GetHeader()))
    , m_Options(OptionsFor(request, m_Geometry, m_Reader.GetHeader()))
    , m_Quiet(MakeExecution(request.threads, {}))
  {
    m_Options.background = BackgroundIn(m_Reader.GetHeader(), request.background);
    if (request.command == Command::Margin)
    {
      RequireUntouched(m_Margin.emplace(request, m_Reader.GetHeader(), m_Options).Files());
    }
    RequireUntouched(m_Reader.Files());
    Options reach = m_Options;
    if (request.command == Command::Skeleton || !IsLocal(request.method))
    {
      reach.maximumDistance = std::numeric_limits<double>::infinity();
    }
    m_Halo = m_Margin ? m_Margin->Halo() : Halo(m_Geometry.size, reach);
    if (request.command == Command::Thickness)
    {
      m_Halo = ThicknessHalo(m_Geometry.size, m_Options);
      m_Figures.emplace(request, m_Options);
    }
    const Box room = UncroppedBox(m_Reader.GetHeader(), m_Options.axes);
    if (room.size != m_Geometry.size && MeasuresToBackground())
    {
      m_Room = room;
    }
    else if (room.size != m_Geometry.size &&
             (request.command == Command::Thickness || request.command == Command::Skeleton))
    {
      Warn("This segmentation may be cropped, so the gaps at its faces are measured only as far as the file goes. "
           "Export a label map of the whole volume to measure all of them.");
    }
    m_Budget.emplace(
      request.memory, m_Quiet.workers, NeedsOf(request, m_Reader.GetHeader(), m_Margin ? &*m_Margin : nullptr, m_Room));
  }

  Outcome
  Run(Clock::time_point start)
  {
    const std::size_t last = m_Geometry.Rank() - 1;
    const Index length = m_Geometry.size[last];
    const Index slicePixels = m_Geometry.Count() / length;
    const bool inSlabs = !m_Budget->Holds(m_Geometry.Count());
    if (inSlabs)
    {
      RequireSlabs(last);
    }
    else
    {
      RequireMemoryForAll();
    }
    std::optional<Preview> preview;
    for (Index done = 0; done < length;)
    {
      const double figures = m_Figures ? m_Figures->BytesHeld() : 0;
      Box slab = WholeOf(m_Geometry);
      slab.start[last] = done;
      slab.size[last] =
        inSlabs ? std::min(m_Budget->SlabThickness(slicePixels, m_Halo[last], figures), length - done) : length;
      done += slab.size[last];
      const Box padded = Pad(slab, m_Halo, m_Geometry.size);
      const Index next = std::max(padded.start[last], slab.start[last] + slab.size[last] - m_Halo[last]);
      const bool isLast = done == length;
      std::vector<Index> point;
      // The input is let go before the result is written.
      Volume result = [&] {
        const Index overlap = isLast ? 0 : padded.start[last] + padded.size[last] - next;
        const Volume input = Read(padded, overlap, isLast);
        Box own = slab;
        own.start[last] -= padded.start[last];
        Volume output(m_Margin ? m_Margin->Prepare(input, padded, overlap, *m_Budget, m_Quiet)
                               : (KeepsLabels() ? Header(input) : input.ForNumbers(m_Request.type)));
        StartWriting(output, inSlabs ? m_Geometry : output.geometry);
        Apply(input, output, own, slab.start[last]);
        point = m_Request.preview.empty() ? point : PointToShow(input, output);
        return output;
      }();
      if (result.colored)
      {
        result = LabelsToColors(result);
      }
      if (!m_Request.preview.empty())
      {
        preview.emplace(result, point, KeepsLabels(), m_Options.background, m_Request.preview);
      }
      const Index skipped = (slab.start[last] - padded.start[last]) * slicePixels;
      m_Writer->Write(
        { result.pixels.Data() + skipped * result.PixelBytes(), inSlabs ? slab : WholeOf(result.geometry), m_Quiet });
    }
    m_Census.WarnIfTrivial(m_Request);
    Outcome report;
    // Before the image, as the figures may still be refused.
    if (m_Figures)
    {
      m_Figures->Finish(*m_Budget, report);
    }
    m_Writer->Commit();
    if (preview)
    {
      preview->Commit();
    }
    report.summary = Summary(start);
    report.achieved = m_Margin ? m_Margin->Achieved() : "";
    return report;
  }

private:
  void
  RequireUntouched(const std::vector<Path> & inputs) const
  {
    for (const Path & input : inputs)
    {
      for (const Path & output : m_Request.inPlace ? std::vector<Path>{} : Writer::Files(m_Request.output))
      {
        RequireDistinct(input, output);
      }
      for (const Path & other : { m_Request.preview, m_Request.figures, m_Request.histogram })
      {
        RequireDistinct(input, other);
      }
    }
  }

  [[nodiscard]] std::string
  Summary(Clock::time_point start) const
  {
    std::ostringstream report;
    report << Join(m_Geometry.size, "x") << " pixels of " << Join(m_Geometry.spacing, "x") << ", " << m_Quiet.workers
           << (m_Quiet.workers == 1 ? " thread, " : " threads, ") << InstructionSet() << ": " << std::fixed
           << std::setprecision(3) << m_Seconds << " s to transform, "
           << std::chrono::duration<double>(Clock::now() - start).count() << " s in all\n"
           << DescribeUnit(m_Request, m_Geometry);
    if (const Index images = m_Geometry.Count() / MeasuredPixels(); images > 1)
    {
      report << " Its " << images << " slices, channels or time points were done one by one.";
    }
    for (const std::string & note : m_Reader.GetHeader().notes)
    {
      report << ' ' << Printable(note);
    }
    return report.str();
  }

  [[nodiscard]] bool
  KeepsLabels() const
  {
    return m_Request.command == Command::Voronoi || m_Request.command == Command::Margin;
  }

  [[nodiscard]] bool
  TellsLabelsApart() const
  {
    return KeepsLabels() || m_Request.command == Command::Labels || m_Request.perLabel ||
           (m_Figures && m_Request.thickness.of == ThicknessOf::Foreground);
  }

  /** A margin sees to its own room. */
  [[nodiscard]] bool
  MeasuresToBackground() const
  {
    if (m_Request.command == Command::Thickness)
    {
      return m_Request.thickness.of == ThicknessOf::Foreground;
    }
    return m_Request.command == Command::Signed || m_Request.command == Command::Labels ||
           (!KeepsLabels() && m_Options.to == DistanceTo::Background);
  }

  [[nodiscard]] Index
  MeasuredPixels() const
  {
    Index pixels = 1;
    for (unsigned int axis = 0; axis < m_Geometry.size.size(); ++axis)
    {
      pixels *= std::count(m_Options.axes.begin(), m_Options.axes.end(), axis) > 0 ? m_Geometry.size[axis] : 1;
    }
    return pixels;
  }

  /** A margin or a skeleton may leave little of an object, and a thickness be the gaps', so there the result counts. */
  [[nodiscard]] std::vector<Index>
  PointToShow(const Volume & input, const Volume & result) const
  {
    if (m_Request.command == Command::Skeleton || m_Figures)
    {
      return PointInObjects(result, Value{});
    }
    return PointInObjects(m_Request.command == Command::Margin ? result : input, m_Options.background);
  }

  void
  RequireMemoryForAll() const
  {
    const Header & header = m_Reader.GetHeader();
    RequireMemory(static_cast<double>(m_Geometry.Count()) *
                    static_cast<double>(header.PixelBytes() + SizeOf(KeepsLabels() ? header.type : m_Request.type)),
                  "An image of size " + Join(m_Geometry.size, "x") + " with its result");
    m_Budget->Require(header.Bytes() + m_Reader.WorkBytes(), "reading this file");
  }

  /** Refuses a job that cannot go in slabs across the last axis. */
  void
  RequireSlabs(std::size_t last) const
  {
    const Index pixels = m_Geometry.Count();
    const Index length = m_Geometry.size[last];
    if (!m_Reader.CanReadSlabs())
    {
      m_Budget->RefuseSlabs(pixels, "only NIfTI, MetaImage, GIPL and .npy files can be read in pieces.");
    }
    if (!Writer::CanWriteSlabs(m_Request.output) || !m_Request.preview.empty())
    {
      m_Budget->RefuseSlabs(pixels, "only .mha and .mhd files can be written in pieces, with no --preview.");
    }
    if (const char * obstacle = m_Margin ? m_Margin->ObstacleToSlabs() : nullptr)
    {
      m_Budget->RefuseSlabs(pixels, obstacle);
    }
    if (m_Halo[last] >= length)
    {
      m_Budget->RefuseSlabs(
        pixels,
        "this result depends on all of it. Give a smaller --max-distance where the command allows, or use the "
        "Python package with Dask.");
    }
    m_Budget->RequireSlab(pixels / length, length, m_Halo[last]);
  }

  Volume
  Read(const Box & box, Index overlap, bool isLast)
  {
    Volume volume = m_Reader.Read(box, overlap);
    volume.geometry.spacing = m_Geometry.spacing;
    volume.geometry.unit = m_Geometry.unit;
    const std::vector<std::string> named = m_Margin ? m_Margin->Named() : std::vector<std::string>{};
    if (!named.empty())
    {
      KeepLabels(volume, named, m_Request.background, m_NamedFindings, Kept::All);
    }
    KeepLabels(volume,
               m_Request.labels,
               m_Request.background,
               m_Findings,
               m_Request.margin.keepOthers ? Kept::All : Kept::Named);
    if (isLast)
    {
      RequireFound(m_Request.labels, m_Findings, "--label");
      RequireFound(named, m_NamedFindings, "A distance");
    }
    const bool keepsLayers = m_Margin && m_Request.margin.takesLayers && FindFormat(m_Request.output) == &Nrrd;
    if (volume.layers > 1 && !volume.segments.empty() && !keepsLayers)
    {
      volume = Flatten(volume, !TellsLabelsApart());
    }
    m_Census.Add(volume, m_Options.background);
    return volume;
  }

  /** Before the work, as the format may not hold the result. */
  void
  StartWriting(Header whole, const Geometry & geometry)
  {
    whole.geometry = geometry;
    if (whole.colored)
    {
      whole.type = whole.type == PixelType::UInt32 ? PixelType::UInt8 : PixelType::UInt16;
      whole.layers = 3;
    }
    if (!m_Writer)
    {
      m_Writer.emplace(m_Request.output, whole);
    }
  }

  /** `own` is the input without its halo, and follows `slicesDone` slices. */
  void
  Apply(const Volume & input, const Volume & result, const Box & own, Index slicesDone)
  {
    const Clock::time_point start = Clock::now();
    const std::size_t last = m_Geometry.Rank() - 1;
    const unsigned int threads = m_Budget->ThreadsFor(input.geometry.size, m_Options);
    for (Index layer = 0; layer < input.layers; ++layer)
    {
      const Execution execution = MakeExecution(threads, [&](double fraction) {
        if (m_Margin && m_Margin->IsPadded())
        {
          m_Budget->Watch("the margin of the padded image");
        }
        if (m_Request.progress)
        {
          const double ofSlab = (static_cast<double>(layer) + fraction) / static_cast<double>(input.layers);
          m_Request.progress((static_cast<double>(slicesDone) + ofSlab * static_cast<double>(own.size[last])) /
                             static_cast<double>(m_Geometry.size[last]));
        }
      });
      // The figures must not be those of rounded values.
      const bool widens = m_Figures && !IsReal(m_Request.type);
      const Buffer<double> unrounded(widens ? input.geometry.Count() : 0);
      const OutputView output = widens ? OutputView::Dense(unrounded.Data(), input.geometry.size) : result.Layer(layer);
      const InputView pixels = input.Layer(layer).ReadOnly();
      const auto map = [&](const InputView & from, const OutputView & to) { Call(input, layer, from, to, execution); };
      m_Room ? TransformInRoom(pixels, output, *m_Room, m_Options.background, m_Quiet, map) : map(pixels, output);
      if (m_Figures)
      {
        m_Figures->Add(input, layer, output.ReadOnly(), own);
        m_Budget->Require(m_Figures->BytesHeld() + input.Bytes() + result.Bytes(), "counting each label's thicknesses");
      }
      if (widens)
      {
        ConvertNumbers(output.ReadOnly(), result.Layer(layer), m_Quiet);
      }
    }
    m_Seconds += std::chrono::duration<double>(Clock::now() - start).count();
  }

  /** `input` is that layer of the volume, or a copy of it in its room. */
  void
  Call(const Volume & volume,
       Index layer,
       const InputView & input,
       const OutputView & output,
       const Execution & execution) const
  {
    switch (m_Request.command)
    {
      case Command::Distance:
        return Distance(input, output, m_Options, m_Request.method, execution);
      case Command::Signed:
        return SignedDistance(input, output, m_Options, m_Request.sign, m_Request.method, execution);
      case Command::Labels:
        return LabelDistance(input, output, m_Options, m_Request.method, execution);
      case Command::Voronoi:
        return NearestSite(input, { output, {}, {}, {} }, m_Options, execution);
      case Command::Margin:
        return m_Margin->Apply(volume, layer, output, execution);
      case Command::Skeleton:
        return (m_Request.perLabel ? LabelMedialAxis
                                   : MedialAxis)(input, output, m_Options, m_Request.pruning, execution);
      case Command::Thickness:
        return LocalThickness(input, output, m_Options, m_Request.thickness, execution);
    }
  }

  const Request & m_Request;
  Reader m_Reader;
  Geometry m_Geometry;
  Options m_Options;
  Execution m_Quiet;
  std::vector<Index> m_Halo;
  /** Only for a cropped segmentation. */
  std::optional<Box> m_Room;
  std::optional<MarginJob> m_Margin;
  std::optional<Budget> m_Budget;
  Findings m_Findings;
  Findings m_NamedFindings;
  Census m_Census;
  std::optional<Figures> m_Figures;
  std::optional<Writer> m_Writer;
  double m_Seconds{ 0 };
};
} // namespace

Outcome
Transform(const Request & request)
{
  const Clock::time_point start = Clock::now();
  FormatToWrite(request.output);
  if (!request.preview.empty())
  {
    RequirePicturePath(request.preview);
  }
  for (const Path & output : Writer::Files(request.output))
  {
    RequireDistinct(output, request.preview);
  }
  return Job(request).Run(start);
}
} // namespace distancetransform::cli
