"""The Campbell diagram of a whole rotor, and the steady loads along its members."""

from dataclasses import replace

from rotordyn.calculators.darrieus_modes.rotor.solution import WholeRotor
from rotordyn.numerics.arrays import Array
from rotordyn.parts.operation import order_name
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Chart, Figure, Layer, Line, Marks, Rule
from rotordyn.units import FORCE, FRACTION, SPEED, STRESS, TORQUE

_HEADROOM = 1.5  # of the diagram, over the highest order at its top speed
_LEAST_BRANCHES = 4  # that it shows, however high they lie
_MOST_NAMES = 12

_Branch = tuple[float | None, ...]


def campbell(whole: WholeRotor) -> Figure | None:
    case = whole.case
    if not case.chart_speed:
        return None
    margin = case.criteria.separation_margin
    speed = max(case.chart_speed, case.operation.past_the_margin(margin))
    rows = whole.campbell_to(speed)
    branches = list(zip(*(row.frequencies for row in rows), strict=True))
    peaks = sorted(max(each or 0.0 for each in branch) for branch in branches)
    reach = _HEADROOM * max(case.orders, default=0.0) * speed
    top = 1.08 * max(min(reach, peaks[-1]), peaks[:_LEAST_BRANCHES][-1]) or speed
    named = zip(branches, whole.branch_names(speed), strict=True)
    shown = [(branch, name) for branch, name in named if any(it and it < top for it in branch)]
    layers = _lines([row.speed for row in rows], shown)
    for band in whole.bands:
        edges = {"unstable from": band.low, "stable again": band.high}
        layers += [Rule(at, name, style="limit") for name, at in edges.items() if at and at < speed]
    idle = [
        it
        for it in whole.every_crossing
        if not it.is_excited and it.speed <= min(speed, top / it.order)
    ]
    if idle:
        frequencies = [each.order * each.speed for each in idle]
        layers.append(Marks([each.speed for each in idle], frequencies, "not excited", "cross"))
    crossings = [(each.speed, each.order * each.speed) for each in whole.resonances]
    orders = {order_name(order): order for order in case.orders}
    operating = figures.with_margin(case.operation.spans, margin)
    figure = figures.campbell(layers, orders, operating, crossings, (speed, top))
    about = " of a rotor that buckles" if whole.model.buckles else ", with modes named at rest"
    return replace(figure, title=f"Campbell diagram{about}")


def _lines(speeds: list[float], branches: list[tuple[_Branch, str]]) -> list[Layer]:
    """In a crowd, modes that coincide share a line, and only the lowest few are named."""
    if len(branches) > _MOST_NAMES:
        branches = list({branch: (branch, name) for branch, name in branches[::-1]}.values())[::-1]
    return [
        Line(speeds, branch, name, at) if at < _MOST_NAMES else Line(speeds, branch, style="ghost")
        for at, (branch, name) in enumerate(branches)
    ]


def loads(whole: WholeRotor) -> Figure | None:
    """At the top speed, unless the worst stress is at another and fails."""
    members, case = whole.members, whole.case
    speed = members.overstressed[0].speed if members.overstressed else case.operation.top
    if not (found := members.at(speed)):
        return None
    quantities: dict[Axis, list[Array | None]] = {
        Axis("Axial force", FORCE): [each.loads.axial_force for each in found.values()],
        Axis("Flatwise moment", TORQUE): [each.loads.flatwise_moment for each in found.values()],
        Axis("Chordwise moment", TORQUE): [each.loads.chordwise_moment for each in found.values()],
        Axis("Stress", STRESS): [each.stress for each in found.values()],
    }
    charts = []
    for axis, columns in quantities.items():
        lines = [
            Line(member.loads.places, column, name, style)
            for style, ((name, member), column) in enumerate(
                zip(found.items(), columns, strict=True)
            )
            if column is not None
        ]
        if any(each is not None and each.any() for each in columns):
            charts.append(Chart(Axis("Along the member", FRACTION), axis, lines, has_legend=True))
    title = f"Steady loads at {case.units.brief(speed, SPEED)}"
    return Figure(title, charts, len(charts) if len(charts) < 4 else 2, 2.6) if charts else None
