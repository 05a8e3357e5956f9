"""Labels set beside what they name, clear of each other and as far as possible of the lines."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

_AROUND = np.array([(0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0)])


class Label(NamedTuple):
    text: str
    anchors: Any  # [place, 2] in pixels, the favourite first
    colour: str
    is_loose: bool = False  # it may stand further off, on a leader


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
        if not len(label.anchors):
            continue
        text = axes.text(0, 0, label.text, size=8)
        half = np.array(text.get_window_extent().size) / 2
        text.remove()
        anchors = label.anchors[:: max(1, len(label.anchors) // 40)]
        reaches = np.array([1, 4, 8, 13] if label.is_loose else [1])
        offsets = (_AROUND * (half + gap * reaches[:, None, None])).reshape(-1, 2)
        centres = (anchors[:, None] + offsets).reshape(-1, 2)
        inside = ((centres - half >= low + 1) & (centres + half <= high - 1)).all(axis=1)
        apart = (np.abs(centres[:, None] - taken[:, 0]) >= half + taken[:, 1] + gap / 2).any(axis=2)
        free = np.flatnonzero(inside & apart.all(axis=1))
        if not len(free):
            continue
        covered = (np.abs(centres[free, None] - ink) < half + gap / 3).all(axis=2).sum(axis=1)
        costs = 0.3 * covered + 0.2 * free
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
            annotation_clip=False,
            arrowprops=leader if best % len(offsets) >= len(_AROUND) else None,
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.7, "pad": 0.4},
        )
        taken = np.append(taken, [[anchor + offset, half]], axis=0)
