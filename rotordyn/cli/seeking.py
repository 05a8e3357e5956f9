"""`--find` and `--where`."""

import sys

from rotordyn.catalogue import Draft
from rotordyn.cli.options import Options
from rotordyn.cli.streams import FAILED, complain
from rotordyn.errors import CaseError, InputError
from rotordyn.study.find import Found, Goal, NotFoundError, find, goal


def goal_of(options: Options, draft: Draft) -> Goal:
    ((key, text),) = options.find
    try:
        return goal(draft, key, text, next(iter(options.where), None))
    except InputError as error:
        raise CaseError(draft.origin, [error.at(f"--find {key}")]) from None


def sought(options: Options, draft: Draft) -> Found:
    wanted = goal_of(options, draft)
    try:
        found = find(draft, wanted, {}, options.units)
    except NotFoundError as error:
        complain("find", f"{draft.origin}: {error}")
        sys.exit(FAILED)
    for warning in (*found.warnings, *found.case.inputs.warnings_on_varying([wanted.variable.key])):
        complain("warning", f"{draft.origin}: {warning}")
    return found
