// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Job_h
#define distancetransform_Job_h

#include "cli/io/Reader.h"
#include "cli/io/Writer.h"
#include "cli/jobs/Budget.h"
#include "cli/jobs/Selection.h"
#include "operations/Census.h"

namespace distancetransform::cli
{
/** Reads an image, runs an operation of the catalog on it, and writes the result: whole, or slab by slab. A command
 * that does more than that overrides some steps. */
class Job
{
public:
  explicit Job(const Request & request);
  Job(const Job &) = delete;
  Job &
  operator=(const Job &) = delete;
  virtual ~Job() = default;

  /** Returns a line with the size, threads, instruction set and time, and one with the unit. */
  std::string
  Run();

protected:
  /** A part of the image across its last axis. */
  struct Slab
  {
    Box own;
    Box withHalo;
    /** How many of its last slices the next one starts with. */
    Index overlap;
    bool isLast;
  };

  /** Beyond what the operation needs. */
  [[nodiscard]] virtual double
  ExtraBytesPerPixel() const
  {
    return 0;
  }

  /** What stays from slab to slab. */
  [[nodiscard]] virtual double
  BytesHeld() const
  {
    return 0;
  }

  /** Why it cannot go slab by slab, or nothing. */
  [[nodiscard]] virtual std::string
  ObstacleToSlabs() const
  {
    return {};
  }

  /** Keeps the labels that were asked for, in one layer if they are segments. */
  virtual void
  Select(Volume & input, const Slab & slab);

  virtual Volume
  Process(const Volume & input, const Slab & slab);

  virtual void
  ProcessLayer(const Volume & input,
               Index layer,
               const Volume & result,
               const Slab & slab,
               const Execution & execution);

  /** After the last slab. It may still refuse. */
  virtual void
  Finish()
  {}

  void
  KeepAskedLabels(Volume & input, const Slab & slab);

  /** Makes room for a result, once its format is known to hold it, and fills it layer by layer. */
  Volume
  ProcessLayers(const Volume & input, const Header & header, const Slab & slab);

  /** Writes a slab's own part of a result. The first one makes the writer. */
  void
  Write(std::optional<Writer> & writer, const Path & path, Volume & result, const Slab & slab);

  void
  RequireUntouched(const std::vector<Path> & inputs) const;

  using Clock = std::chrono::steady_clock;

  Clock::time_point m_Start{ Clock::now() };
  const Request & m_Request;
  Reader m_Reader;
  Geometry m_Geometry;
  Call m_Call;
  Execution m_Quiet;
  std::optional<Budget> m_Budget;
  /** Other files that it writes. */
  std::vector<Path> m_Reports;

private:
  /** Then no value is the background. */
  [[nodiscard]] bool
  ReadsLevels() const
  {
    return m_Call.GetTraits().sites == Sites::Surface;
  }

  void
  Plan();
  void
  RequireSlabs(std::size_t last) const;
  [[nodiscard]] Slab
  SlabFrom(Index start) const;
  Volume
  Read(const Slab & slab);
  void
  StartWriting(std::optional<Writer> & writer, const Path & path, Header result) const;
  [[nodiscard]] std::string
  Summary() const;

  std::vector<Index> m_Halo;
  bool m_InSlabs{ false };
  Findings m_Findings;
  Census m_Census;
  std::optional<Writer> m_Writer;
  double m_Seconds{ 0 };
};
} // namespace distancetransform::cli

#endif
