"""`--plot` and `--report`, the only options that import matplotlib."""

from collections.abc import Iterable, Mapping, Sequence

from rotordyn.casefile.typed import typed_inputs
from rotordyn.catalogue import Draft
from rotordyn.cli.options import Options
from rotordyn.cli.streams import write
from rotordyn.errors import CaseError, Fault
from rotordyn.output import sweep_figures
from rotordyn.output.files import OutputFile
from rotordyn.output.inputs import TypedInput
from rotordyn.output.plain import bare
from rotordyn.output.plots import image
from rotordyn.output.report import Subject, result_report, sweep_report, variation_report
from rotordyn.output.sweep import Column, Row
from rotordyn.output.tables import TextTable
from rotordyn.output.variation.figures import variation_figures
from rotordyn.output.variation.findings import Findings
from rotordyn.results.result import Result
from rotordyn.study.sweep import Sweep
from rotordyn.units import Units
from rotordyn.units.readable import printed

Files = Mapping[str, OutputFile]


def document_result(
    options: Options, files: Files, draft: Draft, result: Result, opening: str
) -> None:
    needs_all = options.report or not options.figure
    figures = result.sheet_figures() if needs_all else {}
    if options.plot:
        chosen = result.figures(options.figure) if options.figure else list(figures.values())
        suffix = options.plot.suffix.lower()[1:]
        files["--plot"].write(image(chosen, result.units, result.title, suffix))
    if options.report:
        implied = result.analysis.case.implied_defaults()
        subject = _subject(options, draft, result.units, implied)
        write(result_report(subject, result, figures, opening), files["--report"])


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
    warnings: Sequence[str],
) -> None:
    columns, units = [*sweep.input_columns, *sweep.result_columns], sweep.units
    figure = sweep_figures.sweep_figure(columns, [axis.count for axis in sweep.axes], rows)
    subject = _subject(options, sweep.draft, units)
    if options.plot:
        files["--plot"].write(
            image([figure], units, subject.title, options.plot.suffix.lower()[1:])
        )
    if options.report:
        cells = [
            [
                *map(bare, row.inputs),
                *map(Column.readable, sweep.result_columns, row.results),
                row.reason,
            ]
            for row in rows
        ]
        headings = [*((each.in_words, printed(each.unit)) for each in columns), ("", "")]
        table = TextTable("Each point", headings, cells, range(len(columns)), "sweep")
        summary = f"{sum(row.outcome == 'pass' for row in rows)} of {len(rows)} points pass."
        write(sweep_report(subject, (verdict, summary, warnings), figure, table), files["--report"])


def document_variation(options: Options, files: Files, draft: Draft, found: Findings) -> None:
    figures, subject = variation_figures(found), _subject(options, draft, found.units)
    if options.plot:
        suffix = options.plot.suffix.lower()[1:]
        files["--plot"].write(image(list(figures.values()), found.units, subject.title, suffix))
    if options.report:
        write(variation_report(subject, found, figures), files["--report"])


def _subject(
    options: Options, draft: Draft, units: Units, implied: Iterable[tuple[str, str]] = ()
) -> Subject:
    varied = dict((*options.sweep, *options.find) if options.sweep else ())
    typed = typed_inputs(draft.form, draft.whole_document, units)
    inputs = [
        TypedInput(f"varied.{key}", "", text) for key, text in [*varied.items(), *options.vary]
    ]
    inputs += [TypedInput(*each) for each in typed if each.key not in varied]
    inputs += [TypedInput(key, key, text, is_default=True) for key, text in implied]
    title, source = (str(draft.document.get(key, "")) for key in ("title", "source"))
    title = title or f"rotordyn {draft.calculator}"
    return Subject(title, source, options.command, inputs, draft.outputs.documents(), units)
