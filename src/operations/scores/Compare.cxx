// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// From two images to the distances between the surfaces of each label or region.
#include "distancetransform/Surfaces.h"
#include "driver/Jobs.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "methods/surfaces/CornerAreas.h"
#include "methods/surfaces/PointDistances.h"
#include "methods/surfaces/SurfacePoints.h"
#include "operations/Extents.h"
#include "operations/Copies.h"
#include "operations/scores/Overlaps.h"
#include "plan/Metric.h"

#include <numeric>

namespace distancetransform
{
namespace
{
/** Labels or regions that do not overlap, so that one scan finds all their surfaces. */
struct Layer
{
  Both<std::unordered_map<Key, std::uint32_t>> groups;
  /** For each group, its place among the results. */
  std::vector<std::size_t> rows;
};

/** Puts a row with these keys into the first layer that has none of them. */
void
Place(std::vector<Layer> & layers, std::size_t row, const Both<std::vector<Key>> & keys)
{
  const auto isFree = [&](const Layer & layer) {
    const auto lacks = [&](std::size_t side) {
      return std::none_of(
        keys[side].begin(), keys[side].end(), [&](Key key) { return layer.groups[side].count(key) > 0; });
    };
    return lacks(0) && lacks(1);
  };
  const auto free = std::find_if(layers.begin(), layers.end(), isFree);
  Layer & layer = free == layers.end() ? layers.emplace_back() : *free;
  layer.rows.push_back(row);
  for (std::size_t side = 0; side < 2; ++side)
  {
    for (const Key key : keys[side])
    {
      layer.groups[side][key] = static_cast<std::uint32_t>(layer.rows.size());
    }
  }
}

/** Few distances differ on a grid, so each value is sorted once. */
void
SortDistances(std::vector<double> & distances,
              const std::vector<std::uint8_t> & codes,
              const std::vector<double> & areaOfCode,
              std::vector<double> & areas)
{
  std::unordered_map<Word, std::size_t> places;
  std::vector<std::size_t *> placeOf(distances.size());
  for (std::size_t i = 0; i < distances.size(); ++i)
  {
    // Doubles that are not negative sort as their bits do.
    placeOf[i] = i > 0 && distances[i] == distances[i - 1]
                   ? placeOf[i - 1]
                   : &places[LoadUnaligned<Word>(reinterpret_cast<const std::byte *>(&distances[i]))];
    ++*placeOf[i];
  }
  std::vector<std::pair<Word, std::size_t>> counts(places.begin(), places.end());
  std::sort(counts.begin(), counts.end());
  std::size_t done = 0;
  for (const auto & [bits, count] : counts)
  {
    std::fill_n(&distances[done], count, LoadUnaligned<double>(reinterpret_cast<const std::byte *>(&bits)));
    places[bits] = std::exchange(done, done + count);
  }
  areas.resize(codes.size());
  for (std::size_t i = 0; i < codes.size(); ++i)
  {
    areas[(*placeOf[i])++] = areaOfCode[codes[i]];
  }
}

class Comparer
{
public:
  Comparer(const Both<InputView> & views, const Options & options, const Scoring & scoring)
    : m_Scoring(scoring)
    , m_Grid(views[0].size, options, views[0].stride)
    , m_Images{ InputLayout(views[0], m_Grid), InputLayout(views[1], m_Grid) }
    , m_Backgrounds{ BackgroundKey(options.background, views[0].type),
                     BackgroundKey(options.background, views[1].type) }
    , m_Background(options.background)
    , m_Space(ByArea() ? CornersOf(m_Grid) : m_Grid)
    , m_Distances(m_Space, options.maximumDistance)
  {
    std::vector<double> spacing;
    for (const Axis & axis : m_Grid.axes)
    {
      if (axis.measured)
      {
        spacing.push_back(axis.spacing);
      }
    }
    m_AreaOfCode = ByArea() ? CornerAreas(spacing) : m_AreaOfCode;
    // In ascending order, so that the memory order does not change the last bit.
    std::sort(spacing.begin(), spacing.end());
    m_PixelVolume = std::accumulate(spacing.begin(), spacing.end(), 1.0, std::multiplies<>());
  }

