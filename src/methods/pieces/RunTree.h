// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_RunTree_h
#define distancetransform_RunTree_h

#include "methods/pieces/Runs.h"

#include <array>

namespace distancetransform
{
/** A k-d tree over runs whose keys are numbers. Each leaf is a few runs of one number, so that a search can pass over
 * its own. Nothing is near along an axis that is not measured. */
class RunTree
{
public:
  RunTree(const Runs & runs, const Scheduler & scheduler);

  [[nodiscard]] std::size_t
  LeafCount() const
  {
    return m_Leaves.size();
  }
  [[nodiscard]] Key
  NumberOf(std::size_t leaf) const
  {
    return m_Leaves[leaf].number;
  }

  /** Two runs, by their places in the tree, and their squared distance. */
  struct Pair
  {
    double cost;
    std::size_t own{};
    std::size_t other{};
    Key otherNumber{};
  };

  /** A cost above that of any two runs within this distance, inclusive. */
  [[nodiscard]] static double
  CostBeyond(double distance);

  /** Lowers `best` to the nearest run of another number, if that costs less. */
  void
  FindNearest(std::size_t leaf, Pair & best) const;

  /** Calls join(number) for the others that have a run below this cost, unless they `areJoined` already. */
  void
  FindNear(std::size_t leaf,
           double cost,
           const std::function<bool(Key)> & areJoined,
           const std::function<void(Key)> & join) const;

  /** The indices of the two pixels, by the caller's axes. */
  [[nodiscard]] std::array<std::vector<Index>, 2>
  PixelsOf(const Pair & pair) const;

private:
  /** The first and the last coordinate on one axis. A box has one for each. */
  struct Span
  {
    double low;
    double high;
  };
  struct Leaf
  {
    std::size_t first;
    std::size_t end;
    Key number;
  };

  void
  MakeLeaves(const Runs & runs);

  /** The children of node i are 2i and 2i + 1, with the halves of its leaves. */
  void
  Build(std::size_t node, std::size_t first, std::size_t end, Pacer & pacer);

  [[nodiscard]] double
  CostBetween(const Span * one, const Span * other) const;

  /** Calls visit(other leaf), nearer ones first, while their boxes cost less than `bound`. */
  template <typename TIsOwn, typename TVisit>
  void
  Search(std::size_t node,
         std::size_t first,
         std::size_t end,
         const Span * box,
         const double & bound,
         const TIsOwn & isOwn,
         const TVisit & visit) const;

  void
  Compare(std::size_t leaf, std::size_t other, Pair & best) const;

  const Grid & m_Grid;
  std::size_t m_Dimension;
  std::vector<double> m_Steps;
  std::vector<Span> m_Runs;
  std::vector<Leaf> m_Leaves;
  std::vector<Span> m_LeafBoxes;
  /** The leaves in the tree's order, each with a coordinate to sort by. */
  std::vector<std::pair<double, std::size_t>> m_Order;
  std::vector<Span> m_NodeBoxes;
  /** The number of all its runs, if they have only one. */
  std::vector<Key> m_NodeNumbers;
};
} // namespace distancetransform

#endif
