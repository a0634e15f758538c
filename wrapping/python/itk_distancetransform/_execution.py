"""Threads, progress, and the one way in which every function calls the core."""

from __future__ import annotations

import functools
import sys
import warnings
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from . import _core
from ._arguments import count
from ._containers import Container

Progress: TypeAlias = bool | Callable[[float], object] | None
How: TypeAlias = tuple[int, Callable[[float], object] | None]


def instruction_set() -> str:
    """Name the vector instructions in use.

    Returns
    -------
    str
        "AVX512", "AVX2", "SSE4", "NEON" or "scalar".

    Examples
    --------
    >>> dt.instruction_set() in ("AVX512", "AVX2", "SSE4", "NEON", "scalar")
    True
    """
    return _core.instruction_set()


@functools.cache
def _warn_if_scalar() -> None:
    if not _core.has_vector_kernels():
        warnings.warn(
            "itk_distancetransform has no vector kernels that this processor runs, and is several times slower than "
            "it can be. They need SSE4.2 or NEON, and a build by GCC or Clang, or by MSVC with Highway's headers.",
            RuntimeWarning,
            stacklevel=2,
        )


def _draw_bar(fraction: float) -> None:
    print(f"\r[{'#' * int(40 * fraction):-<40}] {fraction:4.0%}", end="", file=sys.stderr, flush=True)


def execute(
    function: Callable[..., Any],
    arguments: tuple[Any, ...],
    extra: tuple[Any, ...],
    threads: int | None,
    progress: Progress,
) -> Any:
    """Calls a function of the core, whose threads and progress come between `arguments` and `extra`."""
    _warn_if_scalar()
    workers = _core.allowed_cores() if threads is None else count("threads", threads, 1)
    if progress is None or progress is False:
        return function(*arguments, (workers, None), *extra)
    report = _draw_bar if progress is True else progress
    if not callable(report):
        raise TypeError(f"progress must be True, False, None or a function of the fraction done, not {progress!r}")
    try:
        result = function(*arguments, (workers, report), *extra)
        report(1.0)
    finally:
        if progress is True:
            print(file=sys.stderr)
    return result


def in_parts(progress: Progress, parts: int) -> Iterator[tuple[int, Progress]]:
    """Yields the number of each part of a job, and the progress for its call."""
    report = _draw_bar if progress is True else progress
    for part in range(parts):
        yield part, functools.partial(_report_part, report, part, parts) if callable(report) else report
    if progress is True:
        print(file=sys.stderr)


def _report_part(report: Callable[[float], object], part: int, parts: int, fraction: float) -> None:
    report((part + fraction) / parts)


def refuse_lazy(image: Container, function: str) -> None:
    """Refuses a Dask array, rather than loading it behind the user's back."""
    if image.lazy:
        raise TypeError(f"{function} does not work on Dask arrays. If the array fits in memory, pass its .compute()")
