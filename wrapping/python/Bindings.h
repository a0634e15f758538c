// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_Bindings_h
#define distancetransform_Bindings_h

#include "Arguments.h"
#include "Parking.h"

#include <chrono>

// What the bindings share.
namespace distancetransform::python
{
/** Lets other Python threads run while it lives. */
class Unlocked
{
public:
  Unlocked() = default;
  ~Unlocked() { Relock(m_State); }
  Unlocked(const Unlocked &) = delete;
  Unlocked &
  operator=(const Unlocked &) = delete;

  /** Takes the lock back for a moment. False if Python has an exception for the caller. */
  bool
  Report(PyObject * report, double fraction)
  {
    Relock(m_State);
    const bool goesOn = CheckSignalsAndReport(report, fraction);
    m_State = PyEval_SaveThread();
    return goesOn;
  }

private:
  PyThreadState * m_State{ PyEval_SaveThread() };
};

/** Calls function(arguments..., execution) without the GIL, but for a moment now and then to see to signals. */
template <typename TFunction, typename... TArguments>
auto
Run(const How & how, TFunction && function, const TArguments &... arguments)
{
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds interval{ 50 };
  Unlocked unlocked;
  Execution execution = how.workers > 1 ? StandardThreads(how.workers) : Execution{};
  Clock::time_point due = Clock::now() + (how.report == Py_None ? interval : Clock::duration{});
  const auto progress = [&](double fraction) {
    if (Clock::now() < due)
    {
      return;
    }
    if (!unlocked.Report(how.report, fraction))
    {
      throw PythonError{};
    }
    due = Clock::now() + interval;
  };
  execution.progress = std::ref(progress);
  return function(arguments..., execution);
}

using In = const InputView &;
using Out = const OutputView &;
using Shared = const Options &;
using Numbers = const std::vector<double> &;
using Size = const std::vector<Index> &;

inline Object
BoxTuple(const Box & box)
{
  return TupleOf(box.start, box.size);
}

inline Object
BytesOf(const void * data, std::size_t size)
{
  return Own(PyBytes_FromStringAndSize(static_cast<const char *>(data), static_cast<Py_ssize_t>(size)));
}

inline std::vector<std::string>
Texts(const Warnings & warnings)
{
  std::vector<std::string> texts;
  for (const Warning & warning : warnings)
  {
    texts.push_back(warning.Text(Spelling::Keyword));
  }
  return texts;
}

template <typename TNumber>
Object
BytesOf(const std::vector<TNumber> & numbers)
{
  return BytesOf(numbers.data(), numbers.size() * sizeof(TNumber));
}

void
BindScores(const Module & module);

void
BindObjects(const Module & module);
} // namespace distancetransform::python

#endif
