"""One case, as given or as found."""

import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING

from rotordyn.catalogue import Draft
from rotordyn.cli.endings import FAILED
from rotordyn.cli.options import Options
from rotordyn.cli.progress import Progress
from rotordyn.cli.streams import complain, new_screen, write
from rotordyn.numerics.progress import reported_to
from rotordyn.output import plain
from rotordyn.output.files import OutputFile
from rotordyn.results.result import Result

if TYPE_CHECKING:
    from rotordyn.output.screen import Screen


def run_single(options: Options, draft: Draft, files: Mapping[str, OutputFile]) -> int:
    statement = ""
    if options.find:
        from rotordyn.cli.seeking import sought

        found = sought(options, draft)
        case, result, statement = found.case, found.result, found.statement
    else:
        case = draft.read()
        result = case.solve(options.units)
    output = files.get("-o")
    with Progress(100) as bar, reported_to(lambda share: bar.show(int(100 * share))):
        text = _rendered(result, options, statement, for_file=bool(output))
    is_for_people = options.style == "table" and not (output or options.get or options.table)
    if not (is_for_people and sys.stdout and sys.stdout.isatty()):
        for warning in result.warnings:  # on a terminal they stand under the headline
            complain("warning", f"{result.origin}: {warning}")
    if statement and options.table and options.style == "csv":
        complain("found", statement)
    if saved := files.get("--save-case"):
        from rotordyn.casefile.writing import case_text

        is_changed = bool(case.changed or options.unset)
        document = case.draft.whole_document
        typed = case_text(draft.form, document, is_changed=is_changed, system=options.units)
        saved.write(typed.encode(errors="replace"))
    if options.plot or options.report:
        from rotordyn.cli.documents import document_result

        document_result(options, files, case.draft, result, statement)
    write(text, output)
    if options.strict and result.verdict != "pass":
        complain("strict", f"{result.origin}: the verdict is {result.verdict}. {result.summary}")
        return FAILED
    return 0


def _rendered(
    result: Result, options: Options, statement: str, *, for_file: bool
) -> "str | Screen":
    requests, table = options.requests, options.table
    if options.style == "json":
        return plain.result_json(result, requests, table)
    if options.style == "csv":
        return plain.table_csv(result, table) if table else plain.result_csv(result, requests)
    if requests:
        return "".join(plain.bare(result.get(*request)) + "\n" for request in requests)

    from rotordyn.output.terminal import show_result, show_table

    screen = new_screen(for_file=for_file)
    if statement:
        screen.paragraph(statement, "bold")
    if table:
        show_table(screen, result, table)
    else:
        screen.gap()
        show_result(screen, result)
    return screen
