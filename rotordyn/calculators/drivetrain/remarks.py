"""The answer in words, with its notes and warnings."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from rotordyn.calculators.drivetrain.analysis import Analysis, holders
from rotordyn.calculators.drivetrain.case import USUAL_MODES, Case
from rotordyn.calculators.drivetrain.checks import event_governs
from rotordyn.calculators.drivetrain.resonances import Approach
from rotordyn.calculators.drivetrain.topology import RATIO_TOLERANCE
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.errors import listed
from rotordyn.mechanics.torsion.modes import lowest_modes
from rotordyn.mechanics.torsion.response import free_motion
from rotordyn.parts.case import also_overstressed
from rotordyn.parts.operation import absurdly_slow, clearing, how_far, order_name, outside
from rotordyn.results.checks import Assessment
from rotordyn.units import FRACTION, FREQUENCY, POWER, SPEED, STRESS
from rotordyn.units.readable import times

_NEAR = 0.1  # a separation below which damping decides the response
_MOST_LOSS = 0.5  # natural rubber has a loss factor near 0.15, and silicone up to 0.3


def summary(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    case, brief = analysis.case, analysis.case.units.brief
    if analysis.events:
        from rotordyn.calculators.drivetrain.events import remarks as of_events

        if "shear_stress" in assessment.failed and event_governs(analysis):
            yield from of_events.overstress(analysis.events)
        yield from of_events.summary(analysis.events, assessment)
    if case.shows_combined:
        from rotordyn.calculators.drivetrain.steady import remarks as of_running

        yield from of_running.summary(analysis.steady, assessment)
    if "shear_stress" in assessment.failed and not event_governs(analysis):
        worst, shafts = analysis.stresses.worst, analysis.stresses.of_each_shaft
        yield _of_overstress(analysis)
        yield from also_overstressed(
            [each.spring for each in shafts if each.utilisation > 1 and each.spring != worst.spring]
        )
    elif case.checks_stress and "shear_stress" not in case.criteria.skip and not case.event:
        point = analysis.stresses.at_the_point
        if point and not analysis.stresses.worst.is_at_the_point:
            yield (
                f"At the operating point the stress in {point.spring} is higher than the check "
                f"lists, {brief(point.total, STRESS)}, but within its limit."
            )
    if "separation" not in case.criteria.skip or not (case.event or case.shows_combined):
        yield _of_resonance(analysis)
    if "separation" in assessment.failed:
        yield from _way_out(analysis)
    else:
        yield from case.operation.run_up(
            analysis.resonances.resonant_speeds, "resonance", case.units
        )
        other, margin = analysis.other, case.criteria.separation_margin
        if other and other.nearest and not clearing(other.nearest.separation, margin).passed:
            connection = "on the grid" if other.train.on_grid else "on a load bank"
            yield f"It would not clear its resonances {connection}, which is not checked."
    if "shear_stress" not in assessment.failed:
        yield from _unjudged_shafts(case)
    if analysis.events and not assessment.failed:
        yield from of_events.unjudged(analysis.events)


def _of_overstress(analysis: Analysis) -> str:
    case, worst = analysis.case, analysis.stresses.worst
    needed = worst.total * math.sqrt(3) * case.criteria.safety_factor
    remedy = f"a yield strength of {case.units.brief(needed, STRESS, 'up')}, or a thicker shaft"
    if any(analysis.stresses.missing):  # so the stress may be higher still
        remedy = "a thicker shaft"
    return (
        f"The shear stress in {worst.spring} is {case.units.brief(worst.total, STRESS)}, "
        f"{times(worst.utilisation)} times its limit: it needs {remedy}."
    )


def _most_twisted(train: Train, mode: int, power: float) -> str:
    """The spring with most of a mode's strain energy, or "" if no undamped mode has that number."""
    modes = train.modes
    if train.case.curves and power != train.power:
        modes = lowest_modes(train.mesh_at(power), mode)
    names = [spring.name for spring in train.case.elastic]
    names += ["the generator's field"] * (len(train.springs) - len(names))
    springs = holders(dict(zip(names, modes.strain_shares(), strict=True)))
    return springs[mode - 1] if mode <= len(springs) else ""


def _against(approach: Approach, *, explained: bool = False) -> str:
    return (
        order_name(approach.order, explained=explained) if approach.order else approach.excitation
    )


def _way_out(analysis: Analysis) -> Iterator[str]:
    case, resonances, nearest = analysis.case, analysis.resonances, analysis.resonances.nearest
    margin = case.criteria.separation_margin
    assert nearest
    others = (each for each in resonances.approaches[1:] if 0 < each.separation < margin)
    if other := next(others, None):
        apart = how_far(other.separation, margin, case.units)
        yield f"Mode {other.mode} is also {apart} from {_against(other)}."
    if spring := _most_twisted(analysis.train, nearest.mode, resonances.power_of(nearest)):
        yield f"To move mode {nearest.mode}, change the stiffness of {spring}."
    clear = case.operation.way_out(resonances.resonant_ranges, margin, case.units)
    if clear and resonances.clears_fixed_frequencies:
        yield f"As it is, {clear[0].lower()}{clear[1:]}"


