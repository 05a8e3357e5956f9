import pytest

from tests.support import DRUM, PROTOTYPE, run


def check(tmp_path, block, status):
    machine = PROTOTYPE.read_text().partition("[[expect]]")[0]
    (tmp_path / "case.toml").write_text(f"{machine}[[expect]]\n" + block.replace("; ", "\n"))
    return run("check", tmp_path, status=status)


def test_a_wrong_expectation_shows_expected_computed_and_error(tmp_path):
    block = 'value = "max_speed"; equals = "400 rpm"; within = "1%"; source = "a guess"'
    printed = check(tmp_path, block, 1).stdout
    for words in ("400 rpm", "414.08 rpm", "+3.520%", "a guess", "0 passed, 1 failed"):
        assert words in printed


@pytest.mark.parametrize(
    ("block", "status"),
    [
        ('value = "max_speed"; equals = "6.9 Hz"; within = "0.1 rpm"', 0),
        ('value = "max_speed"; equals = "6.9 Hz"; within = "0.07 rpm"', 1),
        ('value = "max_speed"; at_least = "414 rpm"', 0),
        ('value = "max_speed"; at_least = "415 rpm"', 1),
        ('value = "max_speed"; at_most = "414 rpm"', 1),
        ('value = "verdict"; equals = "fail"', 0),
        ('value = "verdict"; equals = "Fail"', 1),
        ('value = "checks.upright.passed"; equals = true', 0),
        ('value = "verdict"; equals = "pass"; set.shaft.diameter = 7', 0),
        ('value = "parts.height"; equals = [60, 120]; within = "0.1%"', 0),
        ('value = "parts.height"; equals = [60, 60]; within = "0.1%"', 1),
        ('value = "bearing_loads.name"; equals = ["lower", "upper", "top"]', 1),
        ('value = "parts.height"; at_least = 0', 1),
        ('value = "refined.unstable_to"; at_least = 0; set = { "vanes.count" = 3 }', 1),
        ('value = "max_speed"; equals = "414 rpm"', 2),
        ('value = "max_speed"; equals = 414; within = "1%"', 2),
        ('value = "max_speed"; equals = "414 mm"; within = "1%"', 2),
        ('value = "max_speed"; equals = "414 rpm"; within = "-1%"', 2),
        ('value = "max_speed"', 2),
        ('value = "nothing"; at_least = 0', 2),
        ('value = "parts.height"; equals = []; within = "1%"', 2),
        ('value = "parts.height"; equals = 60; within = "1%"', 2),
        ('value = "verdict"; at_least = 0', 2),
        ('value = "verdict"; equals = "fail"; set = { "shaft.bore" = 9 }', 2),
    ],
)
def test_exit_status(tmp_path, block, status):
    outcome = check(tmp_path, block, status)
    assert ("expect.1" in outcome.stderr) == (status == 2)


def test_finding_no_expectation_is_an_error(tmp_path):
    (tmp_path / "case.toml").write_text(DRUM.read_text().partition("[[expect]]")[0])
    (tmp_path / "other.toml").write_text("[tool]")
    assert "no expectation" in run("check", tmp_path, status=2).stderr


def test_a_broken_file_does_not_stop_the_others(tmp_path):
    outcome = run("check", tmp_path / "missing.toml", DRUM, status=2)
    assert "2 passed" in outcome.stdout
    assert "missing.toml" in outcome.stderr
