"""The diagrams of `rotordyn flywheel`."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.calculators.flywheel.drawing import POSITION
from rotordyn.calculators.flywheel.parts import Disk
from rotordyn.calculators.flywheel.rows import ProbeResponseRow, SpeedResponseRow
from rotordyn.mechanics.shafts.criticals import critical_speeds
from rotordyn.parts.fatigue.documents import goodman_diagram
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Band, Chart, Figure, Layer, Line, Marks, Rule
from rotordyn.units import ANGLE, FREQUENCY, LENGTH, SPEED, STRESS, TORQUE

_MOST_LINES = 6
_AT_A_NODE = 1e-9  # an amplitude this small, over the largest, gets no room on the axis
_ABOVE_THE_RUNNING = 30  # how far an undamped peak is followed, over the response that is finite
_FAR_BELOW = 10  # a stress so many times below its strength is shown on a log scale
_LEAST_DAMPED = 1.0  # a log decrement above which a mode needs no room on the axis


def _operating(analysis: Analysis) -> list[Band]:
    case = analysis.case
    margin = 0.0 if case.criteria.standard else case.criteria.separation_margin
    return figures.with_margin(case.operation.spans, margin)


def campbell(analysis: Analysis) -> Figure | None:
    dynamics, table = analysis.dynamics, analysis.dynamics.campbell_with_margin
    speeds = [speed for speed, _ in table]
    lines: list[Layer] = []
    top = 1.05 * speeds[-1]
    for style, branch in enumerate(zip(*(modes for _, modes in table), strict=True)):
        frequencies = [each.frequencies[0] if each else None for each in branch]
        senses = {each.senses[0] for each in branch[1:] if each}
        sense = next(iter(senses)) if len(senses) == 1 else "mixed"
        lines.append(Line(speeds, frequencies, f"{style + 1} {sense or ''}".strip(), style))
        # Show the first pair, and every mode that comes near the spin.
        present = [each for each in frequencies if each is not None]
        if present and (style < 2 or min(present) < 1.5 * speeds[-1]):
            top = max(top, min(1.15 * max(present), 2 * min(present)))
    if not lines:
        return None
    crossings = [
        (mode.frequencies[0],) * 2 for mode in critical_speeds(dynamics.system, speeds[-1])
    ]
    return figures.campbell(lines, {"1P": 1.0}, _operating(analysis), crossings, (speeds[-1], top))


def resonances(analysis: Analysis) -> Figure | None:
    """Lateral and torsional together, however far apart they lie."""
    lateral, torsional = [row.speed for row in analysis.criticals], analysis.dynamics.torsional
    top = analysis.case.operation.top
    if not (top and len(torsional)):
        return None
    case = analysis.case
    layers: list[Layer] = [
        *figures.with_margin(case.operation.spans, case.criteria.separation_margin)
    ]
    if lateral:
        layers.append(Marks(lateral, [1] * len(lateral)))
    layers.append(Marks(torsional, [0] * len(torsional), shape="square"))
    speeds = [top, *lateral, *torsional, *filter(None, analysis.case.operation.speeds)]
    across = Axis("Speed", SPEED, (min(speeds) / 2, 2 * max(speeds)), is_log=True)
    chart = Chart(across, Axis(limits=(-0.6, 1.6), names=("torsional", "lateral")), layers)
    return Figure("Speeds that resonate once per revolution", [chart], height=0.8)


def stability(analysis: Analysis) -> Figure | None:
    dynamics, table = analysis.dynamics, analysis.dynamics.campbell_with_margin
    if dynamics.system.is_conservative or not table[0][1]:
        return None
    speeds = [speed for speed, _ in table]
    branches = np.array(
        [[each.log_decrements[0] if each else None for each in modes] for _, modes in table], float
    ).T
    least = np.where(np.isnan(branches), np.inf, branches).min(axis=1)
    shown = sorted(np.argsort(least, kind="stable")[:_MOST_LINES].tolist())
    layers: list[Layer] = [
        *(band for band in _operating(analysis) if not band.is_margin),
        Rule(0.0, "unstable below", False, "limit"),
        *(Line(speeds, branches[at], f"mode {at + 1}", at) for at in shown),
    ]
    lowest, highest = float(least.min()), float(np.nan_to_num(branches[shown]).max())
    if worst := dynamics.stability.least_damped:
        mode = analysis.case.units.brief(worst.root.imag, FREQUENCY)
        layers.append(Marks([worst.speed], [worst.decrement], f"least in the range, at {mode}"))
        lowest = min(lowest, worst.decrement)
    top = max(min(highest, max(_LEAST_DAMPED, 3 * lowest)), -lowest / 2) or _LEAST_DAMPED
    axes = (
        Axis("Speed", SPEED, (0, speeds[-1])),
        Axis("Log decrement", limits=(min(lowest, 0) - 0.15 * top, 1.1 * top)),
    )
    return Figure("Damping of the modes", [Chart(*axes, layers)], height=2.2)


def response(analysis: Analysis) -> Figure | None:
    running = {row.name: row.amplitude for row in analysis.response}
    return _bode(analysis, analysis.speed_response, running, "Unbalance response, zero to peak")


def probes(analysis: Analysis) -> Figure | None:
    running = {row.name: row.amplitude for row in analysis.probes}
    return _bode(analysis, analysis.probe_response, running, "Probe readings, zero to peak")


def _bode(
    analysis: Analysis,
    table: Sequence[SpeedResponseRow | ProbeResponseRow],
    running: Mapping[str, float],
    title: str,
) -> Figure | None:
    """Amplitude and phase against speed, of those that move most at the operating speed."""
    moving = [row for row in table if row.amplitude > 0]
    if not moving:
        return None
    names = sorted(dict.fromkeys(row.name for row in moving), key=lambda name: -running[name])
    bands = [band for band in _operating(analysis) if not band.is_margin]
    amplitudes: list[Layer] = [*bands]
    phases: list[Layer] = [Band(band.low, band.high, "") for band in bands]
    for style, name in enumerate(names := names[:_MOST_LINES]):
        rows = [row for row in moving if row.name == name]
        speeds = [row.speed for row in rows]
        amplitudes.append(Line(speeds, [row.amplitude for row in rows], name, style))
        phases.append(Line(speeds, np.unwrap([row.phase or 0.0 for row in rows]), "", style))
    at_speed = [running[name] for name in names if running[name] > _AT_A_NODE * running[names[0]]]
    if at_speed:
        point = analysis.case.operation.point
        amplitudes.append(Marks([point] * len(at_speed), at_speed, "running"))
    top = 2 * max([*at_speed, *(row.amplitude for row in moving)])
    if not all(row.log_dec for row in analysis.criticals):
        usual = float(np.median([row.amplitude for row in moving if row.name == names[0]]))
        top = min(top, _ABOVE_THE_RUNNING * max([usual, *at_speed]))
    speed = Axis("Speed", SPEED, (0, analysis.dynamics.chart_speed))
    limits = min([top / 3000, *(each / 2 for each in at_speed)]), top
    unit = analysis.case.units.unit_for(max(at_speed, default=top), LENGTH)
    charts = [
        Chart(
            speed, Axis("Amplitude", LENGTH, limits, True, unit=unit), amplitudes, has_legend=True
        ),
        Chart(speed, Axis("Phase", ANGLE), phases),
    ]
    return Figure(title, charts, height=1.6)


def stress(analysis: Analysis) -> Figure:
    """Each element of the shaft is checked at its largest stress, and each disk at its own."""
    case, bending = analysis.case, analysis.peak
    ends = np.repeat(bending.beam.nodes, 2)[1:-1]
    rows, factor = analysis.shaft, case.criteria.safety_factor
    is_unbounded = analysis.dynamics.is_unbounded
    shaft = "shaft, without unbalance" if is_unbounded else "shaft, as checked"
    layers: list[Layer] = [
        Line(ends, np.repeat(bending.in_elements, 2), shaft),
        Line(
            [row.position for row in rows], [row.bending_stress for row in rows], "weight alone", 3
        ),
    ]
    strengths = np.array([case.section[at].material.yield_bound for at in bending.beam.sections])
    if np.isfinite(strengths).any():
        limits = np.repeat(np.where(np.isfinite(strengths), strengths / factor, np.nan), 2)
        layers.append(Line(ends, limits, "its limit", "limit"))
    layers += _disk_stresses(analysis)
    layers.append(Rule(0.0, is_vertical=False, style="ghost"))
    up, largest = Axis("Stress", STRESS), max(each.stress for each in analysis.most_stressed.parts)
    strongest = max((each.strength for each in analysis.most_stressed.parts), key=_if_finite)
    if largest and _FAR_BELOW * largest < strongest < math.inf:
        up = Axis("Stress", STRESS, (largest / 30, 1.5 * strongest), is_log=True)
    chart = Chart(POSITION, up, layers, has_legend=True)
    warning = "; that from unbalance has no bound, for want of damping" if is_unbounded else ""
    return Figure(f"Stress along the rotor{warning}", [chart], height=2.0)


def _if_finite(strength: float) -> float:
    return strength if math.isfinite(strength) else 0.0


def _disk_stresses(analysis: Analysis) -> Iterator[Marks]:
    """A disk without a strength shows its Tresca stress."""
    case, parts = analysis.case, analysis.most_stressed.parts
    places = {disk.name: disk.position for disk in case.disk}
    judged = {
        each.of.name: each
        for each in parts
        if isinstance(each.of, Disk) and each.strength < math.inf
    }
    stresses = {row.name: row.spin_stress for row in analysis.disks if row.spin_stress}
    stresses |= {name: each.stress for name, each in judged.items()}
    if stresses:
        yield Marks([places[name] for name in stresses], list(stresses.values()), "disk, from spin")
    if judged:
        limits = [each.strength / case.criteria.safety_factor for each in judged.values()]
        yield Marks([places[name] for name in judged], limits, "disk's limit", "dash")


def sag(analysis: Analysis) -> Figure:
    rows, places = analysis.shaft, [each.position for each in analysis.case.bearing]
    level: list[Layer] = [
        Rule(0.0, is_vertical=False),
        Marks(places, [0] * len(places), "", "triangle"),
    ]
    positions = [row.position for row in rows]
    deflection = Line(positions, [-row.sag for row in rows])
    moment = Line(positions, [row.moment for row in rows])
    charts = [
        Chart(POSITION, Axis("Deflection", LENGTH), [*level, deflection]),
        Chart(POSITION, Axis("Moment", TORQUE), [*level, moment]),
    ]
    return Figure("Sag and bending moment under the weight", charts, height=1.2)


def fatigue(analysis: Analysis) -> Figure | None:
    return goodman_diagram(analysis.fatigue)
