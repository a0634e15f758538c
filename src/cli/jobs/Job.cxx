// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "cli/jobs/Job.h"

#include "cli/io/Colors.h"
#include "cli/jobs/Settings.h"
#include "cli/reports/Canvas.h"
#include "cli/reports/Preview.h"
#include "cli/reports/Slices.h"
#include "cli/support/Console.h"
#include "cli/support/Threads.h"
#include "image/Errors.h"

#include <iomanip>

namespace distancetransform::cli
{
namespace
{
/** Refuses, before anything is read, outputs that could not be written. */
Path
CheckedInput(const Request & request)
{
  FormatToWrite(request.output);
  if (!request.preview.empty())
  {
    RequirePicturePath(request.preview);
  }
  for (const Path & output : Writer::Files(request.output))
  {
    RequireDistinct(output, request.preview);
  }
  return request.input;
}
} // namespace

Job::Job(const Request & request)
  : m_Request(request)
  , m_Reader(CheckedInput(request))
  , m_Geometry(GeometryFor(request, m_Reader.GetHeader()))
  , m_Call(request.call)
  , m_Quiet(MakeExecution(request.threads, {}))
  , m_Reports{ request.preview }
{
  const Header & header = m_Reader.GetHeader();
  m_Call.options = OptionsFor(request, m_Geometry, header);
  m_Call.options.background = BackgroundIn(header, request.background);
  m_Call.world = WorldOf(header);
  RequireThreshold(request, header);
  if (ReadsLevels() && header.segments.empty() && request.labels.empty() && !HoldsNumbers(header))
  {
    Refuse("A level needs an image of numbers, not one of colours. Name the colours of the inside with --label.");
  }
  if (ReadsLevels() && !(header.segments.empty() && request.labels.empty()) &&
      std::abs(m_Call.Get<double>("level") - 0.5) > 0.5)
  {
    Refuse("Chosen labels and segments are a mask of 0 and 1, so --level must lie between those.");
  }
}

std::string
Job::Run()
{
  RequireUntouched(m_Reader.Files());
  Plan();
  const Operation & operation = *m_Call.operation;
  const std::size_t last = m_Geometry.Rank() - 1;
  std::optional<Preview> preview;
  for (Index done = 0; done < m_Geometry.size[last];)
  {
    const Slab slab = SlabFrom(done);
    done += slab.own.size[last];
    m_Call.isWhole = slab.withHalo.size == m_Geometry.size;
    std::vector<Index> point;
    std::vector<Panel> original;
    // The input is let go before the result is written.
    Volume result = [&] {
      const Volume input = Read(slab);
      const Clock::time_point start = Clock::now();
      Volume output = Process(input, slab);
      m_Seconds += std::chrono::duration<double>(Clock::now() - start).count();
      if (!m_Request.preview.empty())
      {
        // Some results leave little of an object, or lie in its gaps.
        const bool isSparse = operation.result == ResultKind::SparseMap;
        point = PointInObjects(isSparse || operation.result == ResultKind::MovedLabels ? output : input,
                               isSparse ? Value{} : m_Call.options.background);
        if (operation.result == ResultKind::MovedLabels && input.geometry.size == output.geometry.size &&
            !input.colored)
        {
          original = SlicesThrough(input, point);
        }
      }
      return output;
    }();
    Write(m_Writer, m_Request.output, result, slab);
    if (!m_Request.preview.empty())
    {
      const bool keeps = operation.KeepsLabels();
      preview.emplace(result,
                      point,
                      keeps || operation.result == ResultKind::NewLabels,
                      keeps ? m_Call.options.background : Value{},
                      m_Request.preview,
                      original);
    }
  }
  if (!ReadsLevels())
  {
    WarnOf(m_Census.WarningsFor(m_Call, m_Geometry.size, m_Request.background));
  }
  Finish();
  m_Writer->Commit();
  if (preview)
  {
    preview->Commit();
  }
  return Summary();
}

void
Job::Plan()
{
  const Header & header = m_Reader.GetHeader();
  m_Halo = Halo(m_Geometry.size, m_Call);
  WarnOf(WarningsOfCall(m_Call, m_Geometry.size));
  const Index result = m_Call.operation->KeepsLabels() ? header.PixelBytes() : header.layers * SizeOf(m_Request.type);
  double work =
    WorkBytes(m_Call, m_Geometry.size, header.type, m_Request.type, header.layers == 1) + ExtraBytesPerPixel();
  // A writer may copy the layers of a result, to store them one after the other.
  if (header.layers > 1 && !header.colored && header.segments.empty())
  {
    work = std::max(work, static_cast<double>(result - 2 * header.PixelBytes()));
  }
  // The reader keeps what the next slab shares with this one.
  const double bytesPerPixel = static_cast<double>(2 * header.PixelBytes() + result) + work;
  m_Budget.emplace(m_Request.memory, m_Quiet.workers, Needs{ bytesPerPixel, m_Call.GetTraits().goesByLabel });
  m_InSlabs = !m_Budget->Holds(m_Geometry.Count());
  if (m_InSlabs)
  {
    RequireSlabs(m_Geometry.Rank() - 1);
    // A slab is no crop: a map must not take background to lie beyond it.
    m_Call.world = m_Call.operation->KeepsLabels() ? m_Call.world : std::nullopt;
    return;
  }
  const Index resultBytes = SizeOf(m_Call.operation->KeepsLabels() ? header.type : m_Request.type);
  RequireMemory(static_cast<double>(m_Geometry.Count()) * static_cast<double>(header.PixelBytes() + resultBytes),
                "An image of size " + Join(m_Geometry.size, "x") + " with its result");
  m_Budget->Require(header.Bytes() + m_Reader.WorkBytes(), "reading this file");
}

/** Refuses a job that cannot go in slabs across the last axis. */
void
Job::RequireSlabs(std::size_t last) const
{
  const Index pixels = m_Geometry.Count();
  const Index length = m_Geometry.size[last];
  if (!m_Reader.CanReadSlabs())
  {
    m_Budget->RefuseSlabs(pixels,
                          "only NIfTI, MetaImage, GIPL and .npy files in C order can be read in pieces.",
                          m_Reader.GetHeader().Bytes() + m_Reader.WorkBytes());
  }
  if (!Writer::CanWriteSlabs(m_Request.output) || !m_Request.preview.empty())
  {
    m_Budget->RefuseSlabs(pixels, "only .mha and .mhd files can be written in pieces, with no --preview.");
  }
  if (const std::string obstacle = ObstacleToSlabs(); !obstacle.empty())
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

Job::Slab
Job::SlabFrom(Index start) const
{
  const std::size_t last = m_Geometry.Rank() - 1;
  const Index length = m_Geometry.size[last];
  Box own = WholeOf(m_Geometry);
  if (m_InSlabs)
  {
    own.start[last] = start;
    own.size[last] =
      std::min(m_Budget->SlabThickness(m_Geometry.Count() / length, m_Halo[last], BytesHeld()), length - start);
  }
  const Box withHalo = Pad(own, m_Halo, m_Geometry.size);
  const Index end = start + own.size[last];
  const Index next = std::max(withHalo.start[last], end - m_Halo[last]);
  return { own, withHalo, end == length ? 0 : withHalo.start[last] + withHalo.size[last] - next, end == length };
}

Volume
Job::Read(const Slab & slab)
{
  Volume volume = m_Reader.Read(slab.withHalo, slab.overlap);
  volume.geometry.spacing = m_Geometry.spacing;
  volume.geometry.unit = m_Geometry.unit;
  if (m_Request.threshold)
  {
    volume = Thresholded(volume, *m_Request.threshold);
  }
  Select(volume, slab);
  if (ReadsLevels())
  {
    // Chosen labels and segments are a mask of 0 and 1, whatever their values.
    return m_Request.labels.empty() && volume.segments.empty() ? std::move(volume) : Thresholded(volume, 0.5);
  }
  for (Index layer = 0; layer < volume.layers; ++layer)
  {
    m_Census.Add(volume.Layer(layer).ReadOnly(), m_Call.options.background);
  }
  if (HoldsNumbers(volume))
  {
    WarnOf(WarningsOfInput(m_Call, volume.Layer(0).ReadOnly(), !m_InSlabs));
  }
  return volume;
}

void
Job::KeepAskedLabels(Volume & input, const Slab & slab)
{
  KeepLabels(input, m_Request.labels, m_Request.background, m_Findings, m_Request.keepOthers ? Kept::All : Kept::Named);
  if (slab.isLast)
  {
    RequireFound(m_Request.labels, m_Findings, "--label");
  }
}

void
Job::Select(Volume & input, const Slab & slab)
{
  KeepAskedLabels(input, slab);
  if (input.layers > 1 && !input.segments.empty())
  {
    input = Flattened(input, m_Call.GetTraits().input != InputKind::Labels);
  }
}

Volume
Job::Process(const Volume & input, const Slab & slab)
{
  return ProcessLayers(input, m_Call.operation->KeepsLabels() ? Header(input) : input.ForNumbers(m_Request.type), slab);
}

Volume
Job::ProcessLayers(const Volume & input, const Header & header, const Slab & slab)
{
  StartWriting(m_Writer, m_Request.output, header);
  Volume result(header);
  const std::size_t last = m_Geometry.Rank() - 1;
  const unsigned int threads = m_Budget->ThreadsFor(input.geometry.size, m_Call.options);
  for (Index layer = 0; layer < input.layers; ++layer)
  {
    const Execution execution = MakeExecution(threads, [&](double fraction) {
      if (m_Request.progress)
      {
        const double ofSlab = (static_cast<double>(layer) + fraction) / static_cast<double>(input.layers);
        m_Request.progress(
          (static_cast<double>(slab.own.start[last]) + ofSlab * static_cast<double>(slab.own.size[last])) /
          static_cast<double>(m_Geometry.size[last]));
      }
    });
    ProcessLayer(input, layer, result, slab, execution);
  }
  return result;
}

void
Job::ProcessLayer(const Volume & input, Index layer, const Volume & result, const Slab &, const Execution & execution)
{
  WarnOf(Compute(m_Call, input.Layer(layer).ReadOnly(), result.Layer(layer), execution));
}

void
Job::Write(std::optional<Writer> & writer, const Path & path, Volume & result, const Slab & slab)
{
  StartWriting(writer, path, result);
  if (result.colored)
  {
    result = LabelsToColors(result);
  }
  const std::size_t last = m_Geometry.Rank() - 1;
  const Index skipped =
    (slab.own.start[last] - slab.withHalo.start[last]) * (m_Geometry.Count() / m_Geometry.size[last]);
  writer->Write(
    { result.pixels.Data() + skipped * result.PixelBytes(), m_InSlabs ? slab.own : WholeOf(result.geometry), m_Quiet });
}

void
Job::StartWriting(std::optional<Writer> & writer, const Path & path, Header result) const
{
  if (m_InSlabs)
  {
    result.geometry = m_Geometry;
  }
  if (result.colored)
  {
    result.type = result.type == PixelType::UInt32 ? PixelType::UInt8 : PixelType::UInt16;
    result.layers = 3;
  }
  if (!writer)
  {
    writer.emplace(path, result);
  }
}

void
Job::RequireUntouched(const std::vector<Path> & inputs) const
{
  std::vector<Path> outputs = m_Request.inPlace ? std::vector<Path>{} : Writer::Files(m_Request.output);
  outputs.insert(outputs.end(), m_Reports.begin(), m_Reports.end());
  for (const Path & input : inputs)
  {
    for (const Path & output : outputs)
    {
      RequireDistinct(input, output);
    }
  }
}

std::string
Job::Summary() const
{
  std::ostringstream report;
  report << Join(m_Geometry.size, "x") << " pixels of " << Join(m_Geometry.spacing, "x") << ", " << m_Quiet.workers
         << (m_Quiet.workers == 1 ? " thread, " : " threads, ") << InstructionSet() << ": " << std::fixed
         << std::setprecision(3) << m_Seconds << " s to transform, "
         << std::chrono::duration<double>(Clock::now() - m_Start).count() << " s in all\n"
         << DescribeUnit(m_Request, m_Geometry);
  const std::vector<unsigned int> & axes = m_Call.options.axes;
  Index images = 1;
  for (unsigned int axis = 0; axis < m_Geometry.size.size(); ++axis)
  {
    images *= std::count(axes.begin(), axes.end(), axis) > 0 ? 1 : m_Geometry.size[axis];
  }
  if (images > 1)
  {
    report << " Its " << images << " slices, channels or time points were done one by one.";
  }
  for (const std::string & note : m_Reader.GetHeader().notes)
  {
    report << ' ' << Printable(note);
  }
  return report.str();
}
} // namespace distancetransform::cli
