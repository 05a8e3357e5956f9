"""Events, engines and ratings that cannot be, each refused under the key that is to blame."""

import pytest

from tests.support import CASES, faults, solve

STOP, GENSET = CASES / "wind_turbine_stop.toml", CASES / "diesel_genset.toml"
JAM = CASES / "validation/train_roll_jam_limiter.toml"
BRAKE, WIND, SHAFT = "event.stop.load.brake", "event.stop.load.wind", "spring.main_shaft"
ENGINE, GEAR = "engine.diesel", "gear.gearbox"
ELASTIC = {f"{GEAR}.stiffness": "9e9 N*m/rad"}
BESIDE = {"from": "blades", "to": "hub", "stiffness": "1e8 N*m/rad", "backlash": "1 deg"}
LINE = {"shear_stress": "90 MPa", "cycles": 1e6, "exponent": 5}
TORQUES = ["1 N*m", "2 N*m"]
RUNOUT = {"at": "hub", "torque": "1 N*m", "order": 1}
PUMP = {"gear.pump": {"from": "alternator", "to": "pump", "ratio": 2}, "operation.at": "pump"}


@pytest.mark.parametrize(
    ("path", "changes", "key", "words"),
    [
        (STOP, ELASTIC | {f"{BRAKE}.at": "gearbox"}, f"{BRAKE}.at", "no inertia"),
        (STOP, {f"{BRAKE}.at": "generater"}, f"{BRAKE}.at", '"generator"'),
        (STOP, ELASTIC | {f"{SHAFT}.backlash": "1 deg"}, f"{SHAFT}.backlash", "both ends"),
        (STOP, ELASTIC | {f"{SHAFT}.slip_torque": "9 MN*m"}, f"{SHAFT}.slip_torque", "both ends"),
        (STOP, ELASTIC | {f"{GEAR}.backlash": "1 deg"}, f"{GEAR}.backlash", "both ends"),
        (JAM, {"spring.limiter.backlash": "1 deg"}, "spring.limiter.slip_torque", "together"),
        (JAM, {"spring.roll.backlash": "1 deg"}, "spring.roll.backlash", "density"),
        (JAM, {"spring.roll.slip_torque": "1 kN*m"}, "spring.roll.slip_torque", "density"),
        (JAM, {"analysis.modal_damping": 0.02}, "analysis.modal_damping", "loss_factor = 0.04"),
        (JAM, {"spring.limiter.slip_torque": "299 N*m"}, "spring.limiter.slip_torque", "300 N*m"),
        (JAM, {"spring.roll.section.diameter": "9 cm"}, "spring.roll.section", "together"),
        (STOP, {"spring.beside": BESIDE}, "spring.beside.backlash", "closed loop"),
        (STOP, {WIND: {"at": "hub", "torque": 0, "brake": 0}}, f"{WIND}.brake", "together"),
        (STOP, {WIND: {"at": "hub"}}, WIND, "no torque"),
        (STOP, {f"{BRAKE}.decay": "1 s"}, f"{BRAKE}.decay", "a brake"),
        (
            STOP,
            {f"{WIND}.history": {"time": ["1 s", "1 s"], "torque": TORQUES}},
            f"{WIND}.history.time",
            "row 2",
        ),
        (
            STOP,
            {f"{WIND}.curve": {"speed": ["2 rpm", "1 rpm"], "torque": TORQUES}},
            f"{WIND}.curve.speed",
            "row 2",
        ),
        (STOP, {"event.stop.name": "a/b"}, "event.a/b.name", '"/"'),
        (STOP, {"event.stop.connection": "grid"}, "event.stop.connection", "no generator"),
        (STOP, {"operation": {}, "event.stop.speed": "9 rpm"}, "operation.at", "is missing"),
        (STOP, {f"{SHAFT}.name": "time"}, "spring.time.name", "column"),
        (
            STOP,
            {"spring.blade_edge.fatigue": LINE},
            "spring.blade_edge.fatigue.shear_stress",
            "no section",
        ),
        (STOP, {"spring.blade_edge.material": "steel"}, "spring.blade_edge.material", "together"),
        (
            STOP,
            {"spring.blade_edge.stiffness": 0, "spring.blade_edge.backlash": "1 deg"},
            "spring.blade_edge.backlash",
            "plain damper",
        ),
        (STOP, {f"{GEAR}.backlash": "1 deg"}, f"{GEAR}.backlash", "rigid gear"),
        (STOP, {f"{GEAR}.mesh_stiffness": "1 GN/m"}, f"{GEAR}.base_radius", "is missing"),
        (STOP, ELASTIC | {f"{GEAR}.fatigue": LINE}, f"{GEAR}.fatigue.shear_stress", "no section"),
        (
            STOP,
            ELASTIC | {f"{GEAR}.name": "main_shaft"},
            "gear.main_shaft.name",
            "tables of springs",
        ),
        (
            STOP,
            {"excitation.x": RUNOUT | {"speed_exponent": 2}},
            "excitation.x.reference_speed",
            "is missing",
        ),
        (
            STOP,
            {"excitation.x": RUNOUT | {"reference_speed": "9 rpm"}},
            "excitation.x.speed_exponent",
            "is missing",
        ),
        (
            GENSET,
            {f"{ENGINE}.firing_order": [1, 3, 3, 2]},
            f"{ENGINE}.firing_order",
            "each of 1 to 4",
        ),
        (GENSET, {f"{ENGINE}.firing_order": []}, f"{ENGINE}.firing_order", "is missing"),
        (GENSET, {f"{ENGINE}.firing_angles": [0, 180]}, f"{ENGINE}.firing_angles", "4 cylinders"),
        (GENSET, PUMP, f"{ENGINE}.cylinders", "does not turn at the speed"),
        (GENSET, {f"{ENGINE}.cylinders.1": "throw_9"}, f"{ENGINE}.cylinders", "not a station"),
        (GENSET, {f"{ENGINE}.strokes": 2}, f"{ENGINE}.pressure.angle", "360 deg"),
        (GENSET, {f"{ENGINE}.strokes": 3}, f"{ENGINE}.strokes", "2 or 4"),
        (GENSET, {f"{ENGINE}.pressure.angle.3": 100}, f"{ENGINE}.pressure.angle", "row 3"),
        (GENSET, {f"{ENGINE}.rod_length": "60 mm"}, f"{ENGINE}.rod_length", "too short"),
        (
            GENSET,
            {f"{ENGINE}.harmonics": {"order": [1.2], "torque": [0]}},
            f"{ENGINE}.harmonics.order",
            "0.5",
        ),
        (GENSET, {"operation": {}}, ENGINE, "no speed"),
    ],
)
def test_a_train_is_refused(path, changes, key, words):
    assert words in faults(path, changes)[key]


