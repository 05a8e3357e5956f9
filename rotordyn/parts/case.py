"""What every case file holds, whatever its calculator."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from rotordyn.casefile.inputs import (
    Bounds,
    ByName,
    Faults,
    Group,
    Input,
    ListOf,
    Text,
    Verbatim,
    count,
    declare,
    entries,
    form_of,
    group,
    quantity,
    rule,
    text,
)
from rotordyn.errors import Fault, listed, suggest
from rotordyn.parts.materials import Material, inherited
from rotordyn.results.checks import Outcome
from rotordyn.units import FRACTION, KINDS, NUMBER, Units

FORMAT = 1

_SYSTEMS = (("metric", "si"), ("imperial", "us"))

_UNITS = Group(
    Units,
    {
        "system": Input("system", Text(("si", "us"), synonyms=_SYSTEMS), "Display units", "si"),
        "decimal": Input(
            "decimal",
            Text(("point", "comma"), synonyms=((".", "point"), (",", "comma"))),
            "The decimal mark, which settles numbers such as 3.000 and 3,600",
            None,
        ),
    }
    | {
        name: Input(name, Text(unit_of=kind), f"Unit of every bare {kind.label}", None)
        for name, kind in KINDS.items()
    },
)


@dataclass(frozen=True, kw_only=True)
class Criteria:
    safety_factor: float = quantity(NUMBER, "On yield", 1.5, Bounds(at_least=1))
    separation_margin: float = quantity(
        FRACTION, "Between a resonance and the operating range", 0.1, Bounds(at_least=0, below=1)
    )
    skip: tuple[str, ...] = declare(ListOf(Text(is_lower=True)), "Names of checks to waive", ())

    hints: ClassVar = {"standard": "remove it, since only flywheel judges by a standard"}

    def allowable_stress(self, material: Material) -> float | None:
        strength = material.yield_strength
        return None if strength is None else strength / self.safety_factor

    def on_yield(self, stress: float, material: Material) -> Outcome:
        outcome = Outcome.at_most(stress, material.yield_bound / self.safety_factor)
        if outcome.passed and material.yield_strength is None:
            return Outcome.lacking(listed(material.missing_strengths), stress)
        return outcome


def also_overstressed(parts: Sequence[str]) -> Iterator[str]:
    """Besides the worst, which alone the advice is for."""
    if parts:
        yield f"The limit is also exceeded in {listed(parts, most=2)}."


@dataclass(frozen=True, kw_only=True)
class Expectation:
    value: str = text("Path of a result")
    equals: Any = declare(Verbatim(), "A quantity, text, or a list for a column's first rows", None)
    within: Any = declare(Verbatim(), "Tolerance of `equals`: a percentage or a quantity", None)
    at_least: Any = declare(Verbatim(), "Lower bound, instead of `equals`", None)
    at_most: Any = declare(Verbatim(), "Upper bound, instead of `equals`", None)
    set: Any = declare(Verbatim(), "Overrides for this expectation alone", None)
    source: str = text("Where the expected value comes from", "")

    @rule
    def states_one_thing(self, units: Units) -> Faults:
        bounded = self.at_least is not None or self.at_most is not None
        if (self.equals is not None) == bounded or (bounded and self.within is not None):
            fix = "give equals with within, or else at_least and at_most"
            yield Fault("", "does not say what to expect", fix)
        if self.equals == []:
            yield Fault("equals", "is empty", "list the expected values")
        if not isinstance(self.set, dict | None):
            yield Fault("set", "is not a table", 'write set = { "shaft.diameter" = "4 in" }')


@dataclass(frozen=True, kw_only=True)
class BaseCase:
    calculator: str = text("The subcommand that solves this case", "")
    title: str = text("Heads the output", "")
    source: str = text("Where the machine is described", "")
    format: int = count("Version of the case format", FORMAT)
    units: Units = declare(_UNITS, "Units for display and for bare numbers", Units())
    materials: Mapping[str, Material] = declare(ByName(form_of(Material), inherited), "By name", {})
    criteria: Criteria = group(Criteria, "What the design must meet", Criteria())
    expect: tuple[Expectation, ...] = entries(Expectation, "Values for `rotordyn check`")

    origin: str = ""  # the file, for messages
    unused_materials: tuple[str, ...] = ()
    check_names: tuple[str, ...] = ()  # of its calculator
    has_resonances: ClassVar = True

    @property
    def unused_criteria(self) -> tuple[str, ...]:
        return ()

    @rule
    def format_is_known(self, units: Units) -> Faults:
        if self.format > FORMAT:
            problem = f"{self.format} is newer than this program, which reads format {FORMAT}"
            yield Fault("format", problem, "upgrade rotordyn")

    @rule
    def waives_real_checks(self, units: Units) -> Faults:
        for name in self.criteria.skip:
            if name not in self.check_names:
                fix = suggest(name, self.check_names)
                yield Fault("criteria.skip", f'"{name}" is not a check', fix)

    def warnings_on_varying(self, keys: Collection[str]) -> Iterable[str]:
        """What a sweep or a search over these inputs might be misread to mean."""
        return ()

    def implied_defaults(self) -> Iterable[tuple[str, str]]:
        """For the report: the keys that were left out and whose default follows from others."""
        return ()

    def notes(self) -> Iterator[str]:
        for name in self.unused_materials:
            yield f"No part is made of materials.{name}."
        for key in self.unused_criteria:
            if getattr(self.criteria, key) != getattr(Criteria(), key):
                yield f"criteria.{key} has no effect on this case."
        if self.criteria.separation_margin == 0 and self.has_resonances:
            yield (
                "The separation margin is 0, so a resonance at the very edge of the operating "
                "range is accepted. A real design needs a margin."
            )

    def warnings(self) -> Iterator[str]:
        for material in self.materials.values():
            yield from material.warnings(self.units)
