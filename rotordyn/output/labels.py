"""The labels that a chart's layers ask for, and the ink that they should avoid."""

import math
from typing import Any

import numpy as np

from rotordyn.output.looks import look_of
from rotordyn.output.placing import Label, place
from rotordyn.output.printable import printable
from rotordyn.results import figures

_INK = "#222222"
_LONGEST_UNFOLDED = 12


def name_layers(axes: Any, chart: figures.Chart, drawn: list[tuple[figures.Layer, Any]]) -> None:
    """Each layer comes with its points in the units of the axes."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    wanted, ink = [], [np.zeros((0, 2))]
    for layer, at in drawn:
        colour, points = _INK, at
        match layer:
            case figures.Band():
                continue
            case figures.Note() | figures.Arrow():
                middle = axes.transData.transform(at.mean(axis=0, keepdims=True))
                rotation = 90 if isinstance(layer, figures.Note) and layer.is_upright else 0
                name = _folded(layer.label, math.inf if rotation else _LONGEST_UNFOLDED)
                wanted.append(Label(name, middle, _INK, True, layer.side, rotation))
            case figures.Rule():
                ends = [(at, top), (at, bottom)] if layer.is_vertical else [(right, at), (left, at)]
                points, colour = ends, look_of(layer.style)["color"]
            case figures.Marks():
                ink += [axes.transData.transform(at)] * 20
                continue
            case figures.Field():
                ink.append(axes.transData.transform(at))
                continue
            case figures.Line():
                points, colour = at[::-1], look_of(layer.style)["color"]
            case _:
                points = np.vstack([at, at[:1]])
        ink.append(along(axes, points) if len(points) > 1 else ink[0])
        is_named_here = isinstance(layer, figures.Rule) or not chart.has_legend
        if isinstance(layer, figures.Line | figures.Rule) and layer.label and is_named_here:
            wanted.append(Label(printable(layer.label), ink[-1], colour))
    pixels = np.vstack(ink)
    place(axes, wanted, pixels[:: 1 + len(pixels) // 6000])


def _folded(label: str, longest: float) -> str:
    """A long name goes on two lines, broken after an underscore."""
    lines = []
    for line in map(printable, label.split("\n")):
        head, _, tail = line.rpartition("_")
        lines += [f"{head}_", tail] if head and len(line) > longest and " " not in line else [line]
    return "\n".join(lines)


def along(axes: Any, points: Any, count: int = 300) -> Any:
    """Evenly spaced pixels on the visible part of a line given in data coordinates."""
    pixels = axes.transData.transform(points)
    starts, ends = pixels[:-1], pixels[1:]
    whole = np.isfinite(starts + ends).all(axis=1)
    shares = np.linspace(0, 1, max(2, count // max(int(whole.sum()), 1)))[:, None]
    dense = (starts[whole, None] + shares * (ends - starts)[whole, None]).reshape(-1, 2)
    low, high = axes.bbox.get_points()
    return dense[((dense >= low - 0.5) & (dense <= high + 0.5)).all(axis=1)]
