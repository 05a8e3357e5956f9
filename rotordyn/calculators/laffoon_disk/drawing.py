"""The disk, cut through its axis."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.assembly import outermost_radius
from rotordyn.mechanics.disks.geometry import SAME_RADIUS, Ring
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.results.figures import (
    Area,
    Axis,
    Chart,
    Figure,
    Fill,
    Layer,
    Line,
    Note,
    box,
    is_crowded,
    upright,
)
from rotordyn.units import LENGTH

_MOST_NAMED = 8
_FILLS = Fill.BODY, Fill.SHAFT, Fill.SHEET, Fill.SUPPORT
_NOMINAL = 0.12  # the thickness drawn where none is given, over the radius


def machine(analysis: Analysis) -> Figure:
    case, radius = analysis.case, outermost_radius(analysis.case)
    is_known = case.ring[0].has_thickness
    outlines = ring_outlines(analysis)
    layers: list[Layer] = [*_rings(analysis, outlines), *_teeth(analysis, outlines[-1])]
    notes = [each for each in layers if isinstance(each, Note)]
    if is_upright := is_crowded((each for each in notes if each.side == "above"), 2 * radius):
        layers = [*(each for each in layers if isinstance(each, Area)), *upright(notes)]
    areas = [each for each in layers if isinstance(each, Area)]
    layers += [replace(each, x=-np.array(each.x), label="") for each in areas]
    layers += _crack(analysis, outlines)
    heights = np.concatenate([each.points.imag for each in outlines])
    bottom, top = heights.min() - radius / 20, heights.max() + radius / 20
    layers.append(Line([0, 0], [bottom, top], style="guide"))
    diameter = f"Ø{case.units.brief(2 * radius, LENGTH, digits=5)}"
    layers.append(
        Note(-radius, float(_face(outlines[-1].points, 1).min()), f"outside {diameter}", "below")
    )
    axes = Axis("Radius", LENGTH), Axis("Axial" if is_known else "", LENGTH)
    title = "Cross-section, to scale" if is_known else "Cross-section, of no given thickness"
    return Figure(
        title, [Chart(*axes, layers, is_to_scale=True)], height=5.0 if is_upright else 3.6
    )


class Outline(NamedTuple):
    points: ComplexArray  # r + i z, as it is drawn
    shift: float  # along the axis, from its own coordinates


def ring_outlines(analysis: Analysis) -> list[Outline]:
    """The faces of each joint are centred on each other, and the first `outline` stays put."""
    case, rings = analysis.case, analysis.elastic.disk.rings
    scale = 1.0 if case.ring[0].has_thickness else _NOMINAL * outermost_radius(case)
    own = [_symmetric(ring, scale) for ring in rings]
    if case.has_section:
        from rotordyn.calculators.laffoon_disk.section.shapes import drawn_rings

        own = list((dict(enumerate(own)) | drawn_rings(case)).values())
    bores, rims = (np.array([_middle(each, side) for each in own]) for side in (-1, 1))
    shifts = np.append(0, np.cumsum(rims[:-1] - bores[1:]))
    shifts -= shifts[next((at for at, ring in enumerate(case.ring) if ring.outline), 0)]
    return [Outline(points + 1j * shift, shift) for points, shift in zip(own, shifts, strict=True)]


def _symmetric(ring: Ring, scale: float) -> ComplexArray:
    radii = [np.linspace(each.inner, each.outer, 30 if each.taper else 2) for each in ring.spans]
    halves = [scale / 2 * each.thickness(at) for each, at in zip(ring.spans, radii, strict=True)]
    upper = np.concatenate(radii) + 1j * np.concatenate(halves)
    return np.append(upper, upper[::-1].conj())


def _face(points: ComplexArray, side: int) -> Array:
    """The z of the points on the bore, for a `side` of −1, or on the rim."""
    reach = side * points.real
    return np.asarray(points.imag[reach >= reach.max() - SAME_RADIUS * points.real.max()])


def _middle(points: ComplexArray, side: int) -> float:
    return float(_face(points, side).min() + _face(points, side).max()) / 2


def _top(points: ComplexArray, radius: float) -> float:
    ends = np.roll(points, -1)
    across = (points.real < radius) != (ends.real < radius)
    starts, edges = points[across], (ends - points)[across]
    return float((starts.imag + (radius - starts.real) * edges.imag / edges.real).max())


def _rings(analysis: Analysis, outlines: list[Outline]) -> Iterator[Layer]:
    case = analysis.case
    materials = list(dict.fromkeys(each.material.name for each in case.ring))
    for index, ((points, _), ring) in enumerate(zip(outlines, case.ring, strict=True)):
        fill = _FILLS[materials.index(ring.material.name) % len(_FILLS)]
        yield Area(points.real, points.imag, fill, ring.material.name)
        if index % math.ceil(len(outlines) / _MOST_NAMED):
            continue
        inner, outer = case.edges[index : index + 2]
        middle = (inner + outer) / 2
        if ring.segmented:  # on the other half, since a thin sleeve is named right beside it
            yield Note(-middle, _top(points, middle), f"{ring.name}, in segments", "above")
        else:
            yield Note(middle, _top(points, middle), ring.name, "above")
        bottom = float(_face(points, -1).min())
        if ring.radial_interference is not None:
            fit = f"{case.units.brief(ring.radial_interference, LENGTH)} fit"
            yield Note(inner, bottom, fit, "below")
        elif ring.bond_strength:
            yield Note(inner, bottom, "glue", "below")


def _crack(analysis: Analysis, outlines: list[Outline]) -> Iterator[Layer]:
    if analysis.case.crack is None:
        return
    crack = analysis.crack
    bore, face = analysis.case.edges[crack.index], _face(outlines[crack.index].points, -1)
    low, high = float(face.min()), float(face.max())
    yield replace(
        box(bore or -crack.depth, bore + crack.depth, low, high, Fill.SEAL), label="crack"
    )


def _teeth(analysis: Analysis, rim: Outline) -> Iterator[Layer]:
    if (teeth := analysis.limits.teeth) is None:
        return
    bottom, top = float(_face(rim.points, 1).min()), float(_face(rim.points, 1).max())
    for name, inner, outer, fill in (
        ("ducts", teeth.root, teeth.duct_top, Fill.EMPTY),
        ("teeth", teeth.duct_top, teeth.tip, Fill.SUPPORT),
    ):
        if outer > inner:
            yield box(inner, outer, bottom, top, fill)
            yield Note((inner + outer) / 2, top, name, "above")
