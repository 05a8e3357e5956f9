import csv
import io
import json

import pytest

from tests.calculators.savonius.test_thesis import TABLE_2, TABLE_3, TABLE_4
from tests.support import CASES, DRUM, PROTOTYPE, edited, run, solve


def sweep(*arguments, path=PROTOTYPE, name="savonius", status=0):
    printed = run(name, path, "--format", "csv", *arguments, status=status).stdout
    return list(csv.reader(io.StringIO(printed)))


def test_one_command_reproduces_the_thesis_tables():
    diameters = sorted(each for each in {*TABLE_2, *TABLE_3, *TABLE_4} if each >= 2)
    keys = ["shaft_bending_stress", "natural_frequency:cpm", "whirl_wind", "whirl_unbalance"]
    header, *rows = sweep(
        *(
            "--set",
            "shaft.fastened_at=bottom",
            "--sweep",
            f"shaft.diameter={','.join(map(str, diameters))}",
        ),
        *(word for key in keys for word in ("--get", f"jacobs.{key}")),
    )
    assert header[:3] == [
        "shaft.diameter [in]",
        "jacobs.shaft_bending_stress [psi]",
        "jacobs.natural_frequency [cpm]",
    ]
    found = {float(row[0]): list(map(float, row[1:5])) for row in rows}
    for table, columns in ((TABLE_2, 0), (TABLE_3, 1), (TABLE_4, slice(2, 4))):
        for diameter in table.keys() & found.keys():
            assert found[diameter][columns] == pytest.approx(table[diameter], rel=0.01)


@pytest.mark.parametrize(
    ("values", "unit", "expected"),
    [
        ("2.1:2.7:0.1", "in", ["2.1", "2.2", "2.3", "2.4", "2.5", "2.6", "2.7"]),
        ("50mm:75mm:10mm", "mm", ["50.0", "60.0", "70.0"]),
        ("3:2:-0.5", "in", ["3.0", "2.5", "2.0"]),
        ("2in:76.2mm:0.5 in", "in", ["2.0", "2.5", "3.0"]),
        ("1,250", "in", ["1.0", "250.0"]),
        ("50.8 mm, 3 in", "mm", ["50.8", "76.2"]),
    ],
)
def test_steps_land_on_their_decimals(values, unit, expected):
    header, *rows = sweep("--sweep", f"shaft.diameter={values}", "--get", "verdict")
    assert header == [f"shaft.diameter [{unit}]", "verdict", "error"]
    assert [row[0] for row in rows] == expected


def test_a_grid_of_numbers_counts_and_text_equals_single_runs():
    axes = [
        "vanes.count=2:3:1",
        "shaft.fastened_at=top,bottom",
        "materials.steel.density=7000kg/m3,8000kg/m3",
    ]
    header, *rows = sweep(*(word for each in axes for word in ("--sweep", each)), path=DRUM)
    assert [row[:2] for row in rows[::2]] == [
        ["2", "top"],
        ["2", "bottom"],
        ["3", "top"],
        ["3", "bottom"],
    ]
    assert header[-2:] == ["verdict", "error"]
    for count, face, density, _, critical, *_ in rows:
        changes = {
            "vanes.count": int(count),
            "shaft.fastened_at": face,
            "materials.steel.density": f"{density} kg/m3",
        }
        assert float(critical) == solve(DRUM, changes).get("refined.backward_wind")


@pytest.mark.parametrize(
    ("name", "case", "values"),
    [
        ("laffoon-disk", "laffoon_hollow", "ring.rotor.outer_radius=20,21"),
        ("darrieus-modes", "sandia_17m", "analysis.coriolis=true,false"),
        ("drivetrain", "mod0", "operation.orders=1:2:1"),
        ("flywheel", "me312_flywheel", "disk.flywheel.thickness=3,4"),
    ],
)
def test_every_calculator_has_headlines(name, case, values):
    _, first, second = sweep("--sweep", values, path=CASES / f"{case}.toml", name=name)
    assert first[1:] != second[1:]
    assert all(first[:-1])


