"""Machines on which release 3956283 gave an unearned verdict, or left out what mattered."""

import json
import math
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.support import CASES, faults, run, solve

FOLDER = Path(__file__).parent / "cases"


def machine(name, changes=None, unset=()):
    return solve(FOLDER / f"{name}.toml", changes, unset)


def failed(result):
    return [check.name for check in result.checks if check.passed is False]


def said(lines, words):
    return any(words in line for line in lines)


def test_check_shows_the_verdict_and_tests_it_when_strict(tmp_path):
    case = FOLDER / "check_is_green_on_failed_design.toml"
    printed = run("check", case).stdout
    assert printed.startswith("FAIL")
    assert printed.endswith("1 passed, 0 failed\n")
    run("check", case, "--strict", "--junit", tmp_path / "out.xml", status=1)
    tests = ElementTree.parse(tmp_path / "out.xml").iter("testcase")
    failures = [each.get("name") for each in tests if each.find("failure") is not None]
    assert failures == ["design verdict", "design check stress"]


def test_every_junit_test_has_a_name_of_its_own(tmp_path):
    run("check", FOLDER / "junit_duplicate_names.toml", "--junit", tmp_path / "out.xml", status=1)
    tests = ElementTree.parse(tmp_path / "out.xml").iter("testcase")
    assert [each.get("name") for each in tests] == ["rim_speed", "rim_speed (2)"]


def test_critical_speeds_outside_a_curve_are_marked():
    result = machine("criticals_outside_the_table")
    assert set(result.get("criticals.extrapolated")) == {True}
    assert "outside a bearing's curve" in result.summary
    whole = machine("unstable_speed_is_not_the_onset")
    rows = zip(whole.get("criticals.speed"), whole.get("criticals.extrapolated"), strict=True)
    assert all(is_marked is not (500 <= speed <= 4500) for speed, is_marked in rows)


def test_a_heavily_damped_mode_leaves_no_gap_in_the_list():
    short, long = (machine("damped_mode_skipped", {"analysis.modes": n}) for n in (8, 30))
    assert short.get("lateral.frequency") == long.get("lateral.frequency")[:8]
    assert short.get("lateral.8.log_dec") > 10
    assert long.get("lateral.frequency") == sorted(long.get("lateral.frequency"))


@pytest.mark.parametrize("is_integral", [False, True])
def test_a_disk_given_by_mass_is_checked_for_spin(is_integral):
    """Closed forms of the solid and the bored disk."""
    result = machine("disk_given_by_mass", {"disk.wheel.integral": is_integral})
    spin, outer = 7850 * (9000 * math.pi / 30) ** 2, 2 * 15.78 / 197.3
    solid = 3.29 / 8 * spin * outer
    expected = solid if is_integral else 2 * solid + 0.71 / 4 * spin * 0.03**2
    assert result.get("checks.stress.value", None) == pytest.approx(expected / 1e6)
    assert failed(result) == ["stress"]


def test_the_headline_names_a_disk_that_cannot_be_judged():
    result = machine("disk_given_by_mass", unset=["disk.wheel.material"])
    assert result.verdict == "pass"
    assert "Spin stress is not checked in wheel" in result.summary


@pytest.mark.parametrize("more", [[], ["torsional"]])
def test_waiving_every_check_earns_nothing(more):
    skip = ["separation", "stability", "stress", *more]
    result = machine("every_check_waived_passes", {"criteria.skip": skip})
    assert result.verdict == "incomplete"
    assert "resonance and stress in shaft and disks fail but are waived" in result.summary


def test_a_fit_without_margin_is_warned_of():
    assert said(machine("fit_without_margin").warnings, "only 0.265% above")
    assert not machine("fit_without_margin", {"operation.speed": "5400 rpm"}).warnings


