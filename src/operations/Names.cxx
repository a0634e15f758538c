// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "operations/Names.h"

#include "image/Errors.h"

#include <algorithm>

namespace distancetransform
{
namespace
{
template <typename TMeaning>
struct Entry
{
  const char * name;
  TMeaning meaning;
};

constexpr Entry<Algorithm> Algorithms[]{ { "auto", Algorithm::Tuned },
                                         { "bisector", Algorithm::PerpendicularBisector },
                                         { "pmn", Algorithm::OrderedPropagation },
                                         { "psn", Algorithm::OrderedPropagation },
                                         { "line_scan", Algorithm::LineScan },
                                         { "in_place", Algorithm::InPlace },
                                         { "meijster", Algorithm::Meijster },
                                         { "direct_search", Algorithm::DirectSearch },
                                         { "vector_propagation", Algorithm::VectorPropagation } };
constexpr Entry<double> Exponents[]{ { "euclidean", 2 },
                                     { "cityblock", 1 },
                                     { "chessboard", std::numeric_limits<double>::infinity() },
                                     { "chamfer", 2 } };
constexpr Entry<ChamferWeightSet> WeightSets[]{ { "3-4", ChamferWeightSet::ThreeFour },
                                                { "root2", ChamferWeightSet::RootTwo },
                                                { "1.351", ChamferWeightSet::Optimal } };

template <typename TTable>
Names
NamesOf(const TTable & table)
{
  Names names;
  for (const auto & entry : table)
  {
    names.emplace_back(entry.name);
  }
  return names;
}

class Speller
{
public:
  explicit Speller(Spelling spelling)
    : m_AsFlags(spelling == Spelling::Flag)
  {}

  [[nodiscard]] std::string
  Option(const std::string & name) const
  {
    return Spell(name, m_AsFlags ? Spelling::Flag : Spelling::Keyword);
  }

  [[nodiscard]] std::string
  Setting(const std::string & option, const std::variant<std::string, double> & value) const
  {
    std::ostringstream text;
    const char * quote = !m_AsFlags && std::holds_alternative<std::string>(value) ? "'" : "";
    std::visit([&](const auto & own) { text << Option(option) << (m_AsFlags ? ' ' : '=') << quote << own << quote; },
               value);
    return text.str();
  }

  /** `other` tells what else the option takes. */
  template <typename TTable, typename TGiven>
  [[noreturn]] void
  RefuseChoice(const char * option, const TTable & table, const char * other, const TGiven & given) const
  {
    std::string choices;
    for (const auto & entry : table)
    {
      choices += std::string(choices.empty() ? "'" : ", '") + entry.name + "'";
    }
    Refuse(Option(option), " must be one of ", choices, other, ", not '", given, "'.");
  }

  template <typename TTable>
  [[nodiscard]] auto
  Find(const char * option, const TTable & table, const char * other, const std::string & name) const
  {
    for (const auto & entry : table)
    {
      if (name == entry.name)
      {
        return entry.meaning;
      }
    }
    RefuseChoice(option, table, other, name);
  }

private:
  bool m_AsFlags;
};
} // namespace

Names
AlgorithmNames()
{
  return NamesOf(Algorithms);
}

Names
MetricNames()
{
  return NamesOf(Exponents);
}

Method
MethodOf(const NamedMethod & named, Spelling spelling)
{
  const Speller speller(spelling);
  const auto * metric = std::get_if<std::string>(&named.metric);
  const bool chamfer = metric != nullptr && *metric == "chamfer";
  constexpr const char * orExponent = " or an exponent from 1 on";
  Method method;
  method.algorithm = speller.Find("algorithm", Algorithms, "", named.algorithm);
  method.exponent = metric ? speller.Find("metric", Exponents, orExponent, *metric) : std::get<double>(named.metric);
  if (!(method.exponent >= 1))
  {
    speller.RefuseChoice("metric", Exponents, orExponent, method.exponent);
  }
  if (method.algorithm != Algorithm::Tuned && (chamfer || method.exponent != 2))
  {
    Refuse(speller.Setting("algorithm", named.algorithm),
           " measures Euclidean distances only, not ",
           speller.Setting("metric", named.metric),
           '.');
  }
  const auto require = [&](bool given, const char * option, bool met, const char * other, const char * value) {
    if (given && !met)
    {
      Refuse(speller.Option(option), " applies only to ", speller.Setting(other, value), '.');
    }
  };
  require(named.chamferWeights.index() > 0, "chamfer_weights", chamfer, "metric", "chamfer");
  require(named.pmnRadius.has_value(), "pmn_radius", named.algorithm == "pmn", "algorithm", "pmn");
  require(named.fullyConnected,
          "fully_connected",
          method.algorithm == Algorithm::VectorPropagation,
          "algorithm",
          "vector_propagation");

  method.algorithm = chamfer ? Algorithm::Chamfer : method.algorithm;
  method.neighborhoodRadius = named.algorithm == "psn" ? 0 : named.pmnRadius.value_or(Method::AnyRadius);
  method.fullyConnected = named.fullyConnected;
  if (const auto * set = std::get_if<std::string>(&named.chamferWeights))
  {
    method.chamferWeightSet = speller.Find("chamfer_weights", WeightSets, " or a list of numbers", *set);
  }
  if (const auto * weights = std::get_if<std::vector<double>>(&named.chamferWeights))
  {
    method.chamferWeights = *weights;
  }
  return method;
}

bool
IsWeightSetName(const std::string & text)
{
  const Names names = NamesOf(WeightSets);
  return std::count(names.begin(), names.end(), text) > 0;
}
} // namespace distancetransform
