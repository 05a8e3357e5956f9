"""Steady running in words, with its notes."""

from collections.abc import Iterator

from rotordyn.calculators.drivetrain.steady.combined import Combined
from rotordyn.errors import listed
from rotordyn.parts.case import also_overstressed
from rotordyn.results.checks import Assessment
from rotordyn.units import SPEED, STRESS, TORQUE
from rotordyn.units.readable import times

_USUAL = 5e4, 4e8  # pascals, for the highest pressure in a cylinder


def summary(steady: Combined, assessment: Assessment) -> Iterator[str]:
    case, brief = steady.train.case, steady.train.case.units.brief
    if steady.rated and (
        "vibratory_torque" in assessment.failed or not (assessment.failed or steady.is_unbounded)
    ):
        (row, torque, rating), *others = steady.rated
        where = f" at {brief(row.worst_speed, SPEED)}" if row.worst_speed else ""
        where += f", mostly of order {row.worst_order:g}" if row.worst_order else ""
        over = f": {times(torque / rating)} times its rating" if torque > rating else ""
        size = brief(torque, TORQUE)
        yield f"The vibratory torque in {row.name} reaches {size}{where}{over}."
        yield from also_overstressed([it.row.name for it in others if it.torque > it.rating])
    elif case.engine and not (steady.rated or case.checks_stress):
        yield "The engine's torque is not judged, for want of a max_vibratory_torque or a strength."


def notes(steady: Combined) -> Iterator[str]:
    case = steady.train.case
    if case.engine:
        yield "An engine's orders count in the vibratory torque, and not in the separation."
    if steady.is_unbounded:
        yield "An order meets a mode that has no damping, so the worst torque has no bound."
    if case.curves and len(set(case.operation.powers)) > 1:
        yield "The vibratory torque is that at the operating power only."


def warnings(steady: Combined) -> Iterator[str]:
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
