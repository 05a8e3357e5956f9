"""The events in words, with their notes and warnings."""

import math
from collections.abc import Iterator
from itertools import islice

from rotordyn.calculators.drivetrain.events import endings
from rotordyn.calculators.drivetrain.events.solution import Solved
from rotordyn.calculators.drivetrain.events.strength import Events, Judged
from rotordyn.errors import listed
from rotordyn.parts.case import also_overstressed
from rotordyn.results.checks import Assessment
from rotordyn.units import ANGLE, CONVERSION_ERROR, STRESS, TIME, TORQUE
from rotordyn.units.readable import rounded, times

_UNBALANCED = 0.01  # the sum of the initial torques, over the largest
_LARGE_TWIST = math.pi
_OVERSPEED = 3  # times the highest operating speed
_RATTLING = 10  # impacts


def summary(events: Events, assessment: Assessment) -> Iterator[str]:
    brief, failed = events.train.case.units.brief, assessment.failed
    if "peak_torque" in failed:
        worst = events.peaks[0]
        yield (
            f"In event {worst.event}, the torque in {worst.spring.name} reaches "
            f"{brief(worst.value, TORQUE)}, {times(worst.utilisation)} times its rating."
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
        yield f"The events are not checked in {listed(bare, most=3)}: that needs max_torque."
    has_no_limit = [it.name for it in springs if it.fatigue and not (it.max_torque or it.tubes)]
    if has_no_limit:
        yield f"Only fatigue is checked in {listed(has_no_limit, most=3)}, and not the peak torque."


def _others(judged: list[Judged]) -> Iterator[str]:
    return also_overstressed([each.spring.name for each in judged[1:] if each.utilisation > 1])


def notes(events: Events) -> Iterator[str]:
    case, brief = events.train.case, events.train.case.units.brief
    for each in events.solved:
        name = each.event.name
        if swinging := endings.still_swinging(each):
            yield (
                f"When event {name} ends, {listed(swinging, most=3)} still swings widely, so some "
                "damage is not counted. Lengthen the event if the real one goes on."
            )
        for spring, row in each.transients.items():
            if row.slip:
                yield f"In event {name}, {spring} slips by {brief(row.slip, ANGLE)}."
        if each.impacts > _RATTLING:
            yield (
                f"In event {name}, backlash closes {each.impacts} times. Rattle is sensitive to "
                "every input, so its peaks can be off by several percent."
            )
        if each.train.on_grid and any(load.brake for load in each.event.load):
            yield (
                f"In event {name} the grid still holds the generator's speed against the brake. "
                'Write connection = "load-bank" in the event to take it off.'
            )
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
    for each in events.solved:
        name, speed, top = each.event.name, each.event.speed or 0.0, each.train.case.operation.top
        if not each.event.load:
            yield f"event.{name} has no load, so nothing happens in it. Add an [[event.load]]."
        curves = [load.curve for load in each.event.load if load.curve and not load.initial]
        starts = any(it.speed[0] == 0 and it.torque[0] > 0 for it in curves)
        if starts and each.event.speed is None and each.train.case.operation.point:
            yield (
                f"event.{name} has a motor's curve, but begins at the operating speed. For a start "
                "from rest, give it speed = 0."
            )
        if speed > _OVERSPEED * top > 0:
            yield (
                f"event.{name}.speed is {times(speed / top)} times the highest operating speed. "
                f"It is that of {each.train.reference}."
            )
        yield from islice(_cut_short(each), 1)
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


def _cut_short(solved: Solved) -> Iterator[str]:
    """The signs that an event ends before its worst moment."""
    event, brief = solved.event, solved.train.case.units.brief
    ending = f"when event {event.name} ends, so the peak may come later. Lengthen the event."
    for load in event.load:
        key = f"event.{event.name}.load.{load.name}"
        changing = max(load.rise, load.history.time[-1] if load.history else 0.0)
        if load.start >= event.duration:
            yield f"{key} starts at {brief(load.start, TIME)}, when the event is over."
        elif load.start + changing > event.duration * (1 + CONVERSION_ERROR):
            yield f"{key} is still changing {ending}"
    if rising := endings.still_rising(solved):
        yield f"The torque in {listed(rising, most=3)} is still rising {ending}"
    slack = [it.name for it in solved.train.springs if it.backlash]
    if event.load and (idle := [it for it in slack if not solved.transients[it].peak_torque]):
        yield f"The backlash in {listed(idle, most=3)} has not yet closed {ending}"
    if braked := endings.still_braking(solved):
        yield f"The brake has not yet stopped {listed(braked, most=3)} {ending}"
    if any(load.order for load in event.load) and endings.still_changing_speed(solved):
        yield f"The speed, and with it the frequency of a load, is still changing {ending}"
    if event.duration - max((it.start for it in event.load), default=0.0) < solved.first_period / 2:
        yield f"The first mode has not made half a swing since the last load began {ending}"
