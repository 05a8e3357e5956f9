"""Events, against closed forms, the balance of energy and SciPy's Runge-Kutta solver."""

import math
import random
import tracemalloc

import numpy as np
import pytest
import rainflow
from scipy.integrate import solve_ivp, trapezoid

from rotordyn.errors import LimitError
from rotordyn.mechanics.fatigue import counting
from rotordyn.mechanics.transients import marching
from rotordyn.numerics.progress import reported_to
from rotordyn.numerics.stepping import Stepper
from rotordyn.results.figures import Rule
from tests.calculators.drivetrain.trains import SI, event, train
from tests.support import CASES, built, run, solve

STOP = CASES / "wind_turbine_stop.toml"
STEP = {"at": "a", "torque": 100}
LINE = {"torque": 100, "cycles": 1000, "exponent": 4}


def step_response(ratio):
    """The peak of spring and damper together, over the step: 1 + exp(−2ζ acos ζ / √(1 − ζ²))."""
    return 1 + math.exp(-2 * ratio * math.acos(ratio) / math.sqrt(1 - ratio**2))


def test_a_station_without_inertia_passes_the_torque_on():
    result = train({"a": 2}, ("a", "b", 300), ("b", "ground", 600), event=event(1, STEP))
    assert result.get("transient.max_torque") == pytest.approx([200, 200], rel=1e-4)
    assert result.get("transient.peak_time") == pytest.approx([math.pi / 10] * 2, rel=1e-3)
    assert result.get("motion.e/b.max_speed") == pytest.approx(5 / 3, rel=1e-3)


def test_a_station_without_inertia_lags_behind_its_damper():
    """The torque in a spring and a damper in series obeys T″ + (k / c) T′ + ω² T = ω² F."""
    result = train(
        {"a": 2}, ("a", "b", 200), ("b", "ground", 0, {"damping": 50}), event=event(2, STEP)
    )
    ratio = 200 / 50 / 2 / 10
    peak = 100 * (1 + math.exp(-math.pi * ratio / math.sqrt(1 - ratio**2)))
    assert result.get("transient.max_torque") == pytest.approx([peak, peak], rel=1e-4)
    assert result.get("motion.e/b.max_speed") == pytest.approx(peak / 50, rel=1e-4)


@pytest.mark.parametrize("damping", [{"damping": 8}, {"loss_factor": 0.4}])
def test_the_torque_is_that_of_spring_and_damper(damping):
    result = train({"a": 2}, ("a", "ground", 200, damping), event=event(1, STEP))
    assert result.get("transient.1.max_torque") == pytest.approx(100 * step_response(0.2), rel=1e-4)
    assert result.get("modes.1.damping_ratio") == pytest.approx(0.2)


def test_modal_damping_is_no_part_of_a_springs_torque():
    result = train(
        {"a": 2}, ("a", "ground", 200), event=event(1, STEP), analysis={"modal_damping": 0.2}
    )
    peak = 100 * (1 + math.exp(-math.pi * 0.2 / math.sqrt(0.96)))
    assert result.get("transient.1.max_torque") == pytest.approx(peak, rel=1e-4)


def test_a_loss_factor_damps_each_mode_by_its_share_of_the_strain():
    result = train({"a": 1}, ("a", "b", 100, {"loss_factor": 0.2}), ("b", "ground", 300))
    assert result.get("modes.1.damping_ratio") == pytest.approx(0.2 / 2 * 0.75)


def test_a_stiffness_curve_is_read_at_the_operating_power():
    curve = {"power": [0, 1000], "stiffness": [100, 900]}
    result = built(
        "drivetrain",
        units=SI,
        inertia=[{"name": "a", "polar_inertia": 3}],
        spring=[{"from": "a", "to": "ground", "curve": curve}],
        operation={"power": 250, "min_power": 0, "max_power": 1000},
        event=event(1, STEP),
    ).solve()
    assert result.get("transient.1.peak_time") == pytest.approx(math.pi / 10, rel=1e-3)


