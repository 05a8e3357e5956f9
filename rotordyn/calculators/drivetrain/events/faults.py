"""The faults of events, and of springs with backlash or slip, in a train that hangs together."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rotordyn.calculators.drivetrain.events.assembly import referred, train_in
from rotordyn.calculators.drivetrain.events.inputs import Event
from rotordyn.calculators.drivetrain.parts import GROUND
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.casefile.inputs import Faults
from rotordyn.errors import Fault
from rotordyn.mechanics.transients.structure import initial_torques
from rotordyn.numerics.graphs import components
from rotordyn.units import CONVERSION_ERROR, TORQUE, Units

if TYPE_CHECKING:
    from rotordyn.calculators.drivetrain.case import Case


def faults(case: Case, units: Units) -> Faults:
    found = [*_without_inertia(case), *_of_settings(case)]
    yield from found
    if not found and any(each.has_play for each in case.elastic):
        for event in case.event:
            yield from _at_the_start(event, train_in(event, Train.of(case)), units)


def _without_inertia(case: Case) -> Faults:
    heavy, fix = case.topology.with_inertia, "give that station an [[inertia]]"
    for event in case.event:
        for load in (each for each in event.load if each.at not in heavy):
            key = f"event.{event.name}.load.{load.name}.at"
            yield Fault(
                key, f'"{load.at}" has no inertia to take a load', f"{fix}, or move the load"
            )
    for spring in (each for each in case.elastic if each.has_play):
        for end in (each for each in (spring.from_, spring.to) if each not in {*heavy, GROUND}):
            key = f"{case.key_of(spring)}.{'backlash' if spring.backlash else 'slip_torque'}"
            yield Fault(key, f'needs inertia at both ends, and "{end}" has none', fix)


def _of_settings(case: Case) -> Faults:
    ratio = case.analysis.modal_damping
    if case.event and ratio and any(each.has_play for each in case.elastic):
        fix = f"give each spring loss_factor = {2 * ratio:g} instead, which is twice the ratio"
        yield Fault(
            "analysis.modal_damping", "would act across an open backlash or a slipping limiter", fix
        )
    for spring in case.elastic if case.event else ():
        if spring.name in ("event", "time"):
            yield Fault(
                f"{case.key_of(spring)}.name", "is a column of the table history", "choose another"
            )
    for event in case.event:
        if event.connection and not case.generator:
            yield Fault(
                f"event.{event.name}.connection",
                "has no generator to connect",
                "add [generator], or remove it",
            )


def _at_the_start(event: Event, train: Train, units: Units) -> Faults:
    torques = abs(initial_torques(referred(event, train)) / train.spring_speeds).tolist()
    for at, (spring, torque) in enumerate(zip(train.springs, torques, strict=True)):
        key = train.case.key_of(spring)
        if spring.slip_torque and torque > spring.slip_torque * (1 + CONVERSION_ERROR):
            problem = (
                f"is below the {units.text(torque, TORQUE)} with which event {event.name} starts"
            )
            yield Fault(f"{key}.slip_torque", problem, "raise it, or lower the initial torques")
        if spring.backlash and torque and _closes_a_loop(train, at):
            problem = (
                f"lies in a closed loop, so its initial torque in event {event.name} is unknown"
            )
            yield Fault(f"{key}.backlash", problem, "start from no torque, and let the loads rise")


def _closes_a_loop(train: Train, spring: int) -> bool:
    network = train.network
    others = [
        each.ends for at, each in enumerate(network.springs) if each.stiffness and at != spring
    ]
    groups = components(len(network.inertias) + 1, [*others, *network.gears])  # the ground is last
    first, second = network.springs[spring].ends
    return bool(groups[first] == groups[second])
