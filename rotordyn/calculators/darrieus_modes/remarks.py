"""The words for one blade or a whole rotor, and the warnings that they share."""

from collections.abc import Iterator

from rotordyn.calculators.darrieus_modes.analysis import Analysis
from rotordyn.calculators.darrieus_modes.single import remarks as of_a_blade
from rotordyn.parts.operation import absurdly_slow, outside
from rotordyn.results.checks import Assessment
from rotordyn.units import SPEED


def summary(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    if not analysis.whole:
        return of_a_blade.summary(analysis.single, assessment)
    from rotordyn.calculators.darrieus_modes.rotor import remarks

    return remarks.summary(analysis.whole, assessment)


def notes(analysis: Analysis) -> Iterator[str]:
    if not analysis.whole:
        return of_a_blade.notes(analysis.single)
    from rotordyn.calculators.darrieus_modes.rotor import remarks

    return remarks.notes(analysis.whole)


def warnings(analysis: Analysis) -> Iterator[str]:
    case, sections = analysis.case, analysis.case.section.model
    if not analysis.whole and case.analysis.method == "transfer":
        yield from of_a_blade.disagreement(analysis.single)
    yield from outside("speed", case.operation.point, case.operation.speeds, SPEED, case.units)
    if resonances := analysis.machine.resonances:
        yield from absurdly_slow(case.operation.top, resonances[0].speed, case.units)
    if (sections.flatwise_stiffness > sections.chordwise_stiffness).all():
        yield "section.flatwise_stiffness exceeds chordwise_stiffness. Are they swapped?"
    if sections.semichord.max() > analysis.shape.length / 10:
        yield "The chord exceeds a fifth of the blade's length, which is too stubby for a beam."
    if analysis.whole:
        from rotordyn.calculators.darrieus_modes.rotor import cautions

        yield from cautions.warnings(analysis.whole)
    else:
        yield from of_a_blade.stretch(analysis.single)
