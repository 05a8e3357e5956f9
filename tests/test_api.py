"""Python gives what the command line gives."""

import html
import json
import tomllib
from types import MappingProxyType

import matplotlib.figure
import numpy as np
import pytest

import rotordyn
from tests.support import CASES, DRUM, INCH, POUND, PROTOTYPE, run

LOAD_PER_MM = 2.0 * 1.225 * 50**2 / 2 * 1.044 / 1000  # the drum's drag, per mm of height


def printed(*arguments):
    return json.loads(run(*arguments, "--format", "json").stdout)


def test_a_dictionary_is_a_case_and_comes_back_as_toml():
    document = tomllib.loads(DRUM.read_text("utf-8"))
    document["shaft"]["diameter"] = np.int64(60)
    case = rotordyn.load(MappingProxyType(document))
    document["shaft"]["diameter"] = 1
    assert case.solve().to_dict() == printed(DRUM)
    assert tomllib.loads(case.to_toml()) == tomllib.loads(DRUM.read_text("utf-8"))
    changed = case.with_overrides(unset="top_plate").with_overrides({})
    assert {"expect", "top_plate"}.isdisjoint(tomllib.loads(changed.to_toml()))


@pytest.mark.parametrize(
    ("value", "words"), [(None, "shaft.bore holds None"), ({1}, "a set"), (float("nan"), "bore")]
)
def test_what_toml_cannot_hold_is_refused(value, words):
    document = tomllib.loads(DRUM.read_text("utf-8"))
    document["shaft"]["bore"] = value
    with pytest.raises(rotordyn.CaseError, match=words):
        rotordyn.load(document)


def test_a_table_is_lists_in_the_units_asked_for():
    result = rotordyn.load(PROTOTYPE).solve()
    table = result.table("parts")
    assert table == {key: result.get(f"parts.{key}") for key in table}
    assert result.table("parts", "si")["mass"] == pytest.approx(np.array(table["mass"]) * POUND)
    mixed = result.table("parts", {"mass": "kg"})
    assert (mixed["mass"], mixed["height"]) == (result.get("parts.mass", "kg"), table["height"])
    assert result.table("checks", units="si")["unit"][0] == "MPa"
    for units in ("metric", {"mas": "kg"}, {"mass": "mm"}):
        with pytest.raises(rotordyn.CaseError):
            result.table("parts", units)


def test_a_figure_is_matplotlibs():
    figure = rotordyn.load(DRUM).solve().figure("campbell")
    assert isinstance(figure, matplotlib.figure.Figure)
    assert figure.axes[0].get_xlabel() == "Speed [rpm]"
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_a_sweep_in_grid_order():
    values = {"rotor.height": np.array([800.0, 900.0]), "shaft.fastened_at": ["top", "bottom"]}
    table = rotordyn.load(DRUM).sweep(values, ["wind_load:kN", "rotor.height:in"])
    heights = np.array([800, 800, 900, 900])
    assert table == {
        "rotor.height": list(heights),
        "shaft.fastened_at": ["top", "bottom"] * 2,
        "wind_load": pytest.approx(heights * LOAD_PER_MM / 1000),
        "rotor.height:in": pytest.approx(heights / 1000 / INCH),
    }


def test_a_sweep_of_quantities_lists_and_invalid_points():
    table = rotordyn.load(DRUM).sweep({"shaft.diameter": ["6 cm", "-2 in"]}, "verdict")
    assert (table["shaft.diameter"], table["verdict"]) == ([6, -5.08], ["pass", None])
    assert table["error"][0] is None
    assert "out of range" in table["error"][1]
    turbine = rotordyn.load(CASES / "nrel_5mw.toml")  # whose mode, at 2.22 Hz, meets order 12
    assert turbine.sweep({"operation.orders": [[1, 3], [1, 12]]})["verdict"] == ["pass", "fail"]


def test_a_tolerance_study_is_that_of_the_command_line():
    tolerances = {"shaft.diameter": (44, "48 mm"), "wind.survival_speed": "sd:5%"}
    study = rotordyn.load(DRUM).vary(tolerances, samples=64, seed=3)
    options = ["--vary", "shaft.diameter=44:48", "--vary", "wind.survival_speed=sd:5%"]
    assert study.to_dict() == printed(DRUM, *options, "--samples", 64, "--seed", 3)
    assert study.table()["verdict"].count("pass") == 64 * study.pass_rate
    assert "of 64 machines pass" in study._repr_html_()
    assert isinstance(study.figure(), matplotlib.figure.Figure)


def test_invalid_samples_give_a_warning():
    with pytest.warns(UserWarning, match="out of range") as caught:
        assert rotordyn.load(DRUM).vary({"shaft.bore": (-10, 10)}, samples=8).invalid == 4
    assert caught[0].filename == __file__


def test_one_input_is_found_as_on_the_command_line():
    case = rotordyn.load(DRUM)
    found = case.find({"rotor.height": (500, 2000)}, where={"wind_load": "3 kN"})
    assert found.inputs == {"rotor.height": pytest.approx(3000 / LOAD_PER_MM)}
    assert rotordyn.load(tomllib.loads(found.case.to_toml())).solve().get("wind_load") == (
        pytest.approx(3000)
    )
    with pytest.raises(rotordyn.NotFoundError, match="never pass"):
        case.find({"shaft.diameter": "20:30"})


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda case: case.sweep({}), "names no inputs"),
        (lambda case: case.sweep({"shaft.diameter": []}), "no list of values"),
        (lambda case: case.sweep({"shaft.diameter": 60}), "no list of values"),
        (lambda case: case.sweep({"shaft.diameter": [60, float("nan")]}), "not a usable number"),
        (lambda case: case.sweep({"shaft.diameter": [60]}, ["nothing"]), "not a result"),
        (lambda case: case.sweep({"shaft.diameter": [60]}, units="mm"), "not a system"),
        (lambda case: case.vary({"shaft.diameter": 0.05}), "two ends"),
        (lambda case: case.vary({"shaft.diameter": "+-1%"}, samples=0), "give 1 to"),
        (lambda case: case.vary({"shaft.diameter": "+-1%"}, seed=0.5), "whole number"),
        (lambda case: case.find({"shaft.diameter": (1, 9), "shaft.bore": (0, 1)}), "minimise"),
    ],
)
def test_a_bad_argument_is_a_case_error(call, words):
    with pytest.raises(rotordyn.CaseError, match=words):
        call(rotordyn.load(DRUM))


def test_how_a_case_and_a_result_show_themselves():
    title = "<script>alert(1)</script>"
    case = rotordyn.load(DRUM, {"title": title})
    result = case.solve()
    assert (type(case), type(result)) == (rotordyn.Case, rotordyn.Result)
    assert repr(case) == f"<Case: savonius, '{title}'>"
    assert repr(result) == f"<Result: savonius, pass, '{title}'>"
    assert html.escape(run(DRUM, "--set", f"title={title}").stdout) in result._repr_html_()
    assert "<script" not in result._repr_html_()


@pytest.mark.parametrize(
    ("study", "options"),
    [
        ("sweep", {"get": [("path", "Hz")]}),
        ("sweep", {"executor": 2}),
        ("vary", {"get": 8}),
        ("find", {"minimize": True}),
        ("find", {"where": "speed=600rpm"}),
    ],
)
def test_an_argument_of_the_wrong_kind_is_refused(study, options):
    with pytest.raises(rotordyn.CaseError, match=r"; (give a|write)"):
        getattr(rotordyn.load(DRUM), study)({"shaft.diameter": [50, 60]}, **options)
