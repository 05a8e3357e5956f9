"""One rotor, by hand and in full: the numbers behind each declared output."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace

import numpy as np

from rotordyn.calculators.flywheel import remarks
from rotordyn.calculators.flywheel.assembly import assemble
from rotordyn.calculators.flywheel.case import Case
from rotordyn.calculators.flywheel.stresses import Stresses
from rotordyn.calculators.flywheel.whirling import Whirling
from rotordyn.mechanics.arrays import Array, difference
from rotordyn.mechanics.shafts import twisting
from rotordyn.mechanics.shafts.hand import Hand
from rotordyn.mechanics.shafts.rotor import Rotor
from rotordyn.results.checks import Check
from rotordyn.results.columns import Columns, by_column, by_mode


@dataclass(frozen=True)
class Analysis:
    case: Case

    @cached_property
    def rotor(self) -> Rotor:
        return assemble(self.case)

    @cached_property
    def whirling(self) -> Whirling:
        return Whirling(self.case, self.rotor)

    @cached_property
    def stresses(self) -> Stresses:
        return Stresses(self.case, self.whirling)

    @cached_property
    def twisting(self) -> Array:
        return twisting.frequencies(
            twisting.network_of(self.rotor), math.ceil(self.case.analysis.modes / 2)
        )

    @property
    def first_torsional(self) -> float | None:
        return next(iter(self.twisting), None)

    @property
    def first_critical(self) -> float | None:
        return next((row["speed"] for row in self.whirling.criticals), None)

    @cached_property
    def by_hand(self) -> Hand:
        return Hand(self.rotor)

    @cached_property
    def hand(self) -> SimpleNamespace:
        rotor, full = self.rotor, self.whirling.first_at_rest
        places = [disk.position for disk in rotor.disks]
        torsional = next(
            iter(twisting.frequencies(twisting.network_of(rotor, massless=True), 1)), None
        )
        lateral = {key: getattr(self.by_hand, key) for key in ("rayleigh", "dunkerley", "exact")}
        return SimpleNamespace(
            torsional_stiffness=twisting.stiffness_between(rotor, *places)
            if len(places) == 2
            else None,
            torsional=torsional,
            torsional_difference=difference(torsional, self.first_torsional),
            **lateral,
            **{f"{key}_difference": difference(value, full) for key, value in lateral.items()},
        )

    @property
    def hand_deflections(self) -> Columns | None:
        if not (names := [disk.name for disk in self.case.disk]):
            return None
        deflections, stresses = self.by_hand.deflections, self.stresses
        field = stresses.beam.field(stresses.static.coordinates)[0, :, 1]
        return {
            "name": names,
            **dict(zip(names, deflections.T, strict=True)),
            "total": deflections.sum(axis=1),
            "full_model": [-field[stresses.beam.point(disk.position)] for disk in self.case.disk],
            "frequency_alone": self.by_hand.alone,
        }

    @property
    def disks(self) -> Columns:
        return by_column(
            [
                {"name": disk.name, **vars(disk.rigid)}
                | dict(zip(("diameter", "thickness"), disk.geometry or (None, None), strict=True))
                | {"stored_energy": disk.rigid.polar_inertia * self.case.operation.top**2 / 2}
                | {"spin_stress": self.stresses.spin_stress(disk)}
                for disk in self.case.disk
            ]
        )

    @property
    def lateral(self) -> Columns:
        modes = self.whirling.modes
        return {
            "mode": range(1, len(modes.roots) + 1),
            "frequency": modes.frequencies,
            "log_dec": modes.log_decrements,
            "whirl": modes.senses,
        }

    @property
    def criticals(self) -> Columns:
        return by_column(self.whirling.criticals)

    @property
    def torsional(self) -> Columns:
        return {"mode": range(1, len(self.twisting) + 1), "frequency": self.twisting}

    @property
    def bearings(self) -> Columns:
        return {
            "name": [each.name for each in self.case.bearing],
            "position": [each.position for each in self.case.bearing],
            "reaction": self.stresses.static.reactions,
        }

    @property
    def shaft(self) -> Columns:
        return self.stresses.along_the_shaft

    @property
    def response(self) -> Columns | None:
        if not self.case.unbalance:
            return None
        return by_column(self.whirling.response_rows(self.case.operation.point))

    @property
    def speed_response(self) -> Columns | None:
        return self.whirling.speed_response

    @property
    def campbell(self) -> Columns:
        return self.whirling.campbell_table("frequencies")

    @property
    def campbell_log_dec(self) -> Columns:
        return self.whirling.campbell_table("log_decrements")

    @property
    def campbell_whirl(self) -> Columns:
        return self.whirling.campbell_table("senses")

    @property
    def mode_shapes(self) -> Columns:
        places = self.stresses.places
        positions = self.stresses.beam.positions(places)
        kept = np.arange(len(positions)) % len(places) > 0  # each node once
        kept[0] = True
        shapes = [shape[kept] for shape in self.whirling.mode_shapes(places)]
        return {"position": positions[kept], **by_mode(shapes)}

    @cached_property
    def checks(self) -> list[Check]:
        apart = [row["separation_margin"] for row in self.whirling.criticals]
        least = min((each for each in apart if each is not None), default=None)
        separation = self.case.operation.separation_check(
            least, self.case.criteria.separation_margin
        )
        return [separation, self.whirling.stability_check, self.stresses.governing[0]]

    @property
    def summary(self) -> str:
        return remarks.summary(self.whirling, self.checks, self.stresses.governing[1])

    @property
    def notes(self) -> Iterator[str]:
        return remarks.notes(self.whirling, self.twisting.tolist())

    @property
    def warnings(self) -> Iterator[str]:
        return remarks.warnings(self.case)
