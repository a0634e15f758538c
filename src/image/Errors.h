// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Errors_h
#define distancetransform_Errors_h

#include <sstream>
#include <stdexcept>

namespace distancetransform
{
/** Throws std::invalid_argument with the parts as its message. */
template <typename... TParts>
[[noreturn]] void
Refuse(const TParts &... parts)
{
  std::ostringstream message;
  (message << ... << parts);
  throw std::invalid_argument(message.str());
}
} // namespace distancetransform

#endif
