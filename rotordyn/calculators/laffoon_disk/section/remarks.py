"""What the true section adds to the notes and the warnings."""

from collections.abc import Iterator

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.errors import listed
from rotordyn.units import FRACTION, LENGTH, SPEED

_LOOSER = 0.9  # of the nominal force; a true one below it is worth a warning


def place(analysis: Analysis) -> str:
    """Of the stress that the check judges."""
    section, brief = analysis.section, analysis.case.units.brief
    peak = section.governing
    assert section.model
    corners = section.model.shapes[peak.body].contour.corners
    if not corners:
        return f"at radius {brief(peak.point.real, LENGTH)}"
    nearest = min(corners, key=lambda corner: abs(peak.point - corner.middle) / corner.reach)
    if abs(peak.point - nearest.middle) > 1.5 * nearest.reach:
        return f"at radius {brief(peak.point.real, LENGTH)}"
    kind = "in the fillet" if nearest.fillet else "beside the sharp corner"
    return f"{kind} at radius {brief(nearest.point.real, LENGTH)}"


def notes(analysis: Analysis) -> Iterator[str]:
    case, section, units = analysis.case, analysis.section, analysis.case.units
    peak = section.governing
    if peak.size:
        ring = section.ring_at(peak.body, peak.point.real)
        when = f"at {units.text(peak.speed, SPEED)}" if peak.speed else "at rest"
        yield (
            f"The section check is governed by the elastic peak in ring {ring.name}, "
            f"{place(analysis)}, {when}."
        )
    if sharp := [row for row in analysis.corners if not row.fillet]:
        radii = listed(dict.fromkeys(units.text(row.radius, LENGTH) for row in sharp), most=3)
        yield (
            f"The stress has no bound in the sharp corners at radius {radii}, so the peaks leave "
            "out what is near them."
        )
    assert section.model
    if kink := next(filter(None, (shape.contour.kink for shape in section.model.shapes)), None):
        yield (
            f"The bend at radius {units.text(kink.point.real, LENGTH)} is gentle, so it is taken "
            f"as a curve of radius {units.brief(kink.fillet, LENGTH)}. If it is a real corner, "
            "give its fillet in an outline."
        )
    if section.fit_contact is not None and section.fit_contact < 1:
        share = units.text(section.fit_contact, FRACTION, "down")
        yield f"At speed, only {share} of the width of ring {case.ring[1].name}'s fit touches."
    if unmeshed := [ring.name for ring in case.ring if not ring.can_be_meshed]:
        yield f"Wound and segmented rings have nominal stresses only: {listed(unmeshed, most=3)}."


def warnings(analysis: Analysis) -> Iterator[str]:
    case, section, units = analysis.case, analysis.section, analysis.case.units
    nominal = -analysis.elastic.rotor.radial_forces(analysis.speed)[1]
    if section.fit_force is not None and section.fit_force < _LOOSER * nominal:
        yield (
            f"At speed, the fit of ring {case.ring[1].name} truly presses with "
            f"{units.text(section.fit_force / nominal, FRACTION)} of the nominal force, on which "
            "its opening speed and its torque rest."
        )
