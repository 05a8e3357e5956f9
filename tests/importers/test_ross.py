"""`rotordyn import` of ROSS's saved rotors."""

import copy
import json
import math
import tomllib

import pytest
import tomli_w

import rotordyn
from rotordyn.study.check import check_case
from tests.support import CASES, ROOT, run

PUMP = json.loads((CASES / "ross/pump.json").read_text("utf-8"))
SAMPLES = ROOT.parent / "shared/samples/ross"
EXPECTED = SAMPLES / "expected.toml"
ROTORS = tomllib.loads(EXPECTED.read_text("utf-8"))["rotor"] if EXPECTED.exists() else []
SHAFT, BEARING, SEAL = (
    "ShaftElement_Shaft 1",
    "BearingElement_Radial bearing",
    "SealElement_Wear ring",
)
FOOT, FRAME, DISK = "BearingElement_Foot", "PointMass_Bearing frame", "DiskElement_Impeller"


def pump(**changes):
    """The bundled pump without its shaft's damping. A change of None removes an element."""
    saved = copy.deepcopy(PUMP)
    for table in saved.values():
        if isinstance(table, dict) and "beta" in table:
            table["beta"] = 0
    for key, change in changes.items():
        saved[key] = None if change is None else saved.get(key, {}) | change
    return {key: item for key, item in saved.items() if item is not None}


def imported(saved):
    outcome = run("import", "-", input=json.dumps(saved))
    return tomllib.loads(outcome.stdout), outcome


@pytest.mark.parametrize("rotor", ROTORS, ids=lambda rotor: rotor["file"])
def test_public_rotors(rotor, tmp_path):
    case = tmp_path / "case.toml"
    outcome = run("import", SAMPLES / rotor["file"], "-o", case, status=2 * ("refused" in rotor))
    if "refused" in rotor:
        assert all(words in outcome.stderr for words in rotor["refused"])
        assert not case.exists()
        return
    text = case.read_text("utf-8")
    assert all(name in outcome.stderr and name in text for name in rotor["names"])
    assert ("Not carried over" in outcome.stderr) is bool(rotor["names"])
    assert {kind: len(tomllib.loads(text).get(kind, [])) for kind in rotor["parts"]} == rotor[
        "parts"
    ]
    case.write_text(text + tomli_w.dumps({"expect": rotor["expect"]}), "utf-8")
    assert [each for each in check_case(rotordyn.load(case)) if not each.passed] == []


def test_the_pump_is_carried_over_whole():
    case, outcome = imported(pump())
    assert "warning" not in outcome.stderr
    assert "splines" in outcome.stderr
    assert case["operation"] == {"min_speed": 1000, "max_speed": 4000}
    assert [each["length"] for each in case["section"]] == [80, 120, 200, 180, 60]
    assert case["section"][0]["end_diameter"] == 45
    assert case["sleeve"] == [
        {
            "position": 490,
            "material": "bronze",
            "length": 90,
            "diameter": 60,
            "bore": 50,
            "stiffens": True,
        }
    ]
    assert [(each["name"], each["position"], each["on"]) for each in case["bearing"]] == [
        ("thrust_bearing", 200, "bearing_frame"),
        ("radial_bearing", 400, "bearing_frame"),
    ]
    assert case["pedestal"] == [
        {"name": "bearing_frame", "mass": 38, "kxx": 3e8, "kyy": 6e8, "cxx": 2e4, "cyy": 2e4}
    ]
    (seal,) = case["seal"]
    assert (seal["added_mass"], seal["curve"]["kyx"]) == (1.5, [-1e5, -3e5, -7e5, -1.2e6])