def test_a_brake_slips_again_until_the_spring_can_no_longer_move_it():
    """Dry friction F takes 2F from each half swing: 950, −750, 550, −350, 150, then 50."""
    loads = {"at": "a", "initial": 950, "torque": 0}, {"at": "a", "brake": 100}
    result = train({"a": 2}, ("a", "ground", 200, {"fatigue": LINE}), event=event(3, *loads))
    assert result.get("cycles.range") == pytest.approx([1700, 1300, 900, 500, 100], rel=1e-4)
    assert result.get("history.a_ground")[-1] == pytest.approx(50, rel=1e-5)
    assert result.get("motion.e/a.final_speed") == 0
    assert result.get("motion.e/a.stop_time") is None


def test_a_brake_holds_until_its_capacity_is_passed():
    loads = {"at": "a", "torque": 200, "rise": 2}, {"at": "a", "brake": 100}
    result = train({"a": 1, "b": 1}, ("a", "b", 1e6), event=event(2, *loads))
    assert result.get("motion.e/a.final_speed") == pytest.approx(100 / 2 / 2, rel=1e-5)
    assert result.get("motion.e/a.min_speed") == 0


def test_two_brakes_share_the_energy_of_the_train():
    """Each takes its torque times the angle that it turns. A gear doubles the second's."""
    result = train(
        {"a": 3, "c": 0.5},
        ("a", "b", 4e3),
        gear=[{"from": "b", "to": "c", "ratio": -2}],
        operation={"at": "a", "speed": 10},
        event=event(2, {"at": "a", "brake": 30}, {"at": "c", "brake": 10}),
    )
    assert result.get("motion.stop_time") == pytest.approx([1.0] * 3, rel=1e-6)
    assert result.get("transient.1.peak_torque") < 1e-4
    uneven = train(
        {"a": 3, "b": 2},
        ("a", "b", 400),
        event=event(3, {"at": "a", "brake": 10}, {"at": "b", "brake": 45}, speed=10),
    )
    time, twist = np.array(uneven.get("history.time")), np.array(uneven.get("history.a_b")) / 400
    speed = np.array(uneven.get("history.speed"))
    of_b = speed - np.gradient(twist, time)
    heat = trapezoid(10 * np.abs(speed) + 45 * np.abs(of_b), time)
    assert uneven.get("motion.final_speed") == [0, 0]
    assert heat + 200 * twist[-1] ** 2 == pytest.approx(5 * 100 / 2, rel=1e-3)


def test_brakes_at_one_station_add():
    one, two = (
        train({"a": 1, "b": 1}, ("a", "b", 900), event=event(1, *loads, speed=9))
        for loads in (
            [{"at": "a", "brake": 30}],
            [{"at": "a", "brake": 10}, {"at": "a", "brake": 20}],
        )
    )
    assert two.get("motion.stop_time") == pytest.approx(one.get("motion.stop_time"))


def test_the_ground_turns_on_at_the_starting_speed():
    drag = {"damping": 4}
    result = train({"a": 2}, ("a", "ground", 0, drag), event=event(1, STEP, speed=50))
    assert result.get("motion.1.final_speed") == pytest.approx(50 + 25 * (1 - math.exp(-2)))


def test_inertia_takes_the_unbalance_of_the_initial_torques():
    result = train({"a": 1, "b": 3}, ("a", "b", 500), event=event(1, {"at": "a", "initial": 100}))
    torques = [result.get(f"transient.1.{key}_torque") for key in ("min", "max")]
    assert torques == pytest.approx([75, 75])
    assert "do not balance" in " ".join(result.notes)
    assert result.warnings == ()


def test_an_event_can_take_the_generator_off_the_grid():
    events = [
        *event(1, STEP, connection="load-bank"),
        {"name": "on", "duration": 1, "load": [STEP]},
    ]
    result = train(
        {"a": 1, "b": 1}, ("a", "b", 500), generator={"at": "b", "stiffness": 1e3}, event=events
    )
    assert result.get("transient.name") == ["e/a_b", "on/a_b", "on/generator"]
    assert result.get("transient.e/a_b.max_torque") == pytest.approx(100, rel=1e-4)
    assert result.get("history.generator")[0] is None


