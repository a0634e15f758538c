"""The scores of many cases as one table, and its summary."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from typing import Any, TypeAlias

from . import _core
from ._surfaces import SurfaceMeasures

Study: TypeAlias = Mapping[Any, Mapping[Any, SurfaceMeasures]]
_COLUMNS = (*_core.MEASURES, *(f"{_core.POINT_PREFIX}{part}" for part in range(3)))
_COUNTS = _core.SUMMARY[:3]


def _rows(cases: Study, summarizes: bool) -> list[tuple[dict[str, Any], str]]:
    """Returns the core's rows, each with its text. It knows a case by its place, and a label by a text."""
    if not isinstance(cases, Mapping) or not all(
        isinstance(scores, Mapping) and all(isinstance(own, SurfaceMeasures) for own in scores.values())
        for scores in cases.values()
    ):
        raise TypeError("cases must be a dict from each case's name to what surface_distances returned for it")
    # Equal keys, such as 1 and 1.0, are one label.
    texts = {
        key: str(key) if isinstance(key, numbers.Real) else repr(key) for scores in cases.values() for key in scores
    }

    def row_of(key: Any, measures: SurfaceMeasures) -> tuple[Any, ...]:
        values = map(measures.as_dict().get, _COLUMNS)
        return (
            texts[key],
            "",
            [math.nan if value is None else value for value in values],
            not isinstance(key, numbers.Real),
        )

    given = [(str(place), [row_of(*item) for item in scores.items()]) for place, scores in enumerate(cases.values())]
    keys = {text: key for key, text in texts.items()}
    rows = []
    for label, _, values, text in _core.tabulate(given, summarizes):
        key = keys[label]
        row = {"label": key, "name": key if isinstance(key, str) else "", **({"measure": text} if summarizes else {})}
        for place, column in enumerate(_core.SUMMARY if summarizes else _COLUMNS):
            value = values[place] if place < len(values) else math.nan
            row[column] = None if math.isnan(value) else int(value) if column in _COUNTS else value
        rows.append((row, text))
    return rows


def score_table(cases: Study) -> list[dict[str, Any]]:
    """Make one table of a study, as the command ``compare`` does of two folders.

    Parameters
    ----------
    cases : dict
        Each case's name, with what `surface_distances` returned for it.

    Returns
    -------
    list of dict
        For each case, a row for every label of the study. One that both images of a case lack has distances of 0 and
        a Dice of 1 there. None stands for no value.

    Examples
    --------
    >>> scores = dt.surface_distances(np.array([0, 1, 1, 0]), np.array([0, 1, 1, 1]))
    >>> [(row["case"], row["label"], row["dice"]) for row in dt.score_table({"first": scores})]
    [('first', 1, 0.8)]
    """
    rows, names = _rows(cases, False), list(cases)
    return [{**row, "case": names[int(place)]} for row, place in rows]


def score_summary(cases: Study) -> list[dict[str, Any]]:
    """Sum up each label's measures over a study, as ``compare --summary`` does. `cases` is as in `score_table`.

    Returns
    -------
    list of dict
        A row for each label and measure, with its mean and quartiles. Cases in which both images lack the label are
        "empty", and left out. Those in which one does are "infinite", and count in all but the "finite_mean".

    Examples
    --------
    >>> scores = dt.surface_distances(np.array([0, 1, 1, 0]), np.array([0, 1, 1, 1]))
    >>> [row["median"] for row in dt.score_summary({"first": scores}) if row["measure"] == "dice"]
    [0.8]
    """
    return [row for row, _ in _rows(cases, True)]
