"""What `rotordyn drivetrain` shows."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rotordyn.calculators.drivetrain import remarks
from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.checks import CHECKS
from rotordyn.calculators.drivetrain.estimate import HandEstimate
from rotordyn.calculators.drivetrain.events.rows import StrengthRow
from rotordyn.calculators.drivetrain.rows import ModeRow
from rotordyn.calculators.drivetrain.steady.rows import CombinedRow
from rotordyn.results.outputs import Excerpt, Outputs, Panel

if TYPE_CHECKING:
    from rotordyn.results.documents import Documents

_ESTIMATE = Panel(
    "Hand estimate",
    headings=("Frequency", "From the full model"),
    rows={
        "Mode I": (HandEstimate.mode_1, HandEstimate.mode_1_difference),
        "Mode II": (HandEstimate.mode_2, HandEstimate.mode_2_difference),
    },
    applies=lambda analysis: analysis.estimate.holds,
)


def _nearest_first(analysis: Analysis, row: ModeRow) -> tuple[bool, int]:
    nearest = analysis.resonances.nearest
    return not (nearest and nearest.mode == row.mode), row.mode


def _most_used_first(analysis: Analysis, row: StrengthRow) -> tuple[float, float]:
    assert analysis.events
    return -analysis.events.utilisation(row.name), -row.peak_torque


def _rated_first(analysis: Analysis, row: CombinedRow) -> tuple[float, float]:
    used = [it.torque / it.rating for it in analysis.steady.rated if it.spring.name == row.name]
    return -max(used, default=0.0), -(row.worst_torque or row.torque)


def _documents() -> Documents[Analysis]:
    from rotordyn.calculators.drivetrain.documents import DOCUMENTS

    return DOCUMENTS


OUTPUTS = Outputs(
    analysis=Analysis,
    checks=CHECKS,
    summary=remarks.summary,
    notes=remarks.notes,
    warnings=remarks.warnings,
    screen=(
        Excerpt(Analysis.strength.name, _most_used_first, 6),
        Excerpt(Analysis.combined.name, _rated_first, 6, lambda of: of.case.shows_combined),
        Excerpt(Analysis.crossings.name),
        Excerpt(Analysis.modes.name, _nearest_first, 6),
        Excerpt(Analysis.response.name, lambda _, row: -row.torque, 6),
        _ESTIMATE,
        Excerpt(Analysis.other_crossings.name, most_rows=4),
        Excerpt(Analysis.gear_response.name, lambda _, row: -(row.torque or 0.0), 4),
        Excerpt(
            Analysis.connections.name, lambda of, row: row.power not in of.case.operation.powers
        ),
    ),
    in_csv=(
        Analysis.modes,
        Analysis.connections,
        Analysis.crossings,
        Analysis.other_crossings,
        Analysis.response,
        Analysis.gear_response,
        Analysis.transient,
        Analysis.motion,
        Analysis.strength,
        Analysis.combined,
    ),
    in_sweep=(Analysis.first_frequency, Analysis.separation),
    documents=_documents,
)
