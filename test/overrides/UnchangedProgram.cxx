// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0

// Knows only ITK. Runs its filters on seeded random images with random settings, and prints a line for each result.
#include "itkBinaryBallStructuringElement.h"
#include "itkBinaryDilateImageFilter.h"
#include "itkBinaryErodeImageFilter.h"
#include "itkDirectedHausdorffDistanceImageFilter.h"
#include "itkFastMarchingImageFilter.h"
#include "itkFlatStructuringElement.h"
#include "itkHausdorffDistanceImageFilter.h"
#include "itkSignedDanielssonDistanceMapImageFilter.h"
#include "itkSignedMaurerDistanceMapImageFilter.h"
#include <iostream>
#include <random>

namespace
{
template <typename TPixel, typename TReal, unsigned int VDimension>
class Trial
{
public:
  explicit Trial(unsigned int seed)
    : m_Seed(seed)
    , m_Random(seed)
  {
    for (unsigned int axis = 0; axis < VDimension; ++axis)
    {
      m_Region.SetIndex(axis, Below(9) - 4);
      m_Region.SetSize(axis, 1 + Below(VDimension == 2 ? 40 : 14));
      m_Spacing[axis] = seed % 3 == 0 ? 1 : 0.5 + Below(150) / 100.0;
    }
  }

  void
  Run()
  {
    using Ball = itk::BinaryBallStructuringElement<TPixel, VDimension>;
    using Flat = itk::FlatStructuringElement<VDimension>;
    Maurer();
    Danielsson<Reals>("danielsson");
    Danielsson<Mask>("danielsson-truncated");
    SignedDanielsson();
    Hausdorff();
    FastMarching();
    typename Mask::SizeType radius;
    std::generate(radius.begin(), radius.end(), [this] { return Below(6); });
    if (Flip())
    {
      radius.Fill(radius[0]);
    }
    Ball ball;
    ball.SetRadius(radius);
    ball.CreateStructuringElement();
    const Flat flat = Below(4) == 0 ? Flat::Cross(radius) : Flat::Ball(radius, Flip());
    Morphology<itk::BinaryDilateImageFilter<Mask, Mask, Ball>>(ball);
    Morphology<itk::BinaryErodeImageFilter<Mask, Mask, Ball>>(ball);
    Morphology<itk::BinaryDilateImageFilter<Mask, Mask, Flat>>(flat);
    Morphology<itk::BinaryErodeImageFilter<Mask, Mask, Flat>>(flat);
  }

private:
  using Mask = itk::Image<TPixel, VDimension>;
  using Reals = itk::Image<TReal, VDimension>;

  int
  Below(int end)
  {
    return static_cast<int>(m_Random() % end);
  }

  bool
  Flip()
  {
    return Below(2) == 0;
  }

  template <typename TImage, typename TMake>
  typename TImage::Pointer
  Filled(const TMake & make)
  {
    auto image = TImage::New();
    image->SetRegions(m_Region);
    image->SetSpacing(m_Spacing);
    image->Allocate();
    std::generate_n(image->GetBufferPointer(), m_Region.GetNumberOfPixels(), make);
    return image;
  }

  /** Empty, sparse, dense or full. */
  typename Mask::Pointer
  Labels()
  {
    const int percent = std::array{ 0, 1, 3, 10, 50, 90, 99, 100 }[Below(8)];
    const int labels = Flip() ? 1 : 3;
    return Filled<Mask>([&] { return static_cast<TPixel>(Below(100) < percent ? 1 + Below(labels) : 0); });
  }

  void
  Print(const char * kind, const std::vector<double> & values) const
  {
    std::cout << kind << ' ' << m_Seed;
    for (const double value : values)
    {
      std::cout << ' ' << value;
    }
    std::cout << '\n';
  }

