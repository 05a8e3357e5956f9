"""One blade over its range of speed: the numbers behind each declared output."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np

from rotordyn.calculators.darrieus_modes import remarks
from rotordyn.calculators.darrieus_modes.case import Case
from rotordyn.errors import InputError
from rotordyn.mechanics import gyroscopic, resonance
from rotordyn.mechanics.arrays import Array
from rotordyn.mechanics.darrieus.blade import Blade, Ends, Stations
from rotordyn.mechanics.darrieus.character import Character
from rotordyn.mechanics.darrieus.galerkin import Galerkin, converged
from rotordyn.mechanics.darrieus.troposkien import troposkien
from rotordyn.results.checks import Check
from rotordyn.results.columns import Columns, by_column, by_mode
from rotordyn.units import FRACTION, SPEED

FAMILIES = ("flatwise", "chordwise", "torsional")
COMPONENTS = ("u", "v", "w", "alpha")
PLACES = np.linspace(0, 1, 41)
_SYMMETRIES = {True: "symmetric", False: "antisymmetric", None: None}


def labels(modes: Character) -> list[str]:
    """Such as "1st flatwise antisymmetric": counted within its family and symmetry."""
    seen: Counter[str] = Counter()
    found = []
    for family, symmetric, frequency in zip(
        modes.shares.argmax(axis=0), modes.is_symmetric, modes.frequencies, strict=True
    ):
        kind = f"{FAMILIES[family]} {_SYMMETRIES[symmetric] or ''}".strip()
        seen[kind] += 1
        ending = {1: "st", 2: "nd", 3: "rd"}.get(
            0 if 10 < seen[kind] < 14 else seen[kind] % 10, "th"
        )
        found.append(f"{seen[kind]}{ending} {kind}" + ("" if frequency else ", unstable"))
    return found


@dataclass(frozen=True)
class Analysis:
    case: Case

    @cached_property
    def blade(self) -> Blade:
        size, sections = self.case.blade, self.case.section.model
        shape = troposkien(
            lambda places: sections.at(places).mass_per_length,
            sections.corners(),
            size.length,
            size.half_height,
            size.radius,
        )
        return Blade(shape, sections, Ends[size.ends.upper()])

    @cached_property
    def shape(self) -> SimpleNamespace:
        shape = self.blade.shape
        tension = shape.tension * self.case.operation.point**2
        keys = ("radius", "length", "half_height", "swept_area", "root_angle")
        return SimpleNamespace(
            **{key: getattr(shape, key) for key in keys},
            equator_tension=tension,
            root_tension=tension / math.cos(shape.root_angle),
        )

    @property
    def chart_speed(self) -> float:
        return 1.15 * self.case.operation.top

    @cached_property
    def model(self) -> Galerkin:
        case = self.case
        top = max(
            self.chart_speed, case.operation.speeds[1] * (1 + case.criteria.separation_margin)
        )
        return converged(
            self.blade, case.analysis.modes, top, max(case.operation.orders, default=0.0)
        )

    def galerkin_modes(self, speed: float, count: int, *, coriolis: bool) -> Character:
        modes = self.model.modes(speed, coriolis=coriolis)
        motion = self.model.motion(modes.shapes[:, :count])
        return Character(self.model.elements, modes.frequencies[:count], motion)

    def chosen_modes(self, count: int, *, coriolis: bool) -> Character:
        """At the operating speed, by the chosen method."""
        speed = self.case.operation.point
        settings = self.case.analysis
        elements = self.model.elements
        if settings.method == "galerkin":
            return self.galerkin_modes(speed, count, coriolis=coriolis)
        from rotordyn.mechanics.darrieus.transfer import Transfer

        try:
            method = Transfer(self.blade, settings.stations or 81, speed, coriolis)
            return Character(elements, *method.modes(count, elements.panels.points))
        except ArithmeticError as error:
            fix = 'raise analysis.stations, or use analysis.method = "galerkin"'
            raise InputError(f"the transfer method fails: {error}", fix) from None

    @cached_property
    def listed(self) -> Character:
        return self.chosen_modes(self.case.analysis.modes, coriolis=self.case.analysis.coriolis)

    @cached_property
    def without_coriolis(self) -> Character:
        """Two more, since the order of the modes may differ."""
        return self.chosen_modes(self.case.analysis.modes + 2, coriolis=False)

    @property
    def first_frequency(self) -> float | None:
        return self.listed.frequencies[0] or None

    @property
    def separation(self) -> float | None:
        return self.checks[0].value

    @cached_property
    def modes(self) -> Columns:
        modes, speed = self.listed, self.case.operation.point
        frequencies = [each or None for each in modes.frequencies]
        without = frequencies
        if self.case.analysis.coriolis and speed:
            plain = self.without_coriolis
            energies = [each.momentum.reshape(-1, len(each.frequencies)) for each in (modes, plain)]
            matches = gyroscopic.track(energies, least=0.0)[1, : len(frequencies)]
            without = [(plain.frequencies[at] or None) if at >= 0 else None for at in matches]
        return {
            "mode": range(1, len(frequencies) + 1),
            "frequency": frequencies,
            "order": [each / speed if each and speed else None for each in frequencies],
            "without_coriolis": without,
            "label": labels(modes),
            "symmetry": [_SYMMETRIES[each] for each in modes.is_symmetric],
            **dict(zip(FAMILIES, modes.shares.round(12), strict=True)),
        }

    @property
    def mode_shapes(self) -> Columns:
        shapes = self.listed.shapes(PLACES)
        columns: dict[str, Any] = {
            "mode": np.repeat(np.arange(1, len(shapes) + 1), len(PLACES)),
            "position": np.tile(PLACES, len(shapes)),
        }
        for name, values in zip(
            COMPONENTS, shapes.swapaxes(0, 1).reshape(4, -1).round(7), strict=True
        ):
            columns[f"{name}_amplitude"] = np.abs(values)
            columns[f"{name}_phase"] = [
                np.angle(each + 0j) if abs(each) > 1e-5 else None for each in values
            ]
        return columns

    @property
    def curve(self) -> Columns:
        stations = Stations(self.blade, self.blade.sections.at(PLACES))
        angle, radius, height = stations.geometry
        tension = stations.tension * self.case.operation.point**2
        return {
            "position": PLACES,
            "height": height.round(11),
            "radius": radius,
            "angle": angle.round(11),
            "tension": tension,
        }

    @cached_property
    def resonances(self) -> list[tuple[float, float]]:
        """Every (speed, order), ascending."""
        coriolis = self.case.analysis.coriolis
        return sorted(
            (speed, order)
            for order in set(self.case.operation.orders)
            for speed in self.model.resonant_speeds(order, coriolis=coriolis).tolist()
        )

    def described(self, speed: float, order: float) -> dict[str, Any]:
        modes = self.galerkin_modes(
            speed, self.model.basis.shape[1], coriolis=self.case.analysis.coriolis
        )
        mode = int(np.abs(modes.frequencies - order * speed).argmin())
        label = labels(modes)[mode]
        return {
            "mode": mode + 1,
            "order": order,
            "speed": speed,
            "frequency": order * speed,
            "label": label,
        }

    @cached_property
    def crossing_rows(self) -> list[dict[str, Any]]:
        low, high = self.case.operation.speeds
        return [self.described(*each) for each in self.resonances if low <= each[0] <= high]

    @property
    def crossings(self) -> Columns:
        return by_column(self.crossing_rows)

    @cached_property
    def nearest(self) -> tuple[float, float, float] | None:
        """The separation, speed and order of the resonance nearest the range."""
        operating = self.case.operation.speeds
        found = [
            (resonance.separation((at, at), operating), at, order)
            for at, order in self.resonances
            if operating[1]
        ]
        return min(found, default=None)

    @cached_property
    def branches(self) -> tuple[Array, list[list[float | None]]]:
        """Speeds, and each branch that is ever listed or ever below the highest order."""
        settings, top_order = self.case.analysis, max(self.case.operation.orders, default=0.0)
        steps, finer = gyroscopic.tracking_steps(self.chart_speed, settings.speeds)
        modes = [self.model.modes(speed, coriolis=settings.coriolis) for speed in steps.tolist()]
        wanted = [
            max(settings.modes, (each.frequencies < top_order * at).sum())
            for each, at in zip(modes, steps, strict=True)
        ]
        factor = self.model.matrices[2]
        ranks = gyroscopic.track([factor.T @ each.shapes[:, : max(wanted) + 4] for each in modes])
        return steps[::finer], [
            [
                (each.frequencies[rank] or None) if rank >= 0 else None
                for each, rank in zip(modes[::finer], branch, strict=True)
            ]
            for branch in gyroscopic.ever_among(ranks, wanted)[::finer].T.tolist()
        ]

    @property
    def campbell(self) -> Columns | None:
        if not self.chart_speed:
            return None
        return {"speed": self.branches[0], **by_mode(self.branches[1])}

    @cached_property
    def checks(self) -> list[Check]:
        operation = self.case.operation
        top = self.case.operation.top
        limit = self.model.divergence_speed
        least = self.nearest[0] if self.nearest else None
        separation = operation.separation_check(least, self.case.criteria.separation_margin)
        if not operation.orders:
            separation = Check("separation", FRACTION, None, missing="operation.orders")
        return [separation, Check("stability", SPEED, limit is None or limit > top, limit, top)]

    @property
    def summary(self) -> str:
        nearest = self.nearest and (self.nearest[0], self.described(*self.nearest[1:]))
        return remarks.summary(self.case, self.checks[1], self.crossing_rows, nearest, self.listed)

    @property
    def notes(self) -> Iterator[str]:
        return remarks.notes(self.case, self.listed, self.model.divergence_speed)

    @property
    def warnings(self) -> Iterator[str]:
        settings = self.case.analysis
        if settings.method == "transfer":
            speed, count = self.case.operation.point, settings.modes
            pairs = [(self.listed, self.galerkin_modes(speed, count, coriolis=settings.coriolis))]
            if settings.coriolis and speed:
                pairs.append(
                    (self.without_coriolis, self.galerkin_modes(speed, count, coriolis=False))
                )
            yield from [each for pair in pairs for each in remarks.disagreement(self.case, *pair)][
                :1
            ]
        yield from remarks.warnings(self.case, self.blade)
