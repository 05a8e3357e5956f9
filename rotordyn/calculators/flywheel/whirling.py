"""The full model's modes, critical speeds, stability and response."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rotordyn.calculators.flywheel.case import Case
from rotordyn.errors import InputError
from rotordyn.mechanics import gyroscopic, resonance
from rotordyn.mechanics.arrays import Array, ComplexArray, first_largest
from rotordyn.mechanics.shafts.criticals import critical_speeds
from rotordyn.mechanics.shafts.dynamics import Dynamics, Whirls, major_axis
from rotordyn.mechanics.shafts.reduction import reduce
from rotordyn.mechanics.shafts.rotor import Rotor
from rotordyn.results.checks import Check
from rotordyn.results.columns import Columns, by_column, by_mode
from rotordyn.units import NUMBER


@dataclass(frozen=True)
class Whirling:
    case: Case
    rotor: Rotor

    @cached_property
    def dynamics(self) -> Dynamics:
        """Never for fewer than eight modes, so that a short list does not weaken the checks."""
        wanted = self.case.analysis.modes
        pairs = max(4, math.ceil(wanted / 2))
        for extra in (0, 2, 6):  # heavy damping takes modes off the list
            dynamics = Dynamics(reduce(self.rotor, pairs + extra, self.case.operation.top))
            if dynamics.is_conservative or dynamics.reduced.trusted == math.inf:
                break
            if len(dynamics.whirls(self.case.operation.point).roots) >= wanted:
                break
        return dynamics

    @cached_property
    def modes(self) -> Whirls:
        return self.dynamics.whirls(self.case.operation.point)[: self.case.analysis.modes]

    @property
    def first_at_rest(self) -> float | None:
        return next(iter(self.dynamics.whirls(0.0).frequencies), None)

    @cached_property
    def criticals(self) -> list[dict[str, Any]]:
        operating, rows = self.case.operation.speeds, []
        for mode in critical_speeds(self.dynamics, self.case.operation.top):
            root = complex(mode.roots[0])
            speed, ratio = root.imag, -root.real / abs(root)
            apart = resonance.separation((speed, speed), operating) if operating[1] else None
            rows.append(
                {
                    "speed": speed,
                    "whirl": mode.senses[0],
                    "log_dec": mode.log_decrements[0],
                    "amplification_factor": 1 / (2 * ratio) if ratio > 0 else None,
                    "separation_margin": apart,
                }
            )
        return rows

    def across_the_range(self, count: int) -> list[float]:
        low, high = self.case.operation.speeds
        knots = [knot for knot in self.dynamics.knots if low < knot < high]
        return sorted({*np.linspace(low, high, count).tolist(), *knots})

    @cached_property
    def least_stable(self) -> tuple[float | None, float]:
        """The lowest log decrement in the range and its speed. None: it diverges."""
        if self.dynamics.is_conservative:
            return 0.0, self.case.operation.point

        def lowest(speed: float) -> tuple[float, float]:
            modes = self.dynamics.whirls(speed)
            # No root that is not listed decays slower than the last listed ratio, about 19.
            return -math.inf if modes.diverges else modes.log_decrements.min(initial=19.0), speed

        speeds = self.across_the_range(9)
        worst = min(map(lowest, speeds))
        at = speeds.index(worst[1])
        if 0 < at < len(speeds) - 1:  # a dip between the ends needs a closer look
            worst = min(
                worst, *map(lowest, np.linspace(speeds[at - 1], speeds[at + 1], 20).tolist())
            )
        return None if worst[0] == -math.inf else worst[0], worst[1]

    @property
    def stability_check(self) -> Check:
        decrement = self.least_stable[0]
        return Check(
            "stability", NUMBER, decrement is not None and bool(decrement >= 0), decrement, 0.0
        )

    @cached_property
    def chart_speed(self) -> float:
        """Where the diagrams end: past the range, and the next critical speed if it is near."""
        top, speeds = self.case.operation.top, [row["speed"] for row in self.criticals]
        near = [speed for speed in speeds if speed < 3 * top or not top]
        return float(1.15 * max([top, *near]) or 1.0)

    @cached_property
    def campbell(self) -> tuple[Array, list[list[Whirls | None]]]:
        """Speeds, and each branch along them that is ever listed or ever below the spin."""
        steps, finer = gyroscopic.tracking_steps(self.chart_speed, self.case.analysis.speeds)
        modes, ranks = self.dynamics.campbell(steps.tolist())
        wanted = [
            max(self.case.analysis.modes, (each.frequencies < at).sum())
            for each, at in zip(modes, steps, strict=True)
        ]
        return steps[::finer], [
            [
                each[rank : rank + 1] if rank >= 0 else None
                for each, rank in zip(modes[::finer], branch, strict=True)
            ]
            for branch in gyroscopic.ever_among(ranks, wanted)[::finer].T.tolist()
        ]

    def campbell_table(self, quantity: str) -> Columns:
        speeds, branches = self.campbell
        cells = [
            [None if mode is None else getattr(mode, quantity)[0] for mode in each]
            for each in branches
        ]
        return {"speed": speeds, **by_mode(cells)}

    def mode_shapes(self, places: Array) -> Array:
        """[mode, point]: seen along the longest orbit, at the instant when it is fullest."""
        reduced, free = self.dynamics.reduced, self.dynamics.free
        deflection = reduced.beam.field(reduced.shapes[:, free], places)[0]
        shapes = []
        for shape in self.modes.shapes.T:
            motion = shape.reshape(2, -1) @ deflection.T
            widest = motion[:, first_largest(major_axis(motion))]
            instant = np.exp(-0.5j * np.angle(widest @ widest))
            along = (widest * instant).real
            shapes.append(along @ (motion * instant).real / (along @ along))
        return np.array(shapes).round(12)

    def respond(self, speed: float) -> tuple[ComplexArray, ComplexArray]:
        try:
            return self.dynamics.response(speed)
        except np.linalg.LinAlgError:
            raise InputError(
                "the speed is exactly an undamped critical speed", "add damping"
            ) from None

    @cached_property
    def _probes(self) -> Array:
        parts = [each.position for each in self.rotor.disks] + [
            each.position for each in self.rotor.bearings
        ]
        return np.array([self.dynamics.reduced.deflection(position) for position in parts])

    def response_rows(self, speed: float) -> list[dict[str, Any]]:
        motion, forces = self.respond(speed)
        orbits = motion @ self._probes.T
        names = [each.name for each in self.case.disk] + [each.name for each in self.case.bearing]
        loads = [*[None] * len(self.case.disk), *major_axis(forces).tolist()]
        columns = names, major_axis(orbits).tolist(), np.angle(orbits[0]).tolist(), loads
        return [
            {"name": name, "amplitude": size, "phase": phase if size else None, "force": load}
            for name, size, phase, load in zip(*columns, strict=True)
        ]

    @cached_property
    def is_unbounded(self) -> bool:
        """Whether unbalance drives an undamped critical speed within the range."""

        def size(speed: float) -> float:
            return float(np.abs(self.respond(speed)[0]).max())

        speeds = [
            row["speed"]
            for row in self.criticals
            if row["separation_margin"] == 0 and not row["log_dec"]
        ]
        return bool(self.case.unbalance) and any(
            size(at * (1 + 1e-7)) > 10 * size(at * (1 + 1e-5)) for at in speeds
        )

    def with_peaks(self, speeds: list[float]) -> list[float]:
        """And each damped critical speed among them, so that no peak falls between two."""
        peaks = [row["speed"] for row in self.criticals if row["log_dec"]]
        return sorted({*speeds, *(peak for peak in peaks if speeds[0] < peak < speeds[-1])})

    @cached_property
    def speed_response(self) -> Columns | None:
        if not self.case.unbalance:
            return None
        speeds = self.with_peaks(
            np.linspace(0, self.chart_speed, self.case.analysis.points).tolist()
        )
        return by_column([{"speed": at, **row} for at in speeds for row in self.response_rows(at)])
