"""Runs a call of the catalog on any kind of image."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from . import _core
from ._arguments import IN_PLACE, Array, number_dtype, require_out
from ._calls import OPERATIONS, Beside, Call
from ._containers import Container, warn
from ._dask import Lazy
from ._execution import Progress, execute, refuse_lazy

# The core gives so few one thread anyway, and asking the system for its cores would show.
_FEW_PIXELS = 1 << 14


def run(
    image: Container,
    call: Call,
    dtype: DTypeLike | None,
    out: Array | None,
    threads: int | None,
    progress: Progress,
    beside: Beside | None = None,
) -> Any:
    """Fills `out` and returns it, or returns a new result of the input's kind."""
    operation, array = OPERATIONS[call.place], image.array
    result_type = array.dtype if operation.keeps_labels else number_dtype(dtype, out)
    if image.lazy:
        if not operation.is_local:
            refuse_lazy(image, operation.name)
        return Lazy(array, call, out, threads, progress).result(result_type, beside)
    box = call.padding and call.padding[1]
    shape = tuple(box[1][::-1]) if box else None
    if out is not None:
        require_out(out, array, shape or array.shape, result_type, call.method.algorithm == IN_PLACE)
        for name, other in beside._asdict().items() if beside else ():
            if other is not None and np.shares_memory(other, out):
                raise ValueError(f"out must not overlap {name}")
    result = image.allocate(result_type, shape) if out is None else out
    if threads is None and result.size < _FEW_PIXELS:
        threads = 1
    for message in execute(_core.transform, (array, result, call), (beside, image.judged), threads, progress):
        warn(message)
    if out is not None:
        return out
    result = image.wrap(result)
    if box:
        image.move(result, box[0])
    return result
