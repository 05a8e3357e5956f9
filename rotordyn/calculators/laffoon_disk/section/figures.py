"""The stress on the true shape."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.drawing import ring_outlines
from rotordyn.mechanics.disks.measures import tresca
from rotordyn.numerics.arrays import ComplexArray
from rotordyn.results.figures import (
    Area,
    Axis,
    Chart,
    Field,
    Figure,
    Fill,
    Layer,
    Line,
    Marks,
    Note,
)
from rotordyn.units import LENGTH, SPEED, STRESS

if TYPE_CHECKING:
    from rotordyn.mechanics.axisymmetric.section import Section

_HIGHER = 1.02  # a stress at a lower speed is drawn too, if it is this many times that at `speed`
_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]  # of a six-node triangle


def section(analysis: Analysis) -> Figure | None:
    """At `speed`, and also at a lower one if the check is decided there."""
    values = analysis.section
    if values.model is None:
        return None
    at_speed, worst = values.governing_at(analysis.speed), values.governing
    title = (
        f"Tresca stress in the true section at {analysis.case.units.text(analysis.speed, SPEED)}"
    )
    charts = [_chart(analysis, values.model, analysis.speed)]
    if worst.size > _HIGHER * at_speed.size:
        when = analysis.case.units.brief(worst.speed, SPEED) if worst.speed else "rest"
        lower = _chart(analysis, values.model, worst.speed)
        charts.append(replace(lower, title=f"At {when}, where it is nearest to its strength"))
    return Figure(title, charts, height=4.2)


def _chart(analysis: Analysis, model: Section, speed: float) -> Chart:
    """What is not meshed, or is too near a sharp corner, is left pale."""
    outlines = ring_outlines(analysis)
    shifts = [1j * outlines[shape.rings.start].shift for shape in model.shapes]
    layers: list[Layer] = [Area(it.points.real, it.points.imag, Fill.GHOST) for it in outlines]
    layers.append(_stress(model, speed, shifts))
    for shape, shift in zip(model.shapes, shifts, strict=True):
        closed = np.append(shape.contour.drawn, shape.contour.drawn[0]) + shift
        layers.append(Line(closed.real, closed.imag, style="outline"))
    heights = np.concatenate([each.points.imag for each in outlines])
    layers.append(Line([0, 0], [heights.min(), heights.max()], style="guide"))
    peak = model.peak(speed, lambda field, _: tresca(field))
    point, label = peak.point + shifts[peak.body], analysis.case.units.brief(peak.size, STRESS)
    layers += [Marks([point.real], [point.imag]), Note(point.real, point.imag, f"peak {label}")]
    layers += _sharp_corners(model, shifts)
    return Chart(Axis("Radius", LENGTH), Axis("Axial", LENGTH), layers, is_to_scale=True)


def _stress(model: Section, speed: float, shifts: list[complex]) -> Field:
    nodes: list[ComplexArray] = []
    stresses, triangles = [], []
    for body, state, shift in zip(model.bodies, model.states(speed), shifts, strict=True):
        quarters = body.elements.triangles.T[:, _QUARTERS].reshape(-1, 3)
        triangles.append(quarters[body.is_bounded[quarters].all(axis=1)] + sum(map(len, nodes)))
        stresses.append(np.where(body.is_bounded, tresca(state.field), 0.0))
        nodes.append(body.nodes + shift)
    points, scale = np.concatenate(nodes), Axis("Tresca stress", STRESS)
    return Field(
        points.real, points.imag, np.concatenate(triangles), np.concatenate(stresses), scale
    )


def _sharp_corners(model: Section, shifts: list[complex]) -> Iterator[Marks]:
    points = [
        corner.point + shift
        for shape, shift in zip(model.shapes, shifts, strict=True)
        for corner in shape.contour.corners
        if not corner.fillet
    ]
    if points:
        yield Marks(np.real(points), np.imag(points), "sharp corner, not checked", "cross")
