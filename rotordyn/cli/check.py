"""`rotordyn check`."""

from __future__ import annotations

import sys
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rotordyn.cli.endings import BAD_INPUT, FAILED
from rotordyn.cli.streams import complain, new_screen, report, write

if TYPE_CHECKING:
    from rotordyn.output.junit import Outcome
    from rotordyn.output.screen import Screen
    from rotordyn.study.check import FileReport


@click.command(epilog="\b\nExample:\n  rotordyn check cases --junit results.xml")
@click.argument("paths", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
@click.option(
    "--junit",
    type=click.Path(path_type=Path, readable=False),
    metavar="FILE",
    help="Also write JUnit XML.",
)
def check(paths: tuple[Path, ...], junit: Path | None) -> None:
    """Test the [[expect]] blocks of case files and folders."""
    from rotordyn.output.files import replacing
    from rotordyn.output.junit import junit_xml
    from rotordyn.study.check import case_files, check_paths

    suites: dict[str, list[Outcome]] = {}
    inputs = [file for file, _ in case_files(paths)]
    with replacing(junit, "--junit", inputs) if junit else nullcontext() as xml:
        for file in check_paths(paths):
            if file.error:
                report(file.error)
                suites[file.origin] = [("case", "error", str(file.error))]
            elif file.comparisons:
                write(_rendered(file))
                suites[file.origin] = [
                    (each.name, "" if each.passed else "failure", each.complaint)
                    for each in file.comparisons
                ]
        if not suites:
            places = ", ".join(map(str, paths))
            problem = "no expectation found; add an [[expect]] block to a case"
            complain("error", f"{places}: {problem}")
            suites[places] = [("expectations", "error", problem)]
        if xml:
            xml.write(junit_xml(suites))
    troubles = [trouble for suite in suites.values() for _, trouble, _ in suite]
    if set(troubles) != {"error"}:
        write(f"{troubles.count('')} passed, {troubles.count('failure')} failed\n")
    sys.exit(BAD_INPUT if "error" in troubles else FAILED if "failure" in troubles else 0)


def _rendered(file: FileReport) -> Screen:
    screen = new_screen()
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
