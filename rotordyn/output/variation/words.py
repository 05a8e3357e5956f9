"""A tolerance study in sentences and small tables, for the terminal and the report alike."""

import math
from collections.abc import Iterator
from dataclasses import astuple
from typing import Any

from rotordyn.errors import listed
from rotordyn.output.plain import figure, heading
from rotordyn.output.tables import TextTable
from rotordyn.output.variation.findings import CheckTally, Corner, Drivers, Findings, Moments
from rotordyn.units import FRACTION, TEXT, factor
from rotordyn.units.readable import printed, rounded

_CONFIDENCE = 0.95
_STRONG = 0.3  # a rank correlation that is worth a word in the headline
_NEARLY_AS_STRONG = 0.75  # of the strongest
_CHANCE = 3.0  # standard errors, within which a correlation may be an accident of the samples
_MOST_DRIVERS = 3
_MOST_NAMED = 2  # checks in the headline


def share(count: int, total: int) -> str:
    """It reads 100% only for all, and 0% only for none."""
    percentage = 100 * count / total
    texts = (rounded(percentage, digits) for digits in range(2, 12))
    return next(each for each in texts if each != "100" or count == total) + "%"


def summary(found: Findings) -> str:
    passed, total = found.outcomes["pass"], found.samples
    failing = sorted((each for each in found.checks if each.failed), key=lambda e: -e.failed)
    clauses = [f"{share(passed, total)} of {total:,} machine{'s' * (total > 1)} pass"]
    clauses += [_failure(each, found) for each in failing[:_MOST_NAMED]]
    if others := failing[_MOST_NAMED:]:
        clauses.append(f"some also fail {listed(each.label.lower() for each in others)}")
    if invalid := found.outcomes["invalid"]:
        clauses.append(f"{share(invalid, total)} are invalid")
    return " ".join(["; ".join(clauses) + ".", *_reservations(found)])


def notes(found: Findings) -> list[str]:
    return list(_notes(found))


def invalid_samples(found: Findings) -> list[str]:
    return [f"{why} (in {count:,} of the samples)" for why, count in found.reasons.items()]


def of_a_bad_corner(found: Findings) -> list[str]:
    """For an output that has only the samples."""
    if not found.corners or found.corners[0].outcome == "pass":
        return []
    worst = found.corners[0]
    place = ", ".join(
        f"{each.column.key} = {rounded(value, 7)} {each.column.unit}".rstrip()
        for each, value in zip(found.inputs, worst.inputs, strict=True)
    )
    return [f"{_of_the_corners(found)} The worst is at {place}."]


def as_object(found: Findings) -> dict[str, Any]:
    return found.as_object(summary(found), notes(found))


def tables(found: Findings) -> list[TextTable]:
    return [_checks(found), _spreads(found), _drivers(found), _inputs(found)]


def _failure(check: CheckTally, found: Findings) -> str:
    ranked = notable(check.drivers, found.samples)
    least = max(_STRONG, _NEARLY_AS_STRONG * abs(ranked[0][1])) if ranked else _STRONG
    names = [_input_in_words(key) for key, size in ranked if abs(size) >= least]
    cause = f", driven by {listed(names)}" if names else ""
    return f"{check.label.lower()} fails in {share(check.failed, found.samples)}{cause}"


def _input_in_words(key: str) -> str:
    """As in "the shaft diameter", or "the yield strength of steel"."""
    first, *rest = key.replace("youngs_", "Young's_").split(".")
    if any(each.isdecimal() for each in rest[1:]) or len(rest) > 2:
        return key
    if len(rest) < 2:
        return " ".join(["the", first, *rest]).replace("_", " ")
    owner = rest[0] if first == "materials" else f"{first} {rest[0]}"
    return f"the {rest[1].replace('_', ' ')} of {owner}"


def notable(drivers: Drivers, samples: int) -> list[tuple[str, float]]:
    """The strongest first, without those that chance could explain."""
    noise = min(_CHANCE / math.sqrt(samples), 0.99)
    sizes = [(key, size) for key, size in drivers.items() if size and abs(size) > noise]
    return sorted(sizes, key=lambda each: -abs(each[1]))[:_MOST_DRIVERS]


def _reservations(found: Findings) -> Iterator[str]:
    total = found.samples
    if incomplete := found.outcomes["incomplete"]:
        missing = dict.fromkeys(each for check in found.checks for each in check.missing)
        why = f"without {listed(missing, most=3)}" if missing else "since the checks are waived"
        yield f"{share(incomplete, total)} cannot be judged {why}."
    if found.corners and (found.outcomes["pass"] or found.corners[0].outcome == "pass"):
        yield _of_the_corners(found)
    if found.outcomes["pass"] == total:
        rate = rounded(100 * (1 - (1 - _CONFIDENCE) ** (1 / total)), 2, "up")
        yield (
            f"With {total:,} samples, a failure rate of up to {rate}% could still go unseen "
            f"({_CONFIDENCE:.0%} confidence)."
        )
    for label, count in found.waived.items():
        yield f"The check of {label.lower()} fails in {share(count, total)} but is waived."
    in_corners = (label for each in found.corners for label in each.waived)
    for label in dict.fromkeys(each for each in in_corners if each not in found.waived):
        yield f"The check of {label.lower()} fails in a corner of the limits but is waived."


