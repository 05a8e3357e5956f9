"""`rotordyn check`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rotordyn.cli.streams import BAD_INPUT, FAILED, complain, new_screen, report, write

if TYPE_CHECKING:
    from rotordyn.study.check import FileReport


@click.command(epilog="\b\nExample:\n  rotordyn check cases")
@click.argument("paths", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False))
def check(paths: tuple[Path, ...]) -> None:
    """Test the [[expect]] blocks of case files and folders."""
    from rotordyn.study.check import check_paths

    outcomes: list[bool] = []
    bad_input = False
    for file in check_paths(paths):
        if file.error:
            report(file.error)
            bad_input = True
        elif file.comparisons:
            write(_rendered(file) + "\n")
            outcomes += [comparison.passed for comparison in file.comparisons]
    if outcomes:
        write(f"{outcomes.count(True)} passed, {outcomes.count(False)} failed\n")
    elif not bad_input:
        places = ", ".join(map(str, paths))
        complain("error", f"{places}: no expectation found; add an [[expect]] block to a case")
    sys.exit(BAD_INPUT if bad_input or not outcomes else 0 if all(outcomes) else FAILED)


def _rendered(file: FileReport) -> str:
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
                allowed = f" (within {each.allowed})" * (each.allowed not in ("", "exactly"))
                source = f" Source: {each.source}" * bool(each.source)
                text = f"{each.key} is {each.computed}, not {each.expected}{allowed}.{source}"
                screen.paragraph(text, lead=("FAIL", "bold red"))
    return screen.text()
