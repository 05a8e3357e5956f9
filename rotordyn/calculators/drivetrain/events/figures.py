"""Torque and speed against time, with the ratings."""

import math
from collections.abc import Iterator

import numpy as np

from rotordyn.calculators.drivetrain.events.solution import Solved
from rotordyn.calculators.drivetrain.events.strength import Events
from rotordyn.calculators.drivetrain.parts import Spring
from rotordyn.numerics.arrays import Array, Indices
from rotordyn.results.figures import Axis, Chart, Figure, Layer, Line, Marks, Rule
from rotordyn.units import SPEED, TIME, TORQUE

_MOST_EVENTS, _MOST_SPRINGS = 3, 2
_COLUMNS = 1200  # of points across a chart, each drawn by its highest and its lowest
_IN_VIEW = 4  # a limit is drawn if it is within so many times the peak


def history(events: Events) -> Figure:
    """Of the events and the springs that come nearest to their limits."""
    ranked = sorted(events.strength, key=lambda it: (-events.utilisation(it.name), -it.peak_torque))
    names = [row.name for row in ranked[:_MOST_SPRINGS]]
    governing = [
        each.event for each in (*events.peaks[:1], *events.stresses[:1], *events.damages[:1])
    ]
    shown = sorted(events.solved, key=lambda it: it.event.name not in governing)[:_MOST_EVENTS]
    shown = [each for each in events.solved if any(each is it for it in shown)]
    rows = [[_torque(each, events.springs[name]) for each in shown] for name in names]
    charts = [chart for row in (*rows, map(_speed, shown)) for chart in row]
    return Figure("Torque and speed against time", charts, len(shown), 1.9)


def _torque(solved: Solved, spring: Spring) -> Chart:
    times, units = solved.history[0], solved.train.case.units
    layers: list[Layer] = []
    if row := solved.transients.get(spring.name):
        torques = solved.torque_where_it_peaks(spring)
        kept = _outline(torques)
        peak = row.max_torque if row.max_torque == row.peak_torque else row.min_torque
        layers += [Line(times[kept], torques[kept]), Marks([row.peak_time], [peak])]
        for name, limit in _limits(solved, spring):
            reaches = {1: row.max_torque, -1: -row.min_torque}
            signs = [sign for sign, size in reaches.items() if _IN_VIEW * size > limit]
            if not signs and name == "max_torque":  # a rating is shown, however far off
                signs = [1 if peak >= 0 else -1]
            for at, sign in enumerate(signs):
                layers.append(Rule(sign * limit, "" if at else name, False, "limit"))
    size = f": peak {units.brief(row.peak_torque, TORQUE)}" if row else ""
    return Chart(
        _time(solved), Axis("Torque", TORQUE), layers, f"{solved.event.name}\n{spring.name}{size}"
    )


def _limits(solved: Solved, spring: Spring) -> Iterator[tuple[str, float]]:
    if spring.max_torque:
        yield "max_torque", spring.max_torque
    if spring.slip_torque:
        yield "slip_torque", spring.slip_torque
    if spring.tubes and math.isfinite(spring.yield_bound):
        stress = spring.yield_bound / (math.sqrt(3) * solved.train.case.criteria.safety_factor)
        yield "stress limit", stress / max(tube.torsion_stress(1.0) for tube in spring.tubes)


def _speed(solved: Solved) -> Chart:
    times, speeds, _ = solved.history
    kept = _outline(speeds)
    line = Line(times[kept], speeds[kept])
    return Chart(_time(solved), Axis("Speed", SPEED), [line], solved.train.reference)


def _time(solved: Solved) -> Axis:
    return Axis("Time", TIME, (0, solved.event.duration))


def _outline(values: Array) -> Indices:
    """The rows that are enough to draw them."""
    columns = np.array_split(np.arange(len(values)), min(_COLUMNS, len(values)))
    return np.unique([rows[[values[rows].argmin(), values[rows].argmax()]] for rows in columns])
