"""Figures as data in SI. Calculators describe them; only `output/` draws them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any, Literal

from rotordyn.units import FREQUENCY, NUMBER, SPEED, Kind

Numbers = Sequence[Any] | Any  # or an array; None leaves a gap
Role = Literal["guide", "limit", "outline", "ghost"]
Side = Literal["above", "below", "left", "right", "any"]
Range = tuple[float, float]
LETTERS_ACROSS = 100  # of a drawing, about


class Fill(Enum):
    SHAFT = auto()
    BODY = auto()
    SUPPORT = auto()
    PEDESTAL = auto()
    SEAL = auto()
    SLEEVE = auto()
    SHEET = auto()
    EMPTY = auto()
    SYMBOL = auto()  # stands for a part whose shape is not known
    GHOST = auto()  # the machine at rest, behind a shape


@dataclass(frozen=True)
class Axis:
    label: str = ""  # an axis without one is not shown
    kind: Kind = NUMBER
    limits: Range | None = None
    is_log: bool = False
    names: Sequence[str] = ()  # of the places 0, 1, 2, ...
    unit: str | None = None  # else one that suits the numbers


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
    shape: Literal["circle", "triangle", "cross", "square", "dash"] = "circle"


@dataclass(frozen=True)
class Rule:
    """A line across the whole chart."""

    at: float
    label: str = ""
    is_vertical: bool = True
    style: Role = "guide"


@dataclass(frozen=True)
class Band:
    """A stripe across the whole chart."""

    low: float
    high: float
    label: str
    is_margin: bool = False
    is_vertical: bool = True


@dataclass(frozen=True)
class Area:
    x: Numbers
    y: Numbers
    fill: Fill = Fill.SHAFT
    label: str = ""  # for the legend


@dataclass(frozen=True)
class Note:
    """Text that is set near a point."""

    x: float
    y: float
    label: str
    side: Side = "any"
    is_upright: bool = False  # it reads upwards


@dataclass(frozen=True)
class Arrow:
    """A dimension between two points, or a load from the first to the second."""

    x: Range
    y: Range
    label: str
    side: Side = "above"
    is_load: bool = False


@dataclass(frozen=True)
class Contours:
    x: Numbers
    y: Numbers
    z: Sequence[Numbers]  # [y, x]
    scale: Axis


@dataclass(frozen=True)
class Field:
    """A quantity that is not negative, in colour, on a mesh of triangles."""

    x: Numbers
    y: Numbers
    triangles: Numbers  # [triangle, corner]
    z: Numbers  # at each point
    scale: Axis


Layer = Line | Marks | Rule | Band | Area | Note | Arrow | Contours | Field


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
    height: float = 3.6  # of each chart, in inches; a flat drawing to scale takes less
    widths: Sequence[float] | None = None  # of the columns, relatively; else equal


def box(left: float, right: float, bottom: float, top: float, fill: Fill = Fill.SHAFT) -> Area:
    return Area([left, right, right, left], [bottom, bottom, top, top], fill)


def is_crowded(notes: Iterable[Note], length: float) -> bool:
    """Whether some neighbours in one row would not fit side by side, along a drawing so long."""
    names = sorted((each.x, max(map(len, each.label.split("\n")))) for each in notes)
    return any(
        sum(letters for _, letters in names[start:end])
        > LETTERS_ACROSS * ((names[end - 1][0] - names[start][0]) / length + 0.3)
        for start in range(len(names))
        for end in range(start + 3, len(names) + 1)
    )


def upright(notes: Iterable[Note]) -> list[Note]:
    """Each on one line, of its first two."""
    return [
        replace(each, label=", ".join(each.label.split("\n")[:2]), is_upright=True)
        for each in notes
    ]


def ghosted(layers: Iterable[Layer]) -> list[Layer]:
    """A drawing, pale and without its words."""
    return [
        replace(each, fill=Fill.GHOST, label="")
        if isinstance(each, Area)
        else replace(each, style="ghost", label="")
        for each in layers
        if isinstance(each, Area | Line)
    ]


def with_margin(spans: Iterable[Range], margin: float, *, is_vertical: bool = True) -> list[Band]:
    """The speeds or frequencies at which a machine is driven, and the margin round them."""
    bands = []
    for low, high in spans:
        if high and margin:
            ends = low * (1 - margin), high * (1 + margin)
            bands.append(Band(*ends, f"{100 * margin:.3g}% margin", True, is_vertical))
        if high:
            bands.append(Band(low, high, "operating range", False, is_vertical))
    return bands


def campbell(
    branches: Sequence[Layer],
    orders: Mapping[str, float],
    operating: Sequence[Band],
    crossings: Sequence[tuple[float, float]],
    top: tuple[float, float],
) -> Figure:
    """`crossings` and `top` are (speed, frequency)."""
    layers: list[Layer] = [*operating]
    layers += [
        Line([0, top[0]], [0, order * top[0]], name, "guide") for name, order in orders.items()
    ]
    layers += branches
    if shown := [each for each in crossings if each[0] <= top[0] and each[1] <= top[1]]:
        layers.append(Marks([each[0] for each in shown], [each[1] for each in shown], "resonance"))
    axes = Axis("Speed", SPEED, (0, top[0])), Axis("Frequency", FREQUENCY, (0, top[1]))
    return Figure("Campbell diagram", [Chart(*axes, layers)], height=3.8)
