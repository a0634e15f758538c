// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkVectorPropagationDistanceMapImageFilter_h
#define itkVectorPropagationDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class VectorPropagationDistanceMapImageFilter
 * \brief The approximate Euclidean distance, by Danielsson's raster propagation of offsets, and on request those.
 *
 * Never too low, and with square pixels too high by less than one pixel. Threads share long lines. Its
 * errors depend on the whole scan, so it streams only along axes left out of Axes.
 * After T. Strutz, "The Distance Transform and its Computation", 2021, section 2.3.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT VectorPropagationDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(VectorPropagationDistanceMapImageFilter);

  using Self = VectorPropagationDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "VectorPropagationDistanceMapImageFilter";
  }

  /** Propagate across corners too, not only across faces. Default off. */
  itkDistanceTransformMethodMacro(FullyConnected, bool, fullyConnected);
  itkBooleanMacro(FullyConnected);

  using OffsetImageType = Image<Offset<TInputImage::ImageDimension>, TInputImage::ImageDimension>;

  /** Fill GetOffsetMap(). Default off, until that map is updated, by itself or from downstream. */
  itkSetMacro(ComputeOffsetMap, bool);
  itkGetConstMacro(ComputeOffsetMap, bool);
  itkBooleanMacro(ComputeOffsetMap);

  /** The index of the site that was found, minus the pixel's. 0 where none lies within MaximumDistance. */
  virtual OffsetImageType *
  GetOffsetMap()
  {
    return static_cast<OffsetImageType *>(this->ProcessObject::GetOutput("OffsetMap"));
  }

protected:
  using typename Superclass::Execution;
  using typename Superclass::InputView;
  using typename Superclass::Options;
  using typename Superclass::OutputViews;

  VectorPropagationDistanceMapImageFilter()
  {
    this->m_Method.algorithm = ::distancetransform::Algorithm::VectorPropagation;
    this->template AddOptionalOutput<OffsetImageType>("OffsetMap", m_ComputeOffsetMap);
  }
  ~VectorPropagationDistanceMapImageFilter() override = default;

  void
  Transform(const InputView & input,
            const OutputViews & outputs,
            const Options & options,
            const Execution & execution) override
  {
    if (!m_ComputeOffsetMap)
    {
      Superclass::Transform(input, outputs, options, execution);
      return;
    }
    const OutputViews offsets(outputs.begin() + 1, outputs.end());
    ::distancetransform::NearestSiteBy(input, { {}, outputs[0], offsets, {} }, options, this->m_Method, execution);
  }

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "FullyConnected: " << this->GetFullyConnected() << '\n';
    os << indent << "ComputeOffsetMap: " << this->GetComputeOffsetMap() << '\n';
  }

private:
  bool m_ComputeOffsetMap{ false };
};
} // namespace itk

#endif
