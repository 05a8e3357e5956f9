"""How far a chart's contents reach, which decides its units and, to scale, its shape."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from rotordyn.results import figures
from rotordyn.results.figures import Chart
from rotordyn.units import Units

# In inches.
LETTER = 0.06
_CLEAR, _LINE, _ONE_TIER = 0.2, 0.14, 5.0


def extent(chart: Chart) -> Any:
    """[low or high, x or y], in SI."""
    along: list[list[Any]] = [[], []]
    for layer in chart.layers:
        if isinstance(layer, figures.Band):
            along[not layer.is_vertical] += [layer.low, layer.high]
        elif isinstance(layer, figures.Rule):
            along[not layer.is_vertical].append(layer.at)
        else:
            along[0] += list(np.ravel(layer.x))
            along[1] += list(np.ravel(layer.y))
    ends = []
    for axis, values in zip((chart.x, chart.y), along, strict=True):
        numbers = np.array(axis.limits or values, float)
        numbers = numbers[np.isfinite(numbers)]
        ends.append((numbers.min(), numbers.max()) if len(numbers) else (0.0, 0.0))
    return np.array(ends).T


def with_units(chart: Chart, units: Units) -> Chart:
    """Each axis in a unit that suits its numbers. To scale, both have the same."""
    sizes = np.abs(extent(chart)).max(axis=0)
    x, y = (
        replace(axis, unit=axis.unit or units.unit_for(float(size), axis.kind))
        for axis, size in zip(
            (chart.x, chart.y), [sizes.max()] * 2 if chart.is_to_scale else sizes, strict=True
        )
    )
    layers = [_with_a_unit(each, units) for each in chart.layers]
    return replace(chart, x=x, y=y, layers=layers)


def _with_a_unit(layer: figures.Layer, units: Units) -> figures.Layer:
    if not isinstance(layer, figures.Field):
        return layer
    unit = units.unit_for(float(np.max(layer.z)), layer.scale.kind)
    return replace(layer, scale=replace(layer.scale, unit=unit))


def room_for_names(chart: Chart) -> Any:
    """[low or high, x or y]: the inches round a drawing that its names need."""
    named = [each for each in chart.layers if isinstance(each, figures.Note | figures.Arrow)]
    (left, _), (right, _) = extent(chart)

    def beside(side: str) -> float:
        """A name that starts well inside the drawing needs none."""
        edge = left if side == "left" else right
        near = [each for each in named if abs(np.mean(each.x) - edge) < (right - left) / 5]
        lines = (line for each in near if each.side == side for line in each.label.split("\n"))
        return _CLEAR + LETTER * min(max(map(len, lines), default=3), 24)

    def beyond(side: str) -> float:
        """Names that do not fit side by side stand in tiers."""
        labels = [each.label for each in named if each.side == side]
        if not labels:
            return _CLEAR / 2
        if any(
            isinstance(each, figures.Note) and each.is_upright
            for each in named
            if each.side == side
        ):
            return _CLEAR + LETTER * min(
                max(len(line) for each in labels for line in each.split("\n")), 30
            )
        names = [each.replace("_", "_\n").split("\n") for each in labels]
        tiers = math.ceil(sum(LETTER * (3 + max(map(len, each))) for each in names) / _ONE_TIER)
        return _CLEAR / 2 + _LINE * min(max(map(len, names)) + 2 * tiers - 1, 7)

    return np.array([[beside("left"), beyond("below")], [beside("right"), beyond("above")]])


def height_to_scale(chart: Chart, width: float) -> float:
    """The inches that a drawing takes if it fills this width."""
    (across, up), room = np.ptp(extent(chart), axis=0), room_for_names(chart).sum(axis=0)
    return float(room[1] + (width - room[0]) * up / across) if across else np.inf
