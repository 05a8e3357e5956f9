"""The blade on its axis, from the side and from outside, at rest and in its modes."""

import numpy as np

from rotordyn.calculators.darrieus_modes.single.naming import labels
from rotordyn.calculators.darrieus_modes.single.solution import SingleBlade
from rotordyn.numerics.arrays import Array, ComplexArray, first_largest
from rotordyn.results.figures import (
    Area,
    Arrow,
    Axis,
    Chart,
    Figure,
    Fill,
    Layer,
    Line,
    Marks,
    Note,
)
from rotordyn.units import FREQUENCY, LENGTH

_PLACES = np.linspace(0, 1, 161)
_MOST_SHAPES = 6
_SWING = 0.055  # of a mode as it is drawn, over the blade's length
_VISIBLE_TWIST = 0.15  # of a shape whose largest component is 1


def machine(single: SingleBlade) -> Figure:
    """The second blade is only a reminder: the model has one."""
    case, shape = single.case, single.blade.shape
    _, radius, height = shape.at(_PLACES)
    semichord, gap = single.blade.sections.at(_PLACES).semichord, shape.length / 18
    top, reach = shape.half_height, shape.radius
    beside = reach + 2.5 * gap + semichord.max()
    outline = [*(beside - semichord), *(beside + semichord)[::-1]], [*height, *height[::-1]]

    def text(length: float) -> str:
        return case.units.brief(length, LENGTH, digits=4, like=2 * top)

    layers: list[Layer] = [
        Line([0, 0], [-top - gap / 2, top + gap / 2], style="guide"),
        Line(-radius, height, style="ghost"),
        Line(radius, height),
        Marks([0, 0], [-top, top], shape="square" if case.blade.ends == "clamped" else "circle"),
        Area(*outline, Fill.BODY),
        Note(0, top, f"{case.blade.ends} end", "above"),
        Note(0, -top, f"{case.blade.ends} end", "below"),
        Note(0, top / 2, "axis", "left"),
        Note(radius[120], height[120], f"blade\n{text(shape.length)} long", "left"),
        Note(beside, top, "the blade\nfrom outside", "above"),
        Note(
            beside + semichord[80],
            0,
            f"chord\n{case.units.brief(2 * semichord[80], LENGTH)}",
            "right",
        ),
        Arrow((0, reach), (height[radius.argmax()],) * 2, text(reach)),
        Arrow((-reach - gap,) * 2, (-top, top), text(2 * top), "left"),
    ]
    chart = Chart(Axis("", LENGTH), Axis("", LENGTH), layers, is_to_scale=True)
    return Figure("The rotor, to scale", [chart], height=4.0)


def mode_shapes(single: SingleBlade) -> Figure:
    modes, units = single.listed, single.case.units
    shapes, charts = modes.shapes(_PLACES)[:_MOST_SHAPES], []
    for index, (shape, name) in enumerate(zip(shapes, labels(modes), strict=False)):
        frequency = modes.frequencies[index]
        title = f"Mode {index + 1}" + (
            f", {units.brief(frequency, FREQUENCY)}" if frequency else ""
        )
        axis, layers = Axis("", LENGTH), _in_mode(single, shape)
        charts.append(Chart(axis, axis, layers, f"{title}\n{name}", is_to_scale=True))
    title = "Mode shapes, from the side and from outside; twist is dotted"
    return Figure(title, charts, min(3, len(charts)), 1.9)


def _in_mode(single: SingleBlade, shape: ComplexArray) -> list[Layer]:
    """Coriolis forces put the two views a quarter cycle apart; each is shown at its own peak."""
    curve = single.blade.shape
    angle, radius, height = curve.at(_PLACES)
    swing = _SWING * curve.length
    (flatwise, spanwise), (chordwise, twist) = (
        _at_its_peak(shape[[0, 2]]),
        _at_its_peak(shape[[1, 3]]),
    )
    along = -np.sin(angle) + 1j * np.cos(angle)  # radius + i height
    outwards = -1j * along
    moved = radius + 1j * height + swing * (flatwise * outwards + spanwise * along)
    beside = curve.radius + 2.4 * swing
    layers: list[Layer] = [
        Line([0, 0], height[[0, -1]], style="ghost"),
        Line(radius, height, style="ghost"),
        Line([beside] * 2, height[[0, -1]], style="ghost"),
        Line(moved.real, moved.imag),
        Line(beside + swing * chordwise, height),
    ]
    if np.abs(twist).max() > _VISIBLE_TWIST:
        layers.append(Line(beside + swing * twist, height, style=3))
    return layers


def _at_its_peak(motion: ComplexArray) -> Array:
    peak = motion.flat[first_largest(np.abs(motion).ravel())]
    return np.asarray((motion * np.exp(-1j * np.angle(peak))).real)
