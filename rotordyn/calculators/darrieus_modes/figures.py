"""The figures of `rotordyn darrieus-modes`."""

import math

import numpy as np

from rotordyn.calculators.darrieus_modes.analysis import Analysis
from rotordyn.calculators.darrieus_modes.listing import galerkin_modes
from rotordyn.calculators.darrieus_modes.naming import labels
from rotordyn.mechanics.darrieus.character import NODE
from rotordyn.numerics.arrays import first_largest
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Chart, Figure, Layer, Line, Marks, Rule
from rotordyn.units import FRACTION, FREQUENCY, LENGTH

_PLACES = np.linspace(0, 1, 161)
_COMPONENTS = ("u flatwise", "v chordwise", "w spanwise", "α twist")
_MOST_SHAPES = 8


def blade(analysis: Analysis) -> Figure:
    _, radius, height = analysis.blade.shape.at(_PLACES)
    layers: list[Layer] = [
        Rule(0.0, "axis"),
        Line(-radius, height, style="guide"),
        Line(radius, height),
    ]
    layers.append(Marks([0, 0], height[[0, -1]], f"{analysis.case.blade.ends} ends"))
    chart = Chart(Axis("Radius", LENGTH), Axis("Height", LENGTH), layers, is_to_scale=True)
    return Figure("Blade shape", [chart])


def campbell(analysis: Analysis) -> Figure | None:
    if not analysis.chart_speed:
        return None
    rows, operation = analysis.campbell, analysis.case.operation
    speeds = [row.speed for row in rows]
    branches = list(zip(*(row.frequencies for row in rows), strict=True))
    at_rest = labels(galerkin_modes(analysis.listing.model, 0.0, len(branches), coriolis=False))
    names = [f"{number}: {name}" for number, name in enumerate(at_rest, 1)]
    lines = [
        Line(speeds, each, name, style)
        for style, (each, name) in enumerate(zip(branches, names, strict=False))
    ]
    crossings = [(each.speed, each.order * each.speed) for each in analysis.resonances]
    top = 1.1 * max(each or 0.0 for branch in branches for each in branch)
    orders = {f"{order:g}P": order for order in operation.orders}
    return figures.campbell(lines, orders, operation.speeds, crossings, (analysis.chart_speed, top))


def mode_shapes(analysis: Analysis) -> Figure:
    modes, text, charts = analysis.listed, analysis.case.units.text, []
    for shape, name, frequency in zip(
        modes.shapes(_PLACES)[:_MOST_SHAPES], labels(modes), modes.frequencies, strict=False
    ):
        lines: list[Layer] = []
        for style, (component, label) in enumerate(zip(shape, _COMPONENTS, strict=True)):
            # Each is drawn at the instant of its own peak, and labelled with that phase.
            peak = component[first_largest(np.abs(component))]
            phase = (
                (np.angle(peak) + math.pi / 4) % math.pi - math.pi / 4 if abs(peak) > NODE else 0.0
            )
            lead = f", {math.degrees(phase):.0f}°" if abs(phase) > 0.01 else ""
            lines.append(Line(_PLACES, (component * np.exp(-1j * phase)).real, label + lead, style))
        axes = Axis("Along the blade", FRACTION, (0, 1)), Axis("Amplitude", limits=(-1.1, 1.1))
        charts.append(Chart(*axes, lines, f"{name}, {text(frequency, FREQUENCY)}", has_legend=True))
    return Figure("Mode shapes: u, v and w over the semichord, α in radians", charts, 2, 1.5)
