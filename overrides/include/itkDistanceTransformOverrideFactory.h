// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkDistanceTransformOverrideFactory_h
#define itkDistanceTransformOverrideFactory_h

#include "itkBinaryBallStructuringElement.h"
#include "itkHausdorffDistanceImageFilter.h"
#include "itkObjectFactoryBase.h"
#include "itkSignedDanielssonDistanceMapImageFilter.h"
#include "itkVersion.h"
#include "itkDistanceTransformBallStandIn.h"
#include "itkDistanceTransformDanielssonStandIn.h"
#include "itkDistanceTransformFastMarchingStandIn.h"
#include "itkDistanceTransformHausdorffStandIn.h"
#include "itkDistanceTransformMaurerStandIn.h"

namespace itk
{
/** \class DistanceTransformOverrideFactory
 * \brief Makes New() of ITK's own distance filters give subclasses that run this module's core.
 *
 * They keep ITK's conventions, and leave to ITK's code what they cannot reproduce. Register before other threads make
 * filters. docs/overrides.md lists the classes and their types.
 *
 * \ingroup DistanceTransform
 */
class DistanceTransformOverrideFactory : public ObjectFactoryBase
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(DistanceTransformOverrideFactory);

  using Self = DistanceTransformOverrideFactory;
  using Superclass = ObjectFactoryBase;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkFactorylessNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "DistanceTransformOverrideFactory";
  }

  const char *
  GetITKSourceVersion() const override
  {
    return ITK_SOURCE_VERSION;
  }

  const char *
  GetDescription() const override
  {
    return "Faster stand-ins for ITK's distance filters";
  }

  /** Takes over all the filters, for the usual pixel types in 2-D and 3-D. */
  static void
  RegisterOneFactory()
  {
    Registered().AddUsualFilters();
  }

  /** Takes over one of ITK's classes, of any scalar types and dimension. */
  template <typename TFilter>
  static void
  RegisterFilter()
  {
    Registered().Add<TFilter>();
  }

  /** The same two for a factory that its maker registers. */
  void
  AddUsualFilters();

  template <typename TFilter>
  void
  Add()
  {
    this->AddFor(static_cast<TFilter *>(nullptr));
  }

protected:
  DistanceTransformOverrideFactory() = default;
  ~DistanceTransformOverrideFactory() override = default;

private:
  static Self &
  Registered();

  template <typename TStandIn>
  void
  AddStandIn()
  {
    const char * const original = typeid(typename TStandIn::Original).name();
    const char * const own = typeid(TStandIn).name();
    if (!this->GetEnableFlag(original, own))
    {
      this->RegisterOverride(original, own, this->GetDescription(), true, CreateObjectFunction<TStandIn>::New());
    }
  }

  template <typename TInput, typename TOutput>
  void
  AddFor(SignedMaurerDistanceMapImageFilter<TInput, TOutput> *)
  {
    AddStandIn<DistanceTransformCore::MaurerStandIn<TInput, TOutput>>();
  }

  template <typename TInput, typename TOutput, typename TVoronoi>
  void
  AddFor(DanielssonDistanceMapImageFilter<TInput, TOutput, TVoronoi> *)
  {
    AddStandIn<DistanceTransformCore::DanielssonStandIn<TInput, TOutput, TVoronoi>>();
  }

  template <typename TInput, typename TOutput, typename TVoronoi>
  void
  AddFor(SignedDanielssonDistanceMapImageFilter<TInput, TOutput, TVoronoi> *)
  {
    using Ball = BinaryBallStructuringElement<typename TInput::PixelType, TInput::ImageDimension>;
    Add<DanielssonDistanceMapImageFilter<TInput, TOutput, TVoronoi>>();
    Add<BinaryDilateImageFilter<TInput, TInput, Ball>>();
  }

  template <typename TFrom, typename TTo>
  void
  AddFor(DirectedHausdorffDistanceImageFilter<TFrom, TTo> *)
  {
    AddStandIn<DistanceTransformCore::HausdorffStandIn<TFrom, TTo>>();
  }

  template <typename TOne, typename TOther>
  void
  AddFor(HausdorffDistanceImageFilter<TOne, TOther> *)
  {
    Add<DirectedHausdorffDistanceImageFilter<TOne, TOther>>();
    Add<DirectedHausdorffDistanceImageFilter<TOther, TOne>>();
  }

  template <typename TLevelSet, typename TSpeed>
  void
  AddFor(FastMarchingImageFilter<TLevelSet, TSpeed> *)
  {
    AddStandIn<DistanceTransformCore::FastMarchingStandIn<TLevelSet, TSpeed>>();
  }

  template <typename TInput, typename TOutput, typename TKernel>
  void
  AddFor(BinaryDilateImageFilter<TInput, TOutput, TKernel> *)
  {
    AddStandIn<DistanceTransformCore::BallStandIn<BinaryDilateImageFilter<TInput, TOutput, TKernel>, true>>();
  }

  template <typename TInput, typename TOutput, typename TKernel>
  void
  AddFor(BinaryErodeImageFilter<TInput, TOutput, TKernel> *)
  {
    AddStandIn<DistanceTransformCore::BallStandIn<BinaryErodeImageFilter<TInput, TOutput, TKernel>, false>>();
  }
};
} // namespace itk

#endif
