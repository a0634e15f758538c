// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/scores/LesionScorer.h"

#include "image/Grouping.h"

namespace distancetransform
{
namespace
{
/** The pixels that a lesion and a predicted piece have in common. */
struct Link
{
  Key lesion;
  Key piece;
  Index pixels;
};

/** Between the keys of two sets of runs, in ascending order. */
std::vector<Link>
LinksOf(const std::vector<PixelRun> & lesions, const std::vector<PixelRun> & predicted, std::size_t count)
{
  std::vector<Link> found;
  for (auto one = lesions.begin(), other = predicted.begin(); one != lesions.end() && other != predicted.end();)
  {
    if (const Index pixels = std::min(one->end, other->end) - std::max(one->start, other->start); pixels > 0)
    {
      found.push_back({ one->key, other->key, pixels });
    }
    one->end < other->end ? ++one : ++other;
  }
  const Grouping byLesion(found.size(), count, [&](std::size_t link) { return found[link].lesion; });
  std::vector<Link> links;
  std::vector<Link> own;
  for (std::size_t lesion = 0; lesion < count; ++lesion)
  {
    const auto add = [](std::vector<Link> & list, const Link & link) {
      const bool continues = !list.empty() && list.back().piece == link.piece && list.back().lesion == link.lesion;
      (continues ? list.back() : list.emplace_back(Link{ link.lesion, link.piece, 0 })).pixels += link.pixels;
    };
    own.clear();
    byLesion.ForEachIn(lesion, [&](std::size_t link) { add(own, found[link]); });
    std::sort(own.begin(), own.end(), [](const Link & one, const Link & other) { return one.piece < other.piece; });
    std::for_each(own.begin(), own.end(), [&](const Link & link) { add(links, link); });
  }
  return links;
}

/** Keeps the links that pair lesions and pieces one to one. Of equals, the first goes first. */
std::vector<Link>
PairedByIoU(std::vector<Link> links, const Both<Pieces> & pieces, double least)
{
  const auto iouOf = [&](const Link & link) {
    return static_cast<double>(link.pixels) /
           static_cast<double>(pieces[0].all[link.lesion].pixels + pieces[1].all[link.piece].pixels - link.pixels);
  };
  std::stable_sort(
    links.begin(), links.end(), [&](const Link & one, const Link & other) { return iouOf(one) > iouOf(other); });
  Both<std::vector<bool>> isPaired{ std::vector<bool>(pieces[0].all.size()), std::vector<bool>(pieces[1].all.size()) };
  std::vector<Link> pairs;
  for (const Link & link : links)
  {
    if (iouOf(link) >= least && !isPaired[0][link.lesion] && !isPaired[1][link.piece])
    {
      isPaired[0][link.lesion] = isPaired[1][link.piece] = true;
      pairs.push_back(link);
    }
  }
  return pairs;
}
} // namespace

LesionScorer::LesionScorer(const Grid & grid,
                           const Both<InputLayout> & images,
                           const Both<Key> & backgrounds,
                           const Bits * ignored,
                           const LesionRule & rule,
                           SurfaceMeter & meter,
                           Scheduler scheduler)
  : m_Types{ images[0].Type(), images[1].Type() }
  , m_Ignored(ignored)
  , m_Rule(rule)
  , m_Meter(meter)
  , m_Labels{ Runs(grid, images[0], backgrounds[0], ignored, scheduler.Part(0.5)),
              Runs(grid, images[1], backgrounds[1], ignored, scheduler) }
{}

std::vector<Lesions>
LesionScorer::Score(const Both<GroupsByKey> & groups,
                    std::size_t count,
                    const Execution & execution,
                    Scheduler scheduler) const
{
  Both<Pieces> pieces{ PiecesOf(m_Labels[0], m_Types[0], groups[0], m_Rule, m_Rule.join, scheduler.Part(0.1)),
                       PiecesOf(m_Labels[1], m_Types[1], groups[1], m_Rule, 0, scheduler.Part(0.1)) };
  std::vector<Pieces::Entry> & lesions = pieces[0].all;
  std::vector<Pieces::Entry> & predicted = pieces[1].all;
  std::vector<Link> links = LinksOf(pieces[0].runs.all, pieces[1].runs.all, lesions.size());
  links.erase(
    std::remove_if(links.begin(),
                   links.end(),
                   [&](const Link & link) { return lesions[link.lesion].group != predicted[link.piece].group; }),
    links.end());
  if (m_Rule.match == LesionMatch::IoU)
  {
    links = PairedByIoU(std::move(links), pieces, m_Rule.minimumIoU);
  }
  std::vector<Index> sharedPixels(lesions.size());
  for (const Link & link : links)
  {
    sharedPixels[link.lesion] += link.pixels;
  }
  std::optional<Runs> cells;
  if (m_Rule.match == LesionMatch::Voronoi)
  {
    cells.emplace(pieces[1].runs.grid, CutByNearest(pieces[0], pieces[1], count, execution, scheduler.Part(0.5)));
    links = LinksOf(cells->all, pieces[1].runs.all, lesions.size());
  }

  const auto isKept = [&](Key lesion) {
    return m_Meter.VolumeOf(lesions[lesion].pixels) * (1 + InclusiveSlack) >= m_Rule.minimumVolume;
  };
  std::vector<Index> predictedPixels(lesions.size());
  std::vector<std::vector<Key>> partners(lesions.size());
  std::vector<bool> isLinked(predicted.size());
  std::vector<bool> counts(predicted.size());
  for (const Link & link : links)
  {
    isLinked[link.piece] = true;
    counts[link.piece] = counts[link.piece] || isKept(link.lesion);
    predictedPixels[link.lesion] += cells ? link.pixels : predicted[link.piece].pixels;
    if (!cells || partners[link.lesion].empty())
    {
      partners[link.lesion].push_back(cells ? link.lesion : link.piece);
    }
  }

  std::vector<Lesions> results(count);
  std::vector<std::size_t> kept(count);
  for (Key number = 0; number < lesions.size(); ++number)
  {
    kept[lesions[number].group] += std::size_t{ isKept(number) };
  }
  std::vector<SurfaceDistances *> scores(lesions.size());
  for (Key number = 0; number < lesions.size(); ++number)
  {
    if (isKept(number))
    {
      // No lesion moves, once its address is taken.
      std::vector<Lesion> & list = results[lesions[number].group].lesions;
      list.reserve(kept[lesions[number].group]);
      Lesion & own = list.emplace_back(Lesion{ std::move(lesions[number].piece), !partners[number].empty() });
      own.scores.referenceVolume = own.piece.volume = m_Meter.VolumeOf(lesions[number].pixels);
      own.scores.predictionVolume = m_Meter.VolumeOf(predictedPixels[number]);
      own.scores.sharedVolume = m_Meter.VolumeOf(sharedPixels[number]);
      scores[number] = own.found ? &own.scores : nullptr;
    }
  }
  for (Key number = 0; number < predicted.size(); ++number)
  {
    Lesions & own = results[predicted[number].group];
    own.predicted += Index{ counts[number] || !isLinked[number] };
    if (!isLinked[number])
    {
      own.falseLesions.emplace_back(std::move(predicted[number].piece)).volume =
        m_Meter.VolumeOf(predicted[number].pixels);
    }
  }
  Measure(pieces[0].runs, cells ? *cells : pieces[1].runs, partners, scores, scheduler);
  return results;
}

std::vector<SurfacePoints>
LesionScorer::SurfacesOf(const Runs & runs,
                         const std::vector<std::uint32_t> & groupOfKey,
                         std::size_t count,
                         const Scheduler & scheduler) const
{
  const Index width = runs.grid.axes[0].size;
  const auto paint = [&, width](Index start, std::uint32_t * pixels) {
    const Index line = Divide(start, width).quotient;
    bool isBlank = true;
    for (std::size_t run = runs.FirstOf(line); run < runs.FirstOf(line + 1); ++run)
    {
      if (const PixelRun & own = runs.all[run]; groupOfKey[own.key] != 0)
      {
        std::fill_n(pixels, std::exchange(isBlank, false) ? width : 0, 0);
        std::fill(pixels + (own.start - start), pixels + (own.end - start), groupOfKey[own.key]);
      }
    }
    return !isBlank;
  };
  return m_Meter.Find({ runs.grid, nullptr, 0, {}, count, false, m_Ignored, paint }, scheduler);
}

void
LesionScorer::Measure(const Runs & lesions,
                      const Runs & predicted,
                      const std::vector<std::vector<Key>> & partners,
                      const std::vector<SurfaceDistances *> & results,
                      Scheduler scheduler) const
{
  Key keys = 0;
  for (const PixelRun & run : predicted.all)
  {
    keys = std::max(keys, run.key + 1);
  }
  std::vector<std::uint32_t> numbers(results.size());
  std::vector<std::size_t> waiting;
  for (std::size_t lesion = 0; lesion < results.size(); ++lesion)
  {
    if (results[lesion] != nullptr)
    {
      waiting.push_back(lesion);
      numbers[lesion] = static_cast<std::uint32_t>(waiting.size());
    }
  }
  if (waiting.empty())
  {
    return;
  }
  const std::vector<SurfacePoints> own = SurfacesOf(lesions, numbers, waiting.size(), scheduler.Part(0.15));
  // A piece may count for several lesions, and then they take turns. Those with the same partners share a surface.
  while (!waiting.empty())
  {
    std::vector<std::uint32_t> groupOfKey(keys);
    std::vector<std::size_t> firstOfGroup;
    std::vector<std::size_t> taken;
    const std::size_t left = waiting.size();
    for (const std::size_t lesion : std::exchange(waiting, {}))
    {
      const std::vector<Key> & wanted = partners[lesion];
      if (std::all_of(wanted.begin(), wanted.end(), [&](Key key) { return groupOfKey[key] == 0; }))
      {
        firstOfGroup.push_back(lesion);
        std::for_each(wanted.begin(), wanted.end(), [&](Key key) {
          groupOfKey[key] = static_cast<std::uint32_t>(firstOfGroup.size());
        });
      }
      const std::uint32_t group = groupOfKey[wanted[0]];
      (group != 0 && partners[firstOfGroup[group - 1]] == wanted ? taken : waiting).push_back(lesion);
    }
    Scheduler share = scheduler.Part(static_cast<double>(taken.size()) / static_cast<double>(left));
    const std::vector<SurfacePoints> others = SurfacesOf(predicted, groupOfKey, firstOfGroup.size(), share.Part(0.2));
    std::vector<SurfaceMeter::Job> jobs(taken.size());
    std::transform(taken.begin(), taken.end(), jobs.begin(), [&](std::size_t lesion) {
      return SurfaceMeter::Job{ { &own[numbers[lesion] - 1], &others[groupOfKey[partners[lesion][0]] - 1] },
                                results[lesion] };
    });
    m_Meter.Measure(jobs, share);
  }
}
} // namespace distancetransform
