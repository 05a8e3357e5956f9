"""What was asked of a calculator on the command line."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import click

Assignment = tuple[str, str]
# Text in a file of such a name would not open.
_NOT_TEXT = ".xlsx .xlsm .xlsb .xls .ods .docx .doc .odt .pptx .pdf .png .jpg .jpeg .svg .parquet"
_NOT_TEXT += " .mat .npy .npz .h5 .zip .gz"


def assignment(context: click.Context, option: click.Parameter, given: Any) -> Any:
    """KEY=VALUE as a pair, for one value or several."""
    if given is None:
        return None
    if isinstance(given, tuple):
        return tuple(assignment(context, option, each) for each in given)
    key, equals, value = given.partition("=")
    if not (key.strip() and equals):
        raise click.BadParameter(f"{given!r} needs the form {option.metavar}.")
    return key.strip(), value.strip()


class Options(NamedTuple):
    calculator: str
    case: str
    changes: tuple[Assignment, ...]
    unset: tuple[str, ...]
    get: tuple[str, ...]
    table: str | None
    format: str | None
    output: Path | None
    units: str | None
    strict: bool
    sweep: tuple[Assignment, ...]
    vary: tuple[Assignment, ...]
    samples: int | None
    seed: int | None
    minimise: tuple[str, ...]
    maximise: tuple[str, ...]
    jobs: int | None
    cluster: str | None
    find: tuple[Assignment, ...]
    where: tuple[Assignment, ...]
    save_case: Path | None
    plot: Path | None
    figure: str | None
    report: Path | None

    @property
    def command(self) -> str:
        """What decides the report's content, so that the same case gives the same bytes."""
        import shlex

        given = {"--unset": self.unset, "--units": [self.units] if self.units else []}
        pairs = {
            "--set": self.changes,
            "--sweep": self.sweep,
            "--find": self.find,
            "--where": self.where,
            "--vary": self.vary,
        }
        given |= {option: list(map("=".join, each)) for option, each in pairs.items()}
        counts = {"--samples": self.samples, "--seed": self.seed}
        given |= {option: [str(each)] for option, each in counts.items() if each is not None}
        given |= {"--minimise": self.minimise, "--maximise": self.maximise}
        given |= {"--get": self.get if self.sweep or self.vary else (), "--report": ["FILE.html"]}
        words = [
            str(word)
            for option, values in given.items()
            for value in values
            for word in (option, value)
        ]
        return shlex.join(["rotordyn", self.calculator, self.case, *words])

    @property
    def style(self) -> str:
        suffix = self.output.suffix.lower()[1:] if self.output else ""
        return self.format or (suffix if suffix in ("csv", "json") else "table")

    @property
    def requests(self) -> tuple[tuple[str, str | None], ...]:
        from rotordyn.results.result import request

        return tuple(map(request, self.get))

    @property
    def files(self) -> dict[str, Path]:
        given = {
            "-o": None if self.output == Path("-") else self.output,
            "--save-case": self.save_case,
            "--plot": self.plot,
            "--report": self.report,
        }
        return {option: path for option, path in given.items() if path}

    def check(self) -> None:
        if conflict := next(self._conflicts(), None):
            raise click.UsageError(conflict)

    def _conflicts(self) -> Iterator[str]:
        yield from self._conflicts_of_studies()
        many = "A sweep" if self.sweep else "A tolerance study" if self.vary else ""
        if self.get and self.table:
            yield "Give --get or --table, not both."
        if many and self.table:
            yield f"{many} is one table already; leave out --table."
        if many and self.save_case:
            yield f"{many} is many cases; leave out --save-case."
        if self.plot and self.plot.suffix.lower() not in (".svg", ".png", ".pdf"):
            yield "--plot needs a file that ends in .svg, .png or .pdf."
        if self.report and self.report.suffix.lower() not in (".html", ".htm"):
            yield "--report needs a file that ends in .html."
        if self.output and (suffix := self.output.suffix.lower()) in _NOT_TEXT.split():
            yield (
                f"-o cannot write a {suffix} file. Use .csv, which spreadsheets open, or .json "
                "or .txt. For figures use --plot, and for a document --report."
            )
        if self.figure and (many or not self.plot):
            yield "--figure needs --plot, and a sweep or a tolerance study has only one figure."
        if len(set(map(os.path.realpath, self.files.values()))) < len(self.files):
            yield "Each output needs a file of its own."

    def _conflicts_of_studies(self) -> Iterator[str]:
        replaced = [key for key, _ in (*self.sweep, *self.find)]
        varied = [*replaced, *(key for key, _ in self.vary)]
        objectives = self.minimise + self.maximise
        if self.vary and self.sweep:
            yield "Give --vary or --sweep, not both. For several pass rates, loop over --set."
        if self.vary and self.find:
            yield "Give --find first, with --save-case, and then --vary on the saved case."
        if objectives and not self.find:
            yield "--minimise and --maximise need a --find KEY=FROM:TO for each input to choose."
        if objectives and (objectives[1:] or self.where or self.sweep):
            yield "Give one --minimise or --maximise, without --where or --sweep."
        if self.where and not self.find:
            yield "--where needs --find."
        if self.find[1:] and not objectives:
            yield (
                "Several --find need an objective. Add --minimise RESULT or --maximise RESULT, "
                "or give only one --find."
            )
        if self.where[1:]:
            yield "Give at most one --where."
        if self.samples and not self.vary:
            yield "--samples needs --vary."
        if self.seed is not None and not (self.vary or objectives):
            yield "--seed needs --vary, --minimise or --maximise."
        if self.cluster is not None and not self.cluster.strip():
            yield "--cluster needs the address of a Dask scheduler, as in tcp://HOST:8786."
        if self.jobs and self.cluster:
            yield "Give --jobs or --cluster, not both."
        if (self.jobs or self.cluster) and not (self.sweep or self.vary or objectives):
            option = "--jobs" if self.jobs else "--cluster"
            yield f"{option} needs --sweep, --vary, --minimise or --maximise."
        if len(set(varied)) < len(varied):
            yield "An input can be swept, varied or sought only once."
        if any(key in replaced for key, _ in self.changes):
            yield "An input that is swept or sought cannot also be --set."
