"""Bad input, a solver's limit and a bug are told apart, by the command line and Python alike."""

import os

import pytest

import rotordyn
from rotordyn.mechanics.sections import Tube
from rotordyn.parts import sections
from tests.support import CASES, PROTOTYPE, run, solve

FAN = CASES / "overhung_fan.toml"


def raising(error):
    def broken(*_):
        raise error

    return broken


@pytest.mark.parametrize("error", [ValueError, ZeroDivisionError, KeyError, TypeError])
@pytest.mark.parametrize("options", [[], ["--sweep", "shaft.diameter=2,3"]])
def test_a_bug_in_a_solver_is_reported_as_a_bug(monkeypatch, error, options):
    monkeypatch.delenv("ROTORDYN_TRACEBACK")
    monkeypatch.setattr(Tube, "bending_stress", raising(error("oops")))
    message = run("savonius", PROTOTYPE, *options, status=70).stderr
    assert f"internal error: {error.__name__}" in message
    assert "not a fault in your case" in message
    assert "Traceback" not in message
    with pytest.raises(error):
        solve(PROTOTYPE).get("verdict")


def test_a_bug_in_a_rule_shows_even_in_a_file_that_has_faults(monkeypatch):
    monkeypatch.setattr(sections, "bore_faults", raising(TypeError("oops")))
    run("flywheel", FAN, "--set", "operation.speed=-1", "--set", "section.1.bore=1mm", status=70)


def test_a_limit_has_a_name_of_its_own():
    with pytest.raises(rotordyn.LimitError, match="dozens of critical speeds"):
        solve(FAN, {"operation.max_speed": "1e7 rpm"}).get("verdict")
    outcome = run("flywheel", FAN, "--set", "operation.max_speed=1e7rpm", status=2)
    assert "beyond the solver" in outcome.stderr


def test_running_out_of_memory_gets_one_line(monkeypatch):
    monkeypatch.setattr(Tube, "bending_stress", raising(MemoryError()))
    (line,) = run("savonius", PROTOTYPE, status=2).stderr.splitlines()
    assert "too large for the memory" in line


def test_a_file_reaches_the_disk_before_it_takes_its_name(tmp_path, monkeypatch):
    target, seen = tmp_path / "out.csv", []
    monkeypatch.setattr(os, "fsync", lambda file: seen.append((target.exists(), os.fstat(file))))
    run("savonius", PROTOTYPE, "-o", target)
    had_its_name, synced = seen[0]
    assert (had_its_name, synced.st_size) == (False, target.stat().st_size)
