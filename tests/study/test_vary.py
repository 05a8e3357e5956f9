"""Tolerance studies against closed forms.

With 1,024 Sobol points each input has exactly one sample in each 1/1024 of its distribution, so a
share that one input decides is good to 1/1024, and a percentile to that much of the range.
"""

import csv
import io
import json
import math
from statistics import NormalDist

import pytest

from tests.support import CASES, DRUM, PROTOTYPE, ROOT, run, solve

FIT = ROOT / "docs/examples/shrink_fit.toml"
INTERFERENCE = "ring.wheel.radial_interference"
STRATUM = 1 / 1024
LOAD_PER_MM = 2.0 * 1.225 * 50**2 / 2 * 1.044 / 1000  # the drum's drag, per mm of height
# Timoshenko and Goodier, rotating disks: a wheel of radius b leaves its solid shaft of radius a
# when the interference is (3 + ν) ρ ω² a b² / 4E.
OPENS_AT = 3.29 * 7850 * (8000 * math.pi / 30) ** 2 * 0.05 * 0.15**2 / (4 * 205e9) * 1e6


def options(name, *values):
    return [word for each in values for word in (name, each)]


def study(path, *tolerances, get=(), more=(), status=0):
    arguments = [*options("--vary", *tolerances), *options("--get", *get), *more]
    return json.loads(run(path, *arguments, "--format", "json", status=status).stdout)


def screen(path, *arguments, status=0):
    printed = run(path, *arguments, status=status).stdout
    assert max(map(len, printed.splitlines())) <= 80
    return " ".join(printed.split())


def few(path, *tolerances, more=(), **others):
    return study(path, *tolerances, more=["--samples", 32, *more], **others)


def test_a_uniform_input_and_a_linear_result():
    load = study(DRUM, "rotor.height=800:900", get=["wind_load"])["results"]["wind_load"]
    heights = {"min": 800, "p5": 805, "median": 850, "p95": 895, "max": 900}
    for key, height in heights.items():
        assert load[key] / LOAD_PER_MM == pytest.approx(height, abs=2 * 100 * STRATUM)
    assert load["mean"] == pytest.approx(850 * LOAD_PER_MM, rel=1e-5)
    assert load["deviation"] == pytest.approx(100 / 12**0.5 * LOAD_PER_MM, rel=STRATUM)
    assert (load["unit"], load["drivers"]) == ("N", {"rotor.height": pytest.approx(1)})


def test_a_sum_of_two_normal_inputs():
    """Its variances add, and Spearman's correlation is (6/π) asin(r/2), by Pearson (1907)."""
    area = math.pi * 0.55**2 / 1000
    parts = {"lower_support.thickness": 0.1 * area * 7850, "top_plate.thickness": 0.2 * area * 2700}
    tolerances = "lower_support.thickness=sd:0.1mm", "top_plate.thickness=sd:10%"
    mass = study(DRUM, *tolerances, get=["rotor.mass"])["results"]["rotor.mass"]
    exact = NormalDist(solve(DRUM).get("rotor.mass"), math.hypot(*parts.values()))
    assert mass["deviation"] == pytest.approx(exact.stdev, rel=0.01)
    assert mass["mean"] == pytest.approx(exact.mean, abs=0.01 * exact.stdev)
    for key, share in {"p5": 0.05, "median": 0.5, "p95": 0.95}.items():
        assert exact.cdf(mass[key]) == pytest.approx(share, abs=0.01)
    for key, deviation in parts.items():
        expected = 6 / math.pi * math.asin(deviation / exact.stdev / 2)
        assert mass["drivers"][key] == pytest.approx(expected, abs=0.01)


