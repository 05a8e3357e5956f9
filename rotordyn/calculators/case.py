"""What every case file holds, whatever its calculator."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, ClassVar

from rotordyn.calculators import CALCULATORS
from rotordyn.calculators.inputs import (
    Bounds,
    ByName,
    Faults,
    Group,
    Input,
    ListOf,
    Text,
    Verbatim,
    choice,
    count,
    declaration,
    declare,
    entries,
    form_of,
    group,
    quantity,
    rule,
    text,
)
from rotordyn.calculators.materials import Material
from rotordyn.errors import Fault, suggest
from rotordyn.results.checks import Check
from rotordyn.results.declarations import Outputs
from rotordyn.results.result import Analysis, Result
from rotordyn.units import FRACTION, KINDS, NUMBER, Units

FORMAT = 1


def _units(system: str, **named: str | None) -> Units:
    return Units(system, {kind: unit for kind, unit in named.items() if unit is not None})


_UNITS = Group(
    _units,
    {"system": Input("system", Text(("si", "us")), "Display units", "si")}
    | {
        name: Input(name, Text(unit_of=kind), f"Unit of every bare {kind.label}", None)
        for name, kind in KINDS.items()
    },
)


@declaration
class Criteria:
    safety_factor: float = quantity(NUMBER, "On yield", 1.5, Bounds(at_least=1))
    separation_margin: float = quantity(
        FRACTION, "Between a resonance and the operating range", 0.1, Bounds(at_least=0, below=1)
    )
    skip: tuple[str, ...] = declare(ListOf(Text(is_lower=True)), "Names of checks to waive", ())

    def failed(self, checks: Iterable[Check]) -> list[str]:
        return [each.name for each in checks if each.passed is False and each.name not in self.skip]

    def unjudged(self, checks: Iterable[Check]) -> list[str]:
        return [each.name for each in checks if each.passed is None and each.name not in self.skip]


@declaration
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


@declaration
class BaseCase:
    calculator: str = choice(tuple(CALCULATORS), "The subcommand that solves this case", "")
    title: str = text("Heads the output", "")
    source: str = text("Where the machine is described", "")
    format: int = count("Version of the case format", FORMAT)
    units: Units = declare(_UNITS, "Units for display and for bare numbers", Units())
    materials: Mapping[str, Material] = declare(ByName(form_of(Material)), "By name", {})
    criteria: Criteria = group(Criteria, "What the design must meet", Criteria())
    expect: tuple[Expectation, ...] = entries(Expectation, "Values for `rotordyn check`")

    origin: str = ""  # the file, for messages
    unused_materials: tuple[str, ...] = ()
    checks: ClassVar[Mapping[str, str]]  # name: what it requires
    unused_criteria: ClassVar[tuple[str, ...]] = ()

    @rule
    def format_is_known(self, units: Units) -> Faults:
        if self.format > FORMAT:
            problem = f"{self.format} is newer than this program, which reads format {FORMAT}"
            yield Fault("format", problem, "upgrade rotordyn")

    @rule
    def waives_real_checks(self, units: Units) -> Faults:
        for name in self.criteria.skip:
            if name not in self.checks:
                yield Fault("criteria.skip", f'"{name}" is not a check', suggest(name, self.checks))

    def warnings_on_varying(self, keys: Collection[str]) -> Iterable[str]:
        """What a sweep or a search over these inputs might be misread to mean."""
        return ()

    def result(self, outputs: Outputs, analysis: Analysis) -> Result:
        notes = [f"No part is made of materials.{name}." for name in self.unused_materials]
        for key in self.unused_criteria:
            if getattr(self.criteria, key) != getattr(Criteria(), key):
                notes.append(f"criteria.{key} has no effect on this calculator.")
        if self.criteria.separation_margin == 0 and "separation_margin" not in self.unused_criteria:
            notes.append(
                "The separation margin is 0, so a resonance at the very edge of the operating "
                "range passes. A real design needs a margin."
            )
        return Result(
            self.calculator,
            self.title,
            self.origin,
            self.units,
            outputs,
            analysis,
            self.criteria.skip,
            tuple(notes),
            tuple(
                each
                for material in self.materials.values()
                for each in material.warnings(self.units)
            ),
        )
