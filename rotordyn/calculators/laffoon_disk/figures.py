"""The figures of `rotordyn laffoon-disk`."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.rows import StressRow
from rotordyn.results.figures import Area, Axis, Band, Chart, Figure, Layer, Line, Note, Rule, box
from rotordyn.units import LENGTH, SPEED, STRESS

_RADIUS = Axis("Radius", LENGTH)
_SAME_RADIUS = 1e-8  # of two radii this close, relatively, one is drawn
_MOST_NAMED = 12


def section(analysis: Analysis) -> Figure:
    case, rotor = analysis.case, analysis.elastic.disk
    is_known = case.ring[0].has_thickness
    half = 0.5 if is_known else 0.1 * case.edges[-1]
    layers: list[Layer] = [Rule(0.0, "axis")]
    for index, ring in enumerate(rotor.rings):
        radii = [
            np.linspace(span.inner, span.outer, 30 if span.taper else 2) for span in ring.spans
        ]
        x = np.concatenate(radii)
        y = half * np.concatenate(
            [span.thickness(each) for span, each in zip(ring.spans, radii, strict=True)]
        )
        layers.append(Area([*x, *x[::-1]], [*y, *-y[::-1]], index % 4))
        if len(rotor.rings) <= _MOST_NAMED:
            middle = (ring.inner + ring.outer) / 2
            fit = "" if ring.interference is None else ", fitted"
            layers.append(Note(middle, float(np.interp(middle, x, y)), case.ring[index].name + fit))
    if teeth := analysis.limits.teeth:
        top = half * rotor.rim_thickness
        for name, inner, outer, shade in (
            ("ducts", teeth.root, teeth.duct_top, 4),
            ("teeth", teeth.duct_top, teeth.tip, 2),
        ):
            if outer > inner:
                layers += [
                    box(inner, outer, -top, top, shade),
                    Note((inner + outer) / 2, top, name),
                ]
    chart = Chart(_RADIUS, Axis("Axial" if is_known else "", LENGTH), layers, is_to_scale=True)
    title = "Cross-section" if is_known else "Cross-section, of no given thickness"
    return Figure(title, [chart], height=2.6)


def stresses(analysis: Analysis) -> Figure:
    case, pieces = analysis.case, analysis.elastic.pieces
    near_bore = np.geomspace(case.edges[0] or case.edges[-1], case.edges[-1], 40).tolist()
    radii = sorted({*analysis.even_radii(150), *near_bore, *(piece.span.outer for piece in pieces)})
    rows = analysis.stations_at(
        radius
        for radius, later in pairwise([*radii, np.inf])
        if later > radius * (1 + _SAME_RADIUS)
    )
    rings: list[Layer] = [Rule(0.0, is_vertical=False)]
    if 1 < len(case.ring) <= _MOST_NAMED:
        rings += [
            Band(*edges, ring.name)
            for ring, edges in zip(case.ring, pairwise(case.edges), strict=True)
        ]
    along = [row.radius for row in rows]
    lines = _radial_and_hoop(rows)
    if case.is_long:
        lines.append(Line(along, [row.axial_stress for row in rows], "axial", 2))
    lines.append(Line(along, [row.von_mises for row in rows], "von Mises", 3))
    growth = Line(along, [row.growth for row in rows])
    charts = [
        Chart(_RADIUS, Axis("Stress", STRESS), [*rings, *lines], has_legend=True),
        Chart(_RADIUS, Axis("Growth", LENGTH), [*rings, growth]),
    ]
    return Figure(
        f"Stresses and growth at {case.units.text(analysis.speed, SPEED)}", charts, height=2.5
    )


def _radial_and_hoop(rows: Sequence[StressRow]) -> list[Line]:
    radii = [row.radius for row in rows]
    return [
        Line(radii, [row.radial_stress for row in rows], "radial", 0),
        Line(radii, [row.hoop_stress for row in rows], "hoop", 1),
    ]


def residual(analysis: Analysis) -> Figure | None:
    if not analysis.residual or (front := analysis.overspeed.plastic_radius) is None:
        return None
    layers: list[Layer] = [
        Rule(0.0, is_vertical=False),
        Rule(front, "edge of the plastic zone"),
        *_radial_and_hoop(analysis.residual),
    ]
    return Figure(
        "Residual stress at rest after the overspeed run",
        [Chart(_RADIUS, Axis("Stress", STRESS), layers)],
        height=2.6,
    )
