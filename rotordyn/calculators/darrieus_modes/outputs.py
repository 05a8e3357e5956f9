"""What `rotordyn darrieus-modes` shows."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rotordyn.calculators.darrieus_modes import remarks
from rotordyn.calculators.darrieus_modes.analysis import Analysis, RotorValues
from rotordyn.calculators.darrieus_modes.checks import CHECKS
from rotordyn.calculators.darrieus_modes.shape import Shape
from rotordyn.results.outputs import Excerpt, Outputs, Panel

if TYPE_CHECKING:
    from rotordyn.results.documents import Documents

_SHAPE = Panel.of(
    "Blade",
    Shape.length,
    Shape.half_height,
    Shape.radius,
    Shape.swept_area,
    Shape.root_angle,
    Shape.equator_tension,
    Shape.root_tension,
    applies=lambda analysis: not analysis.whole,
)
_ROTOR = Panel.of(
    "Rotor",
    RotorValues.mass,
    Shape.swept_area,
    RotorValues.unstable_from,
    RotorValues.unstable_to,
    applies=lambda analysis: bool(analysis.whole),
)


def _documents() -> Documents[Analysis]:
    from rotordyn.calculators.darrieus_modes.documents import DOCUMENTS

    return DOCUMENTS


OUTPUTS = Outputs(
    analysis=Analysis,
    checks=CHECKS,
    summary=remarks.summary,
    notes=remarks.notes,
    warnings=remarks.warnings,
    screen=(
        Excerpt(Analysis.crossings.name),
        Excerpt(Analysis.modes.name),
        _SHAPE,
        Excerpt(Analysis.members.name, applies=lambda analysis: bool(analysis.whole)),
        _ROTOR,
    ),
    in_csv=(Analysis.modes, Analysis.crossings, Analysis.members),
    in_sweep=(Analysis.first_frequency, Analysis.separation),
    documents=_documents,
)