def test_the_share_of_fits_that_open_and_the_worst_corner():
    found = study(FIT, f"{INTERFERENCE}=18um:46.5um", get=["mass"])
    opening = (OPENS_AT - 18) / (46.5 - 18)
    assert found["checks"] == {"stress": 0, "fits": pytest.approx(opening, abs=STRATUM)}
    assert found["pass_rate"] == 1 - found["checks"]["fits"]
    assert (found["samples"], found["invalid"], found["verdict"]) == (1024, 0, "fail")
    corner = found["worst_corner"]
    assert (corner["inputs"], corner["check"]) == (
        {INTERFERENCE: {"value": 18, "unit": "um"}},
        "fits",
    )
    assert corner["margin"] == pytest.approx(math.sqrt(18 / OPENS_AT) - 1, rel=1e-6)
    mass = found["results"]["mass"]
    assert (mass["deviation"], mass["drivers"]) == (0, {INTERFERENCE: 0})


def test_a_normal_strength_fails_by_the_normal_distribution_and_is_named():
    arguments = ["--set", "materials.steel.yield_strength=100MPa", "--get", "wind_load"]
    arguments += options("--vary", "materials.steel.yield_strength=sd:10MPa", "vanes.overlap=+-1%")
    needed = 1.5 * solve(DRUM).get("checks.stress.value")
    found = study(DRUM, more=arguments)
    assert found["checks"]["stress"] == pytest.approx(NormalDist(100, 10).cdf(needed), abs=STRATUM)
    assert screen(DRUM, *arguments).startswith(
        "FAIL 73% of 1,024 machines pass; shaft stress fails in 27%, driven by the yield strength "
        "of steel."
    )


@pytest.mark.parametrize(
    ("tolerance", "unit", "low", "high"),
    [
        ("shaft.diameter=+-5%", "mm", 57, 63),
        ("shaft.diameter=±0.02mm", "mm", 59.98, 60.02),
        ("shaft.diameter=+/- 0.1 in", "mm", 57.46, 62.54),
        ("shaft.diameter=+-2", "mm", 58, 62),
        ("shaft.diameter=3in:2in", "in", 2, 3),
        ("materials.steel.youngs_modulus=+-10%", "MPa", 184_500, 225_500),
        ("materials.aluminium.density=+-10%", "kg/m^3", 2430, 2970),  # built in
        ("criteria.safety_factor=+-0.25", "", 1.25, 1.75),  # a default
        ("criteria.separation_margin=+-50%", "", 0.05, 0.15),
    ],
)
def test_each_form_gives_its_limits(tolerance, unit, low, high):
    key = tolerance.partition("=")[0]
    found = few(DRUM, tolerance, get=[f"{key}:{unit}"])
    spread, stratum = found["results"][key], (high - low) / 32
    assert low <= spread["min"] <= low + stratum
    assert high - stratum <= spread["max"] <= high
    corner = found["worst_corner"]["inputs"][key]
    assert corner["unit"] == unit
    assert corner["value"] in (low, high)
    assert bool(found["warnings"]) == ("separation_margin" in key)


def test_every_count_is_as_likely_as_another():
    arguments = ["--vary", "vanes.count=2:5", "--samples", 32, "--format", "csv"]
    header, *rows = csv.reader(io.StringIO(run(DRUM, *arguments).stdout))
    assert (header[0], header[-2:]) == ("vanes.count", ["verdict", "error"])
    assert sorted(row[0] for row in rows) == sorted("2345" * 8)


def test_each_row_is_a_run_of_its_own_and_only_the_seed_changes_them():
    arguments = [PROTOTYPE, "--vary", "shaft.diameter=sd:2%", "--samples", 20, "--format", "csv"]
    printed = run(*arguments, "--get", "refined.backward_wind:Hz").stdout
    for diameter, critical, _ in list(csv.reader(io.StringIO(printed)))[1:]:
        alone = solve(PROTOTYPE, {"shaft.diameter": f"{diameter} in"})
        assert float(critical) == alone.get("refined.backward_wind", "Hz")
    first = run(*arguments).stdout
    assert run(*arguments, "--seed", 0, "--jobs", 2).stdout == first
    assert run(*arguments, "--seed", 1).stdout != first
    assert run("-", *arguments[1:], input=PROTOTYPE.read_bytes()).stdout == first