  std::vector<SurfaceDistances>
  Run(Scheduler scheduler)
  {
    for (const InputLayout & image : m_Images)
    {
      RefuseNaN(m_Grid, image, m_Background, scheduler.Part(0.01));
    }
    const Overlaps overlaps = CountOverlaps(m_Grid, m_Images, m_Backgrounds, scheduler.Part(0.1));
    const std::vector<Layer> layers = LayersOf(overlaps);
    for (std::size_t i = 0; i < layers.size(); ++i)
    {
      AddVolumes(layers[i], overlaps);
      MeasureLayer(layers[i], scheduler.OneOf(layers.size() - i));
    }
    return std::move(m_Results);
  }

private:
  [[nodiscard]] bool
  ByArea() const
  {
    return m_Scoring.surface == Surface::Area;
  }

  /** Also starts the results. */
  std::vector<Layer>
  LayersOf(const Overlaps & overlaps)
  {
    LabelKeys labels;
    for (const auto & entry : overlaps)
    {
      for (std::size_t side = 0; side < 2; ++side)
      {
        if (const Key key = entry.first[side]; key != m_Backgrounds[side])
        {
          labels[ValueOfKey(key, m_Images[side].Type())][side] = key;
        }
      }
    }
    RequireLabels(labels, m_Scoring.regions);
    if (m_Scoring.unscored != nullptr)
    {
      *m_Scoring.unscored = LabelsInNoRegion(labels, m_Scoring.regions);
    }
    std::vector<Layer> layers;
    const auto add = [&](const Value & name, const auto & addKeys) {
      Both<std::vector<Key>> keys;
      addKeys([&](std::size_t side, const std::optional<Key> & key) {
        if (key)
        {
          keys[side].push_back(*key);
        }
      });
      Place(layers, m_Results.size(), keys);
      m_Results.push_back({ name, {}, {} });
    };
    for (auto label = labels.begin(); label != labels.end() && m_Scoring.regions.empty(); ++label)
    {
      add(label->first, [&](const auto & take) {
        take(0, label->second[0]);
        take(1, label->second[1]);
      });
    }
    for (const std::vector<Value> & region : m_Scoring.regions)
    {
      add(ValueOf(static_cast<Index>(m_Results.size())), [&](const auto & take) {
        for (std::size_t side = 0; side < 2; ++side)
        {
          for (auto label = labels.begin(); label != labels.end() && region.empty(); ++label)
          {
            take(side, label->second[side]);
          }
          for (const Value & label : region)
          {
            const std::optional<Key> key = FindKey(label, m_Images[side].Type());
            if (key == m_Backgrounds[side])
            {
              Refuse("The background, ", ToDouble(label), ", cannot be scored as a label, or in a region.");
            }
            take(side, key);
          }
        }
      });
    }
    return layers;
  }

  void
  AddVolumes(const Layer & layer, const Overlaps & overlaps)
  {
    // The pixels of each group in the reference, in the prediction and in both.
    std::vector<std::array<Index, 3>> counts(layer.rows.size() + 1);
    for (const auto & [keys, count] : overlaps)
    {
      Both<std::uint32_t> groups{};
      for (std::size_t side = 0; side < 2; ++side)
      {
        const auto found = layer.groups[side].find(keys[side]);
        groups[side] = found == layer.groups[side].end() ? 0 : found->second;
        counts[groups[side]][side] += count;
      }
      counts[groups[0]][2] += groups[0] == groups[1] ? count : 0;
    }
    for (std::size_t group = 1; group < counts.size(); ++group)
    {
      SurfaceDistances & result = m_Results[layer.rows[group - 1]];
      result.referenceVolume = static_cast<double>(counts[group][0]) * m_PixelVolume;
      result.predictionVolume = static_cast<double>(counts[group][1]) * m_PixelVolume;
      result.sharedVolume = static_cast<double>(counts[group][2]) * m_PixelVolume;
      result.absent = counts[group][0] + counts[group][1] == 0;
    }
  }