def test_toml_and_json_are_told_by_content_and_the_files_order_does_not_matter(tmp_path):
    def without_nulls(node):
        return {
            k: without_nulls(v) if isinstance(v, dict) else v
            for k, v in node.items()
            if v is not None
        }

    (tmp_path / "rotor.json").write_text(
        tomli_w.dumps(dict(reversed(without_nulls(pump()).items())))
    )
    from_toml, from_json = (
        tomllib.loads(run("import", tmp_path / "rotor.json").stdout),
        imported(pump())[0],
    )
    assert all(from_toml[key] == from_json[key] for key in from_json.keys() - {"title", "source"})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        *(({SHAFT: {key: 1e-3}}, f'{key}, in "Shaft 1"') for key in ("alpha", "beta", "torque")),
        *(
            ({SHAFT: {key: False}}, f"{key} = false")
            for key in ("rotary_inertia", "gyroscopic", "shear_effects")
        ),
        ({SHAFT: {"shear_method_calc": "hutchinson"}}, "shear_method_calc"),
        *(
            ({BEARING: {key: [2.0]}}, f'{key}, in "Radial bearing"')
            for key in ("kzz", "czz", "mzz", "mxy", "myx")
        ),
        ({SEAL: {"myy": [2.5]}}, "mxx and myy"),
        ({SEAL: {"mxx": [1, 2, 3, 4], "myy": [1, 2, 3, 4]}}, "mxx and myy"),
        ({FRAME: {"my": 40}}, "mx and my"),
        ({"parameters": {"modal_damping": [0.01]}}, "modal_damping"),
        ({DISK: {"pitch_diameter": 0.2}}, "gear's mesh"),
        ({DISK: {"n": 20}}, 'not on the shaft, in "Impeller"'),
        ({SEAL: {"kp_pid": 1}}, "whirl's frequency"),
        ({"SqueezeFilmDamper_Film": PUMP[SEAL] | {"tag": "Film"}}, "whirl's frequency"),
        ({"CrackElement_Crack": {"n": 3}}, 'unknown CrackElement, in "Crack"'),
        ({"ShaftElement_Gland sleeve": {"L": 0.1}}, "length L"),
        (
            {"BearingElement_Thrust": {"n": 0, "kxx": [0], "cxx": 0}},
            'no lateral stiffness or damping, in "Thrust"',
        ),
    ],
)
def test_nothing_is_dropped_in_silence(changes, words):
    _, outcome = imported(pump(**changes))
    top = " ".join(outcome.stdout.partition("calculator =")[0].replace("#", "").split())
    assert words in outcome.stderr
    assert words in top
    assert outcome.stderr.count("Not carried over") == 1


@pytest.mark.parametrize(
    ("saved", "words"),
    [
        ({"title": "a case"}, "save it again"),
        (pump(**{SHAFT: None}), "more than one shaft"),
        (pump(**{BEARING: {"n_link": 1}}), "more than one shaft"),
        ({"parameters": {}, "driving_rotor": pump()}, "more than one shaft"),
        (pump(CouplingElement_C={"n": 7}), "CouplingElement"),
        (pump(**{FRAME: None}), "without a point mass"),
        (pump(**{SEAL: {"kxx": [[1, 2], [3, 4]]}}), "two axes"),
        (pump(**{SEAL: {"kxx": [1, 2]}}), "kxx has 2 rows"),
        (pump(**{SHAFT: {"L": "long"}}), "Shaft 1.L"),
        (pump(**{SHAFT: {"odl": math.inf}}), "not a finite number"),
        (pump(**{DISK: {"n": 1.5}}), "no node"),
    ],
)
def test_refusals_write_nothing(saved, words, tmp_path):
    outcome = run("import", "-", "-o", tmp_path / "case.toml", input=json.dumps(saved), status=2)
    assert words in outcome.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"a": ' * 30 + "1" + "}" * 30, "nested"),
        ('{"a": ' * 100_000, "nested"),
        ('{"a": 1, "a": 2}', "twice"),
        ("{" + " " * 5_000_000 + "}", "larger than 5 MB"),
        ("{,", "JSON"),
        ("<xml/>", "TOML"),
    ],
    ids=range(6),
)
def test_it_has_the_limits_of_a_case(text, words):
    assert words in run("import", "-", input=text, status=2).stderr


def test_an_old_folder_and_an_existing_case(tmp_path):
    assert "save it again" in run("import", tmp_path, status=2).stderr
    (tmp_path / "case.toml").write_text("mine")
    run("import", CASES / "ross/pump.json", "-o", tmp_path / "case.toml", status=2)
    assert (tmp_path / "case.toml").read_text() == "mine"


@pytest.mark.parametrize("is_json", [True, False])
def test_a_saved_rotor_given_to_flywheel_points_to_import(is_json):
    text = json.dumps(PUMP) if is_json else "[parameters]\n[ShaftElement_0]\nodl = 0.05\n"
    (line,) = run("flywheel", "-", input=text, status=2).stderr.splitlines()
    assert "rotordyn import" in line