def test_a_corner_that_fails_where_no_sample_does_earns_no_pass():
    tolerance = f"{INTERFERENCE}={OPENS_AT - 0.001}um:50um"
    found = few(FIT, tolerance, more=["--strict"], status=1)
    assert (found["pass_rate"], found["verdict"]) == (1, "fail")
    assert "1 of the 2 corners of the limits fails" in found["summary"]
    assert (
        few(FIT, f"{INTERFERENCE}={OPENS_AT + 0.001}um:50um", more=["--strict"])["pass_rate"] == 1
    )


def test_without_failures_it_says_how_little_that_shows():
    """1 − 0.05^(1/100) is 2.95%."""
    printed = screen(DRUM, "--vary", "shaft.diameter=sd:1%", "--samples", 100)
    assert printed.startswith("PASS 100% of 100 machines pass.")
    assert "up to 3%" in printed
    assert few(DRUM, "shaft.diameter=sd:1%")["worst_corner"] is None


def test_invalid_samples_do_not_pass_and_stay_out_of_the_spreads():
    arguments = ["--vary", "top_plate.thickness=-1:3", "--samples", 32, "--format", "json"]
    outcome = run(DRUM, *arguments, "--get", "top_plate.thickness", status=2)
    found = json.loads(outcome.stdout)
    assert (found["invalid"], found["pass_rate"]) == (8, 0.75)
    assert found["results"]["top_plate.thickness"]["min"] > 0
    assert found["worst_corner"]["verdict"] == "invalid"
    _, reason = outcome.stderr.splitlines()
    assert "top_plate.thickness" in reason
    assert "out of range" in reason


def test_an_incomplete_machine_does_not_pass():
    more = ["--unset", "materials.steel.yield_strength", "--strict"]
    found = few(DRUM, "shaft.diameter=+-1%", more=more, status=1)
    assert (found["verdict"], found["pass_rate"], found["incomplete"]) == ("incomplete", 0, 32)
    assert "without materials.steel.yield_strength" in found["summary"]


def test_the_headline_names_a_waived_check_that_fails():
    found = few(FIT, f"{INTERFERENCE}=10um:20um", more=["--set", "criteria.skip=fits"])
    assert (found["pass_rate"], list(found["checks"])) == (1, ["stress"])
    assert "fails in 100% but is waived" in found["summary"]


def test_results_that_are_words_or_absent():
    found = few(
        FIT,
        f"{INTERFERENCE}={OPENS_AT - 5}um:{OPENS_AT + 15}um",
        get=["verdict", "fits.2.pressure"],
    )
    assert found["results"]["verdict"]["shares"] == {"pass": 0.75, "fail": 0.25}
    absent = found["results"]["fits.2.pressure"]
    assert (absent["mean"], absent["count"], absent["drivers"]) == (None, 0, {INTERFERENCE: None})


def test_more_than_eight_limits_have_no_corners():
    keys = "shaft.diameter shaft.length shaft.bearing_span rotor.height vanes.thickness"
    keys += " top_plate.thickness top_plate.diameter lower_support.thickness wind.survival_speed"
    found = few(DRUM, *(f"{key}=+-1%" for key in keys.split()))
    assert found["worst_corner"] is None
    assert "corners were not solved" in found["warnings"][0]


@pytest.mark.parametrize(
    ("case", "key"),
    [
        ("sandia_17m", "section.flatwise_stiffness"),
        ("mod0", "inertia.blades.polar_inertia"),
        ("overhung_fan", "bearing.2.kxx"),
    ],
)
def test_the_other_calculators(case, key):
    printed = screen(CASES / f"{case}.toml", "--vary", f"{key}=+-2%", "--samples", 16)
    assert "of 16 machines pass" in printed
    assert f"{key} {'-' if case == 'mod0' else '+'}1.00" in printed


