"""One train at its operating point: the numbers behind each declared output."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from types import SimpleNamespace

import numpy as np

from rotordyn.calculators.drivetrain import remarks, vibration
from rotordyn.calculators.drivetrain.case import Case
from rotordyn.calculators.drivetrain.parts import Excitation
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.arrays import Array, difference, first_largest
from rotordyn.mechanics.torsion.modes import Modes, damping_ratios
from rotordyn.mechanics.torsion.response import Motion, free_motion
from rotordyn.results.checks import Check
from rotordyn.results.columns import Columns, by_column, by_mode
from rotordyn.units import FRACTION


def _holders(shares: dict[str, Array]) -> list[str]:
    """The part with most of each mode's energy; among equals, the first in the alphabet."""
    names = sorted(shares)
    return [names[first_largest(column)] for column in np.array([shares[n] for n in names]).T]


@dataclass(frozen=True)
class Analysis:
    case: Case

    @cached_property
    def train(self) -> Train:
        on_grid = self.case.generator is not None and self.case.generator.connection == "grid"
        return Train(self.case, self.case.topology.speeds(self.case.operation.at), on_grid)

    @cached_property
    def other(self) -> Train | None:
        """With the generator connected the other way."""
        return replace(self.train, on_grid=not self.train.on_grid) if self.case.generator else None

    @cached_property
    def listed(self) -> Modes:
        return self.train.modes.first(self.case.analysis.modes)

    @property
    def first_frequency(self) -> float | None:
        return next(iter(self.listed.frequencies), None)

    @property
    def separation(self) -> float | None:
        return self.checks[0].value

    @cached_property
    def checks(self) -> list[Check]:
        nearest, margin = self.train.nearest, self.case.criteria.separation_margin
        if not (self.train.orders or self.case.excitation):
            return [Check("separation", FRACTION, None, missing="operation.orders")]
        return [
            self.case.operation.separation_check(nearest.separation if nearest else None, margin)
        ]

    @cached_property
    def estimate(self) -> SimpleNamespace:
        first, second = self.train.estimates(self.case.operation.load)
        # In a free train, the report's mode I is the rigid one, which is not among the modes.
        is_free = bool(self.train.modes.mesh.rigid_shapes.size)
        full = [*[None] * is_free, *self.train.modes.frequencies, None, None]
        return SimpleNamespace(
            mode_1=first,
            mode_2=second,
            mode_1_difference=difference(first, full[0]),
            mode_2_difference=difference(second, full[1]),
        )

    @cached_property
    def modes(self) -> Columns:
        frequencies, speed = self.listed.frequencies, self.case.operation.point
        return {
            "mode": range(1, len(frequencies) + 1),
            "frequency": frequencies,
            "order": [each / speed if speed else None for each in frequencies],
            "damping_ratio": damping_ratios(self.listed, self.case.analysis.modal_damping),
            "spring": _holders(self._strain),
            "spring_share": np.max(list(self._strain.values()), axis=0),
            "inertia": _holders(self._kinetic),
            "inertia_share": np.max(list(self._kinetic.values()), axis=0),
        }

    @property
    def connections(self) -> Columns | None:
        if self.other is None:
            return None
        grid, bank = (self.train, self.other) if self.train.on_grid else (self.other, self.train)
        rows = []
        for power in (
            grid.powers if len(grid.powers) < 9 else np.linspace(*grid.case.operation.powers, 5)
        ):
            first, second, *_ = *grid.frequencies_at(power, 2), None, None
            row = {"power": power, "grid_1": first, "grid_2": second}
            row["load_bank"] = next(iter(bank.frequencies_at(power, 1)), None)
            row["estimate_grid_1"], row["estimate_grid_2"] = grid.estimates(power)
            rows.append(row | {"estimate_load_bank": bank.estimates(power)[1]})
        return by_column(rows)

    @property
    def frequencies(self) -> Columns:
        powers = self.train.chart_powers
        count = len(self.listed.frequencies)
        rows = np.array([self.train.frequencies_at(power, count) for power in powers])
        return {"power": powers, **by_mode(rows.T)}

    @property
    def crossings(self) -> Columns:
        return by_column(self.train.crossings)

    @property
    def other_crossings(self) -> Columns | None:
        if self.other is None:
            return None
        connection = "grid" if self.other.on_grid else "load-bank"
        return by_column([row | {"connection": connection} for row in self.other.crossings])

    @property
    def springs(self) -> Columns:
        referred, speeds = self.train.network.springs, self.train.spring_speeds
        return {
            "name": [spring.name for spring in self.train.springs],
            "stiffness": [spring.stiffness for spring in referred] / speeds**2,
            "speed_ratio": speeds,
            "referred_stiffness": [spring.stiffness for spring in referred],
            "damping": [spring.damping for spring in self.train.springs],
            "polar_inertia": [spring.inertia for spring in referred] / speeds**2,
        }

    @property
    def inertias(self) -> Columns:
        parts = self.case.inertia
        speeds = np.array([self.train.speeds[each.station] for each in parts])
        return {
            "name": [each.name for each in parts],
            "station": [each.station for each in parts],
            "polar_inertia": [each.total for each in parts],
            "speed_ratio": speeds,
            "referred_inertia": [each.total for each in parts] * speeds**2,
        }

    @property
    def mode_shapes(self) -> Columns:
        speeds = self.train.speeds
        angles = self.shapes.angles[self.shapes.mesh.freedom[: len(speeds)]]
        return {
            "name": speeds.keys(),
            "speed_ratio": speeds.values(),
            **by_mode(angles.round(13).T),
        }

    @property
    def strain_energy(self) -> Columns:
        return {
            "name": self._strain.keys(),
            **by_mode(np.array([*self._strain.values()]).round(13).T),
        }

    @property
    def kinetic_energy(self) -> Columns:
        return {
            "name": self._kinetic.keys(),
            **by_mode(np.array([*self._kinetic.values()]).round(13).T),
        }

    @property
    def gear_reactions(self) -> Columns:
        rows = vibration.gear_rows(self.train, free_motion(self.shapes))
        return by_column([{"name": name, "mode": mode + 1, **row} for mode, name, row in rows])

    @property
    def response(self) -> Columns:
        rows = [vibration.spring_rows(self.train, *each) for each in self._motions]
        return by_column([row for each in rows for row in each])

    @property
    def gear_response(self) -> Columns:
        return by_column(
            [
                {"name": name, "excitation": excitation.name, **row}
                for excitation, moving in self._motions
                for _, name, row in vibration.gear_rows(self.train, moving)
            ]
        )

    @property
    def frequency_response(self) -> Columns | None:
        return vibration.over_the_range(self.train)

    @property
    def summary(self) -> str:
        return remarks.summary(self.train, self.checks[0], _holders(self._strain))

    @property
    def notes(self) -> Iterator[str]:
        return remarks.notes(self.train)

    @property
    def warnings(self) -> Iterable[str]:
        return remarks.warnings(self.train)

    @cached_property
    def _strain(self) -> dict[str, Array]:
        names = [spring.name for spring in self.train.springs]
        return dict(zip(names, self.listed.strain_shares(), strict=True))

    @cached_property
    def _kinetic(self) -> dict[str, Array]:
        """A shaft counts with any inertia of its own name."""
        train, modes = self.train, self.listed
        shares = {}
        for each in self.case.inertia:
            angle = modes.angles[modes.mesh.freedom[train.index[each.station]]]
            shares[each.name] = each.total * (train.speeds[each.station] * angle) ** 2
        for spring, share in zip(train.springs, modes.shaft_kinetic_shares(), strict=True):
            if spring.has_inertia:
                shares[spring.name] = shares.get(spring.name, 0.0) + share
        return shares

    @cached_property
    def shapes(self) -> Modes:
        """Scaled to a largest referred angle of 1 rad."""
        modes = self.listed
        peaks = np.array([shape[first_largest(np.abs(shape))] for shape in modes.angles.T])
        return replace(modes, angles=modes.angles / peaks, twists=modes.twists / peaks)

    @cached_property
    def _motions(self) -> list[tuple[Excitation, Motion]]:
        train = self.train
        return [
            (each, vibration.motion(train, each, np.array([vibration.frequency_of(train, each)])))
            for each in self.case.excitation
        ]
