"""The stress on the true shape."""

from collections.abc import Iterator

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

_QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]  # of a six-node triangle


def section(analysis: Analysis) -> Figure | None:
    """What is not meshed, or is too near a sharp corner, is left pale."""
    case, values, model = analysis.case, analysis.section, analysis.section.model
    if model is None:
        return None
    outlines = ring_outlines(analysis)
    shifts = [1j * outlines[shape.rings.start].shift for shape in model.shapes]
    layers: list[Layer] = [Area(it.points.real, it.points.imag, Fill.GHOST) for it in outlines]
    layers.append(_stress(analysis, shifts))
    for shape, shift in zip(model.shapes, shifts, strict=True):
        closed = np.append(shape.contour.drawn, shape.contour.drawn[0]) + shift
        layers.append(Line(closed.real, closed.imag, style="outline"))
    heights = np.concatenate([each.points.imag for each in outlines])
    layers.append(Line([0, 0], [heights.min(), heights.max()], style="guide"))
    peak = values.hottest.point + shifts[values.hottest.body]
    layers.append(Marks([peak.real], [peak.imag]))
    layers.append(
        Note(peak.real, peak.imag, f"peak {case.units.brief(values.hottest.size, STRESS)}")
    )
    layers += _sharp_corners(analysis, shifts)
    chart = Chart(Axis("Radius", LENGTH), Axis("Axial", LENGTH), layers, is_to_scale=True)
    title = f"Tresca stress in the true section at {case.units.text(analysis.speed, SPEED)}"
    return Figure(title, [chart], height=4.2)


def _stress(analysis: Analysis, shifts: list[complex]) -> Field:
    model = analysis.section.model
    assert model
    nodes: list[ComplexArray] = []
    stresses, triangles = [], []
    for body, state, shift in zip(model.bodies, model.states(analysis.speed), shifts, strict=True):
        quarters = body.elements.triangles.T[:, _QUARTERS].reshape(-1, 3)
        triangles.append(quarters[body.is_bounded[quarters].all(axis=1)] + sum(map(len, nodes)))
        stresses.append(np.where(body.is_bounded, tresca(state.field), 0.0))
        nodes.append(body.nodes + shift)
    points, scale = np.concatenate(nodes), Axis("Tresca stress", STRESS)
    return Field(
        points.real, points.imag, np.concatenate(triangles), np.concatenate(stresses), scale
    )


def _sharp_corners(analysis: Analysis, shifts: list[complex]) -> Iterator[Marks]:
    assert analysis.section.model
    points = [
        corner.point + shift
        for shape, shift in zip(analysis.section.model.shapes, shifts, strict=True)
        for corner in shape.contour.corners
        if not corner.fillet
    ]
    if points:
        yield Marks(np.real(points), np.imag(points), "sharp corner, not judged", "cross")
