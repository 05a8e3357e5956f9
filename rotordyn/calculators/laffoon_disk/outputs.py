"""What `rotordyn laffoon-disk` shows."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from rotordyn.calculators.laffoon_disk import headline, remarks
from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.calculators.laffoon_disk.checks import CHECKS
from rotordyn.calculators.laffoon_disk.crack.results import CrackValues
from rotordyn.calculators.laffoon_disk.overspeed import OverspeedValues
from rotordyn.calculators.laffoon_disk.rows import StationRow
from rotordyn.calculators.laffoon_disk.section.results import SectionValues
from rotordyn.calculators.laffoon_disk.stresses import Peaks, TeethValues
from rotordyn.results.declarations import Value
from rotordyn.results.outputs import Excerpt, Outputs, Panel
from rotordyn.units import CONVERSION_ERROR

if TYPE_CHECKING:
    from rotordyn.results.documents import Documents


def _speeds(*, with_safe: bool, with_web: bool) -> Panel:
    return Panel.of(
        "Limiting speeds",
        *[Analysis.safe_speed] * with_safe,
        SectionValues.yield_speed,
        CrackValues.fracture_speed,
        Analysis.yield_speed,
        Analysis.collapse_speed,
        *[Analysis.web_burst_speed] * with_web,
        Analysis.burst_speed,
        applies=lambda analysis: (
            analysis.is_just_safe != with_safe and analysis.limits.web_tears_first == with_web
        ),
    )


_SPEEDS = [_speeds(with_safe=safe, with_web=web) for safe in (True, False) for web in (True, False)]
_PEAKS = Panel(
    "Peak stress at speed",
    headings=("Value", "At radius"),
    rows={
        "Radial": (Peaks.radial_stress, Peaks.radial_radius),
        "Hoop": (Peaks.hoop_stress, Peaks.hoop_radius),
        "Tresca": (Peaks.tresca, Peaks.tresca_radius),
        "Von Mises": (Peaks.von_mises, Peaks.von_mises_radius),
    },
    applies=lambda analysis: not analysis.case.has_section,
)
_SECTION = Panel(
    "True section at speed",
    headings=("Value", "Nominal"),
    rows={
        "Peak Tresca stress": (SectionValues.tresca, Peaks.tresca),
        "Peak hoop stress": (SectionValues.hoop_stress, Peaks.hoop_stress),
        "Growth of the rim": (SectionValues.rim_growth, None),
        "Dishing": (SectionValues.dishing, None),
        "Mean pressure on the shaft": (SectionValues.fit_pressure, None),
    },
)
_CRACK = Panel.of(
    "Crack", CrackValues.intensity_range, CrackValues.critical_depth, CrackValues.life
)
_ROTOR = Panel.of(
    "Rotor",
    Analysis.rim_speed,
    Analysis.mass,
    Analysis.polar_inertia,
    Analysis.stored_energy,
    TeethValues.required_fraction,
)
_OVERSPEED = Panel.of(
    "Overspeed run",
    OverspeedValues.plastic_radius,
    OverspeedValues.residual_bore_stress,
    OverspeedValues.bore_stress_after,
    OverspeedValues.plastic_strain,
    OverspeedValues.plastic_safety_factor,
)


def _edges_first(analysis: Analysis, row: StationRow) -> tuple[bool, int]:
    """And the peak, then every other tenth of the way."""
    bore, rim = analysis.case.edges[0], analysis.case.edges[-1]
    is_plain = bore < row.radius < rim and row.tresca < analysis.peak.tresca * (
        1 - CONVERSION_ERROR
    )
    return is_plain, round(10 * (row.radius - bore) / (rim - bore)) % 2


def _also_in_sweep(case: Case) -> Iterator[Value[Any]]:
    if case.has_section:
        yield from (SectionValues.tresca, SectionValues.safety_factor)
    if case.crack:
        yield CrackValues.life


def _documents() -> Documents[Analysis]:
    from rotordyn.calculators.laffoon_disk.documents import DOCUMENTS

    return DOCUMENTS


OUTPUTS = Outputs(
    analysis=Analysis,
    checks=CHECKS,
    summary=headline.summary,
    notes=remarks.notes,
    warnings=remarks.warnings,
    screen=(
        *_SPEEDS,
        _SECTION,
        _CRACK,
        _PEAKS,
        Excerpt(Analysis.fits.name, lambda _, row: row.pressure),
        Excerpt(Analysis.bonds.name, lambda _, row: row.failure_speed or math.inf),
        Excerpt(Analysis.corners.name, lambda _, row: -(row.tresca or math.inf), 4),
        _OVERSPEED,
        _ROTOR,
        Excerpt(Analysis.stations.name, _edges_first, 6),
    ),
    in_csv=(Analysis.fits, Analysis.stations, Analysis.bonds, Analysis.corners),
    in_sweep=(Peaks.tresca, Analysis.safety_factor, Analysis.safe_speed),
    documents=_documents,
    also_in_sweep=_also_in_sweep,
)
