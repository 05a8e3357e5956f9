"""Case files as tests: their `[[expect]]` blocks against what is computed, and their verdicts."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rotordyn.casefile.decoding import read_document
from rotordyn.casefile.quantities import shown, split, to_si
from rotordyn.casefile.spelling import folded
from rotordyn.catalogue import CaseFile, draft_of, looks_like_a_case
from rotordyn.errors import CaseError, Fault, InputError
from rotordyn.parts.case import Expectation
from rotordyn.results.result import Cell, Reading, Result
from rotordyn.units import FRACTION, NUMBER, TEXT, Kind, Units, factor
from rotordyn.units.readable import rounded

_ROUNDING = 1e-12  # by which a change of unit may carry a value past its bound, relatively


@dataclass(frozen=True)
class Comparison:
    """One expected value against the computed one, both in the expectation's own unit."""

    key: str
    expected: str
    computed: str
    error: str
    allowed: str
    passed: bool
    overrides: str = ""
    source: str = ""

    @property
    def name(self) -> str:
        return f"{self.key} with {self.overrides}" if self.overrides else self.key

    @property
    def complaint(self) -> str:
        allowed = "" if self.allowed in ("", "exactly") else f" (within {self.allowed})"
        source = f" Source: {self.source}" if self.source else ""
        return f"{self.key} is {self.computed}, not {self.expected}{allowed}.{source}"


@dataclass(frozen=True)
class FileReport:
    origin: str
    comparisons: tuple[Comparison, ...] = ()
    result: Result | None = None  # with its verdict already made
    no_verdict: CaseError | None = None  # why there is none, though the expectations were tested
    error: CaseError | None = None


def case_files(paths: Iterable[Path]) -> list[tuple[Path, bool]]:
    """Each file once, and whether it was named itself."""
    found = {
        file: file == path
        for path in paths
        for file in (_toml_files(path) if path.is_dir() else [path])
    }
    return list(found.items())


def check_paths(paths: Iterable[Path], *, strict: bool = False) -> Iterator[FileReport]:
    """In a folder, TOML files that are not cases are passed over.

    A `strict` check must miss no design, so it also knows a case by its tables.
    """
    for file, is_named in case_files(paths):
        try:
            source = read_document(str(file))
            document = source.document
            says_so = any(folded(key) in ("calculator", "expect") for key in document)
            if is_named or says_so or (strict and looks_like_a_case(document)):
                yield _report(draft_of(source).read())
        except CaseError as error:
            yield FileReport(error.origin, error=error)


def _report(case: CaseFile) -> FileReport:
    result = case.solve()
    comparisons = tuple(check_case(case, result))
    try:
        _ = result.summary, result.warnings
    except CaseError as error:
        return FileReport(result.origin, comparisons, no_verdict=error)
    return FileReport(result.origin, comparisons, result)


def _toml_files(folder: Path) -> list[Path]:
    return sorted(
        file
        for file in folder.rglob("*")
        if file.suffix.lower() == ".toml"
        and not any(part.startswith(".") for part in file.relative_to(folder).parts)
    )


def check_case(case: CaseFile, solved: Result | None = None) -> list[Comparison]:
    comparisons: list[Comparison] = []
    faults: list[Fault] = []
    results = {"": solved or case.solve()}
    for number, expectation in enumerate(case.inputs.expect, 1):
        overrides = dict(_flattened(expectation.set or {}))
        label = ", ".join(
            f"{key} = {str(value).lower() if type(value) is bool else value}"
            for key, value in overrides.items()
        )
        try:
            if label not in results:
                results[label] = case.with_overrides(overrides).solve()
            reading = results[label].read(expectation.value)
            for key, expected, computed in _pairs(expectation, reading):
                judged = _judge(expectation, expected, computed, reading.kind, case.inputs.units)
                comparisons.append(Comparison(key, *judged, label, expectation.source))
        except InputError as error:
            faults.append(error.at(f"expect.{number}"))
        except CaseError as error:
            faults += [
                Fault(f"expect.{number}: {each.key}", each.problem, each.fix)
                for each in error.faults
            ]
    if faults:
        raise CaseError(case.inputs.origin, faults)
    return comparisons


