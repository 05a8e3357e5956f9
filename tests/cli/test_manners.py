"""Pipes, terminals and signals, with real processes."""

import os
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest

from tests.support import PROTOTYPE

pty = pytest.importorskip("pty")
COMMAND = [sys.executable, "-m", "rotordyn", "savonius", str(PROTOTYPE)]
LONG = ["--sweep", "shaft.diameter=1:9:1e-6", "--format", "csv"]


@contextmanager
def long_sweep(*options, **streams):
    """A sweep of many minutes, started as from a prompt. It is killed if it outlives its test."""
    process = subprocess.Popen(
        [*COMMAND, *LONG, *options],
        start_new_session=True,
        # A shell's background job ignores Ctrl-C, and so would the children of tests run as one.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **streams,
    )
    watchdog = threading.Timer(60, os.killpg, [process.pid, signal.SIGKILL])
    watchdog.start()
    try:
        with process:
            yield process
    finally:
        watchdog.cancel()


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize(("end", "status"), [("head", 141), ("Ctrl-C", 130)])
def test_a_sweep_streams_and_ends_quietly(jobs, end, status):
    with long_sweep("--jobs", jobs, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert all(process.stdout.readline() for _ in range(1500))
        if end == "head":
            process.stdout.close()
        else:
            os.killpg(process.pid, signal.SIGINT)
            process.stdout.read()
        assert (process.stderr.read(), process.wait()) == (b"", status)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_a_terminal_gets_progress_and_an_interrupted_file_stays_as_it_was(tmp_path, ending):
    (tmp_path / "out.csv").write_text("old")
    ours, theirs = pty.openpty()
    with long_sweep("-o", tmp_path / "out.csv", stderr=theirs) as process:
        os.close(theirs)
        try:
            assert b"s left" in os.read(ours, 200)
        finally:
            process.send_signal(ending)
    os.close(ours)
    assert process.returncode == 128 + ending
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("out.csv", "old")]


@pytest.mark.parametrize(("variables", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_on_a_terminal_only(variables, coloured):
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | variables
    ours, theirs = pty.openpty()
    subprocess.run([*COMMAND, "--table", "checks"], stdout=theirs, env=environment, check=True)
    assert (b"\x1b[" in os.read(ours, 4000)) == coloured
    os.close(ours), os.close(theirs)
    assert b"\x1b" not in subprocess.check_output(COMMAND, env=environment)


def test_a_console_without_unicode_gets_its_tables():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    printed = subprocess.check_output([*COMMAND, "--set", "title=Größe"], env=environment)
    assert b"Gr\\xf6\\xdfe" in printed
    assert b"------" in printed


def test_output_never_replaces_a_case_on_standard_input(tmp_path):
    (tmp_path / "case.toml").write_bytes(PROTOTYPE.read_bytes())
    with (tmp_path / "case.toml").open() as case:
        outcome = subprocess.run(
            [*COMMAND[:-1], "-", "-o", case.name], stdin=case, capture_output=True
        )
    assert outcome.returncode == 2
    assert (tmp_path / "case.toml").read_bytes() == PROTOTYPE.read_bytes()
