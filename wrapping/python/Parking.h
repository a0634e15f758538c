// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Parking_h
#define distancetransform_Parking_h

#include <Python.h>

// An exiting Python ends a daemon thread wherever that asks for the GIL, by unwinding its stack. C++ frames do not
// survive that, so in these calls such a thread is parked until the process is gone.
namespace distancetransform::python
{
void
Relock(PyThreadState * state);

/** False if Python has an exception for the caller. `report` may be None. */
bool
CheckSignalsAndReport(PyObject * report, double fraction);
} // namespace distancetransform::python

#endif
