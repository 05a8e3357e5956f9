"""What a tolerance study has found."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from rotordyn.output.sweep import Column, verdict_of
from rotordyn.units import TEXT, Units, factor
from rotordyn.version import __version__

Drivers = Mapping[str, float | None]  # Spearman's rank correlation with each input


@dataclass(frozen=True)
class Scatter:
    column: Column
    description: str


@dataclass(frozen=True)
class Moments:
    mean: float
    deviation: float
    min: float
    p5: float
    median: float
    p95: float
    max: float


@dataclass(frozen=True, kw_only=True)
class Spread:
    """Of one result in its column's unit, among the samples that have it."""

    column: Column
    values: Any
    moments: Moments | None
    drivers: Drivers
    words: Counter[str]  # if it is text
    limits: tuple[float, float] | None  # in SI, the least and the greatest

    @property
    def count(self) -> int:
        return len(self.values) + self.words.total()


@dataclass(frozen=True, kw_only=True)
class CheckTally:
    name: str
    label: str
    failed: int
    missing: Counter[str]  # what it lacked, and in how many samples
    margins: Any
    distances: Any  # from a limit of 0, against which there is no margin
    drivers: Drivers  # of either


@dataclass(frozen=True)
class Corner:
    """With the check that has the least margin there."""

    inputs: Sequence[Any]
    outcome: str
    check: str | None = None
    label: str = ""
    margin: float | None = None
    reason: str = ""  # if it is invalid
    waived: Sequence[str] = ()  # the labels of those that fail
    distances: Mapping[str, float] = field(default_factory=dict)  # by name, from a limit of 0


@dataclass(frozen=True, kw_only=True)
class Findings:
    calculator: str
    title: str
    units: Units
    seed: int
    inputs: Sequence[Scatter]
    outcomes: Counter[str]  # of the samples: a verdict, or "invalid"
    reasons: Mapping[str, int]  # of invalid samples: the first of each kind, and how many
    checks: Sequence[CheckTally]
    waived: Mapping[str, int]  # the samples that fail each waived check, by its label
    results: Sequence[Spread]
    corners: Sequence[Corner]  # the worst first
    middle: tuple[str, str] | None  # the verdict and headline with no input off its middle
    warnings: Sequence[str]

    @property
    def samples(self) -> int:
        return self.outcomes.total()

    @property
    def verdict(self) -> str:
        return verdict_of(self.outcomes + Counter(each.outcome for each in self.corners))

    def unit_for_people(self, spread: Spread) -> str:
        """One that suits its size, unless another than the display unit was asked for."""
        column = spread.column
        if column.unit != self.units.unit(column.kind):
            return column.unit
        size = abs(spread.values).max() * factor(column.unit, column.kind)
        return self.units.unit_for(float(size), column.kind)

    def as_object(self, summary: str, notes: Sequence[str]) -> dict[str, Any]:
        """For JSON. Every share is of all samples, valid or not."""
        samples = self.samples
        return {
            "calculator": self.calculator,
            "title": self.title,
            "version": __version__,
            "verdict": self.verdict,
            "summary": summary,
            "samples": samples,
            "seed": self.seed,
            "invalid": self.outcomes["invalid"],
            "incomplete": self.outcomes["incomplete"],
            "pass_rate": self.outcomes["pass"] / samples,
            "checks": {each.name: each.failed / samples for each in self.checks},
            "unchecked": {
                it.name: it.missing.total() / samples for it in self.checks if it.missing
            },
            "worst_corner": self._corner(self.corners[0]) if self.corners else None,
            "results": {each.column.key: self._spread(each) for each in self.results},
            "notes": [*self.warnings, *notes],
            "warnings": list(self.warnings),
        }

    def _corner(self, corner: Corner) -> dict[str, Any]:
        return {
            "inputs": {
                each.column.key: {"value": value, "unit": each.column.unit}
                for each, value in zip(self.inputs, corner.inputs, strict=True)
            },
            "check": corner.check,
            "margin": corner.margin,
            "verdict": corner.outcome,
            "error": corner.reason or None,
        }

    def _spread(self, spread: Spread) -> dict[str, Any]:
        absent = dict.fromkeys(each.name for each in fields(Moments))
        shares = {word: count / self.samples for word, count in spread.words.most_common()}
        return {
            "unit": spread.column.unit,
            **(asdict(spread.moments) if spread.moments else absent),
            "drivers": dict(spread.drivers),
            "count": spread.count,
            **({"shares": shares} if spread.column.kind is TEXT else {}),
        }
