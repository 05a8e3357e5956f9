"""The diagrams of `rotordyn drivetrain`."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.response import frequency_of
from rotordyn.calculators.drivetrain.steady.inputs import Excitation
from rotordyn.parts.operation import order_name
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Chart, Figure, Fill, Layer, Line, Marks, Rule, box
from rotordyn.units import FREQUENCY, POWER, STRESS, TORQUE

_MOST_LINES, _MOST_BARS, _MOST_CHARTS = 6, 12, 4
_MOST_MAJOR = 3
_ABOVE_THE_RUNNING = 30  # how far an undamped peak is followed, over the response that is finite
_AT_A_NODE = 1e-6  # a torque this small, over the largest, gets no room on the axis


def campbell(analysis: Analysis) -> Figure | None:
    """Against power where the stiffness follows it, and otherwise against speed."""
    case, running = analysis.case, analysis.resonances.running
    operation, margin = case.operation, case.criteria.separation_margin
    frequencies = np.array([frequency for _, frequency in running])
    if not len(frequencies):
        return None
    orders = {order_name(order): order for order in analysis.train.orders or [1.0]}
    if case.curves and len(analysis.chart_powers) > 1:
        return _against_power(analysis, orders)
    for engine in case.engine[:1]:  # the orders in which evenly fired cylinders add
        firing = len(engine.cylinders) / engine.turns
        major = [order for order in engine.orders if order % firing == 0][:_MOST_MAJOR]
        orders |= {order_name(order): order for order in major}
    speed = max(1.25 * (operation.top or frequencies[0]), operation.past_the_margin(margin))
    above = [each for each in analysis.resonances.resonant_speeds if each > operation.top]
    if min(above, default=math.inf) < 3 * operation.top:
        speed = max(speed, 1.1 * min(above))
    reach = max(speed * max(orders.values()), analysis.train.ceiling)
    count = int((frequencies < reach).sum())
    count += not count or bool((frequencies[count:] < 3 * reach).any())  # the next, if it is near
    shown = frequencies[: min(count, 3 * _MOST_LINES)]
    lines: list[Layer] = [*_fixed_frequencies(analysis)]
    lines += [
        Line([0, speed], [each] * 2, f"mode {mode}", style)
        for style, (mode, each) in enumerate(running[: len(shown)])
    ]
    crossings = [(each / order, each) for each in shown for order in orders.values()]
    fixed = [each.frequency for each in case.excitation if each.frequency]
    top = 1.2 * max([shown[-1], *fixed])
    operating = figures.with_margin(operation.spans, margin)
    return figures.campbell(lines, orders, operating, crossings, (speed, top))


def _fixed_frequencies(analysis: Analysis) -> Iterator[Layer]:
    margin = analysis.case.criteria.separation_margin
    for each in analysis.case.excitation:
        if each.frequency:
            bands = figures.with_margin([(each.frequency,) * 2], margin, is_vertical=False)
            yield from (band for band in bands if band.is_margin)
            yield Rule(each.frequency, each.name, False)


def _against_power(analysis: Analysis, orders: dict[str, float]) -> Figure:
    case, train, powers = analysis.case, analysis.train, analysis.chart_powers
    speed, margin = case.operation.point, case.criteria.separation_margin
    layers: list[Layer] = [*_fixed_frequencies(analysis)]
    for name, order in orders.items() if speed else ():
        driven = [(order * low, order * high) for low, high in case.operation.spans]
        layers += figures.with_margin(driven, margin, is_vertical=False)
        layers.append(Rule(order * speed, name, False))
    top, crossings = train.ceiling, []
    for resonances in filter(None, (analysis.resonances, analysis.other)):
        each = resonances.train
        excited = {mode for mode, (low, _) in resonances.bands if low < train.ceiling}
        count = max(2 if each.on_grid else 1, len(excited))
        table = np.array([*zip_longest(*(each.resonances_at(at, count) for at in powers))], float)
        where = "" if analysis.other is None else ", grid" if each.on_grid else ", load bank"
        for mode, column in enumerate(table):
            style = 2 * mode if each is train else 2 * mode + 1
            layers.append(Line(powers, column, f"mode {mode + 1}{where}", style))
        top = max(top, np.nan_to_num(table).max(initial=0))
        crossings += [row for row in resonances.crossings if row.speed == speed]
    if crossings:
        at_powers = [row.power for row in crossings]
        layers.append(Marks(at_powers, [row.frequency for row in crossings], "resonance"))
    axes = (
        Axis("Power", POWER, (powers[0], powers[-1])),
        Axis("Frequency", FREQUENCY, (0, (1.05 + margin) * top)),
    )
    return Figure("Frequencies against power", [Chart(*axes, layers)], height=3.8)


def stress(analysis: Analysis) -> Figure | None:
    """The shafts that come nearest to their limits, in the order of the file."""
    case = analysis.case
    if not (case.is_loaded and any(math.isfinite(each.yield_bound) for each in case.spring)):
        return None
    shafts = analysis.stresses.of_each_shaft
    nearest = sorted(shafts, key=lambda each: (-each.utilisation, -each.total))[:_MOST_BARS]
    shafts = [each for each in reversed(shafts) if each in nearest]
    layers: list[Layer] = []
    for row, each in enumerate(shafts):
        low, high = row - 0.3, row + 0.3
        layers.append(replace(box(0, each.mean, low, high, Fill.BODY), label="mean"))
        layers.append(
            replace(box(each.mean, each.total, low, high, Fill.SUPPORT), label="vibratory")
        )
        if math.isfinite(each.limit):
            layers.append(Line([each.limit] * 2, [row - 0.5, row + 0.5], "limit", "limit"))
    up = Axis(limits=(-0.6, len(shafts) - 0.4), names=[each.spring for each in shafts])
    chart = Chart(Axis("Shear stress", STRESS), up, layers, has_legend=True)
    warning = ": an undamped resonance has no bound, and is left out"
    title = (
        "Stress in the shafts"
        + " in steady running" * bool(case.event)
        + (warning if analysis.stresses.is_unbounded else "")
    )
    return Figure(title, [chart], height=0.5 + 0.3 * len(shafts))


def response(analysis: Analysis) -> Figure | None:
    excitations = analysis.case.excitation[:_MOST_CHARTS]
    charts = list(filter(None, (_response_to(analysis, each) for each in excitations)))
    title = "Torque in the most loaded springs, zero to peak"
    return Figure(title, charts, height=2.4) if charts else None


def _response_to(analysis: Analysis, excitation: Excitation) -> Chart | None:
    train, name = analysis.train, excitation.name
    running = {row.name: row.torque for row in analysis.response if row.excitation == name}
    if not (largest := max(running.values())):
        return None
    loaded = [spring for spring, torque in running.items() if torque > _AT_A_NODE * largest]
    loaded = sorted(loaded, key=lambda spring: -running[spring])[:_MOST_LINES]
    rows = [row for row in analysis.frequency_response if row.excitation == name]
    torques = np.array([[row.torques[spring] for row in rows] for spring in loaded], float)
    frequency, at_speed = frequency_of(train, excitation), [running[spring] for spring in loaded]
    layers: list[Layer] = [Rule(frequency, name)]
    layers += [
        Line([row.frequency for row in rows], each, spring, style)
        for style, (spring, each) in enumerate(zip(loaded, torques, strict=True))
    ]
    layers.append(Marks([frequency] * len(loaded), at_speed, "running"))
    known = torques[torques > 0]
    top = 2 * known.max(initial=largest)
    if not train.is_damped:
        top = min(top, _ABOVE_THE_RUNNING * float(max(largest, np.median([*known, largest]))))
    bottom = min(min(at_speed) / 2, max(known.min(initial=largest), top / 3000))
    up = Axis(
        "Torque", TORQUE, (bottom, top), True, unit=analysis.case.units.unit_for(largest, TORQUE)
    )
    return Chart(Axis("Frequency of excitation", FREQUENCY), up, layers, has_legend=True)
