"""The answer in words, with its notes and warnings."""

from collections import Counter
from collections.abc import Iterator

from rotordyn.calculators.drivetrain.analysis import Analysis, holders
from rotordyn.errors import listed
from rotordyn.parts.operation import outside
from rotordyn.results.checks import Assessment
from rotordyn.units import FRACTION, FREQUENCY, POWER, SPEED


def summary(analysis: Analysis, assessment: Assessment) -> str:
    train, nearest, springs = analysis.train, analysis.resonances.nearest, holders(analysis.strain)
    text, frequencies = train.case.units.text, train.modes.frequencies
    if not len(frequencies):
        return "The train has no elastic mode."
    if analysis.separation is None or nearest is None:
        first = f"The first mode is at {text(frequencies[0], FREQUENCY)}, mostly in {springs[0]}."
        if nearest and nearest.separation < train.case.criteria.separation_margin:
            apart = text(nearest.separation, FRACTION)
            return f"{first} Mode {nearest.mode} is only {apart} from {nearest.excitation}."
        return first
    meetings = []
    for row in analysis.crossings:
        meeting = f"mode {row.mode} meets {row.order:g}P at"
        if row.speed != train.case.operation.point:
            meetings.append(f"{meeting} {text(row.speed, SPEED)}")
        elif row.power is not None:
            meetings.append(f"{meeting} {text(row.power, POWER)}")
    if meetings:
        return f"Resonance in the operating range: {listed(meetings, most=3)}."
    against = f"{nearest.order:g}P" if nearest.order else nearest.excitation
    where = f", mostly in {springs[nearest.mode - 1]}," if nearest.mode <= len(springs) else ""
    if nearest.separation == 0:
        return f"Mode {nearest.mode}{where} meets {against} in the operating range."
    apart = text(nearest.separation, FRACTION)
    return f"The nearest resonance is mode {nearest.mode}{where} {apart} from {against}."


def notes(analysis: Analysis) -> Iterator[str]:
    train = analysis.train
    case, text, operation = train.case, train.case.units.text, train.case.operation
    margin = max(case.criteria.separation_margin, 0.1)
    for mode, frequency in enumerate(train.modes.frequencies.tolist(), 1):
        forcing = {f"{order:g}P": order * operation.point for order in train.orders}
        forcing |= {each.name: each.frequency or 0.0 for each in case.excitation}
        for name, forced in forcing.items():
            if forced and abs(frequency / forced - 1) < margin:
                at = f"At {text(operation.load, POWER)}, mode" if case.curves else "Mode"
                apart = text(abs(frequency / forced - 1), FRACTION)
                yield f"{at} {mode} is only {apart} from {name}."
    if case.generator:
        connection = "on the grid" if train.on_grid else "on a load bank"
        yield f"The modes, the crossings and the check are {connection}."
    if rigid := train.modes.mesh.rigid_shapes.shape[1]:
        yield f"{rigid} rigid-body mode{' is' if rigid == 1 else 's are'} left out."
    if case.gear:
        station = operation.at or next(name for name, speed in train.speeds.items() if speed == 1)
        yield f"Speed ratios, referred values and orders are those of station {station}."
    uses = Counter(station for station, _ in case.topology.mentions())
    if ends := [station for station, count in uses.items() if count == 1]:
        yield f"There is no inertia at the end of the train at {listed(ends)}."
    if any(each.mass is not None or each.diametral_inertia is not None for each in case.inertia):
        yield "Only polar inertia counts in torsion; mass and diametral_inertia have no effect."
    yield "Gears are rigid and without backlash. Stress and fatigue are not checked."


def warnings(analysis: Analysis) -> Iterator[str]:
    train = analysis.train
    case, operation = train.case, train.case.operation
    yield from outside("speed", operation.point, operation.speeds, SPEED, case.units)
    if case.curves:
        yield from outside("power", operation.load, operation.powers, POWER, case.units)
    damped = case.analysis.modal_damping or any(spring.damping for spring in train.springs)
    nearest = analysis.resonances.nearest
    if case.excitation and not damped and nearest and nearest.separation < 0.1:
        yield "The train has no damping, so its response near a resonance is overstated."
