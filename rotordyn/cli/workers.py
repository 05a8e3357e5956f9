"""`--jobs` and `--cluster`."""

from contextlib import AbstractContextManager, nullcontext

from rotordyn.cli.options import Options
from rotordyn.study.parallel import Workers


def workers_for(
    options: Options, origin: str, points: int | None = None
) -> AbstractContextManager[Workers | None]:
    """None stands for this process alone."""
    if options.cluster:
        from rotordyn.study.cluster import cluster

        return cluster(options.cluster, origin)
    jobs = options.jobs or 1
    if (jobs := min(jobs, points or jobs)) > 1:
        from rotordyn.study.processes import processes

        return processes(jobs)
    return nullcontext()
