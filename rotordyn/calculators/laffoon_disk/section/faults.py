"""Outlines, fillets and sections that could not be made."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rotordyn.calculators.laffoon_disk import assembly
from rotordyn.calculators.laffoon_disk.section.shapes import fillets_of, groups_of, shapes_of
from rotordyn.casefile.inputs import Faults
from rotordyn.errors import Fault, listed
from rotordyn.mechanics.axisymmetric.fillets import Fillets
from rotordyn.mechanics.axisymmetric.polygon import SAME_POINT, Polygon, crossing, size_of
from rotordyn.units import LENGTH, Units

if TYPE_CHECKING:
    from rotordyn.calculators.laffoon_disk.case import Case
    from rotordyn.calculators.laffoon_disk.section.inputs import Outline

_FEWEST_POINTS, MOST_POINTS = 4, 1000
_MOST_POISSON = 0.49  # beyond it the elements lock


def _place(point: complex, units: Units) -> str:
    return f"radius {units.text(point.real, LENGTH)}, axial {units.text(point.imag, LENGTH)}"


def of_an_outline(outline: Outline, units: Units) -> Faults:
    if len(outline.radius) > MOST_POINTS:
        fix = f"give at most {MOST_POINTS}, and draw its arcs as fillets"
        yield Fault("", f"has {len(outline.radius)} points", fix)
    elif len((polygon := outline.polygon).points) < _FEWEST_POINTS:
        yield Fault("", f"has fewer than {_FEWEST_POINTS} points that are corners", "add the rest")
    elif (place := crossing(polygon.points)) is not None:
        problem = f"crosses itself at {_place(place, units)}"
        yield Fault("", problem, "list its corners in order, once round")
    elif rows := np.flatnonzero(
        np.equal(outline.radius, 0) & np.greater(outline.fillet or 0, 0)
    ).tolist():
        yield Fault("fillet", f"row {rows[0] + 1} rounds a point on the axis", "make it 0")
    elif overlap := next(Fillets(polygon, 0.0).overlaps(), None):
        first, *second = sorted(polygon.rows[overlap.corners] + 1)
        problem = f"row {first} has a fillet that is longer than the edge beside it"
        if second:
            problem = f"row {first} and row {second[0]} have fillets that overlap"
        largest = units.text(overlap.largest, LENGTH, "down")
        yield Fault("fillet", problem, f"the largest that fits is {largest}")


def of_its_faces(key: str, polygon: Polygon, inner: float, outer: float, units: Units) -> Faults:
    radii, slack = polygon.points.real, SAME_POINT * size_of(polygon.points)
    if np.allclose([radii.min(), radii.max()], [2 * inner, 2 * outer], rtol=0, atol=slack):
        yield Fault(key, "is twice as large as its ring", "give radii, not diameters")
        return
    for name, face, reached in ("inner", inner, radii.min()), ("outer", outer, radii.max()):
        there = f"the ring's {name} radius, {units.text(face, LENGTH, digits=8)}"
        if abs(reached - face) > (slack if face else 0.0):
            problem = f"reaches to radius {units.text(reached, LENGTH, digits=8)}, not to {there}"
            yield Fault(key, problem, f"change it or {name}_radius, so that a face lies there")
        elif not polygon.has_face(face):
            row = polygon.rows[np.abs(radii - face).argmin()] + 1
            fix = f"give a neighbour of row {row} the same radius, for an edge parallel to the axis"
            yield Fault(key, f"has no face at {there}", fix)


def of_the_section(case: Case, units: Units) -> Faults:
    """The rings must nest."""
    key = "section"
    if case.section is None:
        key = next(f"ring.{ring.name}.outline" for ring in case.ring if ring.outline)
    if not case.ring[0].has_thickness:
        yield Fault(key, "needs the thickness of the rings", "give each a thickness or an outline")
    elif not groups_of(case):
        problem = "has nothing to mesh, since wound and segmented rings are not meshed"
        yield Fault(key, problem, "remove it" if case.section else "give a profile instead")
    else:
        yield from _rubbery(case)
        yield from (
            list(_too_thin(case)) or list(_too_large(case, units)) or _without_room(case, units)
        )


def _rubbery(case: Case) -> Faults:
    for material in {
        ring.material.name: ring.material for ring in case.ring if ring.can_be_meshed
    }.values():
        if material.solid.poisson > _MOST_POISSON:
            key, fix = (
                f"materials.{material.name}.poisson_ratio",
                f"make it at most {_MOST_POISSON}",
            )
            yield Fault(key, "is too near 0.5 for the elements of [section]", fix)


def _too_thin(case: Case) -> Faults:
    for rings in groups_of(case):
        polygon, faces = (
            fillets_of(case, rings).polygon,
            (case.edges[rings.start], case.edges[rings.stop]),
        )
        if len(polygon.points) < _FEWEST_POINTS or not all(map(polygon.has_face, faces)):
            problem = "is too thin to be meshed, under a millionth of its size"
            yield Fault(
                f"ring.{case.ring[rings.start].name}", problem, "check its radii and thickness"
            )


def _too_large(case: Case, units: Units) -> Faults:
    """Of the default fillet's overlaps, the one that leaves least room."""
    found = [
        (overlap, complex(fillets.polygon.points[overlap.corners[0]]))
        for fillets in (fillets_of(case, rings) for rings in groups_of(case))
        for overlap in fillets.overlaps()
    ]
    if found:
        overlap, point = min(found, key=lambda each: each[0].largest)
        problem = f"overlaps the next corner or fillet at {_place(point, units)}"
        fix = f"the largest that fits is {units.text(overlap.largest, LENGTH, 'down')}"
        if not overlap.is_default:
            fix = "shrink the fillet beside it, which takes up the whole edge"
        yield Fault("section.fillet_radius", problem, fix)


def _without_room(case: Case, units: Units) -> Faults:
    """Fillets that cut through another edge, or leave a loaded face no width."""
    shapes, disk = shapes_of(case), assembly.assemble(case)
    edges = disk.fixed, disk.centrifugal
    is_loaded = [True] * (len(case.ring) + 1)
    is_loaded[0], is_loaded[-1] = map(any, zip(*edges, strict=True))
    for shape in shapes:
        ring = case.ring[shape.rings.start]
        if ring.outline is None:
            continue
        keys = [f"ring.{ring.name}.outline.fillet"] * any(ring.outline.fillet)
        keys += ["section.fillet_radius"] * bool(case.section_settings.fillet_radius)
        if keys and (place := crossing(shape.contour.drawn)) is not None:
            problem = f"makes the outline cross itself at {_place(place, units)}"
            yield Fault(keys[0], problem, f"make {listed(keys, 'or')} smaller there")
        for joint, radius in (
            (shape.rings.start, shape.contour.inner),
            (shape.rings.stop, shape.contour.outer),
        ):
            if is_loaded[joint] and not shape.contour.width(radius):
                problem = f"leaves no flat face to carry the load at {units.text(radius, LENGTH)}"
                yield Fault(keys[0], problem, "make the fillets there smaller")
