"""Timing in turns, and tables."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

BUILD = Path(os.environ.get("DISTANCETRANSFORM_BUILD", "build"))
Call = Callable[[], Any]


@contextmanager
def one_core() -> Iterator[None]:
    """Holds peers that choose their own threads to one core."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def race(calls: Mapping[str, Call], pixels: int, check: Callable[[str, Any], None] | None = None) -> dict[str, float]:
    """Returns each call's best ns per pixel, allocation included.

    There are three turns, and up to nine while all so far took under twelve seconds. All calls get every turn, except
    that a call is dropped after the first if it takes over two seconds, or is a third slower than one of over a second.
    """
    best = dict.fromkeys(calls, np.inf)
    end = time.perf_counter() + 12
    for turn in range(9 if pixels > 100_000 else 200):
        if turn >= 3 and time.perf_counter() > end:
            break
        slow = min((seconds for seconds in best.values() if seconds > 1), default=np.inf)
        for name, call in calls.items():
            if turn > 0 and (best[name] > slow * 4 / 3 or best[name] > 2):
                continue
            start = time.perf_counter()
            result = call()
            best[name] = min(best[name], time.perf_counter() - start)
            if check and turn == 0:
                check(name, result)
            del result
    return {name: seconds / pixels * 1e9 for name, seconds in best.items()}


def same_as(expected: Any, tolerance: float = 1e-4) -> Callable[[str, Any], None]:
    """Returns a check that every result but the floor's has these values."""

    def check(name: str, result: Any) -> None:
        if name != "floor":
            ours, theirs = np.ravel(expected)[::7], np.ravel(result)[::7]
            np.testing.assert_allclose(theirs, ours, rtol=tolerance, atol=tolerance, err_msg=name)

    return check


def geometric_mean(values: Iterable[float]) -> float:
    return float(np.exp(np.mean(np.log(list(values)))))


def header(*names: str) -> None:
    print(f"\n| {' | '.join(names)} |\n{'|---' * len(names)}|")


def row(*cells: str | float) -> None:
    texts = (cell if isinstance(cell, str) else f"{cell:.0f}" if cell >= 100 else f"{cell:.3g}" for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)


def save_plot(figure: Any, name: str) -> None:
    (BUILD / "benchmarks").mkdir(exist_ok=True)
    figure.savefig(BUILD / "benchmarks" / name, dpi=80)
