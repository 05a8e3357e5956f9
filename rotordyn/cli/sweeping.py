"""`--sweep`: rows written as they are computed."""

from collections import Counter
from collections.abc import Mapping
from contextlib import closing

from rotordyn.catalogue import Draft
from rotordyn.cli.endings import BAD_INPUT, FAILED
from rotordyn.cli.options import Options
from rotordyn.cli.progress import Progress
from rotordyn.cli.streams import complain, write
from rotordyn.cli.workers import workers_for
from rotordyn.output import sweep as formats
from rotordyn.output.files import OutputFile
from rotordyn.study.find import goal
from rotordyn.study.parallel import batches
from rotordyn.study.ranges import axis, parsed
from rotordyn.study.remarks import Remarks
from rotordyn.study.solver import Solver
from rotordyn.study.sweep import Sweep


def run_sweep(options: Options, draft: Draft, files: Mapping[str, OutputFile]) -> int:
    sweep, output = _sweep(options, draft), files.get("-o")
    needs_verdict = options.strict or options.style == "json" or options.report
    solver = sweep.solver("verdict" if needs_verdict else "results")
    layout, remarks = _layout(options, sweep, solver), Remarks(sweep.warnings)
    outcomes: Counter[str] = Counter()
    kept: list[formats.Row] = []
    if is_documented := bool(options.plot or options.report):
        from rotordyn.cli import documents

        documents.check_drawable(sweep)
    with (
        workers_for(options, draft.origin, sweep.count) as workers,
        Progress(sweep.count) as progress,
        closing(batches(solver, sweep.points(), sweep.count, workers)) as computed,
    ):
        write(layout.head(), output)
        for rows in computed:
            progress.clear()
            write(layout.body(rows, is_first=not outcomes), output)
            if is_documented:
                kept += rows
            for row in rows:
                outcomes[row.outcome] += 1
                remarks.add(row.warnings)
            progress.show(outcomes.total())
    verdict, warnings = formats.verdict_of(outcomes), list(remarks.counts)
    write(layout.foot(verdict, warnings), output)
    if is_documented:
        documents.document_sweep(options, files, sweep, kept, verdict, warnings)
    for warning in warnings:
        complain("warning", f"{draft.origin}: {warning}")
    return _status(options, draft.origin, outcomes)


def _sweep(options: Options, draft: Draft) -> Sweep:
    axes, where = parsed(draft, "--sweep", options.sweep, axis), next(iter(options.where), None)
    return Sweep(
        draft=draft,
        axes=axes,
        goal=goal(draft, *options.find[0], where) if options.find else None,
        requests=options.requests,
        system=options.units,
    )


def _layout(options: Options, sweep: Sweep, solver: Solver) -> formats.BareRows:
    columns = [*sweep.input_columns, *sweep.result_columns]
    if options.style == "json":
        return formats.JsonRows(
            columns, options.calculator, str(sweep.draft.document.get("title", ""))
        )
    if options.style == "csv":
        return formats.CsvRows(columns)
    if options.get:
        return formats.BareRows(columns)
    return formats.TableRows(columns, sweep.input_widths(solver))


def _status(options: Options, origin: str, outcomes: Counter[str]) -> int:
    total = outcomes.total()
    if invalid := outcomes["invalid"]:
        complain("error", f"{origin}: {invalid} of {total} points are invalid; each row says why")
        return BAD_INPUT
    if missed := outcomes["not found"]:
        complain("find", f"{origin}: no solution at {missed} of {total} points; each row says why")
        return FAILED
    if options.strict and outcomes["pass"] < total:
        complain("strict", f"{origin}: {total - outcomes['pass']} of {total} points do not pass")
        return FAILED
    return 0