  template <typename TImage>
  void
  Print(const char * kind, const TImage * image) const
  {
    const auto & region = image->GetBufferedRegion();
    std::vector<double> values(region.GetNumberOfPixels());
    std::transform(image->GetBufferPointer(),
                   image->GetBufferPointer() + values.size(),
                   values.begin(),
                   [](auto pixel) { return static_cast<double>(pixel); });
    Print(kind, values);
    Print("grid",
          { static_cast<double>(region.GetIndex(0)), static_cast<double>(region.GetSize(1)), image->GetSpacing()[1] });
  }

  template <typename TFilter>
  typename TFilter::Pointer
  MapFilter()
  {
    auto filter = TFilter::New();
    filter->SetInput(Labels());
    filter->SetUseImageSpacing(Flip());
    filter->SetSquaredDistance(Flip());
    return filter;
  }

  void
  Maurer()
  {
    const auto filter = MapFilter<itk::SignedMaurerDistanceMapImageFilter<Mask, Reals>>();
    filter->SetInsideIsPositive(Flip());
    filter->SetBackgroundValue(Below(2));
    filter->Update();
    Print("maurer", filter->GetOutput());
  }

  /** Ties may differ. So this prints how far each offset leads, and whether to a site with the Voronoi map's label. */
  template <typename TFilter>
  void
  PrintSites(TFilter & filter, bool isBinary) const
  {
    std::vector<double> lengths;
    std::vector<double> labels;
    for (itk::ImageRegionConstIteratorWithIndex<Mask> label(filter.GetVoronoiMap(), m_Region); !label.IsAtEnd();
         ++label)
    {
      const auto offset = filter.GetVectorDistanceMap()->GetPixel(label.GetIndex());
      const auto site = label.GetIndex() + offset;
      const TPixel there = m_Region.IsInside(site) ? filter.GetInput()->GetPixel(site) : 0;
      labels.push_back(there == 0 ? -1 - label.Get() : label.Get() - (isBinary ? 1 : there));
      double squared = 0;
      for (unsigned int axis = 0; axis < VDimension; ++axis)
      {
        squared += std::pow(offset[axis] * (filter.GetUseImageSpacing() ? m_Spacing[axis] : 1), 2);
      }
      lengths.push_back(std::sqrt(squared));
    }
    Print("danielsson-offsets", lengths);
    Print("voronoi", labels);
  }

  template <typename TOutput>
  void
  Danielsson(const char * kind)
  {
    const auto filter = MapFilter<itk::DanielssonDistanceMapImageFilter<Mask, TOutput>>();
    filter->SetInputIsBinary(Flip());
    // Squares would overflow a byte.
    filter->SetSquaredDistance(filter->GetSquaredDistance() && sizeof(typename TOutput::PixelType) > 2);
    filter->Update();
    Print(filter->GetSquaredDistance() ? "danielsson-squared" : kind, filter->GetDistanceMap());
    PrintSites(*filter, filter->GetInputIsBinary());
  }

  void
  SignedDanielsson()
  {
    const auto filter = MapFilter<itk::SignedDanielssonDistanceMapImageFilter<Mask, Reals>>();
    filter->SetInsideIsPositive(Flip());
    filter->Update();
    Print(filter->GetSquaredDistance() ? "danielsson-squared" : "danielsson-signed", filter->GetDistanceMap());
    PrintSites(*filter, false);
  }

  void
  Hausdorff()
  {
    const auto directed = itk::DirectedHausdorffDistanceImageFilter<Mask, Mask>::New();
    const auto both = itk::HausdorffDistanceImageFilter<Mask, Mask>::New();
    const auto run = [this](auto & filter) {
      filter.SetInput1(Labels());
      filter.SetInput2(Labels());
      filter.SetUseImageSpacing(Flip());
      filter.Update();
      Print("passed-through", filter.GetOutput());
    };
    // The second run shows that nothing is left of the first.
    for (int turn = 0; turn < 2; ++turn)
    {
      try
      {
        run(*directed);
        Print("hausdorff", { directed->GetDirectedHausdorffDistance(), directed->GetAverageHausdorffDistance() });
        run(*both);
        Print("hausdorff", { both->GetHausdorffDistance(), both->GetAverageHausdorffDistance() });
      }
      catch (const itk::ExceptionObject &)
      {
        Print("exception", { 1 });
      }
    }
  }

