"""The train drawn as stations, springs and gears."""

import numpy as np

from rotordyn.calculators.drivetrain.parts import GROUND
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.results.figures import Axis, Chart, Figure, Layer, Line, Note, box

_MOST_NAMED = 30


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
        if parent is not None and train.index[parent] < len(places) - 1:
            row -= 1
        places[station] = complex(0 if parent is None else places[parent].real + 1, row)
    return places


def schematic(train: Train) -> Figure:
    places = _layout(train)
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
        [*layers, *stations, *notes] if len(places) <= _MOST_NAMED else layers,
        has_legend=True,
    )
    return Figure(
        "The train; a taller box is a larger referred inertia",
        [chart],
        height=min(1.0 + 1.1 * rows, 6),
    )