def _flattened(table: Mapping[str, Any], path: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads an unquoted `shaft.diameter` as nested tables; a quoted path is kept whole."""
    for key, value in table.items():
        if isinstance(value, dict) and "." not in key:
            yield from _flattened(value, f"{path}{key}.")
        else:
            yield path + key, value


def _pairs(expectation: Expectation, reading: Reading) -> Iterator[tuple[str, Any, Cell]]:
    key, expected, computed = expectation.value, expectation.equals, reading.data
    if isinstance(expected, list):
        if not isinstance(computed, list | None):
            raise InputError(f"{key} is a single value", "give one value in equals")
        cells = [*(computed or []), *[None] * len(expected)]
    elif not isinstance(computed, list):
        yield key, expected, computed
        return
    elif expected is None:  # bounds hold for every row
        cells = computed or [None]
        expected = [None] * len(cells)
    else:
        raise InputError(f"{key} is a column", "give a list in equals, or name one row")
    table, _, column = key.rpartition(".")
    for row, pair in enumerate(zip(expected, cells, strict=False), 1):
        yield f"{table}.{row}.{column}", *pair


def _judge(
    expectation: Expectation, expected: Any, computed: Cell, kind: Kind, units: Units
) -> tuple[str, str, str, str, bool]:
    """Expected, computed, error and tolerance as text, and whether it passes."""
    if kind is TEXT:
        if not isinstance(expected, str | bool) or expectation.within is not None:
            raise InputError("this result is text", "give equals as text, without within")
        words = ["absent" if each is None else shown(each) for each in (expected, computed)]
        return words[0].strip('"'), words[1].strip('"'), "", "exactly", computed == expected
    assert not isinstance(computed, str)
    typed = [
        each for each in (expected, expectation.at_least, expectation.at_most) if each is not None
    ]
    targets = [to_si(each, kind, units) for each in typed]
    unit = (split(typed[0], units.decimal) or (0, ""))[1] or units.unit(kind)

    def text(value: float, digits: int = 6) -> str:
        return f"{rounded(value / factor(unit, kind), digits)} {unit}".rstrip()

    if expected is None:
        low = targets[0] if expectation.at_least is not None else -float("inf")
        high = targets[-1] if expectation.at_most is not None else float("inf")
        side = (
            "" if len(targets) == 2 else "at most " if expectation.at_least is None else "at least "
        )
        wanted, allowed, relative = side + " to ".join(map(text, targets)), "", False
        tolerance = _ROUNDING * max(map(abs, targets))
    else:
        low = high = targets[0]
        wanted, allowed = text(low), str(expectation.within or "exactly")
        tolerance, relative = _tolerance(expectation.within, low, computed, kind, units)
    if computed is None:
        return wanted, "absent", "", allowed, False
    miss = computed - min(max(computed, low), high)
    error = f"{100 * miss / abs(low):+z.3f}%" if relative and low else text(miss, 2)
    return wanted, text(computed), error, allowed, abs(miss) <= tolerance


def _tolerance(
    within: Any, expected: float, computed: float | None, kind: Kind, units: Units
) -> tuple[float, bool]:
    """The absolute tolerance, and whether it was given as a percentage of the expected value."""
    if within is None:
        if isinstance(computed, int) or (kind is NUMBER and float(expected).is_integer()):
            return 0.0, False
        raise InputError("equals has no tolerance", 'add within = "1%", or a quantity')
    relative = (split(within, units.decimal) or (0, ""))[1] in ("%", "percent")
    size = to_si(within, FRACTION if relative else kind, units)
    if size < 0:
        raise InputError("within is negative", "make it positive")
    return size * abs(expected) if relative else size, relative