  using Marching = itk::FastMarchingImageFilter<Reals, Reals>;

  /** A few may lie beyond the image. */
  typename Marching::NodeContainer::Pointer
  Nodes(int count, double value, double step)
  {
    auto nodes = Marching::NodeContainer::New();
    for (int number = 0; number < count; ++number)
    {
      typename Marching::NodeType node;
      auto index = m_Region.GetIndex();
      for (unsigned int axis = 0; axis < VDimension; ++axis)
      {
        index[axis] += Below(static_cast<int>(m_Region.GetSize(axis)) + 1);
      }
      node.SetIndex(index);
      node.SetValue(static_cast<TReal>(value + number * step));
      nodes->push_back(node);
    }
    return nodes;
  }

  void
  FastMarching()
  {
    const auto filter = Marching::New();
    const double start = Flip() ? 0 : -2.5;
    const double step = Below(8) == 0 ? 0.3 : 0;
    filter->SetTrialPoints(Nodes(Below(6), start, step));
    filter->SetAlivePoints(Nodes(Below(8) == 0 ? 1 : 0, -3, 0));
    filter->SetOutsidePoints(Nodes(Below(30), 7, 1));
    if (Below(4) == 0)
    {
      filter->SetBinaryMask(Labels().GetPointer());
    }
    if (Flip())
    {
      filter->SetInput(
        Filled<Reals>([this] { return static_cast<TReal>(Below(10) == 0 ? 0 : (Below(400) - 40.5) / 100); }));
      filter->SetNormalizationFactor(Flip() ? 1 : 2.5);
    }
    filter->SetSpeedConstant(Flip() ? 1 : 0.7);
    filter->SetOverrideOutputInformation(Flip());
    filter->SetOutputRegion(m_Region);
    filter->SetOutputSpacing(m_Spacing * 1.25);
    filter->SetOutputOrigin(typename Reals::PointType(3.0));
    if (Flip())
    {
      filter->SetStoppingValue(Below(12) - 0.8765);
    }
    filter->SetCollectPoints(Below(8) == 0);
    filter->Update();
    Print("marching", filter->GetOutput());
    Print("marching-labels", filter->GetLabelImage().GetPointer());
    Print("marching-labels",
          { filter->GetCollectPoints() ? static_cast<double>(filter->GetProcessedPoints()->Size()) : 0 });
  }

  template <typename TFilter>
  void
  Morphology(const typename TFilter::KernelType & kernel)
  {
    const auto filter = TFilter::New();
    filter->SetInput(Labels());
    filter->SetKernel(kernel);
    filter->SetForegroundValue(Below(4) == 0 ? Below(3) : 1);
    if (Flip())
    {
      filter->SetBackgroundValue(Below(3));
    }
    if (Flip())
    {
      filter->SetBoundaryToForeground(Flip());
    }
    auto part = m_Region;
    part.SetSize(1, Below(8) == 0 ? 1 : part.GetSize(1));
    filter->GetOutput()->SetRequestedRegion(part);
    filter->Update();
    Print("morphology", filter->GetOutput());
  }

  unsigned int m_Seed;
  std::mt19937 m_Random;
  typename Mask::RegionType m_Region;
  typename Mask::SpacingType m_Spacing;
};
} // namespace

int
main()
try
{
  std::cout.precision(9);
  for (unsigned int seed = 0; seed < 200; ++seed)
  {
    Trial<unsigned char, float, 3>(2 * seed).Run();
    Trial<short, double, 2>(2 * seed + 1).Run();
  }
}
catch (const std::exception & error)
{
  std::cerr << error.what();
  return 1;
}