def test_backlash_and_a_limiter_act_at_their_own_speed():
    """On a fast shaft, they give what they give alone."""
    for play in ({"backlash": 0.3}, {"slip_torque": 150}):
        spring = {"damping": 1, **play}
        alone = train({"a": 2}, ("a", "ground", 200, spring), event=event(1, STEP))
        geared = train(
            {"a": 2},
            ("a", "ground", 200, spring),
            gear=[{"from": "slow", "to": "a", "ratio": -7}],
            operation={"at": "slow"},
            event=event(1, STEP),
        )
        for key in ("max_torque", "peak_time", "slip", "slip_energy"):
            assert geared.get(f"transient.1.{key}") == pytest.approx(
                alone.get(f"transient.1.{key}")
            )


def test_an_elastic_gear_is_a_spring_before_a_rigid_one():
    mesh = {"damping": 3, "backlash": 0.1, "loss_factor": 0.1, "fatigue": LINE}
    gear = {"from": "a", "to": "c", "ratio": -3}
    common = {"operation": {"at": "a", "speed": 9}, "event": event(1, STEP)}
    common["excitation"] = [{"at": "a", "torque": 5, "order": 2}]
    inertias, rest = {"a": 2, "c": 0.3, "d": 0.2}, ("c", "d", 70)
    elastic = train(
        inertias,
        rest,
        gear=[gear | {"name": "a_b", "mesh_stiffness": 2e4, "base_radius": 0.2, **mesh}],
        **common,
    )
    rigid = train(inertias, rest, ("a", "b", 800, mesh), gear=[gear | {"from": "b"}], **common)
    for key in ("modes.frequency", "response.torque", "combined.torque", "transient.max_torque"):
        assert elastic.get(key) == pytest.approx(rigid.get(key))
    assert elastic.get("strength.a_b.damage") == pytest.approx(rigid.get("strength.a_b.damage"))
    assert elastic.get("gear_response.torque") == pytest.approx(
        [elastic.get("response.a_b.torque")]
    )


def test_a_shaft_with_density_holds_a_slow_load_exactly_and_doubles_a_step():
    def loaded(**load):
        shaft = {"material": "steel", "shaft": [{"diameter": 0.1, "length": 2}]}
        return built(
            "drivetrain",
            units=SI,
            spring=[{"from": "a", "to": "ground", **shaft}],
            event=event(0.02, {"at": "a", **load}),
        ).solve()

    steady, sudden = loaded(initial=1000), loaded(torque=1000)
    assert steady.get("transient.1.min_torque") == pytest.approx(1000, rel=1e-3)
    assert steady.get("strength.1.shear_stress") == pytest.approx(16e6 / math.pi, rel=1e-3)
    assert 2000 <= sudden.get("transient.1.max_torque") < 2400  # a square wave, with Gibbs's ears
    assert "several percent" in " ".join(sudden.notes)


