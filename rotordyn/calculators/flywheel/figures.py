"""The figures of `rotordyn flywheel`."""

import math
from collections import Counter
from itertools import pairwise

import numpy as np

from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.mechanics.shafts.criticals import critical_speeds
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Band, Chart, Figure, Layer, Line, Marks, Note, Rule, box
from rotordyn.units import ANGLE, FREQUENCY, LENGTH, SPEED, TORQUE

_POSITION = Axis("Position", LENGTH)
_MOST_LINES, _MOST_SHAPES = 6, 8


def rotor(analysis: Analysis) -> Figure:
    case, length = analysis.case, analysis.case.length
    layers: list[Layer] = []
    notes: list[Layer] = []
    for disk in case.disk:
        shaft, body = case.shaft_diameter(disk.position), disk.rigid
        # A disk of unknown shape is drawn thin, with the diameter that its inertia suggests.
        guess = math.sqrt(8 * body.polar_inertia / body.mass) if body.mass else 0.0
        diameter, thickness = disk.geometry or (max(guess, 2 * shaft), length / 100)
        left, right = disk.position - thickness / 2, disk.position + thickness / 2
        layers.append(box(left, right, -diameter / 2, diameter / 2, 1 if disk.geometry else 4))
        notes.append(
            Note(disk.position, diameter / 2, disk.name + " (shape unknown)" * (not disk.geometry))
        )
    for section, (start, end) in zip(case.section, pairwise(analysis.rotor.ends), strict=True):
        layers.append(box(start, end, -section.diameter / 2, section.diameter / 2))
        layers += [box(start, end, -section.bore / 2, section.bore / 2, 4)] * bool(section.bore)
    for bearing in case.bearing:
        at, top, size = bearing.position, -case.shaft_diameter(bearing.position) / 2, length / 35
        layers.append(
            figures.Area([at, at + size / 2, at - size / 2], [top, top - size, top - size], 2)
        )
        notes.append(Note(at, top - size, bearing.name))
    if case.unbalance:
        layers.append(
            Marks(
                [each.position for each in case.unbalance], [0] * len(case.unbalance), "unbalance"
            )
        )
    chart = Chart(_POSITION, Axis("Radius", LENGTH), [*layers, *notes[:40]], is_to_scale=True)
    return Figure("The rotor, to scale", [chart], height=2.8)


def _bearings(analysis: Analysis) -> Marks:
    places = [each.position for each in analysis.case.bearing]
    return Marks(places, [0] * len(places), shape="triangle")


def mode_shapes(analysis: Analysis) -> Figure | None:
    modes, table, text = analysis.whirling.modes, analysis.mode_shapes, analysis.case.units.text
    charts = [
        Chart(
            _POSITION,
            Axis("Deflection", limits=(-1.15, 1.15)),
            [
                Rule(0.0, is_vertical=False),
                Line(table["position"], table[f"mode_{number}"]),
                _bearings(analysis),
            ],
            f"{number}: {text(frequency, FREQUENCY)} {sense or ''}",
        )
        for number, frequency, sense in zip(
            range(1, _MOST_SHAPES + 1), modes.frequencies, modes.senses, strict=False
        )
    ]
    title = f"Mode shapes at {text(analysis.case.operation.point, SPEED)}; triangles are bearings"
    return Figure(title, charts, 2, 0.95) if charts else None


def campbell(analysis: Analysis) -> Figure | None:
    whirling = analysis.whirling
    (speeds, branches), lines, top = whirling.campbell, [], 1.05 * whirling.chart_speed
    for style, branch in enumerate(branches):
        frequencies = [mode and mode.frequencies[0] for mode in branch]
        senses = Counter(mode.senses[0] for mode in branch[1:] if mode)
        sense = next(iter(senses)) if len(senses) == 1 else "mixed"
        lines.append(Line(speeds, frequencies, f"{style + 1} {sense or ''}".strip(), style))
        # Show the first pair, and every mode that comes near the spin.
        present = [each for each in frequencies if isinstance(each, float)]
        if present and (style < 2 or min(present) < 1.5 * whirling.chart_speed):
            top = max(top, min(1.15 * max(present), 2 * min(present)))
    crossings = [
        (mode.frequencies[0],) * 2
        for mode in critical_speeds(whirling.dynamics, whirling.chart_speed)
    ]
    return (
        figures.campbell(
            lines,
            {"1P": 1.0},
            analysis.case.operation.speeds,
            crossings,
            (whirling.chart_speed, top),
        )
        if lines
        else None
    )


def response(analysis: Analysis) -> Figure | None:
    if (columns := analysis.speed_response) is None:
        return None
    table = {key: np.array(list(columns[key]), None if key == "name" else float) for key in columns}
    moving = table["amplitude"] > 0
    band = Band(*analysis.case.operation.speeds, "operating range")
    amplitudes: list[Layer] = [band]
    phases: list[Layer] = [band]
    for style, name in enumerate(list(dict.fromkeys(table["name"][moving]))[:_MOST_LINES]):
        rows = moving & (table["name"] == name)
        amplitudes.append(Line(table["speed"][rows], table["amplitude"][rows], str(name), style))
        phases.append(Line(table["speed"][rows], np.unwrap(table["phase"][rows]), str(name), style))
    if not (peak := table["amplitude"].max()):
        return None
    speed = Axis("Speed", SPEED, (0, analysis.whirling.chart_speed))
    charts = [
        Chart(
            speed,
            Axis("Amplitude", LENGTH, (peak / 3000, 2 * peak), is_log=True),
            amplitudes,
            has_legend=True,
        ),
        Chart(speed, Axis("Phase", ANGLE), phases, has_legend=True),
    ]
    return Figure("Unbalance response, zero to peak", charts, height=2.0)


def sag(analysis: Analysis) -> Figure:
    table = analysis.shaft
    level: list[Layer] = [Rule(0.0, is_vertical=False), _bearings(analysis)]
    deflection = Line(table["position"], [-each for each in table["sag"]])
    charts = [
        Chart(_POSITION, Axis("Deflection", LENGTH), [*level, deflection]),
        Chart(
            _POSITION, Axis("Moment", TORQUE), [*level, Line(table["position"], table["moment"])]
        ),
    ]
    return Figure("Sag and bending moment under the weight", charts, height=1.4)