def _of_resonance(analysis: Analysis) -> str:
    train, nearest, brief = analysis.train, analysis.resonances.nearest, analysis.case.units.brief
    if not analysis.resonances.bands:
        if len(train.modes.frequencies):
            return "Every mode is too heavily damped to resonate."
        ends = _ends_without_inertia(analysis.case)
        reason = f": there is no inertia at {listed(ends, most=3)}" if ends else ""
        return f"The train has no elastic mode{reason}."
    if analysis.separation is None or nearest is None:
        mode, frequency = next(iter(analysis.resonances.running), (1, 0.0))
        spring = _most_twisted(train, mode, train.power)
        where = f", mostly in {spring}" if spring else ""
        return f"The first mode is at {brief(frequency, FREQUENCY)}{where}."
    meetings: list[str] = []
    for row in analysis.crossings:
        meeting = f"mode {row.mode} meets {order_name(row.order, explained=not meetings)} at"
        if row.speed != train.case.operation.point:
            meetings.append(f"{meeting} {brief(row.speed, SPEED)}")
        elif row.power is not None:
            meetings.append(f"{meeting} {brief(row.power, POWER)}")
    if meetings:
        return f"The train resonates in its operating range: {listed(meetings, most=3)}."
    against = _against(nearest, explained=True)
    spring = _most_twisted(train, nearest.mode, analysis.resonances.power_of(nearest))
    which = f"mode {nearest.mode} at {brief(nearest.frequency, FREQUENCY)}"
    which += f", mostly in {spring}," if spring else ","
    if nearest.separation == 0:
        return f"The train resonates: {which} meets {against} in the operating range."
    apart = how_far(nearest.separation, train.case.criteria.separation_margin, train.case.units)
    return f"The nearest resonance is {which} {apart} from {against}."


def _unjudged_shafts(case: Case) -> Iterator[str]:
    shafts = [spring for spring in case.spring if spring.tubes and not case.event]
    if weak := [spring.name for spring in shafts if not spring.yield_strength]:
        yield f"Stress is not checked in {listed(weak, most=3)}: that needs yield_strength."
    if not case.is_loaded and len(weak) < len(shafts):
        yield "Stress is not checked, since there is no power and no excitation."
    gearboxes = [
        spring.name
        for spring in case.spring
        if any(stage.material and stage.material.yield_strength for stage in spring.stages)
    ]
    if gearboxes:
        yield f"Stress is not checked in the stages of {listed(gearboxes, most=3)}."


def _ends_without_inertia(case: Case) -> list[str]:
    uses = Counter(station for station, _ in case.topology.mentions())
    return [station for station, count in uses.items() if count == 1]


def notes(analysis: Analysis) -> Iterator[str]:
    train, case = analysis.train, analysis.case
    if analysis.events:
        from rotordyn.calculators.drivetrain.events import remarks as of_events

        yield from of_events.notes(analysis.events)
    if case.shows_combined:
        from rotordyn.calculators.drivetrain.steady import remarks as of_running

        yield from of_running.notes(analysis.steady)
    yield from _near_misses(analysis)
    if train.has_dampers:
        yield (
            "Dampers move resonances, and the check and the crossings allow for that. "
            "The table of modes gives undamped frequencies."
        )
    if not analysis.estimate.holds:
        yield "The hand estimate is over 10% off on this train, so it is not shown."
    yield from _of_stress(analysis)
    if case.generator:
        connection = "on the grid" if train.on_grid else "on a load bank"
        yield f"The modes, the crossings and the checks are {connection}."
    if rigid := train.modes.mesh.rigid_shapes.shape[1]:
        yield f"{rigid} rigid-body mode{' is' if rigid == 1 else 's are'} left out."
    if case.gear:
        yield f"Speed ratios, referred values and orders are those of station {train.reference}."
    if ends := _ends_without_inertia(case):
        yield f"There is no inertia at the end of the train at {listed(ends, most=3)}."
    if any(each.mass is not None or each.diametral_inertia is not None for each in case.inertia):
        yield "Only polar inertia counts in torsion; mass and diametral_inertia have no effect."
    yield from _what_is_left_out(case)


def _what_is_left_out(case: Case) -> Iterator[str]:
    if any(each.has_play for each in case.elastic):
        yield "Outside an event, every backlash is taken as closed, and every limiter as stuck."
    if any(each.fatigue for each in case.elastic):
        yield "Fatigue counts only the events, and not steady running."
    elif (
        len(case.elastic) > len(case.spring)
        or any(each.has_play for each in case.elastic)
        or not case.gear
    ):
        yield "Fatigue and stress raisers are not checked."
    else:
        yield "Gears are rigid and without backlash. Fatigue and stress raisers are not checked."