@pytest.mark.parametrize("seed", range(6))
def test_a_random_train_follows_runge_kutta(seed):
    between = random.Random(seed).uniform
    inertia, stiffness = (
        np.array([between(*ends) for _ in range(n)]) for ends, n in (((1, 3), 3), ((2e3, 9e3), 2))
    )
    damping, gap, limit, order = (
        np.array([between(0.5, 5), between(1, 5)]),
        between(0, 0.03),
        between(40, 90),
        between(-3, 3),
    )
    curve = {"speed": [0, 8, 12, 30], "torque": [150, 200, 20, 0]}
    history = {"time": [0, 0.1, 0.15, 0.4], "torque": [0, -80, 60, -120]}
    loads = [
        {"at": "a", "curve": curve, "start": 0.05, "rise": 0.1},
        {"at": "b", "torque": 70, "frequency": 30, "order": order, "phase": 1, "decay": 0.4},
        {"at": "c", "history": history, "start": 0.1},
    ]
    result = train(
        dict(zip("abc", inertia.tolist(), strict=True)),
        ("a", "b", stiffness[0], {"damping": damping[0], "backlash": gap}),
        ("b", "c", stiffness[1], {"damping": damping[1], "slip_torque": limit}),
        event=event(0.7, *loads, speed=3),
    )

    def torques(state):
        twist, elastic, _, first, second, third = state
        spring = stiffness[0] * (twist - np.clip(twist, -gap / 2, gap / 2))
        backlash = spring + np.clip(damping[0] * (first - second), -abs(spring), abs(spring))
        return backlash, np.clip(
            stiffness[1] * elastic + damping[1] * (second - third), -limit, limit
        )

    def rates(time, state):
        (one, two), (_, elastic, angle, first, second, _) = torques(state), state
        forces = [
            np.clip(time / 0.1 - 0.5, 0, 1) * np.interp(first, *curve.values()) - one,
            70 * math.exp(-time / 0.4) * math.cos(30 * time + order * angle + 1) + one - two,
            np.interp(time - 0.1, *history.values()) + two,
        ]
        return [
            first - second,
            (two - stiffness[1] * elastic) / damping[1],
            second,
            *(forces / inertia),
        ]

    found = solve_ivp(rates, (0, 0.7), [0, 0, 0, 3, 3, 3], rtol=1e-8, atol=1e-10, dense_output=True)
    theirs = np.array(torques(found.sol(np.linspace(0, 0.7, 70_000))))
    near = {"abs": 1e-3 * np.abs(theirs).max(axis=1).min()}
    assert result.get("transient.max_torque") == pytest.approx(theirs.max(axis=1), rel=1e-3, **near)
    assert result.get("transient.min_torque") == pytest.approx(theirs.min(axis=1), rel=1e-3, **near)
    assert result.get("motion.final_speed") == pytest.approx(found.y[3:, -1], abs=5e-3)


def test_a_steep_curve_acts_as_the_damper_that_it_is():
    curve = {"speed": [9, 11], "torque": [1e5, -1e5]}
    loads = {"at": "a", "curve": curve}, {"at": "b", "torque": -100}
    by_curve = train({"a": 1, "b": 2}, ("a", "b", 800), event=event(5, *loads, speed=10))
    by_damper = train(
        {"a": 1, "b": 2},
        ("a", "b", 800),
        ("a", "ground", 0, {"damping": 1e5}),
        event=event(5, loads[1], speed=10),
    )
    for key in ("transient.e/a_b.max_torque", "motion.e/b.final_speed"):
        assert by_curve.get(key) == pytest.approx(by_damper.get(key), rel=1e-4)


def test_counting_in_batches_gives_the_damage_of_counting_at_once(monkeypatch):
    monkeypatch.setattr(counting, "_BATCH", 50)
    loads = np.random.default_rng(0).standard_normal(3000).cumsum()
    counter = counting.Counter(counting.Line(10, 1000, 4, 1.5, 0.2), keeps=False)
    for piece in np.array_split(loads, 70):
        counter.add(piece)
    whole = sum(
        count * (1.5 * (size / 2 + 0.2 * abs(mean)) / 10) ** 4 / 1000
        for size, mean, count, *_ in rainflow.extract_cycles(loads)
    )
    assert counter.damage == pytest.approx(whole)


def test_memory_does_not_grow_with_the_steps_and_progress_is_reported():
    def peak_memory(duration):
        result, shares = train({"a": 1}, ("a", "ground", 1e4), event=event(duration, STEP)), []
        tracemalloc.start()
        with reported_to(shares.append):
            assert result.get("strength.1.peak_torque") == pytest.approx(200, rel=1e-3)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert shares == sorted(shares) and shares[-1] == pytest.approx(1)
        return peak

    assert peak_memory(20_000) < 1.3 * peak_memory(2000)


def test_the_history_holds_each_peak():
    result = solve(STOP)
    assert max(result.get("history.main_shaft")) == pytest.approx(
        result.get("strength.main_shaft.peak_torque"), rel=1e-6
    )


