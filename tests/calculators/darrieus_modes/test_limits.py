"""Slips that would keep the solver busy for minutes, each of which is found out early."""

import tomllib

import pytest

from rotordyn.errors import LimitError
from rotordyn.mechanics.frames import basis
from tests.support import CASES, solve

H_ROTOR, SANDIA_34M = CASES / "h_rotor.toml", CASES / "sandia_34m.toml"
ON_SPRINGS = CASES / "validation/darrieus_rigid_rotor_on_springs.toml"
AS_FRAME = CASES / "validation/darrieus_sandia_17m_as_frame.toml"


def prop(diameter):
    """A wire that would have to hold the blade up from below."""
    section = {"diameter": diameter, "material": "steel"}
    return {"strut.wire.position": 0.8, "strut.wire.height": "0.5 m", "strut.wire.section": section}


def refusal(path, changes):
    with pytest.raises(LimitError) as caught:
        solve(path, changes).get("verdict")
    return str(caught.value)


@pytest.mark.parametrize(
    ("path", "changes", "words"),
    [
        (H_ROTOR, prop("1 mm"), "weight buckles the rotor in many shapes"),
        (
            ON_SPRINGS,
            {"section.torsional_rigidity": "1e-8 N*m^2", "section.gyration_ratio": 0},
            "spin buckles the rotor in many shapes",
        ),
        (H_ROTOR, {"section.axial_stiffness": "10 N"}, "axial_stiffness"),
        (CASES / "sandia_17m.toml", {"section.axial_stiffness": "232 N"}, "axial_stiffness"),
    ],
)
def test_a_member_with_next_to_no_stiffness_is_refused(path, changes, words):
    assert words in refusal(path, changes)


def test_a_search_for_buckling_that_runs_out_blames_a_bending_stiffness(monkeypatch):
    monkeypatch.setattr(basis, "_MOST_RESTARTS", 10)
    assert "bending stiffness" in refusal(AS_FRAME, {"section.chordwise_stiffness": "20 N*m^2"})


@pytest.mark.parametrize(("column", "row"), [("height", 81), ("radius", 40)])
def test_a_slipped_decimal_point_in_a_curve_is_traced_to_its_row(column, row):
    numbers = tomllib.loads(SANDIA_34M.read_text("utf-8"))["blade"]["curve"][column]
    numbers[row - 1] *= 10
    assert f"blade.curve around row {row}," in refusal(
        SANDIA_34M, {f"blade.curve.{column}": numbers}
    )


def test_a_wire_that_is_taken_for_a_prop_still_gets_its_verdict():
    result = solve(H_ROTOR, prop("3 mm"))
    assert result.verdict == "fail"
    assert result.summary.startswith("The rotor buckles under its weight")