def _near_misses(analysis: Analysis) -> Iterator[str]:
    case, text, operation = analysis.case, analysis.case.units.text, analysis.case.operation
    forcing = {f"{order:g}P": order * operation.point for order in analysis.train.orders}
    forcing |= {each.name: each.frequency or 0.0 for each in case.excitation}
    for mode, frequency in analysis.resonances.running:
        for name, forced in forcing.items():
            if forced and abs(frequency / forced - 1) < max(case.criteria.separation_margin, _NEAR):
                at = f"At {text(operation.load, POWER)}, mode" if case.curves else "Mode"
                apart = how_far(abs(frequency / forced - 1), 1.0, case.units)
                yield f"{at} {mode} is {apart} from {name}."


def _of_stress(analysis: Analysis) -> Iterator[str]:
    case, brief = analysis.case, analysis.case.units.brief
    has_mean = case.checks_stress and bool(case.operation.greatest_power)
    if has_mean:
        worst = analysis.stresses.worst
        torque = "the greatest power over each shaft's speed at the top of the range"
        if worst.is_at_the_point:
            torque = "the power over each shaft's speed at the operating point"
        stress = "steady stress" if case.event else "stress"
        vibratory = f"{brief(worst.vibratory, STRESS)} vibratory"
        if analysis.stresses.is_unbounded:
            vibratory = "without damping its vibratory part has no bound"
        yield (
            f"The {stress} in {worst.spring} is {brief(worst.mean, STRESS)} mean and {vibratory}. "
            f"The mean torque is {torque}, times its power_share."
        )
    elif case.checks_stress:
        yield "Without operation.power there is no mean torque, so the stress is vibratory alone."
    if case.checks_stress and len(case.excitation) > 1 and not case.adds_phases:
        yield "For the stress, the excitations add by magnitude."
    for spring in case.spring:
        if spring.power_share != 1 and not (has_mean and spring.yield_strength):
            yield f"spring.{spring.name}.power_share has no effect without a stress to check."


def warnings(analysis: Analysis) -> Iterator[str]:
    train, case, operation = analysis.train, analysis.case, analysis.case.operation
    yield from outside("speed", operation.point, operation.speeds, SPEED, case.units)
    if case.curves or case.checks_stress:
        yield from outside("power", operation.load, operation.powers, POWER, case.units)
    nearest = analysis.resonances.nearest
    if case.excitation and not train.is_damped and nearest and nearest.separation < _NEAR:
        yield "The train has no damping, so its response near a resonance is overstated."
    for each in case.excitation:
        ratio = abs(train.speeds[each.at])
        if each.order and not each.order_of and abs(ratio - 1) > RATIO_TOLERANCE:
            yield (
                f"excitation.{each.name}.order counts turns of {operation.at}, but {each.at} "
                f'turns at {ratio:.4g} times that speed. Write order_of = "{each.at}" to count '
                f'its own turns, or "{operation.at}" if that is meant.'
            )
    first_critical = min(analysis.resonances.resonant_speeds, default=None)
    yield from absurdly_slow(operation.top, first_critical, case.units)
    yield from _overdamped_shafts(analysis)
    for spring in (each for each in case.elastic if each.loss_factor > _MOST_LOSS):
        yield (
            f"{case.key_of(spring)}.loss_factor is more than rubber has. If it is a catalogue's "
            "relative damping, divide it by 2π."
        )
    if analysis.events:
        from rotordyn.calculators.drivetrain.events import remarks as of_events

        yield from of_events.warnings(analysis.events)
    if case.adds_phases or any(each.max_torque or each.slip_torque for each in case.elastic):
        from rotordyn.calculators.drivetrain.steady import remarks as of_running

        yield from of_running.warnings(analysis.steady)


def _overdamped_shafts(analysis: Analysis) -> Iterator[str]:
    """Hysteresis gives a shaft or a coupling a few percent. A separate damper may give any."""
    train, modes = analysis.train, analysis.train.modes.first(USUAL_MODES)
    is_shaft = np.arange(len(train.springs)) < len(train.case.elastic)  # the field comes last
    damping = [each.damping if each.stiffness else 0.0 for each in train.network.springs]
    twists = free_motion(modes).spring_twists().real
    shares = np.where(is_shaft, damping, 0.0) * twists**2 / (2 * modes.frequencies[:, None])
    for mode in np.flatnonzero(shares.sum(axis=1) > 1)[:1].tolist():
        key = train.case.key_of(train.springs[int(shares[mode].argmax())])
        ratio = train.case.units.text(float(shares[mode].sum()), FRACTION)
        yield (
            f"{key}.damping gives mode {mode + 1} a damping ratio of {ratio}, where a "
            "shaft has a few percent. Check its unit."
        )
