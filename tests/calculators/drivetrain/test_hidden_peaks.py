"""Peaks that a long step, a dropped mode or a narrow search would miss, with their warnings."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from tests.calculators.drivetrain.trains import SI, event, train
from tests.support import CASES, built, solve

PAIR = {"a": 1, "b": 10}
STEEL = {"steel": {"shear_modulus": 80e9, "youngs_modulus": 208e9, "density": "7850 kg/m^3"}}
POLAR = math.pi * 0.15**4 / 32
WAVE = math.sqrt(80e9 / 7850)
SHAFT = {"name": "shaft", "material": "steel", "shaft": [{"diameter": 0.15, "length": 10}]}


def of_the_pair(load, duration, damping, step):
    """The largest torque between two inertias, by SciPy's Runge-Kutta solver."""

    def torque(state):
        return 1e5 * state[0] + damping * (state[1] - state[2])

    def rates(time, state):
        return state[1] - state[2], load(time, state[1]) - torque(state), torque(state) / 10

    times = np.linspace(0, duration, 200_001)
    found = solve_ivp(rates, (0, duration), [0, 0, 0], "DOP853", times, rtol=1e-9, max_step=step)
    return torque(found.y).max()


@pytest.mark.parametrize(
    "curve",
    [
        {"speed": [0, 30, 30.1, 45, 57], "torque": [100, 130, 400, 400, 0]},
        {"speed": [0, 30, 30.2, 30.4, 57], "torque": [130, 130, 20, 130, 130]},
        {"speed": [0, 20, 45, 57], "torque": [150, 130, 300, 0]},
    ],
    ids=["star to delta", "a notch", "an induction motor"],
)
def test_a_row_of_a_curve_rings_a_train_that_had_settled(curve):
    start = event(40, {"at": "a", "curve": curve, "rise": 0.5}, speed=0)
    result = train(PAIR, ("a", "b", 1e5, {"damping": 20}), event=start)

    def load(time, speed):
        return min(1, 2 * time) * np.interp(speed, curve["speed"], curve["torque"])

    peak = of_the_pair(load, 4.5, 20, 5e-3)
    assert result.get("transient.1.max_torque") == pytest.approx(peak, rel=1e-3)


def test_a_peak_between_two_rows_of_a_fine_history_is_found():
    times = np.arange(13) * 0.001
    step = {"at": "a", "history": {"time": times.tolist(), "torque": [100] * 13}, "initial": 0}
    frequency = math.pi / 0.0065
    result = train({"a": 1}, ("a", "ground", frequency**2), event=event(0.012, step))
    assert result.get("transient.1.max_torque") == pytest.approx(200, rel=2e-4)


def test_an_undamped_limiter_slips_and_sticks_under_a_swinging_load():
    swing = event(1, {"at": "a", "torque": 200, "frequency": "50 Hz"}, speed=10)
    result = train(PAIR, ("a", "b", 1e5, {"slip_torque": 120}), event=swing)
    assert result.get("transient.1.peak_torque") == pytest.approx(120)
    assert result.get("transient.1.slip") > 0


@pytest.mark.parametrize("damping", [0, 1e-7, 1e-4, 1e-2])
def test_a_limiter_sticks_in_time_however_little_its_damping(damping):
    """It reaches 150 at cos ωt = −½ and slips until its speed is spent against the excess."""
    limiter = ("a", "ground", 1e4, {"slip_torque": 150, "damping": damping})
    result = train({"a": 1}, limiter, event=event(0.3, {"at": "a", "torque": 100}))
    speed = math.sin(2 * math.pi / 3)
    assert result.get("transient.1.slip") == pytest.approx(speed**2 / (2 * 50), rel=1e-3)


def on_a_soft_spring(loads, duration, pieces=0):
    """A long shaft, whose own modes lie far above 30 times the train's first."""
    names = ["a", *(f"s{at}" for at in range(1, pieces)), "b"]
    inertias = {"a": 0.05, "b": 0.05, "c": 1.0}
    springs = [{"from": "a", "to": "b", **SHAFT}]
    if pieces:
        springs = []
        for start, end in pairwise(names):
            springs.append({"from": start, "to": end, "stiffness": 80e9 * POLAR * pieces / 10})
            for name in (start, end):
                inertias[name] = inertias.get(name, 0) + 7850 * POLAR * 10 / pieces / 2
    result = built(
        "drivetrain",
        units=SI,
        materials=STEEL,
        operation={"at": "a"},
        inertia=[{"name": name, "polar_inertia": size} for name, size in inertias.items()],
        spring=[*springs, {"from": "b", "to": "c", "stiffness": 30}],
        event=event(duration, *loads, speed=0),
    ).solve()
    return max(result.get("transient.peak_torque")[:-1])


