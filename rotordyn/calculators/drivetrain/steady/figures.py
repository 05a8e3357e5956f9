"""The vibratory torque against speed, with the ratings."""

import numpy as np

from rotordyn.calculators.drivetrain.steady.combined import Combined
from rotordyn.calculators.drivetrain.steady.rows import CombinedRow
from rotordyn.results.figures import Axis, Chart, Figure, Layer, Line, Marks, Note, Rule
from rotordyn.units import SPEED, TORQUE

_MOST_SPRINGS, _MOST_ORDERS = 3, 4
_UNBOUNDED = 10  # how far an undamped peak is followed, over the usual torque


def combined(steady: Combined) -> Figure | None:
    """Of the rated springs, or else of the most loaded. It needs a range of speed."""
    table = steady.over_speed()
    if len(table) < 2 or not steady.superposition.groups:
        return None
    loaded = sorted(steady.rows, key=lambda row: -(row.worst_torque or row.torque))
    shown = [(each.row, each.rating) for each in steady.rated] or [(it, 0.0) for it in loaded[:1]]
    speeds = [row.speed for row in table]
    phasors = np.abs(steady.superposition.phasors(np.array(speeds)))
    numbers = {each.name: at for at, each in enumerate(steady.train.springs)}
    charts = []
    for row, rating in shown[:_MOST_SPRINGS]:
        torques, of_orders = (
            [each.torques[row.name] for each in table],
            phasors[:, :, numbers[row.name]].T,
        )
        layers: list[Layer] = [Line(speeds, torques, "all orders")]
        largest = np.argsort(-of_orders.max(axis=1))[: _MOST_ORDERS * (len(of_orders) > 1)]
        for style, at in enumerate(largest.tolist(), 1):
            order = steady.superposition.orders[at]
            layers.append(
                Line(speeds, of_orders[at], f"order {order:g}" if order else "fixed", style)
            )
        layers += [Rule(rating, "max_vibratory_torque", False, "limit")] if rating else []
        highest = _UNBOUNDED * float(np.median(torques)) if steady.is_unbounded else max(torques)
        up = Axis("Torque", TORQUE, (0, 1.15 * max(highest, min(rating, 4 * highest)) or 1.0))
        across = Axis("Speed", SPEED, (speeds[0], speeds[-1]))
        charts.append(Chart(across, up, [*layers, *_worst(steady, row)], row.name, has_legend=True))
    return Figure("Vibratory torque against speed, half of peak to peak", charts, height=2.6)


def _worst(steady: Combined, row: CombinedRow) -> list[Layer]:
    if not (row.worst_speed and row.worst_torque):
        return []
    size = steady.train.case.units.brief(row.worst_torque, TORQUE)
    return [
        Marks([row.worst_speed], [row.worst_torque]),
        Note(row.worst_speed, row.worst_torque, size),
    ]
