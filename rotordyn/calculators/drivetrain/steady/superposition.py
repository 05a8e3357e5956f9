"""The steady torques under all excitations and engines together, at any speed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from rotordyn.calculators.drivetrain.resonances import Resonances
from rotordyn.calculators.drivetrain.response import UnboundedError
from rotordyn.calculators.drivetrain.steady.forcing import Source, sources
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.resonance import Range, separation
from rotordyn.mechanics.torsion.combination import half_of_peak_to_peak
from rotordyn.mechanics.torsion.network import Mesh, mesh_of
from rotordyn.mechanics.torsion.probes import Probes
from rotordyn.mechanics.torsion.response import twists_under
from rotordyn.numerics.arrays import Array, ComplexArray
from rotordyn.numerics.linear import SingularError
from rotordyn.numerics.scan import Scan, scan_in_batches

BESIDE = 1 + 1e-9  # a resonance, since exactly at one that no damper reaches there is no answer
CREEPING = 1e-6  # a range from rest starts at this share of its top, since 0 Hz has no response
_STEPS = 32  # of speed, for the broad peaks of heavily damped modes
_SAME_ORDER = 7  # digits, since ratios are typed to six or more
_MOST_AT_ONCE = 500_000  # numbers in the loads of one batch of speeds


@dataclass(frozen=True, eq=False)
class Superposition:
    """A sample holds the torque in each spring, then the largest in each of the springs' tubes."""

    train: Train
    _known: dict[float, Array] = field(default_factory=dict)

    @cached_property
    def groups(self) -> dict[tuple[float, float], list[Source]]:
        """By order and fixed frequency, one of which is 0."""
        found: dict[tuple[float, float], list[Source]] = {}
        for each in sources(self.train):
            order, frequency = (float(f"{it:.{_SAME_ORDER}g}") for it in each[:2])
            found.setdefault((order, frequency), []).append(each)
        return found

    @cached_property
    def orders(self) -> Array:
        return np.array([order for order, _ in self.groups])

    def forcing(self, speeds: Range) -> list[Range]:
        """The lowest and the highest frequency of each group."""
        firsts, (low, high) = (group[0] for group in self.groups.values()), speeds
        return [(it.frequency + it.order * low, it.frequency + it.order * high) for it in firsts]

    def meets_undamped(self, modes: Sequence[Range], spans: Iterable[Range]) -> bool:
        """Whether there is no damping, and a group meets one of these bands at these speeds."""
        return not self.train.is_damped and any(
            separation(band, forcing) == 0
            for span in spans
            for forcing in self.forcing(span)
            for band in modes
        )

    def is_unbounded(self, resonances: Resonances, spans: Iterable[Range] = ()) -> bool:
        """At any power, and at these speeds or else at all."""
        modes = [] if self.train.is_damped else [band for _, band in resonances.bands]
        return self.meets_undamped(modes, spans or self.train.case.operation.spans)

    def power_knots(self, resonances: Resonances) -> list[float]:
        """The rows of the curves, and where a mode meets a group at an end of the speeds."""
        case = self.train.case
        ends = {end for span in case.operation.spans for both in self.forcing(span) for end in both}
        meetings = (each.crossings(end) for end in ends for each in resonances.spectra)
        return [*case.power_knots, *(power for each in meetings for power, _ in each)]

    def at(self, speeds: Sequence[float]) -> list[Array]:
        new = [each for each in speeds if each not in self._known]
        count = max(1, _MOST_AT_ONCE // (len(self.groups) * len(self._probes.weights.T) + 1))
        for batch in (new[start : start + count] for start in range(0, len(new), count)):
            for speed, phasors in zip(batch, self.phasors(np.array(batch)), strict=True):
                torques = half_of_peak_to_peak(self.orders, phasors)
                in_tubes = [torques[probes].max() for probes in self._in_tubes]
                self._known[speed] = np.append(torques[: len(self.train.springs)], in_tubes)
        return [self._known[each] for each in speeds]

    def tubes_of(self, spring: int) -> range:
        """Their places in a sample."""
        springs = self.train.springs
        first = len(springs) + sum(len(each.tubes) for each in springs[:spring])
        return range(first, first + len(springs[spring].tubes))

    def along(self, spring: int, speeds: Sequence[float]) -> Array:
        """The largest torque anywhere along it, which varies only in a shaft with density."""
        return np.asarray(np.array(self.at(speeds))[:, [spring, *self.tubes_of(spring)]].max(1))

    def sizes_along(self, spring: int, speeds: Sequence[float]) -> Array:
        """The same for each group alone, as [speed, group]."""
        phasors = self.phasors(np.array(speeds))[:, :, self._probes.along(spring)]
        return np.asarray(np.abs(phasors).max(axis=2))

    def largest_order(self, sizes: Array) -> float | None:
        """Absent for a fixed frequency."""
        return float(self.orders[sizes.argmax()]) or None if sizes.any() else None

    def scans(self, spans: Iterable[Range], resonances: Array) -> list[Scan[Array]]:
        """With a sample wherever an order meets one of these frequencies."""
        orders = [first.order for first, *_ in self.groups.values() if first.order]  # not rounded
        knots = (BESIDE * resonances[:, None] / orders).ravel().tolist()
        steps = _STEPS if self.orders.any() else 1
        return [
            scan_in_batches(self.at, max(low, CREEPING * high), high, knots, steps)
            for low, high in spans
        ]

    def phasors(self, speeds: Array) -> ComplexArray:
        """[speed, group, probe], each at its spring's own speed."""
        mesh, probes = self._mesh, self._probes
        if not self.groups:
            return np.zeros((len(speeds), 0, len(probes.springs)))
        frequencies = np.array(
            [first.frequency + first.order * speeds for first, *_ in self.groups.values()]
        ).T
        loads = sum(
            np.multiply.outer(speeds**exponent, each) for exponent, each in self._loads.items()
        )
        ratio, in_rows = (
            self.train.case.analysis.modal_damping,
            np.reshape(loads, (frequencies.size, -1)),
        )
        try:
            twists = twists_under(mesh, ratio, frequencies.ravel(), in_rows)
        except SingularError:
            problem = "an excitation's frequency is exactly an undamped resonance"
            raise UnboundedError(problem, "add damping, such as a loss_factor") from None
        torques = twists @ probes.weights.T / np.abs(self.train.spring_speeds[probes.springs])
        return np.asarray(torques.reshape(*frequencies.shape, -1))

    @cached_property
    def _loads(self) -> dict[float, ComplexArray]:
        """[group, freedom], by the power of the speed that they follow."""
        found: dict[float, ComplexArray] = {}
        for at, group in enumerate(self.groups.values()):
            for each in group:
                if each.exponent not in found:
                    found[each.exponent] = np.zeros(
                        (len(self.groups), len(self._mesh.inertia)), complex
                    )
                found[each.exponent][at, self._mesh.freedom[each.station]] += each.torque
        return found

    @cached_property
    def _mesh(self) -> Mesh:
        return mesh_of(self.train.network, 2 * self.train.ceiling)  # torque converges slowly

    @cached_property
    def _probes(self) -> Probes:
        return Probes.of(self._mesh)

    @cached_property
    def _in_tubes(self) -> list[list[int]]:
        return [
            self._probes.in_step(number, step if spring.has_inertia else None)
            for number, spring in enumerate(self.train.springs)
            for step in range(len(spring.tubes))
        ]
