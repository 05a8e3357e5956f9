"""The command and the options that every calculator shares."""

import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from rotordyn.cli import completion
from rotordyn.cli.options import Options, assignment

_EXAMPLES = """\b
Examples:
  rotordyn new {name} case.toml
  rotordyn {name} case.toml
  rotordyn {name} case.toml --get verdict --strict
  rotordyn {name} case.toml --units us -o results.csv
  rotordyn {name} case.toml --plot figures.png --report report.html
  rotordyn keys {name}
"""
_FILE: dict[str, Any] = {"type": click.Path(path_type=Path, readable=False), "metavar": "FILE"}
_ASSIGNED: dict[str, Any] = {
    "multiple": True,
    "callback": assignment,
    "shell_complete": completion.inputs,
}
_OBJECTIVE: dict[str, Any] = {
    "multiple": True,  # so that a second one is refused, and not lost
    "metavar": "RESULT",
    "shell_complete": completion.results,
}


def _choice(*choices: str) -> click.Choice[str]:
    return click.Choice(choices, case_sensitive=False)


def calculator_command(name: str | None, summary: str) -> click.Command:
    """Without a name, it runs the calculator that the case names."""

    @click.command(
        name or "",
        help=f"{summary}\n\nCASE is a TOML file, or - for standard input.",
        short_help=summary,
        epilog=name and _EXAMPLES.format(name=name),
    )
    @click.argument("case", type=click.Path(allow_dash=True, readable=False))
    @click.option("--set", "changes", metavar="KEY=VALUE", help="Set an input.", **_ASSIGNED)
    @click.option(
        "--unset",
        multiple=True,
        metavar="KEY",
        shell_complete=completion.inputs,
        help="Remove an input or an entry.",
    )
    @click.option(
        "--get",
        multiple=True,
        metavar="KEY[:UNIT]",
        shell_complete=completion.results,
        help="Print only this result.",
    )
    @click.option(
        "--table", metavar="NAME", shell_complete=completion.tables, help="Print only this table."
    )
    @click.option(
        "--format",
        type=_choice("table", "csv", "json"),
        help="Default: by the suffix of -o, or table.",
    )
    @click.option("-o", "--output", help="Write to a file.", **_FILE)
    @click.option("--units", type=_choice("si", "us"), help="Display units.")
    @click.option("--strict", is_flag=True, help="Exit 1 unless the verdict is pass.")
    @click.option(
        "--sweep",
        metavar="KEY=VALUES",
        help="A row for each of START:STOP:STEP or A,B,C; repeat for a grid.",
        **_ASSIGNED,
    )
    @click.option(
        "--vary",
        metavar="KEY=TOLERANCE",
        help="Scatter an input by LOW:HIGH, +-5% or sd:10MPa, for the pass rate; repeatable.",
        **_ASSIGNED,
    )
    @click.option(
        "--samples", type=click.IntRange(1), metavar="N", help="Machines for --vary; default 1024."
    )
    @click.option(
        "--seed", type=click.IntRange(0), metavar="N", help="Of the samples or a search; default 0."
    )
    @click.option(
        "--find",
        metavar="KEY=FROM:TO",
        help="Seek the value nearest FROM that passes.",
        **_ASSIGNED,
    )
    @click.option(
        "--where",
        multiple=True,
        callback=assignment,
        metavar="KEY=VALUE",
        shell_complete=completion.results,
        help="Seek this result instead.",
    )
    @click.option(
        "--minimise",
        "--minimize",
        "minimise",
        help="Seek the passing design with the least of this, over every --find.",
        **_OBJECTIVE,
    )
    @click.option("--maximise", "--maximize", "maximise", help="Or the most.", **_OBJECTIVE)
    @click.option("--jobs", type=click.IntRange(1, 256), metavar="N", help="Processes for a study.")
    @click.option("--cluster", metavar="ADDRESS", help="Run a study on this Dask scheduler.")
    @click.option("--save-case", help="Write the case as it was run.", **_FILE)
    @click.option("--plot", help="Draw the figures, as .svg, .png or .pdf.", **_FILE)
    @click.option(
        "--figure", metavar="NAME", shell_complete=completion.figures, help="Draw only this one."
    )
    @click.option("--report", help="Write a calculation report, as .html.", **_FILE)
    def command(**given: Any) -> None:
        options = Options(name or "", **given)
        options.check()
        sys.exit(_run(options))

    return command


def _run(options: Options) -> int:
    from rotordyn.casefile.decoding import read_document
    from rotordyn.casefile.overrides import Typed
    from rotordyn.catalogue import draft_of
    from rotordyn.output.files import replacing

    overrides: dict[str, Typed] = {}
    for key, value in options.changes:
        overrides.pop(key, None)  # the last one wins, and acts last
        overrides[key] = Typed(value)
    draft = draft_of(read_document(options.case), options.calculator or None)
    options = options._replace(calculator=draft.calculator)
    if options.sweep or options.find or options.vary:
        draft = draft.edited(overrides, options.unset)
    else:  # which reports the faults of the file and of the overrides together
        draft = draft.read(overrides, options.unset).draft
    with ExitStack() as stack:
        files = {}
        for option, path in options.files.items():
            from rotordyn.casefile.writing import column_files

            inputs = [
                Path("/dev/stdin" if options.case == "-" else options.case),
                *column_files(draft.form, draft.document, draft.folder),
            ]
            files[option] = stack.enter_context(replacing(path, option, inputs))
        if options.sweep:
            from rotordyn.cli.sweeping import run_sweep

            return run_sweep(options, draft, files)
        if options.vary:
            from rotordyn.cli.varying import run_variation

            return run_variation(options, draft, files)
        from rotordyn.cli.single import run_single

        return run_single(options, draft, files)
