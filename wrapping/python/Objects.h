// Copyright the ITKDistanceTransform contributors.
// SPDX-License-Identifier: Apache-2.0
#ifndef distancetransform_python_Objects_h
#define distancetransform_python_Objects_h

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

// Plain C++ values and functions as Python objects. ITK's wheels are tagged with the stable ABI of Python 3.11, which
// no binding library keeps to, so this stands on that ABI itself.
namespace distancetransform::python
{
/** Unwinds to the call from Python, whose own exception is set already. */
struct PythonError
{};

struct Release
{
  void
  operator()(PyObject * object) const
  {
    Py_DECREF(object);
  }
};

using Object = std::unique_ptr<PyObject, Release>;

/** Takes the result of a call that makes a new reference, or fails. */
inline Object
Own(PyObject * object)
{
  if (object == nullptr)
  {
    throw PythonError{};
  }
  return Object(object);
}

/** Takes the result of a call that tells of failure only by Python's exception. */
template <typename T>
T
Checked(T result)
{
  if (PyErr_Occurred() != nullptr)
  {
    throw PythonError{};
  }
  return result;
}

// Each Read fills a value from an object. Other files add more, which this tag lets the templates here find.
struct Reader
{};

template <typename T>
T
As(PyObject * object)
{
  T value{};
  Read(Reader{}, object, value);
  return value;
}

template <typename T, typename = std::enable_if_t<std::is_arithmetic_v<T> || std::is_enum_v<T>>>
void
Read(Reader, PyObject * object, T & number)
{
  if constexpr (std::is_floating_point_v<T>)
  {
    number = Checked(PyFloat_AsDouble(object));
  }
  else
  {
    number = static_cast<T>(Checked(PyLong_AsLongLong(object)));
  }
}

inline void
Read(Reader, PyObject * object, std::string & text)
{
  const Object bytes = Own(PyUnicode_AsUTF8String(object));
  text.assign(PyBytes_AsString(bytes.get()), PyBytes_Size(bytes.get()));
}

template <typename T>
void
Read(Reader, PyObject * object, std::optional<T> & value)
{
  value = object == Py_None ? std::nullopt : std::optional(As<T>(object));
}

template <typename T>
void
Read(Reader, PyObject * sequence, std::vector<T> & values)
{
  values.resize(Checked(PySequence_Size(sequence)));
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    values[i] = As<T>(Own(PySequence_GetItem(sequence, static_cast<Py_ssize_t>(i))).get());
  }
}

/** Reads a tuple's items in turn. */
template <typename... TFields>
void
ReadFields([[maybe_unused]] PyObject * tuple, TFields &... fields)
{
  [[maybe_unused]] Py_ssize_t next = 0;
  (Read(Reader{}, Checked(PyTuple_GetItem(tuple, next++)), fields), ...);
}

inline Object
ToPython(Object && object)
{
  return std::move(object);
}

inline Object
ToPython(const std::string & text)
{
  return Own(PyUnicode_FromString(text.c_str()));
}

template <typename T, typename = std::enable_if_t<std::is_arithmetic_v<T> || std::is_enum_v<T>>>
Object
ToPython(T number)
{
  if constexpr (std::is_same_v<T, bool>)
  {
    return Own(PyBool_FromLong(number));
  }
  else if constexpr (std::is_floating_point_v<T>)
  {
    return Own(PyFloat_FromDouble(number));
  }
  else if constexpr (std::is_unsigned_v<T>)
  {
    return Own(PyLong_FromUnsignedLongLong(number));
  }
  else
  {
    return Own(PyLong_FromLongLong(static_cast<long long>(number)));
  }
}

template <typename... T>
Object
ToPython(const std::variant<T...> & value)
{
  return std::visit([](const auto & own) { return ToPython(own); }, value);
}

/** A tuple. */
template <typename T>
Object
ToPython(std::vector<T> values)
{
  Object tuple = Own(PyTuple_New(static_cast<Py_ssize_t>(values.size())));
  for (std::size_t i = 0; i < values.size(); ++i)
  {
    PyTuple_SetItem(tuple.get(), static_cast<Py_ssize_t>(i), ToPython(std::move(values[i])).release());
  }
  return tuple;
}

template <typename... TFields>
Object
TupleOf(TFields &&... fields)
{
  return Own(PyTuple_Pack(sizeof...(fields), ToPython(std::forward<TFields>(fields)).get()...));
}

/** Returns what work() does, or null with its exception turned into Python's. */
template <typename TWork>
PyObject *
Guarded(TWork && work)
{
  try
  {
    return work().release();
  }
  catch (const PythonError &)
  {
    return nullptr;
  }
  catch (const std::bad_alloc &)
  {
    return PyErr_NoMemory();
  }
  catch (const std::exception & error)
  {
    const bool badInput = dynamic_cast<const std::logic_error *>(&error) != nullptr;
    PyErr_SetString(badInput ? PyExc_ValueError : PyExc_RuntimeError, error.what());
    return nullptr;
  }
}

class Module
{
public:
  explicit Module(PyObject * module)
    : m_Module(module)
  {}

  void
  Set(const char * name, const Object & value) const
  {
    Checked(PyObject_SetAttrString(m_Module, name, value.get()));
  }

  /** Adds a lambda with no captures, as a function whose arguments go by position. */
  template <typename TLambda>
  void
  Define(const char * name, TLambda lambda) const
  {
    static const auto function = +lambda;
    const auto call =
      +[](PyObject *, PyObject * arguments) { return Guarded([=] { return Call(function, arguments); }); };
    static PyMethodDef definitions[]{ { name, call, METH_VARARGS, nullptr }, {} };
    Checked(PyModule_AddFunctions(m_Module, definitions));
  }

private:
  template <typename TResult, typename... TArguments>
  static Object
  Call(TResult (*function)(TArguments...), PyObject * given)
  {
    std::tuple<std::decay_t<TArguments>...> arguments;
    std::apply([&](auto &... each) { ReadFields(given, each...); }, arguments);
    if constexpr (std::is_void_v<TResult>)
    {
      std::apply(function, std::move(arguments));
      return Own(Py_BuildValue(""));
    }
    else
    {
      return ToPython(std::apply(function, std::move(arguments)));
    }
  }

  PyObject * m_Module;
};
} // namespace distancetransform::python

#endif