def test_an_event_that_ends_too_soon_is_remarked_on():
    rising, swinging, settled = (
        train(
            {"a": 2},
            ("a", "ground", 200, {"fatigue": LINE, "damping": damping}),
            event=event(time, STEP),
        )
        for time, damping in ((0.2, 0), (9, 0), (9, 10))
    )
    assert "still rising" in rising.warnings[0]
    assert "still swings" in " ".join(swinging.notes)
    assert (swinging.warnings, settled.warnings) == ((), ())
    assert "still swings" not in " ".join(settled.notes)
    assert (
        "when the event is over"
        in solve(STOP, {"event.stop.load.brake.start": "500 s"}).warnings[0]
    )


@pytest.mark.parametrize(
    ("unset", "checks"),
    [
        (["event"], {"peak_torque": None, "fatigue": None}),
        (["materials"], {"shear_stress": None, "peak_torque": True, "fatigue": True}),
        (
            ["spring.main_shaft.material"],
            {"shear_stress": None, "peak_torque": True, "fatigue": True},
        ),
        (["spring.main_shaft.max_torque"], {"shear_stress": True, "fatigue": True}),
        (
            [
                f"spring.main_shaft.{key}"
                for key in ("max_torque", "section", "material", "fatigue")
            ],
            {"peak_torque": None},
        ),
    ],
)
def test_each_check_exists_where_its_data_do(unset, checks):
    assert {it.name: it.passed for it in solve(STOP, unset=unset).checks} == {
        "separation": True
    } | checks


def test_the_advised_strength_passes_and_the_figure_shows_the_ratings():
    result = solve(STOP, {"materials.steel.yield_strength": "250 MPa"})
    needed = result.summary.partition("a yield strength of ")[2].partition(",")[0]
    assert solve(STOP, {"materials.steel.yield_strength": needed}).verdict == "pass"
    layers = result.figures("history")[0].charts[0].layers
    rules = {each.label: each.at for each in layers if isinstance(each, Rule) and each.label}
    at_yield = 250e6 / 1.5 / math.sqrt(3) * math.pi * (0.6**4 - 0.2**4) / 16 / 0.6
    assert rules == pytest.approx({"max_torque": 6e6, "stress limit": at_yield})


def test_a_million_periods_are_refused_by_the_spring_that_causes_them():
    printed = run(STOP, "--set", "spring.blade_edge.stiffness=1e20", status=2).stderr
    assert "spring.blade_edge: gives a mode of" in printed


def test_a_long_train_gives_the_motion_of_every_station():
    """Once its swing has died, it turns as one body: Ω = Ω₀ + (T − brake) t / J."""
    springs = [(f"s{at}", f"s{at + 1}", 1e5, {"damping": 2e3}) for at in range(24)]
    loads = {"at": "s0", "torque": 10}, {"at": "s24", "brake": 35}
    result = train({f"s{at}": 1 for at in range(25)}, *springs, event=event(2, *loads, speed=5))
    assert result.get("motion.final_speed") == pytest.approx([3] * 25)
    assert result.get("history.speed")[-1] == pytest.approx(3)
    assert "not yet stopped s24" in " ".join(result.warnings)


def driven_by(curve, inertias, stiffness, duration, speed, load=0, **keys):
    """Two inertias, with the curve on the first and a steady load on the second."""
    loads = {"at": "a", "curve": curve, **keys}, {"at": "b", "torque": load}
    stations = dict(zip("ab", inertias, strict=True))
    return train(stations, ("a", "b", stiffness), event=event(duration, *loads, speed=speed))


# A light wheel that its curve sets swinging, through both rows twice in each period.
SELF_EXCITED = {"speed": [3.5, 10.5], "torque": [33, 100]}, (5e-5, 2e-3), 2e4, 0.02, 0


