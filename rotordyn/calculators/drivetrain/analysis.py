"""One train at its operating point, and over its ranges."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from rotordyn.calculators.drivetrain import response as forced
from rotordyn.calculators.drivetrain import rows
from rotordyn.calculators.drivetrain.case import USUAL_MODES, Case
from rotordyn.calculators.drivetrain.estimate import HandEstimate
from rotordyn.calculators.drivetrain.events import rows as in_time
from rotordyn.calculators.drivetrain.parts import GROUND
from rotordyn.calculators.drivetrain.resonances import Resonances
from rotordyn.calculators.drivetrain.steady.inputs import Excitation
from rotordyn.calculators.drivetrain.steady.rows import CombinedRow, CylinderRow, SpeedRow
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.torsion.damped import damped_modes
from rotordyn.mechanics.torsion.modes import Modes, converged_modes, lowest_modes
from rotordyn.mechanics.torsion.response import Motion, free_motion
from rotordyn.numerics.arrays import Array, first_largest
from rotordyn.parts.operation import clearing
from rotordyn.results.declarations import group, table, value
from rotordyn.units import FRACTION, FREQUENCY

if TYPE_CHECKING:  # imported on demand, since many trains need none of them
    from rotordyn.calculators.drivetrain.events.solution import Solved
    from rotordyn.calculators.drivetrain.events.strength import Events
    from rotordyn.calculators.drivetrain.steady.combined import Combined
    from rotordyn.calculators.drivetrain.stresses import Stresses

_DIGITS = 13  # of a share or a shape; the rest is rounding error


def holders(shares: dict[str, Array]) -> list[str]:
    """The part with most of each mode's energy; among equals, the first in the alphabet."""
    names = sorted(shares)
    return [names[first_largest(column)] for column in np.array([shares[n] for n in names]).T]


