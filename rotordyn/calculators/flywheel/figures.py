"""The figures of `rotordyn flywheel`."""

import math
from itertools import pairwise

import numpy as np

from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.mechanics.shafts.criticals import critical_speeds
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Band, Chart, Figure, Layer, Line, Marks, Note, Rule, box
from rotordyn.units import ANGLE, FREQUENCY, LENGTH, SPEED, TORQUE

_POSITION = Axis("Position", LENGTH)
_MOST_LINES, _MOST_SHAPES = 6, 8
_AT_A_NODE = 1e-9  # an amplitude this small, over the peak, gets no room on the axis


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
        name = disk.name if disk.geometry else f"{disk.name} (shape unknown)"
        notes.append(Note(disk.position, diameter / 2, name))
    for section, (start, end) in zip(
        case.section, pairwise(analysis.rotor.model.ends), strict=True
    ):
        layers.append(box(start, end, -section.diameter / 2, section.diameter / 2))
        if section.bore:
            layers.append(box(start, end, -section.bore / 2, section.bore / 2, 4))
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
    rows, text = analysis.mode_shapes, analysis.case.units.text
    positions = [row.position for row in rows]
    charts = [
        Chart(
            _POSITION,
            Axis("Deflection", limits=(-1.15, 1.15)),
            [
                Rule(0.0, is_vertical=False),
                Line(positions, [row.deflections[index] for row in rows]),
                _bearings(analysis),
            ],
            f"{mode.mode}: {text(mode.frequency, FREQUENCY)} {mode.whirl or ''}",
        )
        for index, mode in enumerate(analysis.lateral[:_MOST_SHAPES])
    ]
    title = f"Mode shapes at {text(analysis.case.operation.point, SPEED)}; triangles are bearings"
    return Figure(title, charts, 2, 0.95) if charts else None


def campbell(analysis: Analysis) -> Figure | None:
    rows, chart_speed = analysis.campbell, analysis.dynamics.chart_speed
    speeds, lines, top = [row.speed for row in rows], [], 1.05 * chart_speed
    for style in range(len(rows[0].frequencies)):
        frequencies = [row.frequencies[style] for row in rows]
        senses = {
            row.senses[style]
            for row, frequency in zip(analysis.campbell_whirl[1:], frequencies[1:], strict=True)
            if frequency
        }
        sense = next(iter(senses)) if len(senses) == 1 else "mixed"
        lines.append(Line(speeds, frequencies, f"{style + 1} {sense or ''}".strip(), style))
        # Show the first pair, and every mode that comes near the spin.
        present = [each for each in frequencies if each is not None]
        if present and (style < 2 or min(present) < 1.5 * chart_speed):
            top = max(top, min(1.15 * max(present), 2 * min(present)))
    if not lines:
        return None
    criticals = critical_speeds(analysis.dynamics.system, chart_speed)
    crossings = [(mode.frequencies[0],) * 2 for mode in criticals]
    operating = analysis.case.operation.speeds
    return figures.campbell(lines, {"1P": 1.0}, operating, crossings, (chart_speed, top))


def response(analysis: Analysis) -> Figure | None:
    moving = [row for row in analysis.speed_response if row.amplitude > 0]
    if not moving:
        return None
    band = Band(*analysis.case.operation.speeds, "operating range")
    amplitudes: list[Layer] = [band]
    phases: list[Layer] = [band]
    for style, name in enumerate(list(dict.fromkeys(row.name for row in moving))[:_MOST_LINES]):
        rows = [row for row in moving if row.name == name]
        speeds = [row.speed for row in rows]
        amplitudes.append(Line(speeds, [row.amplitude for row in rows], name, style))
        phases.append(Line(speeds, np.unwrap([row.phase or 0.0 for row in rows]), name, style))
    peak = max(row.amplitude for row in moving)
    running = [row.amplitude / 2 for row in analysis.response if row.amplitude > _AT_A_NODE * peak]
    speed = Axis("Speed", SPEED, (0, analysis.dynamics.chart_speed))
    charts = [
        Chart(
            speed,
            Axis("Amplitude", LENGTH, (min([peak / 3000, *running]), 2 * peak), is_log=True),
            amplitudes,
            has_legend=True,
        ),
        Chart(speed, Axis("Phase", ANGLE), phases, has_legend=True),
    ]
    return Figure("Unbalance response, zero to peak", charts, height=2.0)


def sag(analysis: Analysis) -> Figure:
    rows = analysis.shaft
    level: list[Layer] = [Rule(0.0, is_vertical=False), _bearings(analysis)]
    positions = [row.position for row in rows]
    deflection = Line(positions, [-row.sag for row in rows])
    charts = [
        Chart(_POSITION, Axis("Deflection", LENGTH), [*level, deflection]),
        Chart(
            _POSITION,
            Axis("Moment", TORQUE),
            [*level, Line(positions, [row.moment for row in rows])],
        ),
    ]
    return Figure("Sag and bending moment under the weight", charts, height=1.4)
