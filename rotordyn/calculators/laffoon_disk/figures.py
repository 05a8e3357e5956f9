"""The diagrams of `rotordyn laffoon-disk`."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.mechanics.disks.elastic import Point
from rotordyn.mechanics.disks.measures import coulomb_mohr, nearest_limit, tresca
from rotordyn.mechanics.disks.pieces import AXIAL, GROWTH, HOOP, RADIAL
from rotordyn.mechanics.solids import Strengths
from rotordyn.results.figures import Axis, Band, Chart, Figure, Layer, Line, Marks, Rule
from rotordyn.units import FRACTION, LENGTH, SPEED, STRESS, TORQUE

_RADIUS, _STRESS = Axis("Radius", LENGTH), Axis("Stress", STRESS)
_SAME_RADIUS = 1e-8  # of two radii this close, relatively, one is drawn
_MOST_FITS, _MOST_EDGES = 6, 12


def stresses(analysis: Analysis) -> Figure:
    """An isotropic ring is judged by one measure. A wound ring has a hoop and a radial limit."""
    case, governing = analysis.case, analysis.limits.governing
    points = _points(analysis, analysis.speed)
    wound = [ring.material.is_wound for ring in case.ring]
    lines = [_line(points, "radial", 0, RADIAL), _line(points, "hoop", 1, HOOP)]
    if case.is_long:
        lines.append(_line(points, "axial", 4, AXIAL))
    lines += _as_checked(analysis, points)
    main: list[Layer] = [*_rings(analysis), *lines, *_teeth(analysis)]
    main += _limits(
        analysis, lambda strengths: min(strengths.tresca, strengths.hoop, strengths.brittle)
    )
    across: list[Layer] = [*_rings(analysis), lines[0]]
    across += _limits(analysis, lambda strengths: strengths.radial_tension)
    across += _limits(analysis, lambda strengths: -strengths.radial_compression)
    if governing.utilisation:
        (across if governing.measure.startswith("radial") else main).extend(_governing(analysis))
    charts = [Chart(_RADIUS, _STRESS, main, has_legend=True)]
    if any(wound):
        charts.append(Chart(_RADIUS, Axis("Radial stress", STRESS), across, has_legend=True))
    growth = [*_rings(analysis), _line(points, "", 0, GROWTH)]
    charts.append(Chart(_RADIUS, Axis("Growth", LENGTH), growth))
    what = "Nominal stresses" if case.has_section else "Stresses"
    title = f"{what} and growth at {case.units.text(analysis.speed, SPEED)}"
    return Figure(title, charts, height=1.9)


def _as_checked(analysis: Analysis, points: Sequence[Point]) -> Iterator[Line]:
    """The one measure of each isotropic ring."""
    materials = [analysis.case.ring[each.ring].material for each in points]
    for name, is_brittle, style in ("Tresca", False, 2), ("Coulomb–Mohr", True, 5):
        is_shown = [not each.is_wound and each.is_brittle == is_brittle for each in materials]
        stresses = [
            nearest_limit(point.field, material.strengths).stress if shown else None
            for point, material, shown in zip(points, materials, is_shown, strict=True)
        ]
        if any(is_shown):
            yield Line([each.radius for each in points], stresses, f"{name}, as checked", style)


def _points(analysis: Analysis, speed: float) -> list[Point]:
    edges, pieces = analysis.case.edges, analysis.elastic.pieces
    near_bore = np.geomspace(edges[0] or edges[-1], edges[-1], 40).tolist()
    radii = sorted({*analysis.even_radii(150), *near_bore, *(piece.span.outer for piece in pieces)})
    distinct = (at for at, later in pairwise([*radii, np.inf]) if later > at * (1 + _SAME_RADIUS))
    return [point for radius in distinct for point in analysis.elastic.points(speed, radius)]


def _line(points: Sequence[Point], label: str, style: int, quantity: int) -> Line:
    radii = [each.radius for each in points]
    return Line(radii, [each.field[quantity] for each in points], label, style)


def _rings(analysis: Analysis) -> Iterator[Layer]:
    case = analysis.case
    yield Rule(0.0, is_vertical=False, style="ghost")
    if len(case.ring) <= _MOST_EDGES:
        yield from (Rule(radius, style="ghost") for radius in case.edges[1:-1])


def _limits(analysis: Analysis, strength_of: Callable[[Strengths], float]) -> Iterator[Line]:
    case, radii, limits = analysis.case, list[float](), list[float]()
    for edges, strengths in zip(pairwise(case.edges), analysis.limits.strengths, strict=True):
        if math.isfinite(limit := strength_of(strengths) / case.criteria.safety_factor):
            radii += [*edges, math.nan]
            limits += [limit, limit, math.nan]
    if radii:
        yield Line(radii, limits, "limit", "limit")


def _teeth(analysis: Analysis) -> Iterator[Layer]:
    if (teeth := analysis.limits.teeth) is None:
        return
    yield Marks([teeth.root], [analysis.teeth.root_stress], "root of the teeth", "square")
    if allowable := analysis.limits.teeth_allowable:
        yield Line([teeth.root, teeth.tip], [allowable] * 2, "limit", "limit")


def _governing(analysis: Analysis) -> Iterator[Layer]:
    """With the stress at its own speed, if that is a lower one."""
    found = analysis.limits.governing

    def measure(point: Point) -> float:
        if found.measure == "tresca":
            return float(tresca(point.field))
        if found.measure == "brittle":
            weight = analysis.limits.strengths[found.point.ring].compression_weight
            return float(coulomb_mohr(point.field, weight))
        return float(abs(point.field[HOOP]) if found.measure == "hoop" else point.field[RADIAL])

    if found.speed != analysis.speed:
        points = _points(analysis, found.speed)
        name = found.measure.partition("_")[0].replace("tresca", "Tresca")
        name = name.replace("brittle", "Coulomb–Mohr")
        when = analysis.case.units.brief(found.speed, SPEED) if found.speed else "rest"
        radii = [each.radius for each in points]
        yield Line(radii, list(map(measure, points)), f"{name} at {when}", 3)
    yield Marks([found.point.radius], [measure(found.point)], "governs")


def run_up(analysis: Analysis) -> Figure | None:
    """From rest to beyond the operating speed, the safe speed and any overspeed run."""
    case, limits, speed = analysis.case, analysis.limits, analysis.speed
    run = speed * (case.operation.overspeed or 0.0)
    marked = {"safe speed": analysis.safe_speed}
    if run:
        marked |= {"overspeed run": run, "collapse": analysis.collapse_speed}
    opening = limits.opening_speed or 0.0
    ends = [speed, opening if opening < 3 * speed else 0.0, *filter(None, marked.values())]
    if not (limits.loads_can_scale and (top := 1.15 * max(ends))):
        return None
    speeds = np.linspace(0, top, 47).tolist()
    speeds = sorted({*speeds, speed, min(opening, top)})
    across = Axis("Speed", SPEED, (0, top))
    shared: list[Layer] = [Band(0, speed, "operating range"), Rule(0.0, "", False, "ghost")]
    shared += [Rule(at, name) for name, at in marked.items() if at]
    charts = []
    if not limits.missing:
        factor, disk = case.criteria.safety_factor, analysis.elastic
        used = [factor * disk.governing(each, limits.strengths).utilisation for each in speeds]
        layers = [*shared, Rule(1.0, "limit", False, "limit"), Line(speeds, used, "rings")]
        if limits.teeth and (allowable := limits.teeth_allowable):
            used = [limits.teeth.root_stress(each) / allowable for each in speeds]
            layers.append(Line(speeds, used, "teeth", 1))
        layers += _other_checks(analysis, speeds)
        charts.append(Chart(across, Axis("Elastic stress over its limit", FRACTION), layers))
    if analysis.fits:
        charts.append(
            Chart(across, Axis("Fit pressure", STRESS), [*shared, *_fits(analysis, speeds)])
        )
    if duty := analysis.joints.weakest_grip:
        rotor = analysis.elastic.rotor
        carried = [analysis.joints.capacity(duty.ring, rotor.radial_forces(at)) for at in speeds]
        layers = [*shared, Rule(duty.limit, "limit", False, "limit")]
        layers.append(Line(speeds, carried, case.ring[duty.ring].name))
        charts.append(Chart(across, Axis("Torque capacity", TORQUE), layers))
    return Figure("From rest to speed", charts, height=2.4) if charts else None


def _other_checks(analysis: Analysis, speeds: list[float]) -> Iterator[Line]:
    """Each over its limit."""
    factor, section = analysis.case.criteria.safety_factor, analysis.section
    if section.model and not section.missing:
        used = [factor * section.governing_at(each).size for each in speeds]
        yield Line(speeds, used, "true section", 2)
    if duty := analysis.joints.weakest_bond:
        forces = map(analysis.elastic.rotor.radial_forces, speeds)
        used = [analysis.joints.tension(duty.ring, each) / duty.limit for each in forces]
        yield Line(speeds, used, "glue", 3)
    if (crack := analysis.crack).cycle and crack.toughness:
        used = [factor * crack.cycle.at(crack.depth, each) / crack.toughness for each in speeds]
        yield Line(speeds, used, "crack", 4)


def _fits(analysis: Analysis, speeds: list[float]) -> Iterator[Line]:
    """Those that open first."""
    fits, pressures = analysis.fits, np.array(list(map(analysis.elastic.fit_pressures, speeds))).T
    order = sorted(range(len(fits)), key=lambda at: fits[at].opening_speed or math.inf)
    for style, at in enumerate(sorted(order[:_MOST_FITS])):
        yield Line(speeds, pressures[at], fits[at].name, style)


def residual(analysis: Analysis) -> Figure | None:
    if not (rows := analysis.residual) or (front := analysis.overspeed.plastic_radius) is None:
        return None
    radii = [row.radius for row in rows]
    layers: list[Layer] = [
        Rule(0.0, is_vertical=False, style="ghost"),
        Rule(front, "edge of the plastic zone"),
        Line(radii, [row.radial_stress for row in rows], "radial", 0),
        Line(radii, [row.hoop_stress for row in rows], "hoop", 1),
    ]
    title = "Residual stress at rest after the overspeed run"
    return Figure(title, [Chart(_RADIUS, _STRESS, layers)], height=2.2)
