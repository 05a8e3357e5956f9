"""The vibratory torque against speed, with the ratings."""

import numpy as np

from rotordyn.calculators.drivetrain.steady.combined import Combined, Peak
from rotordyn.results.figures import Axis, Chart, Figure, Layer, Line, Marks, Note, Rule
from rotordyn.units import SPEED, TORQUE

_MOST_SPRINGS, _MOST_ORDERS = 3, 4
_UNBOUNDED = 10  # how far an undamped peak is followed, over the usual torque


def combined(steady: Combined) -> Figure | None:
    """Of the rated springs, or else of the most loaded. It needs a range of speed."""
    table = steady.over_speed()
    if len(table) < 2 or not steady.superposition.groups:
        return None
    loaded = max(steady.rows, key=lambda row: row.worst_torque or row.torque).name
    shown = steady.rated or [steady.peak(it) for it in steady.train.springs if it.name == loaded]
    shown = [steady.peak(each.spring) for each in shown[:_MOST_SPRINGS]]  # at the operating power
    charts = [_chart(steady, each, [row.speed for row in table]) for each in shown]
    return Figure("Vibratory torque against speed, half of peak to peak", charts, height=2.6)


def _chart(steady: Combined, peak: Peak, speeds: list[float]) -> Chart:
    sums, at = steady.superposition, steady.train.springs.index(peak.spring)
    torques, of_orders = sums.along(at, speeds), sums.sizes_along(at, speeds).T
    layers: list[Layer] = [Line(speeds, torques, "all orders")]
    largest = np.argsort(-of_orders.max(axis=1))[: _MOST_ORDERS * (len(of_orders) > 1)]
    for style, group in enumerate(largest.tolist(), 1):
        name = f"order {sums.orders[group]:g}" if sums.orders[group] else "fixed"
        layers.append(Line(speeds, of_orders[group], name, style))
    if rating := peak.spring.max_vibratory_torque or 0.0:
        layers.append(Rule(rating, "max_vibratory_torque", False, "limit"))
    if peak.speed and peak.torque:
        size = steady.train.case.units.brief(peak.torque, TORQUE)
        layers += [Marks([peak.speed], [peak.torque]), Note(peak.speed, peak.torque, size)]
    highest = _UNBOUNDED * float(np.median(torques)) if steady.is_unbounded else torques.max()
    up = Axis("Torque", TORQUE, (0, 1.15 * max(highest, min(rating, 4 * highest)) or 1.0))
    across = Axis("Speed", SPEED, (speeds[0], speeds[-1]))
    return Chart(across, up, layers, peak.spring.name, has_legend=True)
