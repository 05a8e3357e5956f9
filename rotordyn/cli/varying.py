"""`--vary`: a tolerance study."""

from collections.abc import Mapping
from contextlib import closing

from rotordyn.catalogue import Draft
from rotordyn.cli.endings import BAD_INPUT, FAILED
from rotordyn.cli.options import Options
from rotordyn.cli.progress import Progress
from rotordyn.cli.streams import complain, new_screen, stands_on_a_terminal, write
from rotordyn.cli.workers import workers_for
from rotordyn.errors import CaseError, Fault
from rotordyn.output.files import OutputFile
from rotordyn.output.plain import json_text
from rotordyn.output.sweep import CsvRows
from rotordyn.output.variation import words
from rotordyn.output.variation.findings import Findings
from rotordyn.study import SAMPLES
from rotordyn.study.parallel import batches
from rotordyn.study.vary.tally import Tally
from rotordyn.study.vary.tolerances import is_about_the_case, tolerances
from rotordyn.study.vary.variation import Variation


def run_variation(options: Options, draft: Draft, files: Mapping[str, OutputFile]) -> int:
    study, output = _study(options, draft), files.get("-o")
    found = _findings(options, study, output)
    if options.plot or options.report:
        from rotordyn.cli.documents import document_variation

        document_variation(options, files, draft, found)
    if options.style == "json":
        write(json_text(words.as_object(found)), output)
    elif options.style == "table":
        from rotordyn.output.terminal import show_variation

        screen = new_screen(for_file=bool(output))
        show_variation(screen, found)
        write(screen, output)
    if output or options.style != "table" or not stands_on_a_terminal():
        for warning in found.warnings:
            complain("warning", f"{draft.origin}: {warning}")
    for sentence in words.of_a_bad_corner(found) if options.style == "csv" else ():
        complain("warning", f"{draft.origin}: {sentence}")
    return _status(options, draft.origin, found)


def _study(options: Options, draft: Draft) -> Variation:
    for key, text in options.vary:
        if key in dict(options.changes) and not is_about_the_case(text):
            fix = "leave out its --set, or vary it about that value with +- or sd:"
            raise CaseError(draft.origin, [Fault(f"--vary {key}", "would ignore --set", fix)])
    return Variation(
        draft=draft,
        tolerances=tolerances(draft, options.vary),
        samples=options.samples or SAMPLES,
        seed=options.seed or 0,
        requests=options.requests,
        system=options.units,
    )


def _findings(options: Options, study: Variation, output: OutputFile | None) -> Findings:
    """CSV is written on the way."""
    tally = Tally(study)
    layout = CsvRows([*study.input_columns, *study.result_columns])
    with (
        workers_for(options, study.draft.origin, study.samples) as workers,
        Progress(study.samples) as progress,
        closing(batches(tally.solver, study.points(), study.samples, workers)) as computed,
    ):
        if is_streamed := options.style == "csv":
            write(layout.head(), output)
        for rows in computed:
            if is_streamed:
                progress.clear()
                write(layout.body(rows, is_first=False), output)
            tally.add(rows)
            progress.show(tally.outcomes.total())
        return tally.findings(workers)


def _status(options: Options, origin: str, found: Findings) -> int:
    if invalid := found.outcomes["invalid"]:
        complain("error", f"{origin}: {invalid:,} of {found.samples:,} samples are invalid")
        for reason in words.invalid_samples(found):
            complain("error", f"{origin}: {reason}")
        return BAD_INPUT
    if options.strict and found.verdict != "pass":
        complain("strict", f"{origin}: {words.summary(found)}")
        return FAILED
    return 0
