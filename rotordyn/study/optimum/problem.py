"""What is sought: the inputs and their ranges, as a unit box, and the result to make best."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rotordyn.catalogue import Draft
from rotordyn.errors import CaseError, Fault
from rotordyn.results.result import Request
from rotordyn.study.base import PROBES, Study
from rotordyn.study.find import sought_range
from rotordyn.study.ranges import Point, Variable, parsed
from rotordyn.study.sequences import sobol
from rotordyn.units import TEXT
from rotordyn.units.readable import Rounding, rounded

MOST_INPUTS = 12
_DIGITS = 10  # of a design's inputs, so that the design that is printed is the one that was solved
_DECADES_FROM = 20  # the ratio of a range's ends, beyond which it is searched geometrically
_AT_AN_END = 1e-8  # of a range


@dataclass(frozen=True)
class Span:
    variable: Variable
    low: float
    high: float

    @property
    def step(self) -> float:
        """Of the box, from one count to the next. It is 0 for any other input."""
        return 1 / (self.high - self.low + 1) if self.variable.is_whole else 0.0

    def value(self, share: float) -> float:
        low, high = self.low, self.high
        if self.variable.is_whole:
            return int(min(max(low + math.floor(share / self.step), low), high))
        if not _AT_AN_END < share < 1 - _AT_AN_END:
            return low if share < 0.5 else high
        is_geometric = 0 < _DECADES_FROM * low < high
        value = low * (high / low) ** share if is_geometric else low + share * (high - low)
        return min(max(float(f"{value:.{_DIGITS}g}"), low), high)


@dataclass(frozen=True, kw_only=True)
class Problem(Study):
    """Its one request is the objective."""

    spans: tuple[Span, ...]
    is_least: bool
    seed: int = 0

    def __post_init__(self) -> None:
        if len(self.spans) > MOST_INPUTS:
            fault = Fault("--find", f"names {len(self.spans)} inputs", f"keep to {MOST_INPUTS}")
            raise CaseError(self.draft.origin, [fault])
        self.vet_single_values("--find")
        if (objective := self.result_columns[0]).kind is TEXT:
            fault = Fault(objective.key, "is not a number", "name one, such as a mass or an input")
            raise CaseError(self.draft.origin, [fault])

    @property
    def variables(self) -> tuple[Variable, ...]:
        return tuple(each.variable for each in self.spans)

    def point(self, place: Sequence[float]) -> Point:
        return tuple(each.value(float(at)) for each, at in zip(self.spans, place, strict=True))

    def probes(self) -> Iterator[Point]:
        return map(self.point, sobol(len(self.spans), PROBES, self.seed))


def _printable(end: float, inwards: Rounding) -> float:
    """A change of unit may have given it more digits than a design has."""
    return float(rounded(end, _DIGITS, inwards))


def problem(
    draft: Draft,
    ranges: Sequence[tuple[str, str]],
    objective: Request,
    *,
    is_least: bool,
    system: str | None,
    seed: int,
) -> Problem:
    found = parsed(draft, "--find", ranges, sought_range)
    spans = tuple(
        Span(variable, _printable(min(ends), "up"), _printable(max(ends), "down"))
        for variable, *ends in found
    )
    return Problem(
        draft=draft, requests=(objective,), system=system, spans=spans, is_least=is_least, seed=seed
    )