def test_a_rotor_that_flywheel_refuses_is_written_with_that_error():
    case, outcome = imported(pump(**{DISK: {"Id": 0}, BEARING: {"cxx": [-5]}}))
    assert case["disk"][1]["diametral_inertia"] == 0
    assert "disk.impeller.diametral_inertia: is less than half" in outcome.stderr
    assert '"Radial bearing" has negative direct damping' in outcome.stderr


def test_names_are_legal_and_text_stays_text():
    tags = ["2nd (hot) wheel", "mass", "Impeller", "!", 'a"\n[[disk]]\x1b[2J', "Läufer"]
    disks = {f"GearElement_{n}": PUMP[DISK] | {"tag": tag} for n, tag in enumerate(tags)}
    case, outcome = imported(pump(**disks))
    names = ["part_2nd_hot_wheel", "mass_2", "impeller_2", "disk", "a_disk_2j", "läufer"]
    assert [each["name"] for each in case["disk"][2:]] == names
    assert "\x1b" not in outcome.output
    assert "refused" not in outcome.stderr


def test_masses_supports_and_speeds():
    second = {"n": 8, "kxx": [1e6, 3e6], "cxx": 0, "frequency": [0, 1000], "mxx": 2}
    case, _ = imported(
        pump(
            parameters={"rated_w": 100 * math.pi},
            BearingElement_Second=second,
            PointMass_Nut={"n": 3, "mx": 2, "my": 2},
            **{BEARING: {"mxx": 3, "myy": 3}, SEAL: {"kxx": [5e5] * 4}},
        )
    )
    assert case["operation"] == {"speed": 3000}
    assert case["disk"][1] == {
        "name": "nut",
        "position": 300,
        "mass": 2,
        "polar_inertia": 0,
        "diametral_inertia": 0,
    }
    fluid = {
        "name": "radial_bearing_fluid",
        "position": 400,
        "on": "bearing_frame",
        "added_mass": 3,
    }
    assert (case["seal"][0], case["seal"][1]["kxx"]) == (fluid, 5e5)
    (pedestal,) = case["pedestal"]
    assert (pedestal["mass"], pedestal["curve"]["kxx"]) == (40, [3.01e8, 3.03e8])


def test_a_tie_bolt_and_a_lone_min_w_are_named():
    bolt = PUMP[SHAFT] | {"odl": 0.01, "odr": 0.01, "axial_force": 2e5, "tag": "Bolt", "beta": 0}
    _, outcome = imported(pump(**{SHAFT: {"axial_force": -2e5}, "ShaftElement_Bolt": bolt}))
    assert 'tie bolt), in "Shaft 1" and "Bolt"' in outcome.stderr
    case, outcome = imported(pump(**{SEAL: None, "parameters": {"min_w": 100}}))
    assert "operation" not in case
    assert "min_w" in outcome.stderr


def test_layers():
    saved = pump(
        **{
            "ShaftElement_Gland sleeve": {"axial_force": 300},
            "ShaftElement_Shaft 5": {"axial_force": 100},
        }
    )
    saved["ShaftElement_Gland sleeve"]["material"] |= {"E": 1, "G_s": 1}
    for table in saved.values():
        if isinstance(table, dict) and "odl" in table:
            table["shear_effects"] = False
    case, outcome = imported(saved)
    assert case["materials"]["bronze"] == {"density": "8700 kg/m^3"}
    assert "stiffens" not in case["sleeve"][0]
    assert (case["section"][4]["axial_force"], case["analysis"]) == ("400 N", {"shear": False})
    assert "warning" not in outcome.stderr


def test_a_tapered_bore_the_top_speed_and_the_version():
    saved = pump(**{SHAFT: {"idl": 0.004, "idr": 0.008}, "parameters": {"max_w": 400}})
    case, _ = imported(saved | {"ross_version": "9.8.7"})
    assert [each["end_bore"] for each in case["section"] if "end_bore" in each] == [8]
    assert case["operation"]["max_speed"] == pytest.approx(400 * 30 / math.pi)
    assert "ROSS 9.8.7" in case["source"]
