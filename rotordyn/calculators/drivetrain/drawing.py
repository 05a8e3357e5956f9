"""The train, at rest and in its modes. Shafts and plain disks are to scale, the rest symbols."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.case import Case
from rotordyn.calculators.drivetrain.layout import Layout, Run
from rotordyn.calculators.drivetrain.parts import GROUND, Gear, Inertia, Spring
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.torsion.modes import Modes
from rotordyn.numerics.arrays import ComplexArray
from rotordyn.results.figures import (
    LETTERS_ACROSS,
    Area,
    Arrow,
    Axis,
    Chart,
    Figure,
    Fill,
    Layer,
    Line,
    Note,
    box,
    ghosted,
    is_crowded,
    upright,
)
from rotordyn.units import ANGLE, FREQUENCY, LENGTH, SPEED, TORQUE, factor
from rotordyn.units.readable import rounded

_MOST_NAMED, _MOST_STACKED, _MOST_DRAWN, _MOST_SHAPES = 60, 3, 300, 4
# Symbols, about their middle and in the layout's unit.
_TICK = 0.09  # marks a station that has no body
_WEDGE = np.array([-0.17, 0.17, 0.17, -0.17])
_ZIGZAG = np.array([-0.25, *(-0.21 + 0.06 * n + 0.07j * (-1) ** n for n in range(8)), 0.25])
_DASHPOT = np.array([-0.25, 0, 0.05j, -0.05j, np.nan, -0.06 + 0.08j, 0.08 + 0.08j, 0.08 - 0.08j])
_DASHPOT = np.append(_DASHPOT, [-0.06 - 0.08j, np.nan, 0.08, 0.25])


def machine(analysis: Analysis) -> Figure:
    layout = Layout(analysis.train)
    names = _names(layout)
    rows = {(each.side, round(each.y / layout.pitch)) for each in names}
    is_upright = any(
        is_crowded((n for n in names if (n.side, round(n.y / layout.pitch)) == row), layout.length)
        for row in rows
    )
    longest = max(len(line) for each in names for line in each.label.split("\n"))
    letters = 1.1 * longest if is_upright else 14
    layout = Layout(analysis.train, layout.length * letters / LETTERS_ACROSS)
    names = upright(_names(layout)) if is_upright else _names(layout)
    layers = [*_parts(layout), *names]
    layers += _scale_bar(layout) if layout.has_sizes else []
    chart = Chart(Axis("", LENGTH), Axis("", LENGTH), layers, is_to_scale=True)
    title = "The train, with shafts and plain disks to scale" if layout.has_sizes else "The train"
    return Figure(title, [chart], height=min(1.1 + (3.2 if is_upright else 1.7) * layout.rows, 8.4))


def mode_shapes(analysis: Analysis) -> Figure | None:
    layout, modes = Layout(analysis.train), analysis.shapes.first(_MOST_SHAPES)
    if not len(modes.frequencies):
        return None
    in_lanes = [each for each in layout.runs if not each.is_in_a_row and _is_a_shaft(each.link)]
    in_rows = [each for each in layout.runs if each.is_in_a_row]
    paths = [_along(runs, analysis.train, modes) for runs in (in_rows, in_lanes) if runs]
    angles = np.vstack([modes.angles[modes.mesh.freedom], np.zeros(len(modes.frequencies))])
    behind, swing = ghosted(_parts(layout)), 0.45 * layout.pitch
    lowest = min(run.start.imag for run in (*in_rows, *in_lanes))
    is_lumped = len(angles) - 1 == len(layout.places) < _MOST_NAMED
    up, charts = Axis("", LENGTH, (lowest - 1.15 * swing, 1.15 * swing)), []
    for index, frequency in enumerate(modes.frequencies):
        lines = [
            Line(at.real, at.imag + swing * angles[nodes, index], "", style, is_lumped)
            for style, (at, nodes) in enumerate(paths)
        ]
        title = f"Mode {index + 1}, {analysis.case.units.brief(frequency, FREQUENCY)}"
        charts.append(Chart(Axis("", LENGTH), up, [*behind, *lines], title))
    title = "Mode shapes: each part's angle, over its speed ratio"
    return Figure(title, charts, height=0.3 + 0.55 * min(layout.rows, 4))


def _along(runs: list[Run], train: Train, modes: Modes) -> tuple[ComplexArray, list[int]]:
    """Places on each run, with the node of the model there. Ground and gaps are node −1."""
    owner, inner, lumps = modes.mesh.shaft_inertia
    numbers = {id(spring): number for number, spring in enumerate(train.springs)}
    places, nodes = list[complex](), list[int]()
    for run in runs:
        link = run.link
        is_own = owner == numbers.get(id(link), -1)
        shares, inside = np.zeros(0), inner[is_own] >= len(train.speeds)
        if isinstance(link, Spring) and is_own.any():
            lengths = np.cumsum([0, *(step.length for step in link.shaft)])
            inertias = np.cumsum([0, *(step.inertia for step in link.steps)])
            lumped = (np.cumsum(lumps[is_own]) - lumps[is_own] / 2) / lumps[is_own].sum()
            shares = np.interp(lumped, inertias / inertias[-1], lengths / lengths[-1])[inside]
        places += [run.start, *(run.start + (run.end - run.start) * shares), run.end, math.nan]
        nodes += [train.index[link.from_], *inner[is_own][inside], train.index[link.to], -1]
    return np.array(places), nodes


def _is_a_shaft(link: Spring | Gear) -> bool:
    return isinstance(link, Spring) and bool(link.shaft)


def _parts(layout: Layout) -> Iterator[Layer]:
    gap = complex(math.nan, math.nan)
    points = [
        at for run in layout.runs for line in _lines_of(run, layout.unit) for at in (*line, gap)
    ]
    yield Line(np.real(points), np.imag(points), style="outline")
    if len(layout.places) <= _MOST_DRAWN:
        yield from _bodies(layout)
        for run in layout.runs:
            yield from _areas_of(run, layout.unit)


def _lines_of(run: Run, unit: float) -> Iterator[list[complex]]:
    link = run.link
    yield [run.joins[0], run.start]
    yield [run.end, run.joins[1]]
    yield from ([at, at + 1j * _TICK * unit] for at in run.joins)
    for station, at in ((link.from_, run.start), (link.to, run.end)):
        if station == GROUND:
            outwards = math.copysign(0.07, (2 * at - run.start - run.end).real)
            yield [at - 0.15j * unit, at + 0.15j * unit]
            for rung in (-0.15j, -0.05j, 0.05j, 0.15j):
                yield [at + rung * unit, at + (rung + outwards - 0.07j) * unit]
    if isinstance(link, Gear) or link.shaft:
        yield [run.start, run.end]
        return
    left, right = sorted([run.start, run.end], key=lambda at: at.real)
    symbol = _ZIGZAG if link.constant_stiffness else _DASHPOT
    yield [left, *((left + right) / 2 + unit * symbol), right]


def _areas_of(run: Run, unit: float) -> Iterator[Area]:
    link, level = run.link, run.start.imag
    if isinstance(link, Gear):  # a wedge that is tall at its slow end
        halves = np.array([0.22, 0.08] if abs(link.ratio) > 1 else [0.08, 0.22]) * unit
        halves = np.full(2, 0.15 * unit) if abs(link.ratio) == 1 else halves
        x = (run.start + run.end).real / 2 + np.sign((run.end - run.start).real) * unit * _WEDGE
        y = level + np.array([halves[0], halves[1], -halves[1], -halves[0]])
        yield Area(x, y, Fill.SUPPORT, "gear, tall at its slow end")
    elif link.shaft:  # one that closes a loop must take the length that is left for it
        lengths = np.array([0, *accumulate(step.length for step in link.shaft)])
        ends = run.start.real + (run.end - run.start).real * lengths / lengths[-1]
        fill = Fill.SHAFT if run.is_in_a_row else Fill.SYMBOL
        for step, (start, end) in zip(link.shaft, pairwise(ends), strict=True):
            yield box(start, end, level - step.diameter / 2, level + step.diameter / 2, fill)
            if step.bore:
                yield box(start, end, level - step.bore / 2, level + step.bore / 2, Fill.EMPTY)


def _size(layout: Layout, body: Inertia, largest: float) -> tuple[float, float]:
    """Half its width and half its height. A symbol grows with its referred inertia."""
    if body.diameter and body.thickness:
        return body.thickness / 2, body.diameter / 2
    share = body.total * layout.train.speeds[body.station] ** 2 / largest
    return 0.05 * layout.unit, (0.1 + 0.35 * share**0.2) * layout.unit


def _sizes(layout: Layout) -> list[tuple[Inertia, float, float]]:
    """The tallest first, so that it hides no other."""
    bodies, speeds = layout.train.case.inertia, layout.train.speeds
    largest = max((each.total * speeds[each.station] ** 2 for each in bodies), default=0.0) or 1.0
    sizes = [(each, *_size(layout, each, largest)) for each in bodies]
    return sorted(sizes, key=lambda each: -each[2])


def _bodies(layout: Layout) -> Iterator[Area]:
    for body, across, up in _sizes(layout):
        at = layout.places[body.station]
        drawn = box(at.real - across, at.real + across, at.imag - up, at.imag + up, Fill.BODY)
        if not body.diameter:
            drawn = replace(drawn, fill=Fill.SYMBOL, label="inertia, taller if it counts for more")
        yield drawn


def _scale_bar(layout: Layout) -> Iterator[Arrow]:
    units, places = layout.train.case.units, layout.places.values()
    size = factor(units.unit_for(layout.unit, LENGTH), LENGTH)
    length = float(rounded(layout.unit / size, 1)) * size
    level = min(at.imag for at in places) - layout.depth / 2 - 0.15 * layout.unit
    yield Arrow((0, length), (level, level), units.brief(length, LENGTH), "below")


def _names(layout: Layout) -> list[Note]:
    return [*_station_names(layout), *_link_names(layout)]


def _acting_at(case: Case, station: str) -> list[str]:
    """Its cylinders, by their numbers, and any brake."""
    numbers = [
        str(at) for it in case.engine for at, each in enumerate(it.cylinders, 1) if each == station
    ]
    is_braked = any(it.at == station and it.brake for each in case.event for it in each.load)
    return [f"(cyl. {', '.join(numbers)})"] * bool(numbers) + ["(brake)"] * is_braked


def _station_names(layout: Layout) -> Iterator[Note]:
    """Those of its bodies, or else its own. A long train has a selection of them named."""
    names, heights = defaultdict[str, list[str]](list), dict[str, float]()
    for body, _, up in _sizes(layout):
        names[body.station].append(body.name)
        heights.setdefault(body.station, up)
    stations = list(layout.places)
    for station in dict.fromkeys([*stations[:: 1 + len(stations) // _MOST_NAMED], stations[-1]]):
        at, label = layout.places[station], "\n".join(names[station][:_MOST_STACKED]) or station
        if more := names[station][_MOST_STACKED:]:
            label += f"\nand {len(more)} more"
        label += "".join(f"\n{each}" for each in _acting_at(layout.train.case, station))
        top = at.imag + heights.get(station, _TICK * layout.unit)
        yield Note(at.real, top, label, "above")


def _play(layout: Layout, spring: Spring | None) -> str:
    brief = layout.train.case.units.brief
    if spring and spring.slip_torque:
        return f"\nslips at {brief(spring.slip_torque, TORQUE)}"
    return f"\n{brief(spring.backlash, ANGLE)} of backlash" if spring and spring.backlash else ""


def _link_names(layout: Layout) -> Iterator[Note]:
    train = layout.train
    for run in sorted(layout.runs, key=lambda run: isinstance(run.link, Spring))[:_MOST_NAMED]:
        link, middle = run.link, (run.start + run.end) / 2
        if isinstance(link, Spring):
            half = max((step.diameter / 2 for step in link.shaft), default=0.07 * layout.unit)
            yield Note(middle.real, middle.imag - half, link.name + _play(layout, link), "below")
            continue
        way = 1 if run.start.real < run.end.real else -1
        lines = [
            link.name + _play(layout, link.spring),
            " : ".join(["1", rounded(link.ratio, 4)][::way]),
        ]
        if speed := train.case.operation.point:
            brief, ends = train.case.units.brief, [link.from_, link.to][::way]
            left, right = (brief(speed * abs(train.speeds[at]), SPEED) for at in ends)
            lines.append(f"{left.split()[0]} to {right}")
        yield Note(middle.real, middle.imag - 0.22 * layout.unit, "\n".join(lines), "below")