@pytest.mark.parametrize(
    ("machine", "keys", "most_steps"),
    [
        (SELF_EXCITED, {}, 500_000),
        (({"speed": [9, 11], "torque": [1e5, -1e5]}, (1, 2), 800, 1, 10, -100), {"decay": 5}, 5000),
        (
            ({"speed": [9, 11], "torque": [1e7, -1e7]}, (1, 2), 800, 4, 10, -100),
            {"decay": 0.2},
            20_000,
        ),
        (
            ({"speed": [9, 11], "torque": [1e5, -1e5]}, (1, 2), 800, 1, 10, -100),
            {"frequency": 30},
            100_000,
        ),
        (
            ({"speed": [9, 11], "torque": [1e5, -1e5]}, (1, 2), 800, 1, 10, -100),
            {"order": 0.1},
            5000,
        ),
    ],
    ids=["self-excited", "decaying", "decayed", "swinging", "with an order"],
)
def test_a_steep_curve_is_followed_in_few_steps(monkeypatch, machine, keys, most_steps):
    monkeypatch.setattr(marching, "_MOST_STEPS", most_steps)
    result = driven_by(*machine, **keys)
    curve, inertias, stiffness, duration, speed, load = (*machine, 0)[:6]

    def rates(time, state):
        twist, angle, first, second = state
        wave = math.cos(keys.get("frequency", 0) * time + keys.get("order", 0) * angle)
        wave *= math.exp(-time / keys.get("decay", math.inf))
        torques = (
            wave * np.interp(first, *curve.values()) - stiffness * twist,
            stiffness * twist + load,
        )
        return [first - second, first, *np.divide(torques, inertias)]

    times, start = np.linspace(0, duration, 50_000), [0, 0, speed, speed]
    found = solve_ivp(rates, (0, duration), start, "LSODA", times, rtol=1e-10, atol=1e-12)
    theirs = stiffness * found.y[0]
    ours = [result.get(f"transient.1.{each}_torque") for each in ("max", "min")]
    assert ours == pytest.approx([theirs.max(), theirs.min()], abs=1e-3 * np.abs(theirs).max())
    assert result.get("motion.e/b.final_speed") == pytest.approx(found.y[3, -1], rel=1e-4)


def test_a_curve_that_cuts_the_step_without_end_is_refused_with_a_remedy(monkeypatch):
    monkeypatch.setattr(marching, "_MOST_CUTS", 50)
    with pytest.raises(LimitError, match=r"(?s)curve is so steep.*make the curve gentler"):
        driven_by(*SELF_EXCITED).get("transient.max_torque")


def test_an_event_that_makes_no_headway_is_refused_long_before_the_limit(monkeypatch):
    steps, vet = [], marching._March._vet_the_work
    monkeypatch.setattr(marching, "_REVIEW", 100_000)
    monkeypatch.setattr(
        marching._March, "_vet_the_work", lambda it: steps.append(it.steps) or vet(it)
    )
    start = CASES / "validation/train_synchronous_start.toml"
    torques = {"event.1.load.2.curve.torque": [f"{it} N*m" for it in (12e3, 1.4e19, 17e3, 15e3, 0)]}
    with pytest.raises(LimitError, match="changes too fast"):
        solve(start, torques).get("transient.max_torque")
    assert steps[-1] < 200_000


def test_a_rattle_in_a_long_event_keeps_its_energy_and_finds_each_impact_in_few_trials(monkeypatch):
    """Falling through b / 2 under F, it peaks where F (b / 2 + x) = k x² / 2, and rises as far."""
    trials, part_way = [], Stepper.part_way
    monkeypatch.setattr(Stepper, "part_way", lambda *given: trials.append(1) or part_way(*given))
    result = train({"a": 2}, ("a", "ground", 200, {"backlash": 0.1}), event=event(100, STEP))
    peak = 100 + math.sqrt(100**2 + 100 * 200 * 0.1)
    assert result.get("transient.1.max_torque") == pytest.approx(peak, rel=1e-3)
    flight, contact = 2 * math.sqrt(0.1 * 2 / 100), 2 * math.acos(100 / (100 - peak)) / 10
    assert len(trials) < 18 * 2 * 100 / (flight + contact)
