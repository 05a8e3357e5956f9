"""The highest speed up to which every check holds."""

from dataclasses import dataclass

from rotordyn.calculators.laffoon_disk.crack.results import CrackValues
from rotordyn.calculators.laffoon_disk.joints import Joints
from rotordyn.calculators.laffoon_disk.limits import Limits
from rotordyn.calculators.laffoon_disk.section.results import SectionValues
from rotordyn.mechanics import SAFE_SIDE

_LAST_DIGIT = 2e-3  # of a printed speed, relatively


@dataclass(frozen=True, order=True)
class SafeSpeed:
    speed: float
    check: str  # that ends it

    def is_just_above(self, speed: float) -> bool:
        """Rounded down, it could read as less than a speed that keeps to it."""
        return 0 <= self.speed - speed < _LAST_DIGIT * speed


def safe_speed(
    limits: Limits, joints: Joints, section: SectionValues, crack: CrackValues
) -> SafeSpeed | None:
    """Waived checks and the crack's life do not count. None if another check lacks its limit."""
    criteria = limits.case.criteria
    if not limits.loads_can_scale or _unjudged(limits, section, crack) - set(criteria.skip):
        return None
    speeds = limits.safe_speeds() | joints.safe_speeds()
    if "section" not in criteria.skip:
        share = 1 / criteria.safety_factor
        speeds["section"] = section.speed_at_utilisation(share, limits.followed_up_to)
    speeds["fracture"] = crack.safe_speed()
    return min(
        (
            SafeSpeed(_just_below(speed, limits.speed), name)
            for name, speed in speeds.items()
            if speed is not None and name not in criteria.skip
        ),
        default=None,
    )


def _unjudged(limits: Limits, section: SectionValues, crack: CrackValues) -> set[str]:
    case = limits.case
    has_unjudged_run = limits.missing and case.operation.overspeed
    lacking = {
        "stress": limits.missing,
        "teeth": limits.teeth and limits.teeth_allowable is None,
        "overspeed": has_unjudged_run,
        "plastic_strain": has_unjudged_run,
        "section": "section" not in case.criteria.skip and section.missing,
        "fracture": case.crack and not crack.toughness,
    }
    return {name for name, lacks in lacking.items() if lacks}


def _just_below(limit: float, speed: float) -> float:
    """On the safe side, but never below an operating speed that keeps to the limit."""
    below = limit * (1 - SAFE_SIDE)
    return max(below, speed) if limit >= speed else below
