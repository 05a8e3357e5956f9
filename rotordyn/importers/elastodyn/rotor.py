"""The hub and the blades of an ElastoDyn file, summed."""

import math
from dataclasses import astuple, dataclass
from pathlib import Path

from rotordyn.casefile.columns import located
from rotordyn.casefile.quantities import LARGEST, SMALLEST
from rotordyn.errors import InputError
from rotordyn.importers.elastodyn.blade import MOST_ROWS, read_blade
from rotordyn.importers.elastodyn.labels import Labels
from rotordyn.importers.elastodyn.lumping import Lumped, Mounting, lumped

_MOST_BLADES = 3  # as in ElastoDyn
_LONGEST_PATH = 300  # that is shown
_TIP_TOLERANCE = 0.01  # of a mode shape, whose coefficients are rounded
_UNLIKE = (
    "The blades differ. Their inertias, stiffnesses and dampings are added, so they swing as one, "
    "and the modes in which they move against each other are left out."
)


@dataclass(frozen=True)
class Rotor:
    blade_count: int
    blades: Lumped  # all together
    hub_inertia: float  # without the blades
    warnings: tuple[str, ...]


def rotor_of(labels: Labels, folder: Path) -> Rotor:
    count = labels.count("NumBl", _MOST_BLADES)
    blades, warnings = [], []
    for number in range(1, count + 1):
        label, mounting = f"BldFile({number})", _mounting(labels, number)
        path = located(folder, labels.text(label))
        try:
            blade = read_blade(path)
            blades.append(_within_range(lumped(blade, mounting)))
        except InputError as error:
            place = f'{label} is "{str(path)[:_LONGEST_PATH]}"'
            raise InputError(f"{place}: {error.problem}", error.fix) from None
        if abs((tip := sum(blade.shape)) - 1) > _TIP_TOLERANCE:
            warnings.append(
                f'BldEdgSh adds up to {tip:.4g} and not to 1 in "{path.name}". Its scale does not '
                "matter here, but check it for a slip."
            )
    if len(set(blades)) > 1:
        warnings.append(_UNLIKE)
    total = Lumped(*map(math.fsum, zip(*map(astuple, blades), strict=True)))
    return Rotor(count, total, _hub_inertia(labels, count), tuple(dict.fromkeys(warnings)))


def _mounting(labels: Labels, number: int) -> Mounting:
    hub_radius = labels.not_negative("HubRad")
    if (length := labels.number("TipRad") - hub_radius) < SMALLEST:
        raise labels.fault("TipRad", f"give more than HubRad, which is {hub_radius:g}")
    if abs(cone := labels.number(f"PreCone({number})")) >= 90:
        raise labels.fault(f"PreCone({number})", "give an angle between -90 and 90 degrees")
    tip_mass = labels.not_negative(f"TipMass({number})")
    nodes = labels.count("BldNodes", MOST_ROWS)
    return Mounting(hub_radius, length, math.radians(cone), tip_mass, nodes)


def _within_range(blade: Lumped) -> Lumped:
    is_too_small = min(blade.swinging_inertia, blade.stiffness) < SMALLEST
    if is_too_small or not all(each <= LARGEST for each in astuple(blade)):
        fix = "check that TipRad, BMassDen and EdgStff are in SI units"
        raise InputError("the blade's inertia, stiffness or damping is out of range", fix)
    return blade


def _hub_inertia(labels: Labels, blade_count: int) -> float:
    """With two blades, `HubIner` is about the teeter pin, and is moved to the hub's centre."""
    inertia = labels.not_negative("HubIner")
    if blade_count != 2:
        return inertia
    offset = labels.number("UndSling") - labels.number("HubCM")
    if (shift := labels.not_negative("HubMass") * offset**2) > inertia:
        fix = f"with two blades, give at least HubMass * (UndSling - HubCM)^2, which is {shift:g}"
        raise labels.fault("HubIner", fix)
    return inertia - shift
