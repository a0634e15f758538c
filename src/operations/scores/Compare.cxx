// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// From two images to the distances between the surfaces of each label or region.
#include "distancetransform/Surfaces.h"
#include "driver/Masks.h"
#include "image/Errors.h"
#include "operations/Copies.h"
#include "operations/scores/LesionScorer.h"

namespace distancetransform
{
namespace
{
/** Labels or regions that do not overlap, so that one scan finds all their surfaces. */
struct Layer
{
  Both<GroupsByKey> groups;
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
    , m_Meter(m_Grid, scoring.surface, options.maximumDistance)
  {}

  std::vector<SurfaceDistances>
  Run(const Execution & execution, Scheduler scheduler)
  {
    for (const InputLayout & image : m_Images)
    {
      RefuseNaN(m_Grid, image, m_Background, scheduler.Part(0.01));
    }
    FindIgnored(scheduler.Part(0.01));
    const Overlaps overlaps = CountOverlaps(m_Grid, m_Images, m_Backgrounds, Ignored(), scheduler.Part(0.1));
    const std::vector<Layer> layers = LayersOf(overlaps);
    const std::optional<LesionRule> & rule = m_Scoring.lesions;
    std::optional<LesionScorer> lesions;
    if (rule)
    {
      lesions.emplace(m_Grid, m_Images, m_Backgrounds, Ignored(), *rule, m_Meter, scheduler.Part(0.1));
    }
    for (std::size_t i = 0; i < layers.size(); ++i)
    {
      Scheduler share = scheduler.OneOf(layers.size() - i);
      AddVolumes(layers[i], overlaps);
      if (!rule || !rule->isAllThatCounts)
      {
        MeasureLayer(layers[i], share.Part(rule ? 0.4 : 1));
      }
      std::vector<Lesions> found =
        lesions ? lesions->Score(layers[i].groups, layers[i].rows.size(), execution, share) : std::vector<Lesions>{};
      for (std::size_t group = 0; group < found.size(); ++group)
      {
        m_Results[layers[i].rows[group]].lesions = std::make_shared<Lesions>(std::move(found[group]));
      }
    }
    return std::move(m_Results);
  }

private:
  void
  FindIgnored(const Scheduler & scheduler)
  {
    const auto add = [this](Bits more) {
      if (m_Ignored)
      {
        Combine(more, *m_Ignored, std::bit_or<>());
      }
      m_Ignored = std::move(more);
    };
    if (const std::optional<InputView> & mask = m_Scoring.ignoredMask)
    {
      add(MaskOf(m_Grid, InputLayout(*mask, m_Grid), {}, DistanceTo::Foreground, scheduler));
    }
    for (const Value & label : m_Scoring.ignoredLabels)
    {
      if (const std::optional<Key> key = FindKey(label, m_Images[0].Type()))
      {
        add(MaskOfKey(m_Grid, m_Images[0], *key, scheduler));
      }
    }
  }

  [[nodiscard]] const Bits *
  Ignored() const
  {
    return m_Ignored ? &*m_Ignored : nullptr;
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
    // A second rater's file may hold the label to ignore too. In a union of all labels, values mean nothing.
    if (std::none_of(m_Scoring.regions.begin(), m_Scoring.regions.end(), [](const auto & own) { return own.empty(); }))
    {
      std::for_each(m_Scoring.ignoredLabels.begin(), m_Scoring.ignoredLabels.end(), [&](const Value & label) {
        labels.erase(label);
      });
    }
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
      result.referenceVolume = m_Meter.VolumeOf(counts[group][0]);
      result.predictionVolume = m_Meter.VolumeOf(counts[group][1]);
      result.sharedVolume = m_Meter.VolumeOf(counts[group][2]);
      result.absent = counts[group][0] + counts[group][1] == 0;
    }
  }

  void
  MeasureLayer(const Layer & layer, Scheduler scheduler)
  {
    Both<std::vector<SurfacePoints>> surfaces;
    for (std::size_t side = 0; side < 2; ++side)
    {
      surfaces[side] = m_Meter.Find({ m_Grid,
                                      &m_Images[side],
                                      m_Backgrounds[side],
                                      layer.groups[side],
                                      layer.rows.size(),
                                      !m_Scoring.regions.empty(),
                                      Ignored() },
                                    scheduler.Part(0.15));
    }
    std::vector<SurfaceMeter::Job> jobs(layer.rows.size());
    for (std::size_t group = 0; group < jobs.size(); ++group)
    {
      jobs[group] = { { &surfaces[0][group], &surfaces[1][group] }, &m_Results[layer.rows[group]] };
    }
    m_Meter.Measure(jobs, scheduler);
  }

  const Scoring & m_Scoring;
  Grid m_Grid;
  Both<InputLayout> m_Images;
  Both<Key> m_Backgrounds;
  Value m_Background;
  SurfaceMeter m_Meter;
  std::optional<Bits> m_Ignored;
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
  RequireSameSize(reference.size, scoring.ignoredMask.value_or(reference).size, "mask to ignore");
  RequireLesionRule(scoring.lesions.value_or(LesionRule{}));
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
  return Comparer(views, options, scoring).Run(execution, scheduler);
}
} // namespace distancetransform
