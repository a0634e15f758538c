"""Growing and shrinking labels by a physical distance."""

from __future__ import annotations

from typing import Any, Protocol

from . import _core
from ._arguments import Array, Axes, PerAxis, flag, options_of
from ._calls import Beside, call_of
from ._containers import container_of
from ._distances import Distances, margin_of
from ._execution import Progress, execute, refuse_lazy
from ._grids import further_image
from ._maps import Edge
from ._running import run

_DOCSTRING = """{summary}

    No label ever turns into another. The other parameters are those of `distance`.

    Parameters
    ----------
    labels : array or image
        A mask or a label map.
    distance : float, sequence, Directions or dict
        Inclusive, between pixel centres, in the units of the spacing. One per axis gives an ellipsoid; a pair in its
        place is (on the side of lower indices, on the side of higher ones). A dict gives each label its own distance,
        and the labels that it does not name stay as they are.
    within : array or image, optional
        Only pixels change where this is not 0. The margin does not go round obstacles.
    avoiding : array or image, optional
        For `grow` alone: the margin goes round the pixels where this is not 0, by `geodesic_distance`. The distance
        must then be one number, or one for each label.
    pad : bool
        `grow` then enlarges the image until the result fits, and moves its origin to match; for an array, which has no
        origin, `margin_padding` tells what is added. `close` grows beyond the faces too, but keeps the size.

    Returns
    -------
    array or image
        Of the input's kind, geometry and dtype.

    Examples
    --------
    >>> dt.{name}(np.array([0, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 2]), 1)
    array({result})
    """


class _Margin(Protocol):
    def __call__(
        self,
        labels: Any,
        distance: Distances,
        *,
        within: Any = None,
        avoiding: Any = None,
        pad: bool = False,
        spacing: PerAxis | None = None,
        background: float = 0,
        edge: Edge = "open",
        axes: Axes = None,
        out: Array | None = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> Any: ...


def _margin(name: str, summary: str, result: list[int]) -> _Margin:
    def margin(
        labels: Any,
        distance: Distances,
        *,
        within: Any = None,
        avoiding: Any = None,
        pad: bool = False,
        spacing: PerAxis | None = None,
        background: float = 0,
        edge: Edge = "open",
        axes: Axes = None,
        out: Array | None = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> Any:
        source = container_of(labels, "labels")
        options = options_of(source, spacing, axes, background, edge)
        request = margin_of(name, distance, source)
        beside = None
        if within is not None or avoiding is not None:
            beside = Beside(
                further_image(source, within, "labels", "within"), further_image(source, avoiding, "labels", "avoiding")
            )
            request = request._replace(avoids=avoiding is not None)
        if flag("pad", pad):
            refuse_lazy(source, "pad")
        call = call_of("margin", source, options)._replace(margin=request)
        # Nothing beyond the image is within another of its size.
        if pad and (within is None or name != "grow"):
            call = call._replace(padding=execute(_core.padding, (source.array, options), (request,), threads, None))
        return run(source, call, None, out, threads, progress, beside)

    margin.__name__ = margin.__qualname__ = name
    margin.__doc__ = _DOCSTRING.format(summary=summary, name=name, result=result)
    return margin


grow = _margin("grow", "Give background within the distance its nearest label.", [0, 1, 1, 1, 1, 1, 1, 1, 0, 0, 2, 2])
shrink = _margin(
    "shrink", "Clear the pixels within the distance of another value.", [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0]
)
open = _margin("open", "Shrink each label by itself, then grow it.", [0, 0, 0, 0, 1, 1, 1, 0, 0, 0, 0, 0])
close = _margin(
    "close",
    "Grow each label by itself, then shrink it. A contested pixel goes to the nearer label.",
    [0, 0, 1, 1, 1, 1, 1, 0, 0, 0, 0, 2],
)
hollow = _margin(
    "hollow", "Keep only the pixels within the distance of another value.", [0, 0, 1, 0, 1, 0, 1, 0, 0, 0, 0, 2]
)


def margin_padding(
    labels: Any, distance: Distances, *, spacing: PerAxis | None = None, background: float = 0, axes: Axes = None
) -> tuple[tuple[int, int], ...]:
    """Tell how many pixels `grow` adds with ``pad=True``. The parameters are those of `grow`.

    Returns
    -------
    tuple
        For each axis, the pixels before the image and those after it, as `numpy.pad` takes them.

    Examples
    --------
    >>> dt.margin_padding(np.array([0, 1, 0, 0, 0]), 3)
    ((2, 0),)
    """
    source = container_of(labels, "labels")
    refuse_lazy(source, "margin_padding")
    options = options_of(source, spacing, axes, background, "open")
    _, box = execute(_core.padding, (source.array, options), (margin_of("grow", distance, source),), None, None)
    widths = [(-start, start + size - own) for start, size, own in zip(*box, source.array.shape[::-1], strict=True)]
    return tuple(widths if source.x_first else widths[::-1])