def _of_the_corners(found: Findings) -> str:
    worst, total = found.corners[0], len(found.corners)
    count = sum(each.outcome == worst.outcome for each in found.corners)
    if worst.outcome == "pass":
        return f"{'Both' if total == 2 else f'All {total}'} corners of the limits pass."
    verbs = {"fail": ("fails", "fail"), "invalid": ("is invalid", "are invalid")}
    verb = verbs.get(worst.outcome, ("cannot be judged",) * 2)[count > 1]
    is_news = not any(each.failed for each in found.checks if each.name == worst.check)
    check = f" on {worst.label.lower()}" if worst.outcome == "fail" and is_news else ""
    return f"{count} of the {total} corners of the limits {verb}{check}."


def _of_the_worst(corner: Corner) -> str:
    if corner.reason:
        return f"The worst corner is no valid machine: {corner.reason}."
    if corner.margin is None:
        failure = f"fails {corner.label.lower()}" if corner.check else "has no margin to show"
        return f"The worst corner {failure}."
    margin = figure(corner.margin, FRACTION)
    return f"The worst corner has a margin of {margin} on {corner.label.lower()}."


def _notes(found: Findings) -> Iterator[str]:
    if found.corners:
        yield _of_the_worst(found.corners[0])
    valid = found.samples - found.outcomes["invalid"]
    for each in found.results:
        if each.column.kind is TEXT and each.words:
            words = (f"{word} in {share(n, found.samples)}" for word, n in each.words.most_common())
            yield f"{each.column.key} is {listed(words, most=5)}."
        elif valid and not each.count:
            yield f"{each.column.key} exists in no sample."
        elif each.count < valid:
            yield (
                f"{each.column.key} exists in only {share(each.count, found.samples)} of the "
                "samples, and its spread is of those."
            )
    if found.middle:
        verdict, headline = found.middle
        yield f"With every input at its middle, the verdict is {verdict}. {headline}"


def _checks(found: Findings) -> TextTable:
    rows = [
        [
            each.label,
            "unchecked" if each.missing and not each.failed else share(each.failed, found.samples),
            _least(each, found),
            each.name,
        ]
        for each in found.checks
    ]
    headings = [(each, "") for each in ("Check", "Fails in", "Least margin", "Key")]
    return TextTable("", headings, rows, (1, 2), keys=3)


def _least(check: CheckTally, found: Findings) -> str:
    """Against a limit of 0 it is the value itself, corners included."""
    if not len(check.margins):
        corners = (each.distances.get(check.name, math.inf) for each in found.corners)
        least = min([math.inf, *check.distances.tolist(), *corners])
        return f"value {rounded(least, 3)}" if math.isfinite(least) else "-"
    margin = float(check.margins.min())
    return "over 100%" if margin > 1 else figure(margin, FRACTION)


def _spreads(found: Findings) -> TextTable:
    rows = []
    for each in found.results:
        if moments := each.moments:
            column, unit = each.column, found.unit_for_people(each)
            scale = factor(column.unit, column.kind) / factor(unit, column.kind)
            mean, deviation, *quantiles = (scale * number for number in astuple(moments))
            del quantiles[2]  # there is no room for the median
            cells = [rounded(number, _digits_for(moments)) for number in (mean, *quantiles)]
            label = heading(column.in_words, printed(unit))
            rows.append([label, cells[0], rounded(deviation, 3), *cells[1:]])
    headings = [(each, "") for each in ("Result", "Mean", "Deviation", "Min", "5%", "95%", "Max")]
    return TextTable("", headings, rows, range(1, 7), keys=7)


def _digits_for(moments: Moments) -> int:
    """Enough for a tight spread to show."""
    if not (moments.deviation and moments.mean):
        return 4
    return min(max(math.ceil(math.log10(abs(moments.mean) / moments.deviation)) + 2, 4), 8)


def _drivers(found: Findings) -> TextTable:
    failing = (each for each in found.checks if each.failed)
    driven = {
        f"checks.{it.name}.{'margin' if len(it.margins) else 'value'}": (it.drivers, found.samples)
        for it in failing
    }
    driven |= {each.column.key: (each.drivers, each.count) for each in found.results if each.count}
    rows = [
        ["" if at else key, name, f"{size:+.2f}"]
        for key, (drivers, count) in driven.items()
        for at, (name, size) in enumerate(notable(drivers, count))
    ]
    headings = [("Result", ""), ("Driven by", ""), ("Correlation", "")]
    return TextTable("", headings, rows, (2,))


def _inputs(found: Findings) -> TextTable:
    rows = [[each.column.key, each.description] for each in found.inputs]
    headings = [("Input", ""), ("Tolerance", "")]
    if found.corners:
        headings.append(("Worst corner", ""))
        for row, each, value in zip(rows, found.inputs, found.corners[0].inputs, strict=True):
            row.append(f"{rounded(value, 7)} {each.column.unit}".rstrip())
    return TextTable("", headings, rows, (2,), keys=3)
