"""The rotor in three dimensions and from the side, at rest and in its modes."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rotordyn.calculators.darrieus_modes.rotor.naming import labels
from rotordyn.calculators.darrieus_modes.rotor.solution import WholeRotor
from rotordyn.mechanics.frames.rotor import Member, Rotor
from rotordyn.numerics.arrays import Array, ComplexArray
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
    Role,
)
from rotordyn.units import FREQUENCY, LENGTH

_PLACES = np.linspace(0, 1, 81)
_ELEVATION = math.radians(20)  # from which the rotor is seen
_THINNEST = 0.004  # half the width at which a member is drawn, over the size of the rotor
_SWING = 0.09  # of a mode as it is drawn, likewise
_MOST_SHAPES, _MOST_NAMES = 9, 8
_UNNAMED = Axis("", LENGTH)


class _Ribbon(NamedTuple):
    """One copy of a member, by its two edges: [edge, place, x y z]."""

    edges: Array
    fill: Fill


def machine(whole: WholeRotor) -> Figure:
    rotor = whole.rotor
    ribbons = list(_ribbons(rotor, [None] * len(rotor.members), 0))
    count = f"{rotor.blades} blade{'s' * (rotor.blades > 1)}"
    views = {
        "One blade, from the side": list(_from_the_side(whole)),
        f"{count}, in three dimensions": [*_paths(whole), *_solids(rotor, ribbons)],
    }
    charts = [Chart(_UNNAMED, _UNNAMED, it, title, is_to_scale=True) for title, it in views.items()]
    return Figure("The rotor, to scale", charts, 2, 4.0)


def mode_shapes(whole: WholeRotor) -> Figure:
    rotor, modes, charts = whole.rotor, whole.listed, []
    motions = [modes.motion(member, _PLACES) for member in range(len(rotor.members))]
    at_rest = list(_ribbons(rotor, [None] * len(motions), 0))
    ghosts = [_line(rotor, each.edges.mean(axis=0), "ghost") for each in at_rest]
    for index, name in enumerate(labels(modes)[:_MOST_SHAPES]):
        motion, frequency = [each[..., index] for each in motions], modes.modes.frequencies[index]
        ribbons = list(_ribbons(rotor, _as_drawn(rotor, motion), modes.modes.harmonics[index]))
        title = f"Mode {index + 1}" + f", {whole.case.units.brief(frequency, FREQUENCY)}" * bool(
            frequency
        )
        layers = [*ghosts, *_solids(rotor, ribbons)]
        charts.append(Chart(_UNNAMED, _UNNAMED, layers, f"{title}\n{name}", is_to_scale=True))
    return Figure(
        "Mode shapes at the operating speed, exaggerated", charts, min(3, len(charts)), 2.3
    )


def _size(rotor: Rotor) -> float:
    points = np.vstack([each.line.at(_PLACES).position for each in rotor.members])
    return float(max(np.ptp(points[:, 2]), 2 * np.hypot(*points.T[:2]).max()))


def _half_widths(rotor: Rotor, member: Member) -> Array:
    return np.maximum(member.slices(_PLACES).sections.semichord, _THINNEST * _size(rotor))


def _as_drawn(rotor: Rotor, motions: list[ComplexArray]) -> list[ComplexArray | None]:
    """At the instant when blade 0 and the tower are furthest from rest, and large enough to see."""
    sizes = [_half_widths(rotor, member)[:, None] for member in rotor.members]
    moves = np.vstack(
        [np.hstack([it[:, :3], it[:, 3:] * size]) for it, size in zip(motions, sizes, strict=True)]
    )
    instant = np.exp(-0.5j * np.angle((moves**2).sum()))
    scale = _SWING * _size(rotor) / np.sqrt((np.abs(moves) ** 2).sum(axis=1).max())
    twist = scale * np.abs(motions[0][:, 3:]).max()  # of the blade, in radians
    return [each * instant * scale / max(1.0, twist) for each in motions]


def _ribbons(rotor: Rotor, motions: list[ComplexArray | None], harmonic: int) -> Iterator[_Ribbon]:
    for number, (member, motion) in enumerate(zip(rotor.members, motions, strict=True)):
        points, is_tower = member.line.at(_PLACES), number > len(rotor.struts)
        across = _view(rotor)[0] if is_tower else points.axes[..., 1]
        offsets = np.multiply.outer([1, -1], _half_widths(rotor, member)[:, None] * across)
        for angle in np.arange(1 if is_tower else rotor.blades) * math.tau / rotor.blades:
            edges = points.position + offsets
            if motion is not None:
                moved = (motion * np.exp(1j * harmonic * angle)).real
                edges = edges + moved[:, :3] + np.cross(moved[:, 3:], offsets)
            turned = (edges[..., 0] + 1j * edges[..., 1]) * np.exp(1j * angle)
            fill = Fill.SHAFT if is_tower else Fill.SLEEVE if number else Fill.BODY
            yield _Ribbon(np.stack([turned.real, turned.imag, edges[..., 2]], axis=2), fill)


def _view(rotor: Rotor) -> Array:
    """The directions to the right, up and towards the eye, from which no blade hides another."""
    azimuth = math.radians(
        40 if rotor.blades < 3 else 20 if rotor.blades < 5 else 90 / rotor.blades
    )
    right = np.array([math.cos(azimuth), -math.sin(azimuth), 0])
    nearer = math.cos(_ELEVATION) * np.cross(right, [0, 0, 1]) + [0, 0, math.sin(_ELEVATION)]
    return np.array([right, np.cross(nearer, right), nearer])


def _seen(rotor: Rotor, points: Array) -> Array:
    return _view(rotor) @ points.T


def _line(rotor: Rotor, points: Array, style: Role) -> Line:
    x, y, _ = _seen(rotor, points)
    return Line(x, y, style=style)


def _solids(rotor: Rotor, ribbons: list[_Ribbon]) -> list[Layer]:
    """The furthest first."""
    outlines = [
        (_seen(rotor, np.vstack([edges[0], edges[1, ::-1]])), edges, fill)
        for edges, fill in ribbons
    ]
    outlines.sort(key=lambda each: float(each[1].mean(axis=(0, 1))[:2] @ _view(rotor)[2, :2]))
    return [Area(x, y, fill) for (x, y, _), _, fill in outlines]


def _paths(whole: WholeRotor) -> Iterator[Layer]:
    """The axis, and the circles that the blade's ends and its middle run on."""
    rotor, turn = whole.rotor, np.linspace(0, math.tau, 91)
    height, radius, *_ = whole.line.at(np.array([0, 0.5, 1]))
    for up, out in zip(height, radius, strict=True):
        circle = np.column_stack([out * np.cos(turn), out * np.sin(turn), up + 0 * turn])
        yield _line(rotor, circle, "ghost")
    if not rotor.tower:
        ends = np.add([height.min(), height.max()], np.array([-1, 1]) * _size(rotor) / 12)
        yield _line(rotor, np.outer(ends, [0, 0, 1]), "guide")
    for member, place in [(rotor.blade, it) for it, _ in rotor.held_ends] + [
        (it.member, 0.0) for it in rotor.struts
    ]:
        x, y, up = member.line.at(np.array([place])).position[0]
        for arm in complex(x, y) * np.exp(1j * math.tau * np.arange(rotor.blades) / rotor.blades):
            yield _line(rotor, np.array([[0, 0, up], [arm.real, arm.imag, up]]), "outline")


