"""`--find`: alone, with `--where`, or with `--minimise` or `--maximise`."""

import sys

from rotordyn.catalogue import Draft
from rotordyn.cli.endings import FAILED
from rotordyn.cli.options import Options
from rotordyn.cli.progress import Progress
from rotordyn.cli.streams import complain
from rotordyn.results.result import request
from rotordyn.study.find import Found, NotFoundError, goal, sought_alone


def sought(options: Options, draft: Draft) -> Found:
    try:
        if objective := options.minimise + options.maximise:
            found = _best(options, draft, objective[0])
        else:
            wanted = goal(draft, *options.find[0], next(iter(options.where), None))
            found = sought_alone(draft, wanted, options.units)
    except NotFoundError as error:
        complain("find", f"{draft.origin}: {error}")
        sys.exit(FAILED)
    for warning in found.warnings:
        complain("warning", f"{draft.origin}: {warning}")
    return found


def _best(options: Options, draft: Draft, objective: str) -> Found:
    from rotordyn.cli.workers import workers_for
    from rotordyn.study.optimum.answer import optimum
    from rotordyn.study.optimum.problem import problem

    posed = problem(
        draft,
        options.find,
        request(objective),
        is_least=bool(options.minimise),
        system=options.units,
        seed=options.seed or 0,
    )
    posed.columns_for(options.requests)  # a slip in --get should not wait for the search
    with workers_for(options, draft.origin) as workers, Progress(None) as progress:
        return optimum(posed, workers, progress.show)
