"""The command and the options that every calculator shares."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rotordyn.cli.streams import FAILED, complain, new_screen, reporting_faults, write

if TYPE_CHECKING:
    from rotordyn.output.plain import Request
    from rotordyn.result import Result

_EXAMPLES = """\b
Examples:
  rotordyn {name} case.toml
  rotordyn {name} case.toml --set criteria.safety_factor=2 --strict
  rotordyn {name} case.toml --get verdict
  rotordyn {name} case.toml --units us -o results.csv
"""


def calculator_command(name: str, summary: str) -> click.Command:
    @click.command(
        name,
        help=f"{summary}\n\nCASE is a TOML file, or - for standard input.",
        short_help=summary,
        epilog=_EXAMPLES.format(name=name),
    )
    @click.argument("case", type=click.Path(allow_dash=True, readable=False))
    @click.option("--set", "changes", multiple=True, metavar="KEY=VALUE", help="Set an input.")
    @click.option("--unset", multiple=True, metavar="KEY", help="Remove an input or an entry.")
    @click.option("--get", multiple=True, metavar="KEY[:UNIT]", help="Print only this result.")
    @click.option("--table", metavar="NAME", help="Print only this table.")
    @click.option(
        "--format",
        "style",
        type=click.Choice(["table", "csv", "json"], case_sensitive=False),
        help="Default: table, or by the suffix of -o.",
    )
    @click.option(
        "-o", "--output", type=click.Path(path_type=Path), metavar="FILE", help="Write to a file."
    )
    @click.option(
        "--units", type=click.Choice(["si", "us"], case_sensitive=False), help="Display units."
    )
    @click.option("--strict", is_flag=True, help="Exit 1 unless the verdict is pass.")
    def command(
        case: str,
        changes: tuple[str, ...],
        unset: tuple[str, ...],
        get: tuple[str, ...],
        table: str | None,
        style: str | None,
        output: Path | None,
        units: str | None,
        strict: bool,
    ) -> None:
        from rotordyn.casefile.loading import read_case, read_document
        from rotordyn.casefile.overrides import Typed
        from rotordyn.output.files import replacing

        if get and table:
            raise click.UsageError("Give --get or --table, not both.")
        overrides: dict[str, Typed] = {}
        for key, value in map(_assignment, changes):
            overrides.pop(key, None)  # the last one wins, and acts last
            overrides[key] = Typed(value)
        requests = [(key, unit or None) for key, _, unit in (each.partition(":") for each in get)]
        style = style or (output.suffix.lower().lstrip(".") if output else "table")
        with reporting_faults(), ExitStack() as files:
            loaded = read_case(*read_document(case), name, overrides, unset)
            inputs = [Path(case), *loaded.column_files]
            file = output and files.enter_context(replacing(output, "-o", inputs))
            result = loaded.solve(units)
            text = _rendered(result, style, requests, table, for_file=bool(file))
            if file or get or table or style != "table" or not sys.stdout.isatty():
                for warning in result.warnings:
                    complain("warning", f"{result.origin}: {warning}")
            if file:
                file.write(text.encode())
            else:
                write(text)
            failed = strict and result.verdict != "pass"
        if failed:
            complain(
                "strict", f"{result.origin}: the verdict is {result.verdict}. {result.summary}"
            )
            sys.exit(FAILED)

    return command


def _assignment(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not (key.strip() and equals):
        raise click.UsageError(f"--set {text!r} needs the form KEY=VALUE.")
    return key.strip(), value


def _rendered(
    result: Result, style: str, requests: Sequence[Request], table: str | None, *, for_file: bool
) -> str:
    from rotordyn.output import plain

    if style == "json":
        return plain.result_json(result, requests, table)
    if style == "csv":
        return plain.table_csv(result, table) if table else plain.result_csv(result, requests)
    if requests:
        return "".join(plain.bare(result.get(*request)) + "\n" for request in requests)

    from rotordyn.output.terminal import show_result, show_table

    screen = new_screen(for_file=for_file)
    if table:
        show_table(screen, result, table)
    else:
        show_result(screen, result)
    return screen.text()
