import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import pytest

import rotordyn
from tests.support import DRUM, PROTOTYPE, edited, run


def prototype(*arguments, **options):
    return run("savonius", PROTOTYPE, *arguments, **options)


def test_both_entry_points():
    for command in (
        [Path(sys.executable).with_name("rotordyn")],
        [sys.executable, "-m", "rotordyn"],
    ):
        printed = subprocess.check_output([*command, "--version"], text=True)
        assert printed == f"rotordyn {rotordyn.__version__}\n"


def test_help_has_examples():
    assert "Examples:" in run("--help").stdout
    assert "rotordyn savonius case.toml" in run("savonius", "--help").stdout


def test_get_prints_bare_values_and_nothing_else():
    keys = ["max_speed:rad/s", "verdict", "parts.vanes.height", "parts.9.mass", "parts.name"]
    outcome = prototype(*(word for key in keys for word in ("--get", key)))
    speed, verdict, height, absent, names = outcome.stdout.splitlines()
    assert speed == f"{1.7 * 50 * 17.6 / 34.5:.10g}"  # 1 mph is 17.6 in/s
    assert (verdict, height, absent) == ("fail", "60", "")
    assert names.split("\t")[-2:] == ["top_plate", "total"]
    assert outcome.stderr == ""


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--get", "max_speed", "--get", "max_sped"], '"max_speed"'),
        (["--get", "max_speed:mm"], "not a unit of speed"),
        (["--get", "parts"], "--table parts"),
        (["--get", "parts.vane.mass"], '"vanes"'),
        (["--get", "parts.0.mass"], "no row"),
        (["--get", "parts.weight"], "no column"),
        (["--table", "part"], '"parts"'),
        (["--set", "shaft.bore=9"], "shaft.bore"),
    ],
)
def test_bad_requests_name_the_file_and_print_no_result(arguments, words):
    outcome = prototype(*arguments, status=2)
    assert outcome.stdout == ""
    assert words in outcome.stderr
    assert PROTOTYPE.name in outcome.stderr


def test_usage_errors():
    assert "KEY=VALUE" in prototype("--set", "shaft.bore", status=2).stderr
    assert "not both" in prototype("--get", "verdict", "--table", "parts", status=2).stderr
    assert "cannot be read" in run("savonius", "nowhere.toml", status=2).stderr


def test_units_replace_the_whole_of_the_cases_choice():
    assert prototype("--units", "si", "--get", "parts.vanes.height").stdout == "1524\n"
    assert "The 60.96 mm shaft" in prototype("--units", "si").stdout


def test_strict_passes_only_a_pass():
    assert run("savonius", DRUM, "--strict").stdout.startswith("PASS")
    assert prototype("--strict", status=1).stdout.startswith("FAIL")
    unknown = run("savonius", DRUM, "--strict", "--unset", "materials.steel", status=1).stdout
    assert unknown.startswith("INCOMPLETE")
    assert "materials.steel.yield_strength" in unknown


def test_json_checks():
    document = json.loads(prototype("--format", "json").stdout)
    assert list(document) == [
        "calculator",
        "title",
        "version",
        "verdict",
        "values",
        "tables",
        "checks",
        "notes",
        "warnings",
    ]
    assert document["checks"][0] == {
        "name": "stress",
        "passed": False,
        "value": pytest.approx(152791, rel=1e-5),
        "limit": pytest.approx(50000 / 1.5),
        "unit": "psi",
        "margin": pytest.approx(1 - 152791 * 1.5 / 50000, rel=1e-5),
    }


def test_a_table_as_csv_has_units_in_its_header():
    header, *rows = csv.reader(
        io.StringIO(prototype("--table", "profile", "--format", "csv").stdout)
    )
    assert header == ["x [in]", "y [in]"]
    assert float(rows[-1][0]) == pytest.approx(46)


@pytest.mark.parametrize(("name", "start"), [("a.csv", "key,"), ("a.JSON", "{"), ("a.txt", "FAIL")])
def test_the_suffix_picks_the_format(tmp_path, name, start):
    assert prototype("-o", tmp_path / name).stdout == ""
    assert (tmp_path / name).read_text("utf-8").startswith(start)


def test_a_failed_run_leaves_the_old_file_whole(tmp_path):
    (tmp_path / "out.csv").write_text("old")
    prototype("-o", tmp_path / "out.csv", "--get", "nothing", status=2)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("out.csv", "old")]


def test_output_never_replaces_its_case(tmp_path):
    case = edited(tmp_path, DRUM)
    (tmp_path / "link.toml").symlink_to(case)
    assert "overwrite" in run("savonius", case, "-o", tmp_path / "link.toml", status=2).stderr
    assert case.read_text() == DRUM.read_text()


def test_an_unwritable_output_is_bad_input(tmp_path):
    for path in (tmp_path, tmp_path / "no" / "out.csv"):
        assert "cannot be written" in prototype("-o", path, status=2).stderr


def test_a_case_on_standard_input():
    assert run("savonius", "-", "--get", "verdict", input=DRUM.read_text()).stdout == "pass\n"


def test_warnings_go_to_standard_error():
    outcome = prototype("--set", "vanes.count=3", "--get", "verdict")
    assert outcome.stdout == "fail\n"
    assert outcome.stderr.startswith("warning: ")
