"""`rotordyn check`."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rotordyn.cli.endings import BAD_INPUT, FAILED
from rotordyn.cli.streams import complain, new_screen, report, write

if TYPE_CHECKING:
    from rotordyn.output.junit import Outcome
    from rotordyn.output.screen import Screen
    from rotordyn.results.result import Result
    from rotordyn.study.check import FileReport

_NO_EXPECTATION = "no expectation found; add an [[expect]] block to a case, or use --strict"
_EXAMPLES = """\b
Examples:
  rotordyn check cases
  rotordyn check designs --strict --junit results.xml
"""


@click.command(short_help="Test the [[expect]] blocks of cases.", epilog=_EXAMPLES)
@click.argument("paths", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@click.option(
    "--junit",
    type=click.Path(path_type=Path, readable=False),
    metavar="FILE",
    help="Also write JUnit XML.",
)
@click.option("--strict", is_flag=True, help="Also exit 1 unless every verdict is pass.")
def check(paths: tuple[Path, ...], junit: Path | None, strict: bool) -> None:
    """Test the [[expect]] blocks of case files and folders, and show their verdicts."""
    from rotordyn.output.files import replacing
    from rotordyn.output.junit import junit_xml
    from rotordyn.study.check import case_files, check_paths

    suites: dict[str, list[Outcome]] = {}
    verdicts: Counter[str] = Counter()
    expectations: Counter[bool] = Counter()
    inputs = [file for file, _ in case_files(paths)]
    with replacing(junit, "--junit", inputs) if junit else nullcontext() as xml:
        for file in check_paths(paths, strict=strict):
            _show(file, strict=strict)
            expectations.update(each.passed for each in file.comparisons)
            if file.result:
                verdicts[file.result.verdict] += 1
            if tests := list(_tests(file, strict=strict)):
                suites[file.origin] = tests
        if not suites:
            places = ", ".join(map(str, paths))
            problem = "no case found; name a case file" if strict else _NO_EXPECTATION
            complain("error", f"{places}: {problem}")
            suites[places] = [("expectations", "error", problem)]
        if xml:
            xml.write(junit_xml(suites))
    if verdicts:
        counts = [f"{verdicts[each]} {each}" for each in ("pass", "fail", "incomplete")]
        write(f"Verdicts: {', '.join(counts)}{'' if strict else ' (tested only with --strict)'}\n")
    if expectations:
        write(f"{expectations[True]} passed, {expectations[False]} failed")
        write(" of the expectations\n" if strict else "\n")
    troubles = [trouble for suite in suites.values() for _, trouble, _ in suite]
    sys.exit(BAD_INPUT if "error" in troubles else FAILED if "failure" in troubles else 0)


def _tests(file: FileReport, *, strict: bool) -> Iterator[Outcome]:
    if file.error:
        yield "case", "error", str(file.error)
    for each in file.comparisons:
        yield each.name, "" if each.passed else "failure", each.complaint
    if strict and file.no_verdict:
        yield "verdict", "error", str(file.no_verdict)
    if strict and file.result:
        yield from _design_tests(file.result)


def _design_tests(result: Result) -> Iterator[Outcome]:
    verdict = result.verdict
    yield "design verdict", "" if verdict == "pass" else "failure", f"{verdict}: {result.summary}"
    for each in result.assessment.counted:
        value, limit = (
            "absent" if number is None else result.units.text(number, each.kind)
            for number in (each.value, each.limit)
        )
        reason = f"it needs {each.missing}" if each.missing else f"{value}, with a limit of {limit}"
        yield (
            f"design check {each.name}",
            "" if each.passed else "failure",
            f"{each.label}: {reason}",
        )
    for each in result.assessment.waived:
        yield f"design check {each.name}", "skipped", "Waived by criteria.skip"


def _show(file: FileReport, *, strict: bool) -> None:
    if file.error:
        report(file.error)
        return
    write(_rendered(file))
    if file.no_verdict and strict:
        report(file.no_verdict)
    elif file.no_verdict:
        complain("warning", f"there is no verdict for {file.no_verdict.lines()[0]}")
    for warning in file.result.warnings if file.result and strict else ():
        complain("warning", f"{file.origin}: {warning}")


def _rendered(file: FileReport) -> Screen:
    from rotordyn.output.terminal import show_verdict

    screen = new_screen()
    if file.result:
        show_verdict(screen, file.result, f"{file.origin}: ")
    for overrides in dict.fromkeys(each.overrides for each in file.comparisons):
        group = [each for each in file.comparisons if each.overrides == overrides]
        screen.table(
            f"{file.origin} with {overrides}" if overrides else file.origin,
            ["result", "expected", "computed", "error", ""],
            [
                [
                    each.key,
                    each.expected,
                    each.computed,
                    each.error,
                    "ok" if each.passed else "FAIL",
                ]
                for each in group
            ],
            numeric=(1, 2, 3),
        )
        for each in group:
            if not each.passed:
                screen.paragraph(each.complaint, lead=("FAIL", "bold red"))
    screen.gap()
    return screen
