"""One case, as given or as found."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from rotordyn.catalogue import Draft
from rotordyn.cli.endings import FAILED
from rotordyn.cli.options import Options
from rotordyn.cli.progress import Progress
from rotordyn.cli.streams import complain, new_screen, stands_on_a_terminal, write
from rotordyn.numerics.progress import reported_to
from rotordyn.output import plain
from rotordyn.output.files import OutputFile
from rotordyn.results.result import Result

if TYPE_CHECKING:
    from rotordyn.output.screen import Screen
    from rotordyn.study.find import Found


def run_single(options: Options, draft: Draft, files: Mapping[str, OutputFile]) -> int:
    found = None
    if options.find:
        from rotordyn.cli.seeking import sought

        found = sought(options, draft)
        case, result = found.case, found.result
    else:
        case = draft.read()
        result = case.solve(options.units)
    output = files.get("-o")
    with Progress(100) as bar, reported_to(lambda share: bar.show(int(100 * share))):
        text = _rendered(result, options, found, for_file=bool(output))
    is_for_people = options.style == "table" and not (output or options.get or options.table)
    if not (is_for_people and stands_on_a_terminal()):
        for warning in result.warnings:  # on a terminal they stand under the headline
            complain("warning", f"{result.origin}: {warning}")
    if found and options.table and options.style == "csv":
        complain("found", found.statement)
    if found and found.explanation and (options.get or options.style == "csv"):
        complain("found", found.explanation if options.table and not options.get else found.summary)
    if saved := files.get("--save-case"):
        from rotordyn.casefile.writing import case_text

        is_changed = bool(case.changed or options.unset)
        document = case.draft.whole_document
        typed = case_text(draft.form, document, is_changed=is_changed, system=options.units)
        saved.write(typed.encode(errors="replace"))
    if options.plot or options.report:
        from rotordyn.cli.documents import document_result

        opening = f"Found {found.summary}" if found else ""
        document_result(options, files, case.draft, result, opening)
    write(text, output)
    if options.strict and result.verdict != "pass":
        complain("strict", f"{result.origin}: the verdict is {result.verdict}. {result.summary}")
        return FAILED
    return 0


def _rendered(
    result: Result, options: Options, found: "Found | None", *, for_file: bool
) -> "str | Screen":
    requests, table = options.requests, options.table
    if options.style == "json":
        additions = found.additions_to_json() if found else {}
        return plain.json_text(plain.result_object(result, requests, table) | additions)
    if options.style == "csv":
        return plain.table_csv(result, table) if table else plain.result_csv(result, requests)
    if requests:
        return "".join(plain.bare(result.get(*request)) + "\n" for request in requests)

    from rotordyn.output.terminal import show_found, show_result, show_table

    screen = new_screen(for_file=for_file)
    if found:
        show_found(screen, found.statement, found.explanation)
    if table:
        show_table(screen, result, table)
    else:
        screen.gap()
        show_result(screen, result)
    return screen
