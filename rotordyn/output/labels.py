"""Labels set beside what they name, clear of each other and as far as possible of the lines."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rotordyn.output.looks import look_of
from rotordyn.output.printable import printable
from rotordyn.results import figures

_DIRECTIONS = {  # the favourite first
    "any": [(0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0)],
    "above": [(0, 1), (1, 1), (-1, 1)],
    "below": [(0, -1), (1, -1), (-1, -1)],
    "left": [(-1, 0), (-1, 1), (-1, -1)],
    "right": [(1, 0), (1, 1), (1, -1)],
}
_INK = "#222222"
_LONGEST_UNFOLDED = 12


class Label(NamedTuple):
    text: str
    anchors: Any  # [place, 2] in pixels, the favourite first
    colour: str
    is_loose: bool = False  # it may stand further off, on a leader
    side: figures.Side = "any"
    rotation: int = 0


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


def _distance(points: Any, others: Any) -> Any:
    return np.linalg.norm(points[:, None] - others, axis=2).min(axis=1, initial=np.inf)


def place(axes: Any, labels: Sequence[Label], ink: Any) -> None:
    """`ink` holds pixels that are drawn on. A label with no free place is left out."""
    low, high = axes.bbox.get_points()
    taken, gap = np.zeros((0, 2, 2)), axes.figure.dpi / 72 * 2.5
    for label in labels:
        if not (label.text and len(label.anchors)):
            continue
        text = axes.text(0, 0, label.text, size=8, rotation=label.rotation)
        half = np.array(text.get_window_extent().size) / 2
        text.remove()
        anchors = label.anchors[:: max(1, len(label.anchors) // 40)]
        reaches = np.array([1, 5, 9, 13, 17] if label.is_loose else [1])
        favoured = _DIRECTIONS[label.side]
        around = np.array(list(dict.fromkeys([*favoured, *_DIRECTIONS["any"]])))
        offsets = (around * (half + gap * reaches[:, None, None])).reshape(-1, 2)
        centres = (anchors[:, None] + offsets).reshape(-1, 2)
        inside = ((centres - half >= low + 1) & (centres + half <= high - 1)).all(axis=1)
        apart = (np.abs(centres[:, None] - taken[:, 0]) >= half + taken[:, 1] + gap / 2).any(axis=2)
        free = np.flatnonzero(inside & apart.all(axis=1))
        if not len(free):
            continue
        covered = (np.abs(centres[free, None] - ink) < half + gap / 3).all(axis=2).sum(axis=1)
        reach, direction = np.divmod(free % len(offsets), len(around))
        costs = 0.6 * covered + 1.6 * reach + 0.2 * direction + 20 * (direction >= len(favoured))
        starts = anchors[free // len(offsets), None]
        leaders = starts + np.linspace(0, 1, 8)[:, None] * (centres[free, None] - starts)
        crossed = (np.abs(leaders[:, :, None] - taken[:, 0]) < taken[:, 1]).all(axis=3)
        costs += 5 * crossed.any(axis=(1, 2))
        if not label.is_loose:  # nearer another line, it would be taken for that line's
            own, nearest = (_distance(centres[free], each) for each in (label.anchors, ink))
            costs = covered + np.where(nearest < own - 0.2, 3.0, 0.0)
        best = free[np.argmin(costs + 2 * free / len(centres))]
        anchor, offset = anchors[best // len(offsets)], offsets[best % len(offsets)]
        leader = {"arrowstyle": "-", "color": "0.55", "linewidth": 0.5, "shrinkA": 0, "shrinkB": 1}
        axes.annotate(
            label.text,
            axes.transData.inverted().transform(anchor),
            offset * 72 / axes.figure.dpi,
            textcoords="offset points",
            ha="center",
            va="center",
            color=label.colour,
            size=8,
            rotation=label.rotation,
            annotation_clip=False,
            arrowprops=leader if label.is_loose and best % len(offsets) else None,
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.7, "pad": 0.4},
        )
        taken = np.append(taken, [[anchor + offset, half]], axis=0)