def test_an_invalid_point_gets_its_reason_and_the_sweep_goes_on():
    _, bad, good = sweep("--set", "shaft.bore=3", "--sweep", "shaft.diameter=2,7", status=2)
    assert "shaft.bore" in bad[-1]
    assert (bad[1], good[-2:]) == ("", ["pass", ""])
    assert "shaft.bore" in run("savonius", PROTOTYPE, "--sweep", "shaft.bore=3,1", status=2).stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["shaft.diameter=1:2:1e-7"], "10,000,001 points"),
        (["shaft.diameter=1:4000:1", "--sweep", "rotor.height=1:4000:1"], "16,000,000 points"),
        (["shaft.diameter=1:2:1e-300"], "too many"),
        (["shaft.diameter=1:2:0"], "never reaches"),
        (["shaft.diameter=2:1:1"], "never reaches"),
        (["shaft.diameter=1:2"], "START:STOP:STEP"),
        (["shaft.diameter=1:nan:1"], "not a usable number"),
        (["shaft.diameter=50:150:10mm"], "only some"),
        (["shaft.diameter=1psi,2psi"], "not a unit of length"),
        (["shaft.diameter=1,,2"], "empty"),
        (["shaft.diamter=1,2"], '"diameter"'),
        (["bearings.top_stiffness=1,2"], "no unit"),
        (["shaft.diameter=1,2", "--get", "nothing"], "not a result"),
        (["shaft.diameter=1,2", "--get", "parts.wheel.mass"], 'no row "wheel"'),
        (["shaft.diameter=1,2", "--get", "parts.0.mass"], 'no row "0"'),
        (["shaft.diameter=1,2", "--get", "parts.1.2.mass"], "not a result"),
        (["shaft.diameter=1,2", "--get", "checks.stres.margin"], '"stress"'),
        (["shaft.diameter=-1,-2", "--get", "nothing"], "not a result"),
        (["shaft.diameter=1,2", "--get", "max_speed:mm"], "not a unit of speed"),
        (["shaft.diameter=1,2", "--set", "rotor.height=-1"], "rotor.height"),
        (["shaft.diameter=1,2", "--set", "shaft.diameter=1"], "cannot also"),
        (["shaft.diameter=1,2", "--table", "parts"], "--table"),
    ],
)
def test_a_hopeless_sweep_is_refused_at_once(arguments, words):
    outcome = run("savonius", PROTOTYPE, "--sweep", *arguments, status=2)
    assert outcome.stdout == ""
    assert words in outcome.stderr


def test_a_row_that_only_some_points_have_is_no_bad_get():
    arguments = ["--sweep", "flange.1.name=rib,web", "--get", "parts.web.name"]
    assert sweep(*arguments, status=2)[2] == ["web", "web", ""]


def test_with_get_the_rows_are_bare():
    arguments = [
        "--sweep",
        "rotor.height=60,120",
        "--get",
        "parts.vanes.height",
        "--get",
        "rotor.height:ft",
    ]
    assert run("savonius", PROTOTYPE, *arguments).stdout == "60\t30\t5\n120\t60\t10\n"


def test_units_apply_to_the_swept_input_too():
    header, row = sweep("--sweep", "shaft.diameter=3", "--units", "si")
    assert (header[0], row[0]) == ("shaft.diameter [mm]", "76.2")


def test_json_and_strict():
    arguments = ["--sweep", "shaft.diameter=6,7", "--format", "json", "--strict"]
    document = json.loads(run("savonius", PROTOTYPE, *arguments, status=1).stdout)
    assert [row[-2:] for row in document["tables"]["sweep"]["rows"]] == [
        ["fail", None],
        ["pass", None],
    ]
    assert document["verdict"] == "fail"


@pytest.mark.parametrize("style", ["csv", "json", "table"])
def test_jobs_change_nothing(style):
    arguments = ["savonius", PROTOTYPE, "--sweep", "shaft.diameter=0:9:0.01", "--format", style]
    assert run(*arguments, "--jobs", 2, status=2).stdout == run(*arguments, status=2).stdout


def test_a_sweep_of_speed_warns_of_loads_that_stay(tmp_path):
    case = edited(
        tmp_path, CASES / "laffoon_hollow.toml", ("rim_stress = 0", 'rim_stress = "2 ksi"')
    )
    arguments = ["laffoon-disk", case, "--sweep", "operation.speed=1000rpm,2000rpm"]
    assert "reference_speed" in run(*arguments).stderr
    assert run(*arguments, "--set", "load.reference_speed=1000rpm").stderr == ""