def test_a_pass_prints_no_safe_speed_below_its_own():
    case, search = FOLDER / "fit_without_margin.toml", "ring.wheel.radial_interference=0.01:0.1"
    assert "5999" not in run("laffoon-disk", case, "--find", search).stdout
    assert float(run("laffoon-disk", case, "--find", search, "--get", "safe_speed").stdout) >= 6000


def test_a_fixed_frequency_needs_no_speed():
    assert machine("fixed_frequency_on_resonance").verdict == "fail"
    clear = {"excitation.line.frequency": "70 Hz"}
    assert machine("fixed_frequency_on_resonance", clear).verdict == "pass"
    with_an_order = {"operation.orders": [1]}
    assert machine("fixed_frequency_on_resonance", with_an_order).verdict == "fail"
    assert machine("fixed_frequency_on_resonance", clear | with_an_order).verdict == "incomplete"


def test_the_first_forward_critical_speed_is_listed_and_drawn():
    result = machine("forward_critical_not_listed")
    assert result.get("criticals.whirl") == ["backward", "forward"]
    floor, _ = result.figures("response")[0].charts[0].y.limits
    assert floor < min(result.get("response.amplitude", "m"))


def test_incomplete_never_says_passes():
    printed = run("savonius", FOLDER / "incomplete_says_passes.toml").stdout
    assert printed.startswith("INCOMPLETE")
    assert "passes" not in printed
    assert "a yield strength of 596 MPa" in " ".join(printed.split())


def test_a_shaft_wider_than_its_hub_is_warned_of():
    assert said(machine("long_shaft_stiffens_fit").warnings, "3.33 times as wide")
    narrow = machine("long_shaft_stiffens_fit", {"ring.shaft.thickness": 72})
    assert not said(narrow.warnings, "as wide")


def test_a_metre_of_sag_is_warned_of_in_json_and_the_report(tmp_path):
    case = FOLDER / "metre_of_sag_passes.toml"
    printed = run("flywheel", case, "--format", "json", "--report", tmp_path / "a.html").stdout
    assert said(json.loads(printed)["warnings"], "over 1% of the shaft's length")
    assert "over 1% of the shaft" in (tmp_path / "a.html").read_text("utf-8")


def test_no_note_denies_a_listed_reaction():
    result = machine("note_denies_a_listed_reaction")
    assert result.get("bearings.labyrinth.reaction") < 0
    assert not said(result.notes, "cannot carry")
    plain = {"bearing.labyrinth.kxx": 0, "bearing.labyrinth.kyy": 0}
    assert said(machine("note_denies_a_listed_reaction", plain).notes, "cannot carry")


def test_an_order_counts_the_turns_of_the_station_that_it_names():
    assert said(machine("order_at_geared_station").warnings, 'order_of = "pump"')
    own = machine("order_at_geared_station", {"excitation.vane_passing.order_of": "pump"})
    assert own.get("response.pump_shaft.frequency") == pytest.approx(5 * 1480 / 3 / 60)
    assert own.verdict == "fail"
    meant = machine("order_at_geared_station", {"excitation.vane_passing.order_of": "motor"})
    assert (meant.verdict, meant.warnings) == ("pass", ())


def test_an_overspeed_run_needs_an_elongation_only_if_it_yields():
    result = machine("overspeed_without_elongation")
    assert result.verdict == "incomplete"
    assert said(result.notes, "needs materials.steel.elongation")
    assert machine("overspeed_without_elongation", {"operation.overspeed": 1.2}).verdict == "pass"


def test_a_shaft_beyond_its_shear_strength_fails():
    """Two equal inertias on a massless shaft: T = (T₀ / 2) / (1 − (ω / ωn)²)."""
    result = machine("pass_while_shaft_breaks", {"materials.steel.density": 0})
    stiffness = 205e9 / 2.58 * math.pi * 0.03**4 / 32 / 0.3
    torque = 1900 / (1 - (50 * math.pi) ** 2 / (2 * stiffness))
    assert result.get("checks.shear_stress.value") == pytest.approx(
        16 * torque / (math.pi * 0.03**3) / 1e6
    )
    assert result.get("checks.shear_stress.limit") == pytest.approx(350 / math.sqrt(3) / 1.5)
    assert failed(machine("pass_while_shaft_breaks")) == ["shear_stress"]