def test_an_engine_needs_its_geometry_only_where_it_uses_it():
    harmonics = {f"{ENGINE}.harmonics": {"order": [2], "torque": ["9 N*m"]}}
    geometry = [f"{ENGINE}.{key}" for key in ("bore", "stroke", "rod_length")]
    assert list(faults(GENSET, unset=geometry)) == geometry
    assert list(faults(GENSET, harmonics, geometry)) == geometry[1:]
    assert solve(GENSET, harmonics, [*geometry, f"{ENGINE}.reciprocating_mass"]).verdict == "pass"


def test_a_rigidly_geared_wheel_has_inertia_and_no_backlash_goes_with_a_limiter():
    assert solve(STOP, {f"{BRAKE}.at": "gearbox", f"{SHAFT}.backlash": "1 deg"}).checks
    assert solve(JAM, {"spring.limiter.backlash": 0}).verdict == "pass"


def test_a_new_stiffness_keeps_the_material_of_a_section_and_drops_that_of_a_shaft():
    assert solve(STOP, {f"{SHAFT}.stiffness": 9e8}).get("checks.shear_stress.passed")
    changed = solve(JAM, {"spring.roll.stiffness": "5e5 N*m/rad"}, ["spring.roll.fatigue"])
    assert changed.get("springs.roll.polar_inertia") == 0
