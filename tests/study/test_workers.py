"""Executors, and a Dask cluster of this test's own on loopback."""

import os
import socket
import sys
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import chdir

import pytest

import rotordyn
from rotordyn.cli import varying
from rotordyn.study import cluster, worker
from tests.support import DRUM, edited, run

VARY = ["--vary", "shaft.diameter=40:60", "--vary", "shaft.bore=-1:30", "--format", "csv"]
PROFILE = "x [mm],y [mm],weight\n" + "".join(
    f"{x},{y},1\n" for x, y in [(-50, 0), (36, 202), (236, 286), (436, 202), (522, 0)]
)


@pytest.fixture(scope="module")
def local_cluster(tmp_path_factory):
    distributed = pytest.importorskip("distributed")
    with (
        chdir(tmp_path_factory.mktemp("elsewhere")),
        distributed.LocalCluster(
            host="127.0.0.1",
            n_workers=2,
            threads_per_worker=1,
            dashboard_address="127.0.0.1:0",
        ) as started,
    ):
        yield started


@pytest.fixture
def with_a_file(local_cluster, tmp_path, monkeypatch):
    """Its paths are relative, and the workers stand in another folder."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "vane.csv").write_text(PROFILE)
    (tmp_path / "deep.csv").write_text(PROFILE.replace("286", "300"))
    changes = ('shape = "semicircle"', 'profile = "vane.csv"'), ("overlap = 100", "")
    return edited(tmp_path, DRUM, *changes).name


def test_a_sweep_of_files_needs_none_of_them_on_the_workers(local_cluster, with_a_file):
    sweep = [with_a_file, "--sweep", "vanes.profile=vane.csv,deep.csv", "--get", "rotor.mass"]
    shared = run(*sweep, "--cluster", local_cluster.scheduler_address)
    for row in shared.stdout.splitlines():
        file, mass = row.split("\t")
        alone = run(with_a_file, "--set", f"vanes.profile={file}", "--get", "rotor.mass")
        assert alone.stdout == f"{mass}\n"
        assert alone.stderr.splitlines()[0] in shared.stderr
    assert shared.stderr.count("has numbers that are not used") == 2


def test_another_version_is_refused(local_cluster, monkeypatch):
    monkeypatch.setattr(worker, "__version__", "99")
    worker.edition.cache_clear()
    try:
        outcome = run(DRUM, *VARY, "--cluster", local_cluster.scheduler_address, status=2)
    finally:
        worker.edition.cache_clear()
    assert outcome.stdout == ""
    assert f"another version of rotordyn: {rotordyn.__version__} (" in outcome.stderr


def test_a_killed_worker_loses_no_row(local_cluster, with_a_file, monkeypatch):
    arguments = [with_a_file, *VARY, "--samples", 1500]
    alone = run(*arguments, status=2)
    victim = next(iter(local_cluster.workers.values())).process.process
    write, lines = varying.write, []

    def write_and_kill(text, file):
        lines.extend(text.splitlines())
        if len(lines) > 300 and victim.is_alive():
            os.kill(victim.pid, 9)
        write(text, file)

    monkeypatch.setattr(varying, "write", write_and_kill)
    shared = run(*arguments, "--cluster", local_cluster.scheduler_address, status=2)
    assert victim.exitcode == -9
    assert shared.stdout == alone.stdout
    assert shared.stderr == alone.stderr
    assert "vane.csv has numbers that are not used" in shared.stderr


def test_an_unreachable_scheduler(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_TO_CONNECT", 0.2)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unheard.getsockname()[1]}"
        outcome = run(DRUM, *VARY, "--cluster", address, status=2)
    assert outcome.stdout == ""
    assert f"--cluster {address}: no Dask scheduler answers there" in outcome.stderr


def test_a_cluster_without_workers_is_not_awaited_for_ever(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_FOR_A_WORKER", 0)
    with distributed.LocalCluster(
        host="127.0.0.1", dashboard_address="127.0.0.1:0", n_workers=0
    ) as empty:
        arguments = [DRUM, *VARY, "--cluster", empty.scheduler_address]
        assert "has no workers" in run(*arguments, status=2).stderr
        # As if they had all gone just after the start.
        monkeypatch.setattr(cluster, "_unfit", lambda client: None)
        monkeypatch.setattr(cluster, "_WITHOUT_WORKERS", 0)
        assert "every worker of the cluster is gone" in run(*arguments, status=71).stderr


def test_without_dask_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "rotordyn[cluster]" in run(DRUM, *VARY, "--cluster", "anywhere", status=2).stderr


def test_a_worker_that_joins_later_with_another_version_solves_nothing():
    with pytest.raises(rotordyn.CaseError, match="another version"):
        worker.solve_batch("0.0.1", b"", [(60.0,)])


class Lazy(Executor):
    """It solves a batch only when its answer is wanted, and counts those that wait."""

    _max_workers = 2

    def __init__(self):
        self.sizes, self.waiting, self.most_waiting = [], 0, 0

    def submit(self, function, *arguments):
        def result(_=None):
            self.waiting -= 1
            return function(*arguments)

        self.sizes.append(len(arguments[-1]))
        self.waiting += 1
        self.most_waiting = max(self.most_waiting, self.waiting)
        future = Future()
        future.result = result
        return future


def test_any_executor_gets_a_few_batches_at_a_time():
    case, values = rotordyn.load(DRUM), {"shaft.diameter": "40:59.95:0.05"}
    alone, lazy = case.sweep(values), Lazy()
    assert case.sweep(values, executor=lazy) == alone
    assert (sum(lazy.sizes), lazy.most_waiting) == (400, 6)
    assert max(lazy.sizes) > 1
    with ThreadPoolExecutor(4) as threads:
        assert case.sweep(values, executor=threads) == alone
