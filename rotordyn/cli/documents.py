"""`--plot` and `--report`, the only options that import matplotlib."""

from collections.abc import Mapping, Sequence

from rotordyn.casefile.typed import typed_inputs
from rotordyn.catalogue import Draft
from rotordyn.cli.options import Options
from rotordyn.cli.streams import write
from rotordyn.errors import CaseError, Fault
from rotordyn.output import sweep_figures
from rotordyn.output.files import OutputFile
from rotordyn.output.plain import bare, figure
from rotordyn.output.plots import image
from rotordyn.output.report import Report, Subject, report_html
from rotordyn.output.sweep import Row
from rotordyn.output.tables import TextTable, first_screen, named_table
from rotordyn.results.result import Result
from rotordyn.study.sweep import Sweep
from rotordyn.units import Units

Files = Mapping[str, OutputFile]


def document_result(
    options: Options, files: Files, draft: Draft, result: Result, statement: str
) -> None:
    figures = result.figures() if options.report or not options.figure else []
    if options.plot:
        chosen = result.figures(options.figure) if options.figure else figures
        files["--plot"].write(
            image(chosen, result.units, result.title, options.plot.suffix.lower()[1:])
        )
    if options.report:
        more = (named_table(result, each.name, tidy=True) for each in result.outputs.in_report)
        tables = [*first_screen(result, brief=False), *(table for table in more if table.rows)]
        summary = f"Found {statement}. {result.summary}" if statement else result.summary
        report = Report(
            result.verdict,
            summary,
            result.notes,
            tables,
            figures,
            _subject(options, draft, result.units),
        )
        write(report_html(report), files["--report"])


def check_drawable(sweep: Sweep) -> None:
    counts = [axis.count for axis in sweep.axes]
    if not sweep_figures.can_draw(sweep.input_columns[: len(counts)], counts):
        fix = (
            f"keep to {sweep_figures.MOST_POINTS:,} points, and to two numeric inputs or "
            f"{sweep_figures.MOST_CURVES} curves"
        )
        raise CaseError(sweep.draft.origin, [Fault("--sweep", "is too large to draw", fix)])


def document_sweep(
    options: Options,
    files: Files,
    sweep: Sweep,
    rows: Sequence[Row],
    verdict: str,
    notes: Sequence[str],
) -> None:
    columns, units = [*sweep.input_columns, *sweep.result_columns], sweep.units
    figures = [sweep_figures.sweep_figure(columns, [axis.count for axis in sweep.axes], rows)]
    subject = _subject(options, sweep.draft, units)
    if options.plot:
        files["--plot"].write(image(figures, units, subject.title, options.plot.suffix.lower()[1:]))
    if options.report:
        kinds = [column.kind for column in sweep.result_columns]
        cells = [
            [*map(bare, row.inputs), *map(figure, row.results, kinds), row.reason] for row in rows
        ]
        headings = [*((column.key, column.unit) for column in columns), ("", "")]
        table = TextTable("Sweep", headings, cells, range(len(columns)), "sweep")
        summary = f"{sum(row.outcome == 'pass' for row in rows)} of {len(rows)} points pass."
        write(
            report_html(Report(verdict, summary, notes, [table], figures, subject)),
            files["--report"],
        )


def _subject(options: Options, draft: Draft, units: Units) -> Subject:
    varied = dict((*options.sweep, *options.find) if options.sweep else ())
    typed = typed_inputs(draft.form, draft.whole_document, units)
    lines = [each for each in typed if each.key not in varied]
    headings = [("key", ""), ("value", "")]
    inputs = [
        TextTable("Varied", headings, list(varied.items())),
        TextTable("As typed", headings, [each[:2] for each in lines if not each.is_default]),
        TextTable(
            "Defaults that were applied", headings, [each[:2] for each in lines if each.is_default]
        ),
    ]
    title, source = (str(draft.document.get(key, "")) for key in ("title", "source"))
    return Subject(
        title or f"rotordyn {draft.calculator}",
        source,
        options.command,
        inputs,
        draft.outputs,
        units,
    )
