"""The figures of `rotordyn drivetrain`."""

import math
from itertools import zip_longest

import numpy as np

from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.response import frequency_of
from rotordyn.calculators.drivetrain.schematic import schematic
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Band, Chart, Figure, Layer, Line, Marks, Rule
from rotordyn.units import FREQUENCY, POWER, TORQUE

_MOST_LINES = 6


def diagram(analysis: Analysis) -> Figure:
    return schematic(analysis.train)


def campbell(analysis: Analysis) -> Figure | None:
    """Against power where the stiffness follows it, and otherwise against speed."""
    train, operation = analysis.train, analysis.case.operation
    frequencies = np.array([frequency for _, frequency in analysis.resonances.running])
    if not len(frequencies):
        return None
    orders = {f"{order:g}P": order for order in train.orders or [1.0]}
    if analysis.case.curves and len(analysis.chart_powers) > 1:
        return _against_power(analysis, orders)
    speed = 1.25 * (operation.top or frequencies[0])
    shown = frequencies[: int((frequencies < speed * max(orders.values())).sum()) + 1][
        : 3 * _MOST_LINES
    ]
    lines = [
        Line([0, speed], [each] * 2, f"mode {mode}", style)
        for style, (mode, each) in enumerate(analysis.resonances.running[: len(shown)])
    ]
    crossings = [(each / order, each) for each in shown for order in orders.values()]
    return figures.campbell(lines, orders, operation.speeds, crossings, (speed, 1.2 * shown[-1]))


def _against_power(analysis: Analysis, orders: dict[str, float]) -> Figure:
    train, (low, high) = analysis.train, analysis.case.operation.powers
    speed = analysis.case.operation.point
    powers = analysis.chart_powers
    layers: list[Layer] = [Band(low, high, "operating range")]
    layers += [Rule(order * speed, name, False) for name, order in orders.items() if speed]
    top, crossings = speed * max(orders.values()), []
    for resonances in filter(None, (analysis.resonances, analysis.other)):
        each = resonances.train
        excited = {
            mode for mode, (low, _) in resonances.bands if low < speed * max(orders.values())
        }
        count = max(2 if each.on_grid else 1, len(excited))
        table = np.array([*zip_longest(*(each.resonances_at(at, count) for at in powers))], float)
        where = "" if analysis.other is None else ", grid" if each.on_grid else ", load bank"
        for mode, column in enumerate(table):
            style = 2 * mode if each is train else 2 * mode + 1
            layers.append(Line(powers, column, f"mode {mode + 1}{where}", style))
        top = max(top, np.nan_to_num(table).max(initial=0))
        crossings += [row for row in resonances.crossings if row.speed == speed]
    if crossings:
        at_powers = [row.power for row in crossings]
        layers.append(Marks(at_powers, [row.frequency for row in crossings], "resonance"))
    margin = 0.03 * (high - low)
    axes = (
        Axis("Power", POWER, (low - margin, high + margin)),
        Axis("Frequency", FREQUENCY, (0, 1.15 * top)),
    )
    return Figure("Frequencies against power", [Chart(*axes, layers)], height=4.4)


def mode_shapes(analysis: Analysis) -> Figure | None:
    train, modes = analysis.train, analysis.shapes.first(4)
    if not len(modes.frequencies):
        return None
    owner, inner, lumps = modes.mesh.shaft_inertia
    places, nodes = list[float](), list[int]()
    links = [spring.ends for spring in train.network.springs] + list(train.network.gears)
    for number, (start, end) in enumerate(links):
        own = owner == number
        shares = ((np.cumsum(lumps[own]) - lumps[own] / 2) / (lumps[own].sum() or 1))[
            inner[own] >= len(train.speeds)
        ]
        ends = [
            at if at >= 0 else max(start, end) + side for at, side in ((start, -0.6), (end, 0.6))
        ]
        if min(start, end) >= 0 or own.any():
            places += [ends[0], *(ends[0] + (ends[1] - ends[0]) * shares), ends[1], math.nan]
            nodes += [start, *inner[own][inner[own] >= len(train.speeds)], end, -1]
    angles = np.vstack([modes.angles[modes.mesh.freedom], np.zeros(len(modes.frequencies))])[nodes]
    layers: list[Layer] = [Rule(0.0, is_vertical=False)]
    for style, frequency in enumerate(modes.frequencies):
        label = f"mode {style + 1}, {train.case.units.text(frequency, FREQUENCY)}"
        layers.append(
            Line(places, angles[:, style], label, style, len(nodes) < 100 and not len(owner))
        )
    axes = Axis("Station", names=list(train.speeds)), Axis("Referred angle", limits=(-1.1, 1.1))
    return Figure("Mode shapes", [Chart(*axes, layers, has_legend=True)], height=2.8)


def response(analysis: Analysis) -> Figure | None:
    charts = []
    for excitation in analysis.case.excitation[:4]:
        rows = [row for row in analysis.frequency_response if row.excitation == excitation.name]
        torques = {name: np.array([row.torques[name] for row in rows]) for name in rows[0].torques}
        largest = sorted(
            (name for name in torques if torques[name].any()), key=lambda name: -torques[name].max()
        )
        layers: list[Layer] = [Rule(frequency_of(analysis.train, excitation), excitation.name)]
        layers += [
            Line([row.frequency for row in rows], torques[name], name, style)
            for style, name in enumerate(largest[:_MOST_LINES])
        ]
        axes = Axis("Frequency of excitation", FREQUENCY), Axis("Torque", TORQUE, is_log=True)
        if largest:
            charts.append(Chart(*axes, layers, has_legend=True))
    return (
        Figure("Torque in the most loaded springs, zero to peak", charts, height=2.8)
        if charts
        else None
    )
