"""Steady running in words, with its notes."""

from collections.abc import Iterator

from rotordyn.calculators.drivetrain.steady.combined import Combined, Peak
from rotordyn.errors import listed
from rotordyn.parts.case import also_overstressed
from rotordyn.results.checks import Assessment
from rotordyn.units import POWER, SPEED, STRESS, TORQUE, Units
from rotordyn.units.readable import times

_USUAL = 5e4, 4e8  # pascals, for the highest pressure in a cylinder


def summary(steady: Combined, assessment: Assessment) -> Iterator[str]:
    case = steady.train.case
    if steady.rated and (
        "vibratory_torque" in assessment.failed or not (assessment.failed or steady.is_unbounded)
    ):
        worst, *others = steady.rated
        yield f"The vibratory torque {_reaching(worst, case.units)}."
        yield from also_overstressed([it.spring.name for it in others if it.torque > it.rating])
    elif case.engine and not (steady.rated or case.checks_stress):
        yield "The engine's torque is not checked: that needs max_vibratory_torque or a strength."
    if steady.rated and not assessment.failed:
        yield from _left_out(steady)


def _reaching(peak: Peak, units: Units) -> str:
    where = f" at {units.brief(peak.speed, SPEED)}" if peak.speed else ""
    where += "" if peak.power is None else f" with {units.brief(peak.power, POWER)}"
    where += f", mostly of order {peak.order:g}" if peak.order else ""
    if peak.torque > peak.rating:
        where += f": {times(peak.torque / peak.rating)} times its rating"
    return f"in {peak.spring.name} reaches {units.brief(peak.torque, TORQUE)}{where}"


def _left_out(steady: Combined) -> Iterator[str]:
    case, below = steady.train.case, steady.below_the_range()
    if below and (worst := below.rated[0]).torque > worst.rating:
        yield (
            f"Below the range, the vibratory torque {_reaching(worst, case.units)}. That is "
            "not checked, so pass that speed quickly."
        )
    springs = [each for each in case.elastic if each.constant_stiffness]
    if bare := [it.name for it in springs if not (it.max_vibratory_torque or it.tubes)]:
        yield f"The vibratory torque is not checked in {listed(bare, most=3)}: that needs a rating."


def notes(steady: Combined) -> Iterator[str]:
    case = steady.train.case
    if case.engine:
        yield "An engine's orders count in the vibratory torque, and not in the separation."
    if steady.is_unbounded:
        yield "An order meets a mode that has no damping, so the worst torque has no bound."
    if case.curves and len(set(case.operation.powers)) > 1:
        yield "The table and the figure give the vibratory torque at the operating power only."


def warnings(steady: Combined) -> Iterator[str]:
    yield from _beyond_the_peak_ratings(steady)
    if steady.train.case.adds_phases:
        yield from _without_phases(steady)
    for engine in steady.train.case.engine:
        key, orders = f"engine.{engine.name}", engine.harmonics.order if engine.harmonics else ()
        if above := [f"{order:g}" for order in orders if order > engine.max_order]:
            yield f"{key}.max_order leaves out its harmonics of order {listed(above, most=3)}."
        if (
            engine.pressure
            and not _USUAL[0] <= (peak := max(map(abs, engine.pressure.pressure))) <= _USUAL[1]
        ):
            size = steady.train.case.units.brief(peak, STRESS)
            yield f"{key}.pressure peaks at {size}. Check its unit."


def _beyond_the_peak_ratings(steady: Combined) -> Iterator[str]:
    """`max_torque` is checked only in events, and a limiter is taken as stuck outside them."""
    train, operation = steady.train, steady.train.case.operation
    mean = operation.greatest_power / operation.top if operation.top else 0.0
    for spring, ratio in zip(train.springs, train.spring_speeds.tolist(), strict=True):
        limits = {"max_torque": spring.max_torque, "slip_torque": spring.slip_torque}
        for key, limit in ((key, limit) for key, limit in limits.items() if limit):
            vibratory = steady.peak(spring).torque if steady.superposition.groups else 0.0
            if (torque := mean * spring.power_share / abs(ratio) + vibratory) > limit:
                yield (
                    f"{train.case.key_of(spring)}.{key} is exceeded in steady running, where the "
                    f"mean and vibratory torque reach {train.case.units.brief(torque, TORQUE)}. "
                    "No check judges that."
                )


def _without_phases(steady: Combined) -> Iterator[str]:
    train = steady.train
    names: dict[tuple[float, float], list[str]] = {}
    for each in (it for it in train.case.excitation if it.phase is None):
        names.setdefault((round(train.order(each), 6), each.frequency or 0.0), []).append(each.name)
    for same in (each for each in names.values() if len(each) > 1):
        yield (
            f"The excitations {listed(same, most=3)} are added in phase, which need not be the "
            "worst. Give each its phase."
        )
