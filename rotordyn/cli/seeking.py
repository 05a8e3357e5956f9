"""`--find` and `--where`."""

import sys

from rotordyn.catalogue import Draft
from rotordyn.cli.endings import FAILED
from rotordyn.cli.options import Options
from rotordyn.cli.streams import complain
from rotordyn.study.find import Found, NotFoundError, find, goal


def sought(options: Options, draft: Draft) -> Found:
    wanted = goal(draft, *options.find[0], next(iter(options.where), None))
    try:
        found = find(draft, wanted, {}, options.units)
    except NotFoundError as error:
        complain("find", f"{draft.origin}: {error}")
        sys.exit(FAILED)
    for warning in (*found.warnings, *found.case.inputs.warnings_on_varying([wanted.variable.key])):
        complain("warning", f"{draft.origin}: {warning}")
    return found