TIMES = np.arange(201) * 5e-4
AT_ITS_MODE = {"time": TIMES.tolist(), "torque": (100 * np.sin(983 * TIMES)).tolist()}
RUN_UP = [
    {"at": "a", "torque": 200, "rise": 0.2},
    {"at": "a", "torque": 50, "order": 30, "rise": 0.2},
]


@pytest.mark.parametrize(
    ("loads", "duration"), [([{"at": "a", "history": AT_ITS_MODE}], 0.1), (RUN_UP, 1.2)]
)
def test_a_shaft_keeps_the_modes_that_a_history_or_a_run_up_reaches(loads, duration):
    chain = on_a_soft_spring(loads, duration, pieces=40)
    assert on_a_soft_spring(loads, duration) == pytest.approx(chain, rel=0.01)


def test_a_rating_holds_all_along_a_shaft_with_density():
    """Clamped at one end, it carries T cos κx / cos κL, which is largest at the clamp."""
    shaft = {"from": "a", "to": "ground", "max_vibratory_torque": 250, **SHAFT}
    result = built(
        "drivetrain",
        units=SI,
        materials=STEEL,
        spring=[shaft],
        excitation=[{"at": "a", "torque": 100, "frequency": 1.2 * WAVE / 10}],
    ).solve()
    assert result.get("combined.shaft.torque") == pytest.approx(100 * math.tan(1.2) / 1.2, rel=1e-3)
    assert result.get("checks.vibratory_torque.value") == pytest.approx(
        100 / math.cos(1.2), rel=1e-3
    )
    assert result.verdict == "fail"


def test_a_rating_holds_over_the_range_of_power():
    """The resonance that a softer spring reaches carries T / η."""
    curve = {"power": [0, 1e4], "stiffness": [1e4, 1e5]}
    spring = {"curve": curve, "max_vibratory_torque": 50, "loss_factor": 0.02}
    result = built(
        "drivetrain",
        units=SI,
        operation={"speed": 10, "power": 1e4, "min_power": 0, "max_power": 1e4},
        inertia=[{"name": "a", "polar_inertia": 1}],
        spring=[{"from": "a", "to": "ground", **spring}],
        engine=[{"cylinders": ["a"], "harmonics": {"order": [12], "torque": [10]}}],
    ).solve()
    assert result.get("checks.vibratory_torque.value") == pytest.approx(10 / 0.02, rel=1e-3)
    assert result.get("combined.1.worst_torque") < 50
    assert result.verdict == "fail"


STEP = {"at": "a", "torque": 100}
RAMP = {"at": "a", "history": {"time": [0, 2, 3], "torque": [0, 0, 100]}}


@pytest.mark.parametrize(
    ("spring", "happening", "words"),
    [
        ({}, event(1), "has no load"),
        ({}, event(1, RAMP), "still changing"),
        ({}, event(1, STEP | {"frequency": math.sqrt(1.1e5)}), "still rising"),
        ({"backlash": 9}, event(0.1, STEP), "not yet closed"),
        ({"damping": 50}, event(1, {"at": "b", "brake": 10}), "not yet stopped"),
        ({"damping": 50}, event(1, STEP, {"at": "a", "torque": 1e-3, "order": 1}), "The speed"),
        ({"damping": 50}, event(1, STEP, speed=1000), "times the highest operating speed"),
        ({"loss_factor": 0.9}, event(1, STEP), "divide it by 2π"),
    ],
)
def test_an_event_that_may_mislead_is_warned_of(spring, happening, words):
    result = train(PAIR, ("a", "b", 1e5, spring), event=happening, operation={"speed": 10})
    assert words in " ".join(result.warnings)


@pytest.mark.parametrize("key", ["max_torque", "slip_torque"])
def test_steady_running_beyond_a_limit_for_events_is_warned_of(key):
    def warnings(limit):
        shake = [{"at": "a", "torque": 55, "frequency": 1}]
        running = {"operation": {"speed": 10, "power": 1000}, "excitation": shake}
        return " ".join(train(PAIR, ("a", "b", 1e5, {key: limit}), **running).warnings)

    assert f"{key} is exceeded in steady running" in warnings(149)
    assert not warnings(151)


def test_excitations_that_are_added_in_phase_unasked_are_warned_of():
    def warnings(**phase):
        shakes = [{"at": at, "torque": 10, "order": 2, **phase} for at in "ab"]
        spring = ("a", "b", 1e5, {"loss_factor": 0.1})
        return " ".join(train(PAIR, spring, excitation=shakes, operation={"speed": 10}).warnings)

    assert "added in phase" in warnings()
    assert not warnings(phase=0)


def test_a_pass_names_the_resonance_below_the_range_and_the_springs_without_a_rating():
    result = solve(CASES / "diesel_genset.toml")
    assert result.verdict == "pass"
    assert "Below the range" in result.summary
    assert "vibratory torque is not checked in crank_1" in result.summary
