"""The modes at the operating speed, by the chosen method."""

from dataclasses import dataclass
from functools import cached_property

from rotordyn.calculators.darrieus_modes.case import Case
from rotordyn.calculators.darrieus_modes.rows import ModeRow
from rotordyn.calculators.darrieus_modes.single.naming import labels, symmetries
from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.darrieus.character import Character
from rotordyn.mechanics.darrieus.galerkin import Galerkin


def galerkin_modes(model: Galerkin, speed: float, count: int, *, coriolis: bool) -> Character:
    modes = model.modes(speed, coriolis=coriolis)
    motion = model.motion(modes.shapes[:, :count])
    return Character(model.elements, modes.frequencies[:count], motion)


@dataclass(frozen=True)
class Listing:
    case: Case
    model: Galerkin
    count: int

    @cached_property
    def modes(self) -> Character:
        return self._solved(self.count, coriolis=self.case.analysis.coriolis)

    @cached_property
    def without_coriolis(self) -> Character:
        """Two more, since the order of the modes may differ."""
        return self._solved(self.count + 2, coriolis=False)

    def rows(self) -> list[ModeRow]:
        modes, speed = self.modes, self.case.operation.point
        without = modes.frequencies
        if self.case.analysis.coriolis and speed:
            without = modes.frequencies_alike(self.without_coriolis)
        names, symmetry, shares = labels(modes), symmetries(modes), modes.shares.round(12)
        return [
            ModeRow(
                mode=index + 1,
                frequency=frequency or None,
                order=frequency / speed if frequency and speed else None,
                without_coriolis=without[index] or None,
                label=names[index],
                symmetry=symmetry[index],
                flatwise=shares[0, index],
                chordwise=shares[1, index],
                torsional=shares[2, index],
                harmonic=None,
                family=None,
                tower=None,
                excited_by=None,
            )
            for index, frequency in enumerate(modes.frequencies)
        ]

    def _solved(self, count: int, *, coriolis: bool) -> Character:
        speed, settings, elements = (
            self.case.operation.point,
            self.case.analysis,
            self.model.elements,
        )
        if settings.method == "galerkin":
            return galerkin_modes(self.model, speed, count, coriolis=coriolis)
        from rotordyn.mechanics.darrieus.transfer import Transfer

        try:
            method = Transfer(elements.blade, settings.stations or 81, speed, coriolis)
            return Character(elements, *method.modes(count, elements.panels.points))
        except SolverLimitError as error:
            fix = 'raise analysis.stations, or use analysis.method = "galerkin"'
            raise SolverLimitError(f"the transfer method fails: {error.reason}", fix) from None
