"""The Campbell diagram of a single blade."""

from rotordyn.calculators.darrieus_modes.single.listing import galerkin_modes
from rotordyn.calculators.darrieus_modes.single.naming import labels
from rotordyn.calculators.darrieus_modes.single.solution import SingleBlade
from rotordyn.parts.operation import order_name
from rotordyn.results import figures
from rotordyn.results.figures import Figure, Line


def campbell(single: SingleBlade) -> Figure | None:
    if not single.case.chart_speed:
        return None
    operation, margin = single.case.operation, single.case.criteria.separation_margin
    speed = max(single.case.chart_speed, operation.past_the_margin(margin))
    rows = single.campbell_to(speed)
    speeds = [row.speed for row in rows]
    branches = list(zip(*(row.frequencies for row in rows), strict=True))
    at_rest = labels(galerkin_modes(single.listing.model, 0.0, len(branches), coriolis=False))
    names = [f"{number}: {name}" for number, name in enumerate(at_rest, 1)]
    lines = [
        Line(speeds, each, name, style)
        for style, (each, name) in enumerate(zip(branches, names, strict=False))
    ]
    crossings = [(each.speed, each.order * each.speed) for each in single.resonances]
    top = 1.1 * max(each or 0.0 for branch in branches for each in branch)
    orders = {order_name(order): order for order in single.case.orders}
    operating = figures.with_margin(operation.spans, margin)
    return figures.campbell(lines, orders, operating, crossings, (speed, top))