def test_vanes_under_a_top_bearing_are_said_to_be_unchecked():
    result = machine("passes_a_rotor_that_broke")
    assert "vane_stress" not in result.get("checks.name")
    assert "vanes' stress is not checked" in result.summary
    assert said(result.notes, "not checked against spin")
    assert "jacobs." not in run("savonius", FOLDER / "passes_a_rotor_that_broke.toml").stdout


def test_the_bundled_turbine_says_what_its_rigid_rotor_costs():
    assert machine("rigid_rotor_passes").verdict == "pass"
    with_blades = solve(CASES / "nrel_5mw_blades.toml")
    assert with_blades.verdict == "fail"
    comment = (CASES / "nrel_5mw.toml").read_text("utf-8")
    assert f"{with_blades.get('first_frequency'):.2f} Hz" in comment
    assert f"{with_blades.get('crossings.1.speed'):.1f} rpm" in comment


def test_sag_on_oil_films_is_called_an_estimate():
    assert said(machine("sag_on_oil_films").notes, "tangent estimate")
    assert not said(solve(CASES / "overhung_fan.toml").notes, "tangent")


def test_a_warning_advises_only_a_model_that_would_run():
    assert not said(machine("sleeve_warning_dead_end").warnings, "long-cylinder")
    metal = {"ring.sleeve.material": "shaft"}
    assert said(machine("sleeve_warning_dead_end", metal).warnings, "long-cylinder")
    assert machine("sleeve_warning_dead_end", metal | {"analysis.model": "long-cylinder"}).verdict


def test_an_operating_speed_outside_the_range_is_checked():
    assert failed(machine("speed_outside_range_passes")) == ["separation", "stress"]
    beyond = machine("speed_outside_range_passes", {"operation.speed": "5000 rpm"})
    assert beyond.verdict == "pass"
    assert "runs through 2 critical speeds" in beyond.summary


def test_a_torsional_resonance_fails():
    result = machine("torsional_resonance_passes", {"materials.steel.density": 0})
    stiffness = 205e9 / 2.58 * math.pi * 0.05**4 / 32 / 0.88
    speed = math.sqrt(stiffness * (1 / 4 + 1 / 5.4)) * 30 / math.pi
    assert result.get("checks.torsional.value") == pytest.approx(speed / 1480 - 1)
    assert failed(machine("torsional_resonance_passes")) == ["torsional"]


def test_a_train_without_modes_is_incomplete():
    result = machine("train_without_modes_passes")
    assert result.verdict == "incomplete"
    assert "no inertia at pump" in result.summary


def test_the_headline_tells_of_an_undamped_run_up():
    summary = machine("undamped_run_up_passes").summary
    assert "supercritical and undamped" in summary
    assert "runs through 3 critical speeds" in summary


@pytest.mark.parametrize("low", range(6100, 9200, 500))
def test_a_narrow_band_of_instability_is_found_wherever_the_samples_fall(low):
    """ROSS 2.3.0 gives −0.030589 at 9600 rpm, in a band from about 9300 rpm."""
    changes = {"operation.min_speed": f"{low} rpm", "operation.speed": "14000 rpm"}
    result = machine("unstable_between_samples", changes)
    assert result.get("checks.stability.value") == pytest.approx(-0.030589, rel=0.01)
    assert "turns unstable at 92" in result.summary


def test_an_unstable_mode_far_up_the_list_is_found():
    """ROSS 2.3.0, 59 elements: mode 30."""
    result = machine("unstable_high_mode")
    assert result.get("checks.stability.value") == pytest.approx(-0.11812, rel=0.001)
    assert failed(result) == ["stability"]


