"""What holds for both formats of drive train: public samples, telling them apart, the manual."""

import re
import shlex
import shutil
import tomllib

import pytest
import tomli_w

from tests.importers.support import frequencies, is_told, refusal
from tests.support import CASES, ROOT, run

SAMPLES = ROOT.parent / "shared/samples/trains"
EXPECTED = SAMPLES / "expected.toml"
TRAINS = tomllib.loads(EXPECTED.read_text("utf-8"))["sample"] if EXPECTED.exists() else []
OURS = [CASES / "tors/fan.json", CASES / "elastodyn/turbine.dat"]


@pytest.mark.parametrize("train", TRAINS, ids=lambda train: train["file"])
def test_public_trains(train, tmp_path):
    """Each expectation names its source."""
    text = run("import", SAMPLES / train["file"]).stdout
    document = tomllib.loads(text) | {"expect": train["expect"]}
    (tmp_path / "case.toml").write_text(tomli_w.dumps(document), "utf-8")
    run("check", tmp_path / "case.toml")


@pytest.mark.skipif(not TRAINS, reason="the public samples are absent")
def test_windpact_solves():
    assert len(frequencies(run("import", SAMPLES / "windpact/Test14_ElastoDyn.dat"))) == 2


@pytest.mark.parametrize("file", OURS, ids=lambda file: file.name)
def test_the_case_says_what_it_lacks_and_runs_without_it(file):
    outcome = run("import", file)
    assert is_told(outcome, "speeds and orders, excitations or events, and ratings")
    closing = outcome.stdout.rpartition("\n\n")[2]
    keys = ("[operation]", "[[excitation]]", "[[event]]", "max_torque", "max_vibratory_torque")
    assert all(key in closing for key in keys)
    solved = run("drivetrain", "-", "--get", "verdict", input=outcome.stdout)
    assert (solved.stdout, solved.stderr) == ("incomplete\n", "")


@pytest.mark.parametrize("file", OURS, ids=lambda file: file.name)
def test_content_tells_the_format_and_a_case_is_never_overwritten(file, tmp_path):
    shutil.copytree(file.parent, tmp_path, dirs_exist_ok=True)
    renamed, case = (tmp_path / file.name).rename(tmp_path / "rotor.toml"), tmp_path / "case.toml"
    assert "Next: rotordyn drivetrain" in run("import", renamed, "-o", case).stdout
    case.write_text("mine")
    run("import", renamed, "-o", case, status=2)
    assert case.read_text() == "mine"


@pytest.mark.parametrize("file", OURS, ids=lambda file: file.name)
@pytest.mark.parametrize("command", [[], ["drivetrain"]])
def test_a_train_run_as_a_case_points_to_import(file, command):
    (line,) = run(*command, file, status=2).stderr.splitlines()
    assert "rotordyn import" in line


def test_a_faulty_case_that_mentions_elastodyn_is_still_a_case():
    text = "# ElastoDyn gives\n# 97 GBRatio\ntitle = turbine\n"
    assert "line 3 is not valid TOML" in run("drivetrain", "-", input=text, status=2).stderr


@pytest.mark.parametrize("content", [b"", b"{}", b"[1, 2]", b"<xml/>", b"a = 1", b"PK\3\4\0\xff"])
def test_an_unknown_file_is_told_the_three_formats(content, tmp_path):
    line = refusal("-", tmp_path / "case.toml", input=content)
    assert all(name in line for name in ("ROSS", "TORS", "ElastoDyn"))


def test_the_manuals_walk_through(tmp_path, monkeypatch):
    """Its commands build on each other, and print the first words that it shows."""
    shutil.copytree(CASES, tmp_path / "cases")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/importing-trains.md").read_text("utf-8").replace("\\\n", "")
    steps = re.findall(r"(?m)^\$ rotordyn (.*)\n([^$`\n]*)", page)
    assert len(steps) >= 4
    for command, shown in steps:
        assert shown.removesuffix("...").strip() in " ".join(
            run(*shlex.split(command)).output.split()
        )