def test_the_report_holds_the_answer_the_figures_and_users_text_as_text(tmp_path):
    arguments = ["--vary", f"{INTERFERENCE}=18um:46.5um", "--samples", 32, "--get", "verdict"]
    arguments += ["--get", "checks.stress.value", "--set", "title=<b>Fit"]
    run(FIT, *arguments, "--report", tmp_path / "a.html", "--plot", tmp_path / "a.svg")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "of 32 machines pass" in page
    assert "<b>" not in page
    for text in (page, (tmp_path / "a.svg").read_text("utf-8")):
        assert text.count(">limit<") == 2  # of the margin on the fit, and of the stress
        assert f"{INTERFERENCE}  +1.00" in text


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("shaft.diameter=5%", "LOW:HIGH, +-5%"),
        ("shaft.diameter=60:60", "two different"),
        ("shaft.diameter=+-0", "greater than 0"),
        ("shaft.diameter=sd:-1%", "greater than 0"),
        ("shaft.diameter=sd:nan", "not a usable number"),
        ("shaft.diameter=+-1kg", "not a unit of length"),
        ("shaft.bore=+-5%", "is 0 in the case"),
        ("shaft.material=+-5%", "not a number"),
        ("shaft.diamter=+-5%", '"diameter"'),
        ("vanes.count=+-5%", "is a count"),
        ("materials.steel.ultimate_strength=+-5%", "has no value"),
        ("flange.rib.width=+-5%", "has no value"),
        ("shaft.diameter=+-1 --vary Shaft.Diameter=+-2", "same input"),
        ("shaft.diameter=50:60 --set shaft.diameter=55", "would ignore --set"),
        ("shaft.diameter=+-1 --set rotor.height=-1", "rotor.height"),
        ("shaft.diameter=+-1 --get parts.mass", "parts.1.mass"),
        ("shaft.diameter=+-1 --get parts.wheel.mass", 'no row "wheel"'),
        ("shaft.diameter=+-1 --samples 100000000", "10,000,000"),
        ("shaft.diameter=+-1 --sweep rotor.height=800,900", "not both"),
        ("shaft.diameter=+-1 --find rotor.height=800:900", "--save-case"),
    ],
)
def test_a_hopeless_study_is_refused_at_once(arguments, words):
    outcome = run(DRUM, "--format", "csv", "--vary", *arguments.split(), status=2)
    assert outcome.stdout == ""
    assert words in outcome.stderr


COUPLED = "--set", "bearing.outboard.kyx=-2", "--samples", "8"


def test_an_unstable_corner_is_worse_than_a_slight_miss():
    fan = CASES / "overhung_fan.toml"
    found = study(fan, "bearing.outboard.kxy=0.5:10", "operation.max_speed=1500:1690", more=COUPLED)
    assert found["worst_corner"]["check"] == "stability"
    assert found["worst_corner"]["inputs"]["bearing.outboard.kxy"]["value"] == 10
    least = solve(fan, {"bearing.outboard.kyx": "-2 kN/mm", "bearing.outboard.kxy": "2 kN/mm"})
    screen = run(fan, "--vary", "bearing.outboard.kxy=0.5:2", *COUPLED).stdout
    assert f"value {least.get('checks.stability.value'):.3g}" in screen


def test_what_only_a_corner_shows_is_never_hidden():
    thin = "--vary", "shaft.diameter=44.7:60", "--samples", "16"
    assert "worst is at shaft.diameter = 44.7 mm" in run(DRUM, *thin, "--format", "csv").stderr
    waived = run(DRUM, *thin, "--set", "criteria.skip=[backward_wind]", "--format", "json").stdout
    assert "fails in a corner of the limits but is waived" in json.loads(waived)["summary"]


def test_json_says_which_checks_could_not_be_made():
    more = "--unset", "materials.steel.yield_strength", "--samples", "4"
    assert study(DRUM, "shaft.diameter=+-1", more=more)["unchecked"]["stress"] == 1