  void
  MeasureLayer(const Layer & layer, Scheduler scheduler)
  {
    Both<std::vector<SurfacePoints>> surfaces;
    for (std::size_t side = 0; side < 2; ++side)
    {
      const LabelGroups groups{
        m_Grid, m_Images[side], m_Backgrounds[side], layer.groups[side], layer.rows.size(), !m_Scoring.regions.empty()
      };
      surfaces[side] = (ByArea() ? SurfaceCorners : SurfacePixels)(groups, m_Space, scheduler.Part(0.15));
    }
    // A point costs about as much as this many pixels of a map.
    constexpr Index pixelsPerPoint = 8;
    std::vector<Index> work;
    work.reserve(layer.rows.size());
    for (std::size_t group = 0; group < layer.rows.size(); ++group)
    {
      work.push_back(pixelsPerPoint *
                     static_cast<Index>(surfaces[0][group].points.size() + surfaces[1][group].points.size()));
    }
    ForEachJob(
      work,
      [&](std::size_t group, Scheduler part) {
        Measure({ std::move(surfaces[0][group]), std::move(surfaces[1][group]) }, m_Results[layer.rows[group]], part);
      },
      scheduler);
  }

  void
  Measure(const Both<SurfacePoints> & surfaces, SurfaceDistances & result, Scheduler scheduler)
  {
    const bool inBoth = !surfaces[0].points.empty() && !surfaces[1].points.empty();
    double worst = -1;
    for (std::size_t side = 0; side < 2 && (inBoth || ByArea()); ++side)
    {
      const Points & points = surfaces[side].points;
      std::vector<double> & distances = side == 0 ? result.fromReference : result.fromPrediction;
      distances = inBoth ? m_Distances.Measure(points, surfaces[1 - side].points, scheduler.OneOf(2 - side))
                         : std::vector<double>(points.size(), Infinity<double>);
      if (const double largest = inBoth ? *std::max_element(distances.begin(), distances.end()) : -1; largest > worst)
      {
        worst = largest;
        result.worstIndex = FirstAt(largest, distances, points);
      }
      SortDistances(
        distances, surfaces[side].codes, m_AreaOfCode, side == 0 ? result.referenceAreas : result.predictionAreas);
    }
  }

  /** The index of the first point in raster order that has this distance. */
  [[nodiscard]] std::vector<double>
  FirstAt(double distance, const std::vector<double> & distances, const Points & points) const
  {
    Points found;
    for (std::size_t i = 0; i < points.size() && (found.empty() || !m_Grid.IsInRasterOrder()); ++i)
    {
      if (distances[i] == distance)
      {
        found.push_back(points[i]);
      }
    }
    const std::vector<double> coordinates = m_Space.CoordinatesOf(found);
    std::vector<double> first;
    std::vector<double> index(m_Grid.axes.size());
    for (auto own = coordinates.begin(); own != coordinates.end();)
    {
      for (const Axis & axis : m_Grid.axes)
      {
        index[axis.number] = *own++ - (ByArea() && axis.measured ? 0.5 : 0);
      }
      if (first.empty() || std::lexicographical_compare(index.rbegin(), index.rend(), first.rbegin(), first.rend()))
      {
        first = index;
      }
    }
    return first;
  }

  const Scoring & m_Scoring;
  Grid m_Grid;
  Both<InputLayout> m_Images;
  Both<Key> m_Backgrounds;
  Value m_Background;
  PointSpace m_Space;
  PointDistances m_Distances;
  std::vector<double> m_AreaOfCode;
  double m_PixelVolume;
  std::vector<SurfaceDistances> m_Results;
};
} // namespace

std::vector<SurfaceDistances>
CompareSurfaces(const InputView & reference,
                const InputView & prediction,
                const Options & options,
                const Execution & execution)
{
  return ScoreSurfaces(reference, prediction, options, {}, execution);
}

std::vector<SurfaceDistances>
ScoreSurfaces(const InputView & reference,
              const InputView & prediction,
              const Options & options,
              const Scoring & scoring,
              const Execution & execution)
{
  const Grid grid(reference.size, options, reference.stride);
  Scheduler scheduler(execution, grid.count);
  RequireSameSize(reference.size, prediction.size, "prediction");
  Both<InputView> views{ reference, prediction };
  // Each line is read many times, so it should lie together.
  Both<std::optional<DenseImage>> copies;
  for (std::size_t side = 0; side < 2; ++side)
  {
    if (grid.count > 1 && views[side].stride[grid.axes[0].number] != SizeOf(views[side].type))
    {
      CopyPixels(
        views[side], copies[side].emplace(views[side], reference.size, reference.stride).view, scheduler.Part(0.05));
      views[side] = copies[side]->view.ReadOnly();
    }
  }
  return Comparer(views, options, scoring).Run(scheduler);
}
} // namespace distancetransform
