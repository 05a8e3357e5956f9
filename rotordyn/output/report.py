"""A calculation note: one HTML file that needs no script or network, and prints well."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from rotordyn.output import markup
from rotordyn.output.inputs import TypedInput, column_tables, defaults_table, typed_tables
from rotordyn.output.markup import bullets, formula, tag, text
from rotordyn.output.tables import (
    TextTable,
    checks_table,
    every_check,
    outcome_of,
    panel_table,
    readable_table,
    shown_views,
    value_and_limit,
)
from rotordyn.output.variation import words
from rotordyn.output.variation.findings import Findings
from rotordyn.results.checks import Check
from rotordyn.results.documents import Documents
from rotordyn.results.figures import Figure
from rotordyn.results.outputs import Excerpt, Panel
from rotordyn.results.result import Result
from rotordyn.units import Units
from rotordyn.version import __version__

_LONG = 14  # rows, beyond which a list of inputs goes to the end
_TERM_DIGITS = 4
_CONSISTENT = "The equations hold in consistent units, such as SI with speeds in rad/s."
_SAMPLING = (
    "The inputs scatter independently. The samples are a scrambled Sobol sequence with seed "
    "{seed}. The corners stay out of the statistics, and a driver is Spearman's rank correlation."
)


@dataclass(frozen=True)
class Subject:
    """What was calculated, and how."""

    title: str
    source: str
    command: str
    inputs: Sequence[TypedInput]
    documents: Documents[Any]
    units: Units


class _Figures:
    """Each stands once, where it is first wanted, and is numbered in that order."""

    def __init__(self, figures: Mapping[str, Figure], units: Units) -> None:
        self._figures, self._units = figures, units
        self._numbers: dict[str, int] = {}

    def show(self, name: str) -> str:
        if name in self._numbers:
            return tag("p", f"See figure {self._numbers[name]}.", "source")
        if name not in self._figures:
            return ""
        self._numbers[name] = len(self._numbers) + 1
        return markup.figure(self._numbers[name], self._figures[name], self._units)

    def the_rest(self) -> list[str]:
        return [self.show(name) for name in self._figures if name not in self._numbers]


def result_report(subject: Subject, result: Result, drawn: Mapping[str, Figure], found: str) -> str:
    """`found` says what a search found, if there was one."""
    figures, views = _Figures(drawn, result.units), shown_views(result)
    inputs, long_inputs = _inputs(subject)
    panels = [panel_table(result, view) for view in views if isinstance(view, Panel)]
    names = [view.name for view in views if isinstance(view, Excerpt)]
    names += [each.name for each in subject.documents.tables]
    summary = f"{found} {result.summary}".lstrip()
    opening = [
        *_verdict(result.verdict, summary, result.warnings),
        *_tables([checks_table(result)]),
    ]
    sections = {
        "The machine": [figures.show("machine")],
        "Inputs": inputs,
        "Checks": [tag("p", _CONSISTENT, "source"), *_checks(result, figures)],
        "Other results": [*_tables(panels), *figures.the_rest()],
        "Assumptions": _assumptions(subject, result.remarks),
        "Tables": [*_tables(readable_table(result, name) for name in names), *long_inputs],
    }
    return _page(subject, opening, sections)


def sweep_report(
    subject: Subject, opening: tuple[str, str, Sequence[str]], drawn: Figure, sweep: TextTable
) -> str:
    """`opening` is the verdict, its sentence and the warnings."""
    inputs, long_inputs = _inputs(subject)
    sections = {
        "The sweep": [markup.figure(1, drawn, subject.units)],
        "Inputs": inputs,
        "Assumptions": _assumptions(subject, ()),
        "Tables": [markup.table(sweep), *long_inputs],
    }
    return _page(subject, _verdict(*opening), sections)


def variation_report(subject: Subject, found: Findings, drawn: Mapping[str, Figure]) -> str:
    inputs, long_inputs = _inputs(subject)
    checks, *others = words.tables(found)
    invalid = words.invalid_samples(found)
    opening = _verdict(found.verdict, words.summary(found), [*found.warnings, *invalid])
    sections = {
        "Spreads and drivers": [*_tables(others), bullets(words.notes(found))],
        "Figures": _Figures(drawn, subject.units).the_rest(),
        "Inputs": inputs,
        "Assumptions": _assumptions(subject, [_SAMPLING.format(seed=found.seed)]),
        "Tables": long_inputs,
    }
    return _page(subject, [*opening, *_tables([checks])], sections)


def _page(subject: Subject, opening: Iterable[str], sections: Mapping[str, Sequence[str]]) -> str:
    title = text(subject.title)
    parts = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title><style>{markup.STYLE}</style></head><body>\n<h1>{title}</h1>",
        tag("p", text(subject.source), "about") if subject.source else "",
        tag("p", f"rotordyn {__version__}: {tag('code', text(subject.command))}", "about"),
        *opening,
    ]
    filled = [(name, content) for name, content in sections.items() if content]
    for number, (name, content) in enumerate(filled, 1):
        parts += [tag("h2", f"{number}. {name}"), *content]
    return "\n".join(filter(None, [*parts, "</body></html>\n"]))


def _verdict(verdict: str, summary: str, warnings: Sequence[str]) -> Iterator[str]:
    yield tag("p", f"{tag('strong', verdict.upper())} {text(summary)}", f"verdict {verdict}")
    if warnings:
        yield tag("div", tag("strong", "Warnings") + bullets(warnings), "warning")


def _tables(tables: Iterable[TextTable]) -> list[str]:
    return [markup.table(each) for each in tables if each.rows]


def _inputs(subject: Subject) -> tuple[list[str], list[str]]:
    """Those for their own section, and the long lists for the end."""
    tables = list(typed_tables(subject.inputs))
    lists = [each for each in tables if each.headings[0][0]]
    long = [each for each in lists if len(each.rows) > _LONG]
    parts = [tag("div", "".join(_tables(each for each in tables if each not in lists)), "pairs")]
    parts += _tables(each for each in lists if each not in long)
    parts += [tag("p", f"{text(each.title)}: see the tables at the end.") for each in long]
    defaults = defaults_table(subject.inputs)
    is_long = len(defaults.rows) > 2 * _LONG
    typed_at_end = [each._replace(title=f"{each.title}, as typed") for each in long]
    typed_at_end += column_tables(subject.inputs)
    return (
        [*parts, *_tables([] if is_long else [defaults])],
        _tables([*typed_at_end, *([defaults] if is_long else [])]),
    )


def _checks(result: Result, figures: _Figures) -> Iterator[str]:
    for number, check in enumerate(every_check(result), 1):
        yield from _check(f"3.{number}", check, result, figures)


def _check(number: str, check: Check, result: Result, figures: _Figures) -> Iterator[str]:
    working, units = result.working(check), result.units
    rows = [
        (each.symbol, each.label, units.brief(each.value, each.kind, digits=_TERM_DIGITS))
        for each in working.terms
        if each.value is not None and math.isfinite(each.value)
    ]
    equations = "".join(tag("p", formula(each)) for each in working.equations)
    numbers = markup.table(TextTable("", [("", "")] * 3, rows, (2,)), has_symbols=True)
    parts = [
        tag("h3", f"{number} {text(check.label)}"),
        tag("p", text(working.method)),
        tag("div", tag("div", equations, "equations") + numbers, "sums"),
        tag("p", _outcome(check, result), "outcome"),
        tag("p", f"Source: {text(working.source)}", "source"),
    ]
    yield tag("div", "\n".join(parts), "working")
    yield figures.show(working.figure)


def _outcome(check: Check, result: Result) -> str:
    value, limit = value_and_limit(check, result.units)
    word = tag("strong", outcome_of(check, result), "fails" if check.passed is False else "")
    if check.passed is None:
        return f"Result: {word}. It needs {text(check.missing)}."
    against = "" if check.limit is None else f", against {text(limit)}"
    return f"Result: {word}. The value is {text(value)}{against}."


def _assumptions(subject: Subject, notes: Sequence[str]) -> list[str]:
    documents = subject.documents
    parts = [bullets(documents.assumptions)]
    if notes:
        parts += [tag("h3", "Notes on this machine"), bullets(notes)]
    return [*parts, tag("h3", "References"), bullets(documents.references)]
