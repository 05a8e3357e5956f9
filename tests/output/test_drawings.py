"""Each machine is drawn as it was described, and each diagram shows what is checked."""

import io
import math
from itertools import pairwise, permutations
from pathlib import Path

import matplotlib.image
import numpy as np
import pytest
from matplotlib.path import Path as Outline
from matplotlib.text import Text

from rotordyn.output import plots
from rotordyn.results.figures import Area, Fill, Line, Marks, Note
from tests.support import CASES, DRUM, INCH, PROTOTYPE, ROOT, built, solve

PUMP = Path(__file__).parent / "cases/gear_label_reversed.toml"
BUNDLED = sorted(CASES.glob("*.toml"))
FAN, WORKED = CASES / "overhung_fan.toml", CASES / "me312_flywheel.toml"
SHAFTED = ROOT / "tests/verdicts/cases/pass_while_shaft_breaks.toml"


def layers(result, figure, kind, chart=0):
    (drawn,) = result.figures(figure)
    return [each for each in drawn.charts[chart].layers if isinstance(each, kind)]


def labelled(result, figure, label, chart=0):
    return next(each for each in layers(result, figure, Line | Marks, chart) if each.label == label)


def places(result):
    return {each.label: (each.x, each.y) for each in layers(result, "machine", Note)}


