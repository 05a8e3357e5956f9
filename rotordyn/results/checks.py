"""What a design must meet, how it fares, and the verdict that follows."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

from rotordyn.errors import listed
from rotordyn.units import Kind

Analysis = TypeVar("Analysis")
Bound = Literal["min", "max"]  # what a check's limit is to its value
MOST_MISSING = 4  # inputs named at once


@dataclass(frozen=True)
class Outcome:
    """`passed` is None where the check could not be made, for want of `missing`."""

    passed: bool | None
    value: float | None = None
    limit: float | None = None
    missing: str = ""

    @staticmethod
    def at_most(value: float, limit: float) -> "Outcome":
        return Outcome(bool(value <= limit), value, limit)

    @staticmethod
    def at_least(value: float, limit: float) -> "Outcome":
        return Outcome(bool(value >= limit), value, limit)

    @staticmethod
    def lacking(missing: str, value: float | None = None) -> "Outcome":
        return Outcome(None, value, None, missing)

    @staticmethod
    def of_worst(value: float, limit: float, missing: Sequence[str]) -> "Outcome":
        """Among several parts. One that fails decides it, even where others cannot be judged."""
        if missing and value <= limit:
            return Outcome.lacking(listed(dict.fromkeys(missing), most=MOST_MISSING))
        return Outcome.at_most(value, limit)

    @property
    def margin(self) -> float | None:
        """The distance from the limit, over the limit; positive when it passes."""
        if self.value is None or not self.limit:
            return None
        distance = abs(float(self.value - self.limit) / float(self.limit))
        return distance if self.passed else -distance


@dataclass(frozen=True, kw_only=True)
class Check(Outcome):
    """An outcome, with the criterion that it belongs to."""

    name: str
    label: str
    kind: Kind = field(repr=False)
    bound: Bound = "max"
    is_minor: bool = False


Judge = Callable[[Analysis], Outcome | None]  # None: this machine has nothing of the kind


@dataclass(frozen=True)
class Criterion(Generic[Analysis]):
    kind: Kind
    label: str
    bound: Bound
    requirement: str
    judge: Judge[Analysis]
    is_minor: bool
    proof: Callable[[Analysis], bool] | None


@dataclass(frozen=True)
class Checklist(Generic[Analysis]):
    """A calculator's checks, in the order in which they are declared."""

    criteria: dict[str, Criterion[Analysis]] = field(default_factory=dict)

    def check(
        self,
        kind: Kind,
        label: str,
        bound: Bound,
        requirement: str,
        *,
        minor: bool = False,
        proof: Callable[[Analysis], bool] | None = None,
    ) -> Callable[[Judge[Analysis]], Judge[Analysis]]:
        """Declares a function as the check of its name.

        A `minor` one says so little that it cannot pass a design whose other checks are all
        waived, some of them failing. A `proof` is true only where the check is sure to pass, and
        spares its search when nothing but the verdict is wanted.
        """

        def declared(judge: Judge[Analysis]) -> Judge[Analysis]:
            criterion = Criterion(kind, label, bound, requirement, judge, minor, proof)
            self.criteria[judge.__name__] = criterion
            return judge

        return declared


@dataclass(frozen=True)
class Assessment:
    """Every check of one machine."""

    counted: tuple[Check, ...]
    waived: tuple[Check, ...]

    @property
    def failed(self) -> list[str]:
        return [check.name for check in self.counted if check.passed is False]

    @property
    def unjudged(self) -> list[str]:
        return [check.name for check in self.counted if check.passed is None]

    @property
    def waived_failures(self) -> list[str]:
        return [check.name for check in self.waived if check.passed is False]

    @property
    def is_empty(self) -> bool:
        """Whether nothing is left that could earn a pass."""
        if self.waived_failures:
            return all(check.is_minor for check in self.counted)
        return not self.counted

    @property
    def verdict(self) -> str:
        if self.failed:
            return "fail"
        return "incomplete" if self.unjudged or self.is_empty else "pass"

    def reservations(self) -> Iterator[str]:
        """What the verdict leaves out, for the headline."""
        unjudged = [check for check in self.counted if check.passed is None]
        for missing in dict.fromkeys(check.missing for check in unjudged):
            alike = [check for check in unjudged if check.missing == missing]
            yield f"The {_named(alike)} cannot be checked without {missing}."
        if self.is_empty and not self.failed:
            but = f" but {_named(self.counted)}" if self.counted else ""
            yield f"Every check{but} is waived, so the design is not judged."
        if failing := [check for check in self.waived if check.passed is False]:
            noun, verb = ("checks", "fail but are") if failing[1:] else ("check", "fails but is")
            yield f"The {noun} of {_named(failing)} {verb} waived."


def _named(checks: Sequence[Check]) -> str:
    return listed(check.label.lower() for check in checks)
