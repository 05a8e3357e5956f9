"""What must hold for every case in cases/, whatever its calculator."""

import csv
import io
import json

import pytest

import rotordyn
from rotordyn.study.check import check_case
from tests.support import CASES, run

pytestmark = pytest.mark.parametrize("path", sorted(CASES.rglob("*.toml")), ids=lambda p: p.stem)


def command(path):
    return rotordyn.load(path).inputs.calculator, path


def test_expectations_hold_and_name_their_source(path):
    comparisons = check_case(rotordyn.load(path))
    assert comparisons
    assert [each for each in comparisons if not (each.passed and each.source)] == []


@pytest.mark.parametrize("system", ["si", "us"])
def test_screen_starts_with_the_verdict_and_fits(path, system):
    lines = run(*command(path), "--units", system).stdout.splitlines()
    assert lines[0].split()[0] in ("PASS", "FAIL", "INCOMPLETE")
    assert max(map(len, lines)) <= 80
    assert "…" not in "".join(lines)


def test_every_csv_key_is_a_path_to_the_same_value(path):
    result = rotordyn.load(path).solve()
    rows = list(csv.DictReader(io.StringIO(run(*command(path), "--format", "csv").stdout)))
    assert len({row["key"] for row in rows}) == len(rows)
    for row in rows:
        value = result.get(row["key"], row["unit"])
        text = "" if value is None else str(value).lower() if type(value) is bool else str(value)
        assert row["value"] == text


def test_json_holds_every_declared_result(path):
    result = rotordyn.load(path).solve()
    document = json.loads(run(*command(path), "--format", "json").stdout)
    assert list(document["values"]) == list(result.outputs.values)
    assert list(document["tables"]) == list(result.outputs.tables)
    assert not {key.split(".")[0] for key in document["values"]} & set(document["tables"])
    assert {check["name"] for check in document["checks"]} <= set(result.outputs.checks.criteria)
    for table in document["tables"].values():
        assert all(len(row) == len(table["columns"]) for row in table["rows"])
