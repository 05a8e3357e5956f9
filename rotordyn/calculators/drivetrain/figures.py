"""The figures of `rotordyn drivetrain`."""

import math

import numpy as np

from rotordyn import figures
from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.parts import GROUND
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.calculators.drivetrain.vibration import frequency_of
from rotordyn.figures import Axis, Band, Chart, Figure, Layer, Line, Marks, Note, Rule, box
from rotordyn.units import FREQUENCY, POWER, TORQUE

_MOST_NAMED, _MOST_LINES = 30, 6


def _layout(train: Train) -> dict[str, complex]:
    """Stations come depth first, so each hangs on the latest that it is joined to."""
    pairs = [(each.from_, each.to) for each in train.springs] + [
        (each.from_, each.to) for each in train.case.gear
    ]
    neighbours: dict[str, list[str]] = {}
    for first, second in pairs:
        neighbours.setdefault(first, []).append(second)
        neighbours.setdefault(second, []).append(first)
    places: dict[str, complex] = {}
    row = 0
    for station in train.speeds:
        parent = max(
            (each for each in neighbours[station] if each in places),
            key=train.index.__getitem__,
            default=None,
        )
        row -= parent is not None and train.index[parent] < len(places) - 1
        places[station] = complex(0 if parent is None else places[parent].real + 1, row)
    return places


def diagram(analysis: Analysis) -> Figure:
    train, places = analysis.train, _layout(analysis.train)
    layers: list[Layer] = []
    notes, springs, dampers = [], [], []
    zigzag = np.array([0, 0.3, *(0.35 + 0.1 * n + 0.06j * (-1) ** n for n in range(4)), 0.7, 1])
    for spring in train.springs:
        start, end = (places.get(each) for each in (spring.from_, spring.to))
        if start is None or end is None:
            start = places[spring.to if spring.from_ == GROUND else spring.from_]
            end = start + 0.3 - 0.6j
            layers.append(Line([end.real - 0.15, end.real + 0.15], [end.imag] * 2, style="outline"))
        if spring.constant_stiffness:
            springs += [
                *(
                    start
                    + (end - start) * zigzag.real
                    + 1j * zigzag.imag * (end - start) / abs(end - start)
                ),
                np.nan,
            ]
        else:
            dampers += [start, end, np.nan]
        notes.append(Note(((start + end) / 2).real, ((start + end) / 2).imag - 0.06, spring.name))
    gears = [
        each for gear in train.case.gear for each in (places[gear.from_], places[gear.to], np.nan)
    ]
    for points, label, style in (
        (springs, "spring", 0),
        (gears, "gear", 1),
        (dampers, "damper", 3),
    ):
        layers += [Line(np.real(points), np.imag(points), label, style)] if points else []
    for gear in train.case.gear:
        middle = (places[gear.from_] + places[gear.to]) / 2
        notes.append(Note(middle.real, middle.imag, f"1 : {gear.ratio:.4g}"))
    inertias, stations = train.network.inertias, []
    for (station, at), inertia in zip(places.items(), inertias, strict=True):
        half = 0.05 + 0.25 * (inertia / max(inertias)) ** 0.2 if inertia else 0.025
        if len(places) <= 10 * _MOST_NAMED:
            layers.append(
                box(
                    at.real - min(half, 0.07),
                    at.real + min(half, 0.07),
                    at.imag - half,
                    at.imag + half,
                    0 if inertia else 4,
                )
            )
        stations.append(Note(at.real, at.imag + half, station))
    rows = 1 - min(at.imag for at in places.values())
    chart = Chart(
        Axis(limits=(-0.7, max(at.real for at in places.values()) + 0.8)),
        Axis(limits=(-rows + 0.1, 0.9)),
        [*layers, *(stations + notes) * (len(places) <= _MOST_NAMED)],
        has_legend=True,
    )
    return Figure(
        "The train; a taller box is a larger referred inertia",
        [chart],
        height=min(1.0 + 1.1 * rows, 6),
    )


def campbell(analysis: Analysis) -> Figure | None:
    """Against power where the stiffness follows it, and otherwise against speed."""
    train, operation = analysis.train, analysis.case.operation
    frequencies = train.modes.frequencies
    if not len(frequencies):
        return None
    orders = {f"{order:g}P": order for order in train.orders or [1.0]}
    if len(train.powers) > 1:
        return _against_power(analysis, orders)
    speed = 1.25 * (max(operation.speeds[1], operation.point) or frequencies[0])
    shown = frequencies[: int((frequencies < speed * max(orders.values())).sum()) + 1][
        : 3 * _MOST_LINES
    ]
    lines = [
        Line([0, speed], [each] * 2, f"mode {style + 1}", style) for style, each in enumerate(shown)
    ]
    crossings = [(each / order, each) for each in shown for order in orders.values()]
    return figures.campbell(lines, orders, operation.speeds, crossings, (speed, 1.2 * shown[-1]))


def _against_power(analysis: Analysis, orders: dict[str, float]) -> Figure:
    train, (low, high) = analysis.train, analysis.case.operation.powers
    speed, powers = (
        analysis.case.operation.point,
        sorted({*train.powers, *np.linspace(low, high, 41)}),
    )
    layers: list[Layer] = [Band(low, high, "operating range")]
    layers += [Rule(order * speed, name, False) for name, order in orders.items() if speed]
    top, crossings = speed * max(orders.values()), []
    for each in filter(None, (train, analysis.other)):
        count = max(
            1 + each.on_grid, int((each.spectrum.min(axis=0) < speed * max(orders.values())).sum())
        )
        table = np.array([each.frequencies_at(power, count) for power in powers])
        where = ("", ", load bank", ", grid")[bool(analysis.other) + each.on_grid]
        for mode, column in enumerate(table.T):
            layers.append(
                Line(powers, column, f"mode {mode + 1}{where}", 2 * mode + (each is not train))
            )
        top = max(top, table.max(initial=0))
        crossings += [row for row in each.crossings if row["speed"] == speed]
    if crossings:
        layers.append(
            Marks(
                [row["power"] for row in crossings],
                [row["frequency"] for row in crossings],
                "resonance",
            )
        )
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
    if (columns := analysis.frequency_response) is None:
        return None
    table, charts = {key: np.array(list(cells)) for key, cells in columns.items()}, []
    for excitation in analysis.case.excitation[:4]:
        rows = table["excitation"] == excitation.name
        torques = {each.name: table[each.name][rows] for each in analysis.train.springs}
        largest = sorted(
            (name for name in torques if torques[name].any()), key=lambda name: -torques[name].max()
        )
        layers: list[Layer] = [Rule(frequency_of(analysis.train, excitation), excitation.name)]
        layers += [
            Line(table["frequency"][rows], torques[name], name, style)
            for style, name in enumerate(largest[:_MOST_LINES])
        ]
        axes = Axis("Frequency of excitation", FREQUENCY), Axis("Torque", TORQUE, is_log=True)
        charts += [Chart(*axes, layers, has_legend=True)] * bool(largest)
    return (
        Figure("Torque in the most loaded springs, zero to peak", charts, height=2.8)
        if charts
        else None
    )
