"""The figures of `rotordyn savonius`."""

import math

import numpy as np

from rotordyn.calculators.savonius.analysis import Analysis
from rotordyn.calculators.savonius.assembly import vane_curve
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Chart, Figure, Layer, Line, Marks, Rule
from rotordyn.units import LENGTH, SPEED, STRESS


def profile(analysis: Analysis) -> Figure:
    case, radius = analysis.case, analysis.case.rotor.diameter / 2
    outline = vane_curve(case).outline(200) - radius
    circle = np.exp(1j * np.linspace(0, math.tau, 200))
    layers: list[Layer] = [Line(radius * (1 + circle.real), radius * circle.imag, style="guide")]
    for vane in range(case.vanes.count):
        turned = radius + outline * np.exp(1j * math.tau * vane / case.vanes.count)
        layers.append(Line(turned.real, turned.imag, style="outline" if vane else 0))
    if points := case.vanes.profile:
        layers.append(Marks(points.x, points.y, "given points"))
    layers.append(Marks([radius], [0], "axis", "cross"))
    return Figure(
        "Vane profile",
        [Chart(Axis("x", LENGTH), Axis("y", LENGTH), layers, is_to_scale=True)],
        height=4.4,
    )


def campbell(analysis: Analysis) -> Figure:
    rows, vanes, refined = analysis.whirl, analysis.machine.vanes, analysis.refined
    speeds = [row.speed for row in rows]
    lines = [
        Line(speeds, [row.backward_1 for row in rows], "backward 1", 0),
        Line(speeds, [row.forward_1 for row in rows], "forward 1", 1),
        Line(speeds, [row.backward_2 for row in rows], "backward 2", 2),
        Line(speeds, [row.forward_2 for row in rows], "forward 2", 3),
    ]
    crossings = [
        (speed, abs(resonance.order) * speed)
        for name, resonance in refined.model.resonances.items()
        if not name.startswith("unstable") and (speed := refined.critical_speed(name))
    ]
    top = speeds[-1]
    first, second = rows[-1].forward_1 or top, rows[-1].backward_2 or math.inf
    height = 1.15 * max(
        second if second < 8 * first else 0.0, 1.3 * first, *(each for _, each in crossings)
    )
    orders = {"1P, unbalance": 1.0, f"{vanes}P, wind": float(vanes)}
    return figures.campbell(lines, orders, (0.0, analysis.max_speed), crossings, (top, height))


def sizing(analysis: Analysis) -> Figure:
    shaft, refined = analysis.case.shaft, analysis.refined
    model, required = refined.model, refined.required_diameter
    low, high = sorted([shaft.diameter, required or refined.sizing.diameter or shaft.diameter])
    diameters = np.linspace(shaft.bore + 0.6 * (low - shaft.bore), 1.3 * high, 120).tolist()
    text = analysis.case.units.text
    rules = [Rule(shaft.diameter, f"this shaft, {text(shaft.diameter, LENGTH)}")]
    if required:
        rules.append(Rule(required, f"required, {text(required, LENGTH, 'up')}", style="outline"))
    stress: list[Layer] = [*rules, Line(diameters, list(map(model.bending_stress, diameters)))]
    if analysis.case.allowable_stress:
        stress.append(Rule(analysis.case.allowable_stress, "allowable", False, "limit"))
    speeds: list[Layer] = [
        *rules,
        Rule(analysis.case.speed_limit, "top speed with margin", False, "limit"),
    ]
    for style, (name, resonance) in enumerate(list(model.resonances.items())[:4]):
        speeds.append(
            Line(
                diameters,
                [model.critical_speed(each, resonance) for each in diameters],
                name,
                style,
            )
        )
    across = Axis("Shaft diameter", LENGTH, (diameters[0], diameters[-1]))
    charts = [
        Chart(across, Axis("Bending stress", STRESS, is_log=True), stress),
        Chart(
            across,
            Axis("Critical speed", SPEED, (0, 3 * analysis.case.speed_limit)),
            speeds,
            has_legend=True,
        ),
    ]
    return Figure("Stress and critical speeds against shaft diameter", charts, height=2.4)
