"""Figures as data in SI. Calculators describe them; only `output/` draws them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from rotordyn.units import FREQUENCY, NUMBER, SPEED, Kind

Numbers = Iterable[Any]  # None leaves a gap
Role = Literal["guide", "limit", "outline"]


@dataclass(frozen=True)
class Axis:
    label: str = ""  # an axis without one is not shown
    kind: Kind = NUMBER
    limits: tuple[float, float] | None = None
    is_log: bool = False
    names: Sequence[str] = ()  # of the places 0, 1, 2, ...
    unit: str | None = None  # instead of the display unit


@dataclass(frozen=True)
class Line:
    """Lines with the same number for a `style` look alike."""

    x: Numbers
    y: Numbers
    label: str = ""
    style: int | Role = 0
    is_dotted: bool = False  # with a dot at each point


@dataclass(frozen=True)
class Marks:
    x: Numbers
    y: Numbers
    label: str = ""
    shape: Literal["circle", "triangle", "cross"] = "circle"


@dataclass(frozen=True)
class Rule:
    """A line across the whole chart."""

    at: float
    label: str = ""
    is_vertical: bool = True
    style: Role = "guide"


@dataclass(frozen=True)
class Band:
    low: float
    high: float
    label: str


@dataclass(frozen=True)
class Area:
    x: Numbers
    y: Numbers
    shade: int = 0


@dataclass(frozen=True)
class Note:
    """Text that is set near a point."""

    x: float
    y: float
    label: str


@dataclass(frozen=True)
class Contours:
    x: Numbers
    y: Numbers
    z: Sequence[Numbers]  # [y, x]
    scale: Axis


Layer = Line | Marks | Rule | Band | Area | Note | Contours


@dataclass(frozen=True)
class Chart:
    """Lines are labelled where they lie, unless `has_legend`."""

    x: Axis
    y: Axis
    layers: Sequence[Layer]
    title: str = ""
    has_legend: bool = False
    is_to_scale: bool = False


@dataclass(frozen=True)
class Figure:
    title: str
    charts: Sequence[Chart]
    columns: int = 1
    height: float = 3.6  # of each chart, in inches


def box(left: float, right: float, bottom: float, top: float, shade: int = 0) -> Area:
    return Area([left, right, right, left], [bottom, bottom, top, top], shade)


def campbell(
    branches: Sequence[Line],
    orders: Mapping[str, float],
    operating: tuple[float, float],
    crossings: Sequence[tuple[float, float]],
    top: tuple[float, float],
) -> Figure:
    """`crossings` and `top` are (speed, frequency)."""
    layers: list[Layer] = [Band(*operating, "operating range")] if operating[1] else []
    layers += [
        Line([0, top[0]], [0, order * top[0]], name, "guide") for name, order in orders.items()
    ]
    layers += branches
    if shown := [each for each in crossings if each[0] <= top[0] and each[1] <= top[1]]:
        layers.append(Marks([each[0] for each in shown], [each[1] for each in shown], "resonance"))
    axes = Axis("Speed", SPEED, (0, top[0])), Axis("Frequency", FREQUENCY, (0, top[1]))
    return Figure("Campbell diagram", [Chart(*axes, layers)], height=4.4)
