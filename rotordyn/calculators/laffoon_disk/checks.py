"""What a spinning disk must meet."""

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.errors import listed
from rotordyn.results.checks import MOST_MISSING, Checklist, Outcome
from rotordyn.units import FRACTION, NUMBER, SPEED, STRESS, STRESS_INTENSITY, TORQUE

CHECKS = Checklist[Analysis]()


@CHECKS.check(
    STRESS,
    "Stress in the rings",
    "max",
    "From rest to `speed`, none exceeds its strength over the safety factor",
)
def stress(analysis: Analysis) -> Outcome:
    governing = analysis.limits.governing
    limit = governing.strength / analysis.case.criteria.safety_factor
    return Outcome.of_worst(governing.stress, limit, analysis.limits.missing)


@CHECKS.check(
    STRESS, "Stress at the root of the teeth", "max", "It is at most their allowable stress"
)
def teeth(analysis: Analysis) -> Outcome | None:
    case, root_stress = analysis.case, analysis.teeth.root_stress
    if root_stress is None:
        return None
    if (allowable := analysis.limits.teeth_allowable) is None:
        return case.criteria.on_yield(root_stress, case.ring[-1].material)
    return Outcome.at_most(root_stress, allowable)


@CHECKS.check(
    SPEED,
    "Opening speed of the fits",
    "min",
    "No fit opens, and no loose segment lifts off, up to `speed`",
)
def fits(analysis: Analysis) -> Outcome | None:
    if not analysis.elastic.fitted_rings:
        return None
    opening = analysis.limits.opening_speed
    return Outcome(opening is None or opening > analysis.speed, opening, analysis.speed)


@CHECKS.check(SPEED, "Speed of the overspeed run", "max", "It stays below `collapse_speed`")
def overspeed(analysis: Analysis) -> Outcome | None:
    if (ratio := analysis.case.operation.overspeed) is None:
        return None
    top, collapse = ratio * analysis.speed, analysis.collapse_speed
    if analysis.limits.missing:
        return Outcome.lacking(listed(analysis.limits.missing, most=MOST_MISSING), top)
    return Outcome(collapse is None or top < collapse, top, collapse)


@CHECKS.check(
    FRACTION,
    "Plastic strain in overspeed",
    "max",
    "It is at most `elongation` over the safety factor",
)
def plastic_strain(analysis: Analysis) -> Outcome | None:
    case, limits, strain = analysis.case, analysis.limits, analysis.overspeed.plastic_strain
    if case.operation.overspeed is None:
        return None
    if limits.missing:
        return Outcome.lacking(listed(limits.missing, most=MOST_MISSING))
    if strain == 0:  # an elastic run needs no elongation
        return Outcome(True, 0.0, limits.strain_limit)
    if analysis.overspeed.run is None:
        return Outcome.lacking("a run below collapse_speed")
    if strain is None:
        return Outcome.lacking("a bore, since a solid disk's plastic strain is not modelled")
    if limits.strain_limit is None:
        return Outcome.lacking(f"materials.{case.ring[0].material.name}.elongation", strain)
    return Outcome.at_most(strain, limits.strain_limit)


@CHECKS.check(
    STRESS,
    "Stress in the true section",
    "max",
    "From rest to `speed`, no peak exceeds its strength over the safety factor",
)
def section(analysis: Analysis) -> Outcome | None:
    if not analysis.case.has_section:
        return None
    stress, strength, _ = analysis.section.demand
    limit = strength / analysis.case.criteria.safety_factor
    return Outcome.of_worst(stress, limit, analysis.section.missing)


@CHECKS.check(
    STRESS,
    "Tension in the glue",
    "max",
    "From rest to `speed`, it is at most `bond_strength` over the safety factor",
)
def bond(analysis: Analysis) -> Outcome | None:
    duty = analysis.joints.weakest_bond
    return Outcome.at_most(duty.value, duty.limit) if duty else None


@CHECKS.check(
    TORQUE,
    "Torque capacity of the fits",
    "min",
    "From rest to `speed`, it is at least `operation.torque` times the safety factor",
)
def slip(analysis: Analysis) -> Outcome | None:
    duty = analysis.joints.weakest_grip
    return Outcome.at_least(duty.value, duty.limit) if duty else None


@CHECKS.check(
    STRESS_INTENSITY,
    "Stress intensity at the crack",
    "max",
    "Hot or cold, it is at most `fracture_toughness` over the safety factor, and an overspeed run "
    "does not reach the toughness",
)
def fracture(analysis: Analysis) -> Outcome | None:
    case, crack = analysis.case, analysis.crack
    if case.crack is None:
        return None
    if crack.toughness is None:
        return Outcome.lacking(listed(crack.missing("fracture_toughness")), crack.intensity)
    intensity, factor = crack.duty
    return Outcome.at_most(intensity, crack.toughness / factor)


@CHECKS.check(
    NUMBER,
    "Life of the crack, in starts",
    "min",
    "It is at least `crack.cycles` times the safety factor",
)
def crack_life(analysis: Analysis) -> Outcome | None:
    case, crack = analysis.case, analysis.crack
    if case.crack is None or case.crack.cycles is None:
        return None
    if missing := crack.missing("fracture_toughness", "crack_growth"):
        return Outcome.lacking(listed(missing))
    needed = case.crack.cycles * case.criteria.safety_factor
    return Outcome(crack.life is None or crack.life >= needed, crack.life, needed)