def _from_the_side(whole: WholeRotor) -> Iterator[Layer]:
    """A helix is unwound into the plane of the page."""
    case, rotor, gap = whole.case, whole.rotor, _size(whole.rotor) / 14
    height, radius, *_ = whole.line.at(np.union1d(_PLACES, whole.line.kinks))
    low, high, reach = height.min(), height.max(), whole.shape.radius

    def text(length: float) -> str:
        return case.units.brief(length, LENGTH, digits=4, like=_size(rotor))

    yield Line(radius, height)
    if case.tower:
        width, up = _half_widths(rotor, rotor.members[-1]), _PLACES * case.tower.height
        yield Area([*width, *-width[::-1]], [*up, *up[::-1]])
    else:
        yield Line([0, 0], [low - gap, high + gap], style="guide")
    for strut, given in zip(rotor.struts, case.strut, strict=True):
        (root, tip), (hub, out), *_ = strut.member.line.at(np.arange(2.0))
        yield Line([0, hub], [root, root], style="outline")
        yield Area(
            *_bar(complex(hub, root), complex(out, tip), _THINNEST * _size(rotor)), Fill.SLEEVE
        )
        if len(case.strut) <= _MOST_NAMES:
            yield Note((hub + out) / 2, (root + tip) / 2, given.name, "above")
    for place, _ in rotor.held_ends:
        yield Line([0, radius[-int(place)]], [height[-int(place)]] * 2, style="outline")
    yield from _fittings(whole)
    floor = min(low, 0.0 if case.tower else low) - gap
    yield Arrow((0, reach), (floor, floor), text(reach), "below")
    if high > low:
        yield Arrow((reach + gap,) * 2, (low, high), text(high - low), "right")


def _bar(start: complex, end: complex, half_width: float) -> tuple[Array, Array]:
    side = 1j * half_width * (end - start) / abs(end - start)
    corners = np.array([start + side, end + side, end - side, start - side])
    return corners.real, corners.imag


def _fittings(whole: WholeRotor) -> Iterator[Layer]:
    """The supports and the masses, with their names."""
    case, masses = whole.case, []
    for each in case.mass:
        up, out, *_ = whole.line.at(np.array([each.position or 0.0]))
        masses.append(
            (out[0], up[0], each.name) if each.height is None else (0.0, each.height, each.name)
        )
    supports = [(0.0, each.height, each.name) for each in case.support]
    if supports:
        yield Marks([0] * len(supports), [each[1] for each in supports], "support", "triangle")
    if masses:
        yield Marks([each[0] for each in masses], [each[1] for each in masses], "mass")
    names: dict[tuple[float, float], list[str]] = {}
    for x, y, name in [*supports, *masses]:
        names.setdefault((x, y), []).append(name)
    if len(names) <= _MOST_NAMES:
        yield from (Note(x, y, ", ".join(found), "left") for (x, y), found in names.items())
