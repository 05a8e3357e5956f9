"""The events in words, with their notes and warnings."""

import math
from collections.abc import Iterator

from rotordyn.calculators.drivetrain.events.strength import Events, Judged
from rotordyn.errors import listed
from rotordyn.parts.case import also_overstressed
from rotordyn.results.checks import Assessment
from rotordyn.units import ANGLE, STRESS, TIME, TORQUE
from rotordyn.units.readable import rounded, times

_UNBALANCED = 0.01  # the sum of the initial torques, over the largest
_LARGE_TWIST = math.pi


def summary(events: Events, assessment: Assessment) -> Iterator[str]:
    brief, failed = events.train.case.units.brief, assessment.failed
    if "peak_torque" in failed:
        worst = events.peaks[0]
        yield (
            f"In event {worst.event}, the torque in {worst.spring.name} reaches "
            f"{brief(worst.value, TORQUE, 'up')}, {times(worst.utilisation)} times its rating."
        )
        yield from _others(events.peaks)
    if "fatigue" in failed:
        worst = events.damages[0]
        yield (
            f"The fatigue damage in {worst.spring.name} is {times(worst.utilisation)} times what "
            f"is allowed, most of it from event {worst.event}."
        )
        yield from _others(events.damages)
    if not failed:
        row = max(events.strength, key=lambda it: (events.utilisation(it.name), it.peak_torque))
        peak = brief(row.peak_torque, TORQUE)
        yield f"The torque in {row.name} reaches {peak} in event {row.event}."


def overstress(events: Events) -> Iterator[str]:
    worst, case = events.stresses[0], events.train.case
    needed = case.units.brief(worst.utilisation * worst.spring.yield_bound, STRESS, "up")
    yield (
        f"In event {worst.event}, the shear stress in {worst.spring.name} reaches "
        f"{case.units.brief(worst.value, STRESS)}, {times(worst.utilisation)} times its limit: it "
        f"needs a yield strength of {needed}, or a thicker shaft."
    )
    yield from _others(events.stresses)


def unjudged(events: Events) -> Iterator[str]:
    """Where nothing at all is judged, the check itself says so."""
    springs = [each for each in events.train.case.elastic if each.constant_stiffness]
    bare = [
        it.name for it in springs if not (it.max_torque or it.tubes or it.fatigue or it.slip_torque)
    ]
    if bare and any(it.max_torque or it.tubes or it.fatigue for it in springs):
        yield f"The events are not judged in {listed(bare, most=3)}, for want of a max_torque."
    has_no_limit = [it.name for it in springs if it.fatigue and not (it.max_torque or it.tubes)]
    if has_no_limit:
        yield f"Only fatigue is judged in {listed(has_no_limit, most=3)}, and not the peak torque."


def _others(judged: list[Judged]) -> Iterator[str]:
    return also_overstressed([each.spring.name for each in judged[1:] if each.utilisation > 1])


def notes(events: Events) -> Iterator[str]:
    case, brief = events.train.case, events.train.case.units.brief
    for each in events.solved:
        name = each.event.name
        if swinging := each.still_swinging:
            yield (
                f"When event {name} ends, {listed(swinging, most=3)} still swings widely, so some "
                "damage is not counted. Lengthen the event if the real one goes on."
            )
        for spring, row in each.transients.items():
            if row.slip:
                yield f"In event {name}, {spring} slips by {brief(row.slip, ANGLE)}."
        initial = [it.before * abs(each.train.speeds[it.at]) for it in each.event.load]
        is_free = each.train.modes.mesh.rigid_shapes.size
        if is_free and abs(sum(initial)) > _UNBALANCED * max(map(abs, initial), default=0.0):
            yield f"The initial torques of event {name} do not balance, so inertia takes the rest."
    if shafts := [each.name for each in case.spring if each.has_inertia]:
        yield (
            f"A sharp load rings every mode of {listed(shafts, most=3)}. Only the lower ones are "
            "followed, so the peaks there can be off by several percent."
        )
    if case.excitation or case.engine:
        yield "Excitations and engines do not act in an event."


def warnings(events: Events) -> Iterator[str]:
    brief = events.train.case.units.brief
    for each in events.solved:
        name, duration = each.event.name, each.event.duration
        for load in each.event.load:
            if load.start >= duration:
                start = brief(load.start, TIME)
                yield f"event.{name}.load.{load.name} starts at {start}, when the event is over."
        if rising := each.still_rising:
            yield (
                f"The torque in {listed(rising, most=3)} is still rising when event {name} ends, "
                "so its peak may come later. Lengthen the event."
            )
        for spring in each.train.case.spring:
            row, stiffness = each.transients[spring.name], spring.constant_stiffness
            if (
                stiffness
                and not spring.curve
                and (twist := row.peak_torque / stiffness) > _LARGE_TWIST
            ):
                yield (
                    f"In event {name}, {spring.name} twists by {rounded(twist / math.tau, 2)} "
                    "turns. Check the units. The ground keeps turning at the starting speed."
                )
