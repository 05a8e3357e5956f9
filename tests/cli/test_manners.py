"""Pipes, terminals and signals, with real processes."""

import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support import DRUM, PROTOTYPE

pty = pytest.importorskip("pty")
COMMAND = [sys.executable, "-m", "rotordyn", "savonius", str(PROTOTYPE)]
LONG = ["--sweep", "shaft.diameter=1:9:1e-6", "--format", "csv"]


@contextmanager
def long_sweep(*options, hangup=signal.SIG_DFL, **streams):
    """A sweep of many minutes, started as from a prompt. It is killed if it outlives its test."""

    def as_from_a_prompt():
        # A shell's background job ignores these, and so would the children of tests run as one.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(signal.SIGQUIT, signal.SIG_DFL)
        signal.signal(signal.SIGHUP, hangup)

    process = subprocess.Popen(
        [*COMMAND, *LONG, *options],
        start_new_session=True,
        preexec_fn=as_from_a_prompt,
        env=os.environ | {"TERM": "xterm"},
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


def workers_of(process):
    """From Linux's list of a process's children."""
    listing = Path(f"/proc/{process.pid}/task/{process.pid}/children")
    if not listing.exists():
        process.kill()
        pytest.skip("this system does not list a process's children")
    return list(map(int, listing.read_text().split()))


@pytest.mark.parametrize(
    ("victim", "ending", "status", "complaints"),
    [
        ("worker", signal.SIGKILL, 71, 1),
        ("parent", signal.SIGTERM, 143, 0),
        ("parent", signal.SIGKILL, -9, 0),
    ],
)
def test_no_process_outlives_one_that_is_killed(victim, ending, status, complaints):
    with long_sweep("--jobs", "2", stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert all(process.stdout.readline() for _ in range(1500))
        os.kill(workers_of(process)[-1] if victim == "worker" else process.pid, ending)
        started = time.monotonic()
        errors = process.communicate()[1]  # ends only when the workers have closed the pipes too
        assert time.monotonic() - started < 50, "the watchdog had to end them"
    assert (process.returncode, len(errors.splitlines())) == (status, complaints)
    assert errors.count(b"a worker was killed") == complaints


@pytest.mark.parametrize(
    "sweep",
    [
        ["--sweep", "flange.rib.width=1:3000:5"],
        ["--sweep", "shaft.bore=0:60:0.1", "--get", "refined.backward_wind:Hz", "--units", "us"],
    ],
)
def test_spawned_workers_give_the_rows_and_errors_of_one_process(sweep):
    """As on macOS and Windows, where a worker shares nothing with its parent."""
    program = (
        "import multiprocessing, rotordyn.__main__;"
        "multiprocessing.set_start_method('spawn'); rotordyn.__main__.run()"
    )
    alone, spawned = (
        subprocess.run(
            [sys.executable, "-c", program, "savonius", DRUM, *sweep, "--jobs", jobs],
            capture_output=True,
        )
        for jobs in "12"
    )
    assert b"points are invalid" in alone.stderr
    assert (spawned.returncode, spawned.stdout, spawned.stderr) == (2, alone.stdout, alone.stderr)


def test_nohup_is_respected():
    with long_sweep(hangup=signal.SIG_IGN, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline()
        process.send_signal(signal.SIGHUP)
        assert all(process.stdout.readline() for _ in range(3000))
        process.terminate()
        process.communicate()
    assert process.returncode == 128 + signal.SIGTERM


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT])
def test_a_terminal_gets_progress_and_an_interrupted_file_stays_as_it_was(tmp_path, ending):
    (tmp_path / "out.csv").write_text("old")
    ours, theirs = pty.openpty()
    with long_sweep("-o", tmp_path / "out.csv", stderr=theirs) as process:
        os.close(theirs)
        try:
            shown = b""
            while b"left" not in shown:  # reading raises once the sweep has ended
                shown += os.read(ours, 200)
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


@pytest.mark.parametrize("options", [["--format", "csv"], ["--get", "parts.name"]])
def test_redirected_data_is_utf_8_whatever_the_platform_prefers(options):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    command = [*COMMAND, "--set", "flange.1.name=Größe_环", "--table", "parts"]
    command = [*command, *options] if "csv" in options else [*command[:-2], *options]
    assert "Größe_环".encode() in subprocess.check_output(command, env=environment)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize(
    ("options", "culprit"),
    [
        ([], b"standard output"),
        (["--format", "csv"], b"standard output"),
        (["-o", "/dev/full"], b"/dev/full: -o"),
    ],
)
def test_a_failed_write_is_blamed_on_its_own_destination(tmp_path, options, culprit):
    with Path("/dev/full").open("w") as full:
        command = [*COMMAND, *options, "--save-case", tmp_path / "saved.toml"]
        outcome = subprocess.run(command, stdout=full, stderr=subprocess.PIPE)
    (line,) = outcome.stderr.splitlines()
    assert line.startswith(b"error: " + culprit + b": cannot be written")
    assert (outcome.returncode, list(tmp_path.iterdir())) == (2, [])