@pytest.mark.parametrize("low", [500, 4000])
def test_the_headline_gives_the_onset_of_instability(low):
    """An independent beam model of these tables gives 2078 rpm."""
    changes = {"operation.min_speed": low, "operation.speed": 4500}
    summary = machine("unstable_speed_is_not_the_onset", changes).summary
    onset = float(summary.partition("turns unstable at ")[2].split()[0])
    assert onset == pytest.approx(2078, abs=1)


def test_vanes_beyond_their_strength_fail():
    result = machine("vane_stress_unchecked")
    assert failed(result) == ["vane_stress"]
    assert result.get("checks.vane_stress.limit") == pytest.approx(20 / 1.5)


def test_a_damper_moves_the_resonance_and_reports_its_torque():
    """The roots of the 3 × 3 system, by NumPy: 73.508 Hz, with a damping ratio of 5.60%."""
    result = machine("viscous_damper")
    assert result.get("modes.1.damped_frequency") == pytest.approx(73.508, abs=0.001)
    assert result.get("separation") == pytest.approx(
        1 - 73.508 / 75 / math.sqrt(1 - 0.056**2), 1e-3
    )
    assert result.get("modes.1.frequency") == pytest.approx(math.sqrt(2.9e5 * 1.05) / math.tau)
    assert result.verdict == "fail"
    slip = result.get("response.film.twist", "rad") * math.tau * 75
    assert result.get("response.film.torque") == pytest.approx(600 * slip)
    higher = {"operation.min_speed": "1700 rpm", "operation.speed": "1900 rpm"}
    assert machine("viscous_damper", higher).verdict == "pass"


def test_the_headline_tells_of_a_step_in_thickness():
    assert "the fillet there can double them" in machine("web_fillet_passes").summary


@pytest.mark.parametrize(
    ("radii", "thicknesses", "is_a_step"),
    [
        ([25, 70, 70, 250], [80, 80, 40, 40], True),
        ([25, 70, 70, 250], [80, 80, 41, 41], False),
        ([25, 70, 71, 250], [80, 80, 20, 20], True),
        ([25, 70, 170, 250], [80, 80, 20, 20], False),
    ],
)
def test_a_step_is_two_to_one_and_abrupt(radii, thicknesses, is_a_step):
    profile = {"ring.wheel.profile": {"radius": radii, "thickness": thicknesses}}
    assert ("fillet" in machine("web_fillet_passes", profile).summary) is is_a_step


def test_a_pass_does_not_show_the_thicker_shaft_that_only_the_thesis_asks_for():
    tall = {"shaft.fastened_at": "bottom", "vanes.count": 4}
    sized = solve(CASES / "ksu_prototype.toml", tall)
    least, asked = (
        sized.get(key) for key in ("refined.required_diameter", "jacobs.diameter_for_whirl")
    )
    assert least < asked
    options = [f"--set={key}={each}" for key, each in tall.items()]
    between = f"--set=shaft.diameter={(least + asked) / 2}"
    printed = run("savonius", CASES / "ksu_prototype.toml", *options, between).stdout
    assert printed.startswith("PASS")
    assert "Diameter for whirl" not in printed


def test_an_inertia_on_the_ground_is_refused_before_an_event_is_set_up():
    jam = CASES / "validation/train_roll_jam_limiter.toml"
    assert "inertia.ground" in faults(jam, {"inertia.far_end.name": "ground"})


def test_a_wrap_on_a_blade_without_a_shape_is_refused():
    cantilever = CASES / "validation/darrieus_spinning_cantilever.toml"
    assert "blade.wrap" in faults(cantilever, {"blade.wrap": "1 deg"})


def test_a_disk_that_dwarfs_its_shaft_clamps_it_in_torsion():
    large, huge = (
        solve(CASES / "validation/shaft_taper.toml", {"disk.wheel.diameter": size})
        for size in ("20 m", "2.5e8 m")
    )
    assert huge.get("torsional.frequency") == pytest.approx(large.get("torsional.frequency"), 1e-5)