@dataclass(frozen=True)
class Analysis:
    case: Case

    @value(FREQUENCY, "First natural frequency", "Of the lowest elastic mode")
    def first_frequency(self) -> float | None:
        return next(iter(self.train.modes.frequencies), None)

    @value(FRACTION, "Least separation", "Over the operating range; 0 with a crossing")
    def separation(self) -> float | None:
        if (nearest := self.resonances.nearest) is None:
            return None
        lacks_a_speed = bool(self.train.orders) and not self.case.operation.top
        is_clear = clearing(nearest.separation, self.case.criteria.separation_margin).passed
        return None if lacks_a_speed and is_clear else nearest.separation

    @group(HandEstimate)
    def estimate(self) -> HandEstimate:
        return HandEstimate(self.train, self.case.operation.load)

    @table(rows.ModeRow, "Modes at the operating point")
    def modes(self) -> list[rows.ModeRow]:
        speed, strain, kinetic = self.case.operation.point, self.strain, self.kinetic
        damped = self.train.damped
        if len(self.listed.frequencies) > len(self.train.modes.frequencies):
            damped = damped_modes(self.listed, self.case.analysis.modal_damping)
        losses = [each.loss_factor for each in self.train.springs] @ self.listed.strain_shares()
        ratios = damped.ratios[: len(losses)] + losses / 2
        springs, inertias = holders(strain), holders(kinetic)
        return [
            rows.ModeRow(
                mode=index + 1,
                frequency=frequency,
                order=frequency / speed if speed else None,
                damping_ratio=ratios[index],
                spring=springs[index],
                spring_share=strain[springs[index]][index],
                inertia=inertias[index],
                inertia_share=kinetic[inertias[index]][index],
                damped_frequency=damped.frequency(index),
            )
            for index, frequency in enumerate(self.listed.frequencies)
        ]

    @table(rows.ConnectionRow, "On the grid and on a load bank")
    def connections(self) -> list[rows.ConnectionRow]:
        if self.other is None:
            return []
        grid, bank = self.train, self.other.train
        if not grid.on_grid:
            grid, bank = bank, grid
        powers, found = self._listed_powers, []
        for power in powers if len(powers) < 9 else np.linspace(powers[0], powers[-1], 5).tolist():
            lowest = iter(grid.frequencies_at(power, 2))
            on_grid = HandEstimate(grid, power)
            found.append(
                rows.ConnectionRow(
                    power=power,
                    grid_1=next(lowest, None),
                    grid_2=next(lowest, None),
                    load_bank=next(iter(bank.frequencies_at(power, 1)), None),
                    estimate_grid_1=on_grid.mode_1,
                    estimate_grid_2=on_grid.mode_2,
                    estimate_load_bank=HandEstimate(bank, power).mode_2,
                )
            )
        return found

    @table(rows.CrossingRow, "Resonances in the operating range")
    def crossings(self) -> list[rows.CrossingRow]:
        return self.resonances.crossings

    @table(rows.OtherCrossingRow, "Resonances with the other connection")
    def other_crossings(self) -> list[rows.OtherCrossingRow]:
        if self.other is None:
            return []
        connection = "grid" if self.other.train.on_grid else "load-bank"
        return [
            rows.OtherCrossingRow(
                row.mode, row.order, row.power, row.speed, row.frequency, connection
            )
            for row in self.other.crossings
        ]

    @table(rows.SpringRow, "Springs")
    def springs(self) -> list[rows.SpringRow]:
        train = self.train
        return [
            rows.SpringRow(
                name=spring.name,
                stiffness=referred.stiffness / speed**2,
                speed_ratio=speed,
                referred_stiffness=referred.stiffness,
                damping=spring.damping,
                polar_inertia=referred.inertia / speed**2 + spring.polar_inertia,
            )
            for spring, referred, speed in zip(
                train.springs, train.network.springs, train.spring_speeds, strict=True
            )
        ]

    @table(rows.InertiaRow, "Inertias")
    def inertias(self) -> list[rows.InertiaRow]:
        return [
            rows.InertiaRow(each.name, each.station, each.total, speed, each.total * speed**2)
            for each in self.case.inertia
            for speed in [self.train.speeds[each.station]]
        ]

    @table(rows.PowerRow, "Frequencies against power")
    def frequencies(self) -> list[rows.PowerRow]:
        modes, train = self.listed, self.train

        def frequencies(power: float) -> Array:
            if not self.case.curves:
                return modes.frequencies
            mesh = train.mesh_at(power, modes.mesh)
            return lowest_modes(mesh, len(modes.frequencies)).frequencies

        return [rows.PowerRow(power, frequencies(power).tolist()) for power in self.chart_powers]

    @table(rows.ModeShapeRow, "Mode shapes")
    def mode_shapes(self) -> list[rows.ModeShapeRow]:
        angles = self.shapes.angles[self.shapes.mesh.freedom].round(_DIGITS)
        return [
            rows.ModeShapeRow(station, speed, angles[index].tolist())
            for index, (station, speed) in enumerate(self.train.speeds.items())
        ]

    @table(rows.EnergyRow, "Shares of strain energy")
    def strain_energy(self) -> list[rows.EnergyRow]:
        return _energy_rows(self.strain)

    @table(rows.EnergyRow, "Shares of kinetic energy")
    def kinetic_energy(self) -> list[rows.EnergyRow]:
        return _energy_rows(self.kinetic)

    @table(rows.GearReactionRow, "Gear torques per radian of each mode shape")
    def gear_reactions(self) -> list[rows.GearReactionRow]:
        loads = forced.gear_loads(self.train, free_motion(self.shapes))
        return [
            rows.GearReactionRow(name, index + 1, torque, reaction)
            for index, name, torque, reaction in loads
        ]

    @table(rows.ResponseRow, "Steady response, zero to peak")
    def response(self) -> list[rows.ResponseRow]:
        return [row for each in self._motions for row in forced.spring_rows(self.train, *each)]

    @table(rows.GearResponseRow, "Gear torques in that response")
    def gear_response(self) -> list[rows.GearResponseRow]:
        return [
            rows.GearResponseRow(name, excitation.name, torque, reaction)
            for excitation, motion in self._motions
            for _, name, torque, reaction in forced.gear_loads(self.train, motion)
        ]

    @table(rows.FrequencyResponseRow, "Each excitation's torque, applied over a range of frequency")
    def frequency_response(self) -> list[rows.FrequencyResponseRow]:
        return forced.over_frequency(self.train)

    @table(CombinedRow, "Vibratory torque of all orders together")
    def combined(self) -> list[CombinedRow]:
        return self.steady.rows if self.case.excitation or self.case.engine else []

    @table(SpeedRow, "That torque against speed")
    def combined_speeds(self) -> list[SpeedRow]:
        return self.steady.over_speed() if self.case.excitation or self.case.engine else []

    @table(CylinderRow, "Harmonics of one cylinder at the operating speed")
    def cylinder_harmonics(self) -> list[CylinderRow]:
        return self.steady.cylinders() if self.case.engine else []

    @table(in_time.TransientRow, "Each spring in each event")
    def transient(self) -> list[in_time.TransientRow]:
        return [row for each in self._solved for row in each.transients.values()]

    @table(in_time.MotionRow, "Each station in each event")
    def motion(self) -> list[in_time.MotionRow]:
        return [row for each in self._solved for row in each.motions()]

    @table(in_time.StrengthRow, "The worst of all events")
    def strength(self) -> list[in_time.StrengthRow]:
        return self.events.strength if self.events else []

    @table(in_time.HistoryRow, "Torque against time")
    def history(self) -> list[in_time.HistoryRow]:
        return list(self.events.history()) if self.events else []

    @table(in_time.CycleRow, "Rainflow cycles of torque")
    def cycles(self) -> list[in_time.CycleRow]:
        return [row for each in self._solved for row in each.cycles()]

    @property
    def _solved(self) -> list[Solved]:
        return self.events.solved if self.events else []

    @cached_property
    def train(self) -> Train:
        return Train.of(self.case)

    @cached_property
    def resonances(self) -> Resonances:
        return Resonances(self.train)

    @cached_property
    def stresses(self) -> Stresses:
        from rotordyn.calculators.drivetrain.stresses import Stresses

        return Stresses(self.resonances, self.steady.superposition)

    @cached_property
    def steady(self) -> Combined:
        from rotordyn.calculators.drivetrain.steady.combined import Combined

        return Combined(self.resonances)

    @cached_property
    def events(self) -> Events | None:
        if not self.case.event:
            return None
        from rotordyn.calculators.drivetrain.events.strength import Events

        return Events(self.train)

    @cached_property
    def other(self) -> Resonances | None:
        """With the generator connected the other way."""
        if self.case.generator is None:
            return None
        return Resonances(replace(self.train, on_grid=not self.train.on_grid))

    @cached_property
    def listed(self) -> Modes:
        count, train = self.case.analysis.modes, self.train
        if count > USUAL_MODES:
            return converged_modes(train.network, count, train.ceiling).first(count)
        return train.modes.first(count)

    @cached_property
    def shapes(self) -> Modes:
        """Scaled to a largest referred angle of 1 rad."""
        modes = self.listed
        peaks = np.array([shape[first_largest(np.abs(shape))] for shape in modes.angles.T])
        return replace(modes, angles=modes.angles / peaks, twists=modes.twists / peaks)

    @cached_property
    def strain(self) -> dict[str, Array]:
        """Each spring's share of each listed mode's energy."""
        names = [spring.name for spring in self.train.springs]
        return dict(zip(names, self.listed.strain_shares(), strict=True))

    @cached_property
    def kinetic(self) -> dict[str, Array]:
        """Each body's share. A shaft counts with any inertia of its own name."""
        train, modes = self.train, self.listed
        shares = {}
        for each in self.case.inertia:
            angle = modes.angles[modes.mesh.freedom[train.index[each.station]]]
            shares[each.name] = each.total * (train.speeds[each.station] * angle) ** 2
        for spring, share in zip(train.springs, modes.shaft_kinetic_shares(), strict=True):
            if spring.has_inertia:
                shares[spring.name] = shares.get(spring.name, 0.0) + share
            for end in {spring.from_, spring.to} - {GROUND} if spring.polar_inertia else ():
                angle = train.speeds[end] * modes.angles[modes.mesh.freedom[train.index[end]]]
                half = spring.polar_inertia / 2 * angle**2
                shares[spring.name] = shares.get(spring.name, 0.0) + half
        return shares

    @cached_property
    def chart_powers(self) -> list[float]:
        """Close enough together to draw smooth curves."""
        return sorted(
            {*self._listed_powers, *np.linspace(*self.case.operation.powers, 41).tolist()}
        )

    @property
    def _listed_powers(self) -> list[float]:
        """For tables only. There are more where a curve falls, since a mode can then turn back."""
        (low, high), curves = self.case.operation.powers, self.case.curves.values()
        if not curves:
            return [low]
        all_rise = all(list(curve.stiffness) == sorted(curve.stiffness) for curve in curves)
        even = np.linspace(low, high, 5 if all_rise else 101).tolist()
        return sorted({*even, *self.case.power_knots})

    @cached_property
    def _motions(self) -> list[tuple[Excitation, Motion]]:
        train = self.train
        return [
            (each, forced.motion(train, each, np.array([forced.frequency_of(train, each)])))
            for each in self.case.excitation
        ]


def _energy_rows(shares: dict[str, Array]) -> list[rows.EnergyRow]:
    return [rows.EnergyRow(name, each.round(_DIGITS).tolist()) for name, each in shares.items()]
