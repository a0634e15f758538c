// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#include "itkDistanceTransformOverrideFactory.h"

#include <gtest/gtest.h>

namespace
{
template <typename TFilter>
bool
IsTakenOver()
{
  const auto filter = TFilter::New();
  const TFilter & made = *filter;
  return typeid(made) != typeid(TFilter);
}
} // namespace

TEST(OverrideFactory, TakesOverOnlyWhatIsAskedFor)
{
  using Factory = itk::DistanceTransformOverrideFactory;
  using Usual = itk::SignedMaurerDistanceMapImageFilter<itk::Image<short, 2>, itk::Image<float, 2>>;
  using Mask = itk::Image<int, 4>;
  using Rare = itk::SignedMaurerDistanceMapImageFilter<Mask, itk::Image<float, 4>>;
  EXPECT_FALSE(IsTakenOver<Rare>());
  Factory::RegisterFilter<Rare>();
  EXPECT_TRUE(IsTakenOver<Rare>());
  EXPECT_FALSE(IsTakenOver<Usual>());
  Factory::RegisterOneFactory();
  Factory::RegisterOneFactory();
  EXPECT_TRUE(IsTakenOver<Usual>());
  EXPECT_EQ(itk::ObjectFactoryBase::CreateAllInstance(typeid(Usual).name()).size(), 1U);

  const auto mask = Mask::New();
  mask->SetRegions(Mask::SizeType::Filled(3));
  mask->Allocate(true);
  mask->SetPixel({}, 7);
  const auto filter = Rare::New();
  filter->SetInput(mask);
  filter->Update();
  EXPECT_EQ(filter->GetOutput()->GetPixel({ { 2, 2, 2, 2 } }), 4);
  EXPECT_EQ(filter->GetReferenceCount(), 1);
  EXPECT_STREQ(filter->GetNameOfClass(), "SignedMaurerDistanceMapImageFilter");
}
