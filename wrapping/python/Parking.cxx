// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
// Compiled without exceptions, so that glibc runs the handlers itself. A wheel's own C++ runtime cannot serve its
// unwinder.
#include "Parking.h"

#ifndef _WIN32
#  include <pthread.h>
#  include <unistd.h>
#endif

namespace distancetransform::python
{
namespace
{
template <typename TStep>
void
ParkIfEnded(const TStep & step)
{
#ifdef _WIN32
  // Windows ends a thread with no unwinding.
  step();
#else
  void (*const park)(void *) = [](void *) {
    for (;;)
    {
      pause();
    }
  };
  pthread_cleanup_push(park, nullptr);
  step();
  pthread_cleanup_pop(0);
#endif
}
} // namespace

void
Relock(PyThreadState * state)
{
  ParkIfEnded([state] { PyEval_RestoreThread(state); });
}

bool
CheckSignalsAndReport(PyObject * report, double fraction)
{
  ParkIfEnded([=] {
    if (PyErr_CheckSignals() == 0 && report != Py_None)
    {
      Py_DecRef(PyObject_CallFunction(report, "d", fraction));
    }
  });
  return PyErr_Occurred() == nullptr;
}
} // namespace distancetransform::python
