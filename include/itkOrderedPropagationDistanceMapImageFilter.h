// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef itkOrderedPropagationDistanceMapImageFilter_h
#define itkOrderedPropagationDistanceMapImageFilter_h

#include "itkDistanceTransformImageFilterBase.h"

namespace itk
{
/** \class OrderedPropagationDistanceMapImageFilter
 * \brief The Euclidean distance, by propagation in order of distance with growing neighbourhoods.
 *
 * Exact by default (PMN). With a MaximumDistance the propagation stops there, and the band is correct. Planes run in
 * parallel, and within one the large buckets do. PSN and PMN-i are never too low, and in a plane too high by less than
 * a pixel's diagonal. O. Cuisenaire and B. Macq, "Fast Euclidean Distance Transformation by Propagation Using Multiple
 * Neighborhoods", 1999.
 *
 * \ingroup DistanceTransform
 */
template <typename TInputImage, typename TOutputImage = Image<float, TInputImage::ImageDimension>>
class ITK_TEMPLATE_EXPORT OrderedPropagationDistanceMapImageFilter
  : public DistanceTransformImageFilter<TInputImage, TOutputImage>
{
public:
  ITK_DISALLOW_COPY_AND_MOVE(OrderedPropagationDistanceMapImageFilter);

  using Self = OrderedPropagationDistanceMapImageFilter;
  using Superclass = DistanceTransformImageFilter<TInputImage, TOutputImage>;
  using Pointer = SmartPointer<Self>;
  using ConstPointer = SmartPointer<const Self>;

  itkNewMacro(Self);

  const char *
  GetNameOfClass() const override
  {
    return "OrderedPropagationDistanceMapImageFilter";
  }

  /** The radius of the largest square neighbourhood: 0 is PSN, and i is PMN-i. By default unlimited, which is PMN. */
  itkDistanceTransformMethodMacro(MaximumNeighborhoodRadius, unsigned int, neighborhoodRadius);

protected:
  OrderedPropagationDistanceMapImageFilter()
  {
    this->m_Method.algorithm = ::distancetransform::Algorithm::OrderedPropagation;
  }
  ~OrderedPropagationDistanceMapImageFilter() override = default;

  void
  PrintSelf(std::ostream & os, Indent indent) const override
  {
    Superclass::PrintSelf(os, indent);
    os << indent << "MaximumNeighborhoodRadius: " << this->GetMaximumNeighborhoodRadius() << '\n';
  }
};
} // namespace itk

#endif