@pytest.mark.parametrize("path", BUNDLED, ids=lambda path: path.stem)
def test_the_machine_is_to_scale_and_no_name_is_lost(path):
    result = solve(path)
    axes = plots.sheet(result.figures("machine"), result.units, "").axes[0]
    across, up = np.diff(axes.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
    assert across == pytest.approx(up)
    written = [each.get_text().replace("\n", "") for each in axes.texts]
    assert places(result)
    assert all(name.replace("\n", "") in written for name in places(result))


@pytest.mark.parametrize("path", BUNDLED, ids=lambda path: path.stem)
def test_a_sheet_leaves_no_large_empty_area(path):
    result = solve(path)
    picture = matplotlib.image.imread(
        io.BytesIO(plots.image(result.figures(), result.units, "", "png"))
    )
    ink, side = picture[:, :, :3].min(axis=2) < 0.98, 325  # 2.5 inches
    corners = [
        (y, x) for y in range(0, len(ink) - side, 40) for x in range(0, len(ink[0]) - side, 40)
    ]
    assert all(ink[y : y + side, x : x + side].any() for y, x in corners)


@pytest.mark.parametrize("name", ["mod0", "diesel_genset", "nrel_5mw_blades", "wind_turbine_stop"])
def test_no_name_of_a_train_is_touched_by_another_or_by_a_leader_or_a_symbol(name):
    result = solve(CASES / f"{name}.toml")
    page = plots.sheet(result.figures("machine"), result.units, "")
    page.canvas.draw()
    (axes,) = page.axes
    boxes = {each: Text.get_window_extent(each) for each in axes.texts if each.get_text()}
    for (one, own), (_, other) in permutations(boxes.items(), 2):
        leader = Outline([axes.transData.transform(one.xy), own.get_points().mean(axis=0)])
        assert not own.overlaps(other)
        assert not leader.intersects_bbox(other, filled=False)
    corners = axes.transData.transform(axes.lines[0].get_xydata())
    assert not any(box.count_contains(corners) for box in boxes.values())


def test_a_crowd_of_long_names_is_set_upright_and_none_is_lost():
    names = [f"starboard_cylinder_{number}" for number in range(20)]
    result = built(
        "drivetrain",
        inertia=[{"name": name, "polar_inertia": "1 kg*m^2"} for name in names],
        spring=[{"from": a, "to": b, "stiffness": "1 MN*m/rad"} for a, b in pairwise(names)],
    ).solve()
    (axes,) = plots.sheet(result.figures("machine"), result.units, "").axes
    assert [each.get_text() for each in axes.texts if each.get_rotation()][:20] == names


def test_a_rotor_in_a_frame_has_each_part_at_its_position():
    at = places(solve(CASES / "framed_rotor.toml"))
    heights = {"generator": 0, "foot, thrust": 0.15, "lower support": 0.35, "stage plate": 1.2}
    heights |= {"cross_bolt": 1.2, "top plate": 2.05, "head": 2.15}
    assert {name: at[name][1] for name in heights} == pytest.approx(heights)


def test_the_stress_along_a_shaft_in_a_frame_peaks_at_the_checked_value():
    result = solve(CASES / "framed_rotor.toml")
    assert np.nanmax(labelled(result, "stress", "parked").y) == pytest.approx(
        result.checks[0].value
    )


def test_the_savonius_rotor_stands_on_its_bearings():
    at = places(solve(PROTOTYPE, {"bearings.top_stiffness": "1 MN/m"}))
    assert [at[f"{name} bearing"][1] for name in ("lower", "upper")] == pytest.approx(
        [0, 32 * INCH]
    )
    assert (
        at["upper bearing"][1] < at["lower support"][1] < at["top plate"][1] < at["top bearing"][1]
    )
    vanes = next(
        each for each in layers(solve(PROTOTYPE), "machine", Area) if each.fill is Fill.SHEET
    )
    assert (min(vanes.y), max(vanes.y)) == pytest.approx((42.5 * INCH, 162.5 * INCH))
    assert "top bearing" not in places(solve(PROTOTYPE))


@pytest.mark.parametrize("top", ["0 N/m", "2 MN/m"])
def test_in_a_mode_the_bent_shaft_meets_the_rotor_and_its_bearings(top):
    result = solve(DRUM, {"bearings.top_stiffness": top})
    model, diameter = result.analysis.refined.model, 0.06
    shaft, modes = model.machine.shaft, model.modes(diameter)
    assert modes[0].frequency == pytest.approx(model.natural_frequency(diameter))
    for mode in modes:
        end, below = (
            shaft.deflection(diameter, *mode.shaft_load, shaft.length - h) for h in (0, 1e-7)
        )
        assert (end, (end - below) / 1e-7) == pytest.approx((mode.sway, mode.tilt), rel=1e-5)
    rigid = solve(PROTOTYPE).analysis.overhung.machine.shaft
    assert [rigid.deflection(0.06, 1e3, 1e3, at) for at in (0, rigid.span)] == pytest.approx([0, 0])


def test_a_disk_is_drawn_at_its_size():
    flywheel = layers(solve(WORKED), "machine", Area)[1]
    assert (np.ptp(flywheel.x), np.ptp(flywheel.y)) == pytest.approx((4 * INCH, 27 * INCH))


def test_a_bending_blade_is_drawn_without_stretch():
    """To first order a flatwise mode keeps the length, which a wrong sign of u or w would not."""
    result = solve(CASES / "sandia_17m.toml")
    for mode in (0, 2, 3):
        _, rest, _, moved, *_ = layers(result, "mode_shapes", Line, mode)
        before, after = (np.diff(each.x + 1j * each.y) for each in (rest, moved))
        change = after / before - 1
        assert np.abs(change.real).max() < 0.02 * np.abs(change.imag).max()


def test_the_train_runs_in_the_order_of_the_file_with_its_ratio_the_right_way_round():
    at = places(solve(PUMP))
    assert sorted(["pump", "wheel", "pinion", "motor"], key=at.get) == [
        "motor",
        "pinion",
        "wheel",
        "pump",
    ]
    assert "gear_1\n1 : 0.3333\n1480 to 493.3 rpm" in at
    assert at["pump"][0] - at["wheel"][0] == pytest.approx(0.6)


def test_a_gear_typed_from_its_far_side_reads_the_same():
    at = places(solve(PUMP, {"gear.1.from": "wheel", "gear.1.to": "pinion", "gear.1.ratio": 3}))
    assert "gear_1\n3 : 1\n1480 to 493.3 rpm" in at
    assert at["motor"] < at["pump"]


def test_loops_branches_and_ties_to_ground_are_all_drawn():
    def spring(name, start, end):
        return {"name": name, "from": start, "to": end, "stiffness": "1 kN*m/rad"}

    ends = ["ab", "bc", "bd", "cd", "ab", ("b", "ground"), ("ground", "a"), ("d", "e")]
    result = built(
        "drivetrain",
        inertia=[{"name": name, "polar_inertia": "1 kg*m^2"} for name in "abcde"],
        spring=[spring(f"k{number}", *pair) for number, pair in enumerate(ends)],
    ).solve()
    at = places(result)
    assert len(set(at.values())) == len(at) == 5 + len(ends)


@pytest.mark.parametrize(
    ("path", "changes"),
    [(FAN, {}), (WORKED, {"materials.steel.yield_strength": "5 ksi"})],
)
def test_the_shafts_stress_plot_reaches_the_checked_value_under_its_limit(path, changes):
    result = solve(path, changes)
    (check,) = [each for each in result.checks if each.name == "stress"]
    assert max(labelled(result, "stress", "shaft, as checked").y) == pytest.approx(check.value)
    assert max(labelled(result, "stress", "its limit").y) == pytest.approx(check.limit)


def test_the_disks_stress_plot_shows_the_state_that_governs():
    hollow, rim = solve(CASES / "laffoon_hollow.toml"), solve(CASES / "composite_flywheel.toml")
    assert max(labelled(hollow, "stresses", "Tresca, as checked").y) == pytest.approx(
        hollow.checks[0].value
    )
    assert labelled(hollow, "stresses", "limit").y[0] == pytest.approx(hollow.checks[0].limit)
    assert min(labelled(rim, "stresses", "radial at rest", 1).y) == pytest.approx(
        -rim.checks[0].value
    )
    limits = [
        at for each in layers(rim, "stresses", Line, 1) if each.label == "limit" for at in each.y
    ]
    assert -rim.checks[0].limit in limits


def test_the_trains_stress_plot_stacks_up_to_the_checked_value():
    result = solve(SHAFTED)
    check = result.checks[1]
    assert max(max(each.x) for each in layers(result, "stress", Area)) == pytest.approx(check.value)
    assert labelled(result, "stress", "limit").x[0] == pytest.approx(check.limit)


def undamped_shaft():
    result = solve(WORKED, {"unbalance.u": {"position": "flywheel", "amount": "1 oz*in"}})
    speed = result.get("first_critical")
    changes = {
        "unbalance.u": {"position": "flywheel", "amount": "1 oz*in"},
        "analysis.points": 20_000,
    }
    return solve(WORKED, changes | {"operation.speed": f"{1.5 * speed} rpm"})


def undamped_train():
    return built(
        "drivetrain",
        inertia=[{"name": "a", "polar_inertia": "1 kg*m^2"}],
        spring=[{"name": "k", "from": "a", "to": "ground", "stiffness": "100 N*m/rad"}],
        excitation=[{"at": "a", "torque": "1 N*m", "frequency": "3 rad/s"}],
        analysis={"max_frequency": "20.0000001 rad/s"},
    ).solve()


@pytest.mark.parametrize("make", [undamped_shaft, undamped_train])
def test_an_undamped_peak_leaves_room_for_the_running_response(make):
    result = make()
    (figure,) = result.figures("response")
    (low, high), running = figure.charts[0].y.limits, max(labelled(result, "response", "running").y)
    assert (
        max(np.nanmax(np.array(each.y, float)) for each in layers(result, "response", Line)) > high
    )
    assert 0.2 < math.log(running / low) / math.log(high / low) < 0.9


@pytest.mark.parametrize("path", [FAN, DRUM, CASES / "sandia_17m.toml", CASES / "nrel_5mw.toml"])
def test_a_wide_margin_stays_on_the_campbell_diagram(path):
    result = solve(path, {"criteria.separation_margin": 0.6})
    ((chart,),) = [figure.charts for figure in result.figures("campbell")]
    (margin,) = [each for each in chart.layers if getattr(each, "is_margin", False)]
    assert margin.high < chart.x.limits[1]
    assert all(each.x[-1] > margin.high for each in chart.layers if isinstance(each, Line))
