"""The crack's stress intensity as it deepens, and its growth."""

import numpy as np

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.results.figures import Axis, Chart, Figure, Layer, Line, Marks, Rule
from rotordyn.units import LENGTH, NUMBER, STRESS_INTENSITY


def crack(analysis: Analysis) -> Figure | None:
    case, values = analysis.case, analysis.crack
    if case.crack is None or values.cycle is None:
        return None
    factor, cycle = case.criteria.safety_factor, values.cycle
    depths = cycle.limit_depth * np.linspace(0.0, 1.0, 81)[1:] ** 2
    layers: list[Layer] = [Rule(0.0, "", False, "ghost"), Line(depths, cycle.highest(depths), "K")]
    if values.intensity_range != values.intensity:
        layers.append(Line(depths, cycle.swing(depths), "ΔK", 1))
    if values.toughness:
        layers.append(Rule(values.toughness, "toughness", False))
        layers.append(Rule(values.toughness / factor, "limit", False, "limit"))
    layers.append(Marks([values.depth], [values.intensity], "the assumed crack"))
    depth = Axis("Depth", LENGTH)
    charts = [Chart(depth, Axis("Stress intensity", STRESS_INTENSITY), layers)]
    if values.growth:
        layers = [Rule(0.0, "", False, "ghost"), Line(values.growth[1], values.growth[0])]
        if values.critical_depth:
            layers.append(Rule(values.critical_depth, "critical depth", False))
        if case.crack.cycles:
            layers.append(Rule(factor * case.crack.cycles, "least life", style="limit"))
        charts.append(Chart(Axis("Starts", NUMBER), depth, layers))
    return Figure(f"The crack in ring {case.ring[values.index].name}", charts, height=2.0)
