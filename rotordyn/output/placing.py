"""Labels set beside what they name, clear of each other and as far as possible of the lines."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from rotordyn.results import figures

_DIRECTIONS: dict[str, list[tuple[float, float]]] = {  # the favourite first
    "any": [(0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0)],
    "above": [(0, 1), (0.5, 1), (-0.5, 1), (1, 1), (-1, 1)],
    "below": [(0, -1), (0.5, -1), (-0.5, -1), (1, -1), (-1, -1)],
    "left": [(-1, 0), (-1, 1), (-1, -1)],
    "right": [(1, 0), (1, 1), (1, -1)],
}
_LEADER = {"arrowstyle": "-", "color": "0.55", "linewidth": 0.5, "shrinkA": 0, "shrinkB": 1}
_GAP = 2.5  # in points, between a label and what it names
_STRUCK = 15.0  # the cost of a leader through a label, which is more than that of standing far off
_ON_INK = 3.0  # the cost of touching a line at all, since a short one has few points to count
_RUN_ON = 1.0  # and that of two labels so close in a row that they read as one
_ROUNDS, _NEIGHBOURS = 2, 4  # of bargaining
_MOST_BARGAINING = 50  # labels; more leave no room to gain, and would take seconds


class Label(NamedTuple):
    text: str
    anchors: Any  # [place, 2] in pixels, the favourite first
    colour: str
    is_loose: bool = False  # it may stand further off, on a leader
    side: figures.Side = "any"
    rotation: int = 0


def _distance(points: Any, others: Any) -> Any:
    return np.linalg.norm(points[:, None] - others, axis=2).min(axis=1, initial=np.inf)


class _Spots(NamedTuple):
    """Places for labels. Each array is [spot, x or y], in pixels."""

    anchors: Any
    centres: Any
    halves: Any  # of the width and the height
    leaders: Any  # from the centre to the anchor, or 0 for a label that never has one

    def only(self, which: Any) -> "_Spots":
        return _Spots(*(each[which] for each in self))


@dataclass(frozen=True, eq=False)
class _Choice:
    label: Label
    spots: _Spots
    costs: Any  # of each spot, as if there were no other label
    is_beside: Any  # whether that spot needs no leader


def place(axes: Any, labels: Sequence[Label], ink: Any) -> None:
    """`ink` holds pixels that are drawn on. A label with no free place is left out."""
    gap = axes.figure.dpi / 72 * _GAP
    choices = [_choice(axes, it, ink, gap) for it in labels if it.text and len(it.anchors)]
    choices = [each for each in choices if len(each.costs)]
    for choice, spot in _arranged(choices, gap).items():
        anchor, centre, *_ = choice.spots.only(spot)
        axes.annotate(
            choice.label.text,
            axes.transData.inverted().transform(anchor),
            (centre - anchor) * 72 / axes.figure.dpi,
            textcoords="offset points",
            ha="center",
            va="center",
            color=choice.label.colour,
            size=8,
            rotation=choice.label.rotation,
            annotation_clip=False,
            arrowprops=None if choice.is_beside[spot] else dict(_LEADER),
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.7, "pad": 0.4},
        )


def _choice(axes: Any, label: Label, ink: Any, gap: float) -> _Choice:
    text = axes.text(0, 0, label.text, size=8, rotation=label.rotation)
    half = np.array(text.get_window_extent().size) / 2
    text.remove()
    reaches = np.array([1, 5, 9, 13, 17] if label.is_loose else [1])
    favoured = _DIRECTIONS[label.side]
    around = np.array(list(dict.fromkeys([*favoured, *_DIRECTIONS["any"]])))
    offsets = (around * (half + gap * reaches[:, None, None])).reshape(-1, 2)
    places = label.anchors[:: max(1, len(label.anchors) // 40)]
    anchors, centres = places.repeat(len(offsets), 0), (places[:, None] + offsets).reshape(-1, 2)
    numbers = np.arange(len(centres))
    reach, direction = np.divmod(numbers % len(offsets), len(around))
    covered = (np.abs(centres[:, None] - ink) < half + gap / 3).all(axis=2).sum(axis=1)
    if label.is_loose:
        costs = 0.6 * covered + 1.6 * reach + 0.2 * direction + 20 * (direction >= len(favoured))
        costs += _ON_INK * (covered > 0)
    else:  # nearer another line, it would be taken for that line's
        own, nearest = (_distance(centres, each) for each in (label.anchors, ink))
        costs = covered + np.where(nearest < own - 0.2, 3.0, 0.0)
    costs += 2 * numbers / len(centres)
    low, high = axes.bbox.get_points()
    inside = ((centres - half >= low + 1) & (centres + half <= high - 1)).all(axis=1)
    spots = _Spots(anchors, centres, half + 0 * centres, (anchors - centres) * label.is_loose)
    is_beside = (numbers == 0) | (not label.is_loose)
    return _Choice(label, spots.only(inside), costs[inside], is_beside[inside])


def _arranged(choices: list[_Choice], gap: float) -> dict[_Choice, int]:
    """Each takes its best spot in turn. Then one that was crowded out bargains with neighbours."""
    chosen: dict[_Choice, int] = {}
    for choice in choices:
        costs = _costs(choice, chosen, gap)
        if np.isfinite(costs.min()):
            chosen[choice] = int(costs.argmin())
    loose = [each for each in chosen if each.label.is_loose]
    for choice in loose * _ROUNDS if len(loose) <= _MOST_BARGAINING else ():
        if _costs(choice, chosen, gap, choice)[chosen[choice]] > choice.costs.min():
            others = (each for each in loose if each is not choice)
            anchor = choice.label.anchors[0]
            near = sorted(others, key=lambda it: math.dist(it.label.anchors[0], anchor))
            for other in near[:_NEIGHBOURS]:
                first, second = (_costs(it, chosen, gap, choice, other) for it in (choice, other))
                both = first[:, None] + second + _clashes(choice.spots, other.spots, gap)
                chosen[choice], chosen[other] = divmod(int(both.argmin()), len(second))
    return chosen


def _costs(choice: _Choice, chosen: dict[_Choice, int], gap: float, *lifted: _Choice) -> Any:
    """Of each of its spots, among the labels that are placed and not lifted."""
    taken = [each.spots.only(spot) for each, spot in chosen.items() if each not in lifted]
    if not taken:
        return choice.costs
    return choice.costs + _clashes(choice.spots, _Spots(*np.stack(taken, 1)), gap).sum(axis=1)


def _clashes(these: _Spots, those: _Spots, gap: float) -> Any:
    """The cost of each of these beside each of those."""
    room = these.halves[:, None] + those.halves + gap / 2
    clear = np.abs(these.centres[:, None] - those.centres) - room
    overlap, run_on = ((clear < [across, 0]).all(axis=2) for across in (0, 1.5 * gap))
    struck = _strikes(these, those, gap) | _strikes(those, these, gap).T
    return np.where(overlap, np.inf, _STRUCK * struck + _RUN_ON * run_on)


def _strikes(these: _Spots, those: _Spots, gap: float) -> Any:
    """Whether each of these leaders touches each of those labels: no axis separates the two."""
    reach, halves = these.leaders[:, None] / 2, those.halves + gap / 3
    apart = these.centres[:, None] + reach - those.centres
    normal = reach[..., ::-1] * [1, -1]
    is_across = np.abs((apart * normal).sum(axis=2)) < (halves * np.abs(normal)).sum(axis=2)
    return is_across & (np.abs(apart) < halves + np.abs(reach)).all(axis=2)
