"""What engineers write is accepted, or the message says what to write instead."""

import math
import re
from pathlib import Path

import pytest

import rotordyn
from rotordyn.casefile.hints import unknown_key
from rotordyn.catalogue import form_for
from tests.support import CASES, DRUM, edited, faults, run, solve

OWN = Path(__file__).parent / "cases"
FAN, PUMP = CASES / "overhung_fan.toml", OWN / "single_step_shaft_hint.toml"
COUPLED, RING = OWN / "coupling_with_inertia.toml", OWN / "hints_that_mislead.toml"


def test_a_train_in_the_units_of_catalogues():
    case = rotordyn.load(OWN / "catalogue_units_refused.toml").inputs
    read = [case.operation.speed * 30 / math.pi, case.operation.power, case.spring[0].stiffness]
    read += [*(each.polar_inertia for each in case.inertia), case.excitation[0].torque]
    assert read == pytest.approx([1480, 7355, 45000, 0.012, 1.180, 0.1], rel=1e-4)


def test_half_of_a_couplings_inertia_sits_at_each_end():
    """The closed form for two inertias, here also behind a gear and against the ground."""
    half, result = 0.044878 / 2, solve(COUPLED)
    frequency = math.sqrt(20650 * (1 / (0.575 + half) + 1 / (0.196 + half))) / math.tau
    assert result.get("first_frequency") == pytest.approx(frequency)
    assert result.get("springs.coupling.polar_inertia") == pytest.approx(2 * half)
    geared = {"gear.box": {"from": "slow", "to": "motor", "ratio": 7}, "operation.at": "slow"}
    assert solve(COUPLED, geared).get("first_frequency") == pytest.approx(frequency)
    held = solve(COUPLED, {"spring.coupling.to": "ground"}, ["inertia.load", "inertia.motor"])
    assert held.get("first_frequency") == pytest.approx(math.sqrt(20650 / half) / math.tau)
    assert held.get("modes.1.inertia") == "coupling"


def test_a_ring_by_its_diameters():
    case = rotordyn.load(RING)
    assert case.inputs.edges == pytest.approx([0.04, 0.3])
    assert case.inputs.ring[0].material.density == pytest.approx(7850)
    assert case.solve().get("speed") == pytest.approx(6000)
    assert case.with_overrides({"ring.1.outer_radius": "1 m"}).inputs.edges[1] == 1
    second = {"material": "steel", "inner_diameter": "300 mm", "outer_diameter": "700 mm"}
    assert "make it 600 mm" in faults(RING, {"ring.2": second})["ring.ring_2.inner_diameter"]


def test_one_value_or_one_table_stands_for_a_list(tmp_path):
    assert len(rotordyn.load(PUMP).inputs.spring[1].shaft) == 1
    path = edited(tmp_path, PUMP, ("[[gear]]", "[gear]"), ("power =", "orders = 2\npower ="))
    assert rotordyn.load(path).inputs.operation.orders == (2,)
    assert solve(path).get("first_frequency") == solve(PUMP).get("first_frequency")
    named = edited(tmp_path, PUMP, ("[[gear]]", "[gear.box]"))
    assert "head each entry with [[gear]]" in faults(named)["gear"]
    assert "[[spring.shaft]]" in str(faults(PUMP, {"spring.pump_shaft.shaft": "70 mm"}))


def test_the_advice_for_an_inline_table_works(tmp_path):
    path = OWN / "inline_table_over_lines.toml"
    assert "on one line, or put its keys under [ring.profile]" in faults(path)[""]
    mended = edited(
        tmp_path, path, ("profile = {", "[ring.profile]"), *[("],\n", "]\n")] * 2, ("}", "")
    )
    assert solve(mended).get("mass") == pytest.approx(2537.70, abs=0.005)


def test_the_advice_for_a_rotor_without_bearings_works():
    """ROSS 2.3.0, 100 elements."""
    path = OWN / "free_free_refused.toml"
    assert re.search('each end with stiffness = "1 N/m".*mode 5', faults(path)["bearing"])
    soft = [{"position": at, "stiffness": "1 N/m"} for at in (0, 300)]
    frequencies = solve(path, {"bearing": soft}).get("lateral.frequency")
    assert frequencies[4::2] == pytest.approx([1535.3, 4028.7], rel=3e-4)


def test_words_for_values():
    blade = CASES / "sandia_17m.toml"
    assert rotordyn.load(blade, {"blade.ends": "Fixed"}).inputs.blade.ends == "clamped"
    case = rotordyn.load(FAN, {"unbalance.1.position": "impeller"})
    moved = case.with_overrides({"disk.impeller.position": "10 mm"})
    assert case.inputs.unbalance[0].position == case.inputs.disk[-1].position
    assert moved.inputs.unbalance[0].position == pytest.approx(0.01)
    assert 'did you mean "impeller"' in str(faults(FAN, {"unbalance.1.position": "impeler"}))


def test_a_ratio_with_a_colon_says_which_way_it_is_read():
    case = rotordyn.load(PUMP, {"gear.1.ratio": "3:1"})
    assert case.inputs.gear == rotordyn.load(PUMP).inputs.gear
    assert "ratio of 0.333333. Write that number, or 3 for" in case.solve().warnings[0]
    assert "wind.tip_speed_ratio" in faults(DRUM, {"wind.tip_speed_ratio": "1:1"})


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        ("bearing.1.stiffness", "2×108 N/m", 'lost a superscript; write "2×10^8 N/m"'),
        ("materials.steel.thermal_expansion", "12 x 10-6 /K", '"12×10^-6 /K"'),
        ("disk.impeller.polar_inertia", "GD² = 12 kg*m^2", "divide GD² by 4"),
        ("disk.impeller.polar_inertia", "12 kgm2 (GD2)", "divide GD² by 4"),
        ("disk.impeller.polar_inertia", "12 kp*m²", "divide GD² by 4"),
        ("operation.speed", "50 1/s", "Hz or rpm for turns"),
    ],
)
def test_a_message_names_the_cause(key, typed, words):
    assert words in " ".join(faults(FAN, {key: typed}).values())


@pytest.mark.parametrize(
    ("calculator", "path", "hint"),
    [
        ("laffoon-disk", "teeth.tip_diameter", "give half of it as tip_radius"),
        ("laffoon-disk", "teeth.tip_diamter", "give half of it as tip_radius"),
        ("laffoon-disk", "ring.iner_diamter", 'did you mean "inner_diameter"?'),
        ("laffoon-disk", "ring.diametral_interference", "give half of it as radial_interference"),
        ("laffoon-disk", "ring.interference", "give half of the interference on the diameter"),
        ("laffoon-disk", "ring.diameter", 'did you mean "inner_diameter" or "outer_diameter"?'),
        ("darrieus-modes", "section.cord", 'did you mean "chord"?'),
        ("darrieus-modes", "blade.height", "give half of it as half_height"),
        ("darrieus-modes", "blade.diameter", "give half of it as radius"),
        ("darrieus-modes", "section.mass", "use one of"),
        ("darrieus-modes", "section.mass_offset", "use one of"),
        ("flywheel", "section.inner_diameter", 'did you mean "bore"?'),
        ("flywheel", "section.outer_diameter", 'did you mean "diameter"?'),
        ("flywheel", "section.radius", "give twice that as diameter"),
        ("flywheel", "section.inner_radius", "give twice that as bore"),
        ("flywheel", "section.length_mm", "name it length, and put the unit after the number"),
        ("flywheel", "section.lenght", 'did you mean "length"?'),
        ("flywheel", "disk.Id", 'did you mean "diametral_inertia"?'),
        ("flywheel", "disk.GD2", "divide GD² by 4"),
        ("flywheel", "disk.polarinertia", 'did you mean "polar_inertia"?'),
        ("flywheel", "bearing.kzz", "use one of"),
        ("flywheel", "operation.mean_speed", "use one of"),
        ("savonius", "rotor.weight", "use one of"),
        ("drivetrain", "spring.compliance", "use one of"),
    ],
)
def test_a_hint_never_changes_the_value(calculator, path, hint):
    table, key = path.split(".")
    form = form_for(calculator).inputs[table].form
    assert unknown_key(key, getattr(form, "item", form))[0].fix.startswith(hint)


@pytest.mark.parametrize("option", ["--sweep", "--set", "--find"])
def test_a_path_that_forgets_its_entry(option):
    values = "40mm:50mm" + (":5mm" if option == "--sweep" else "")
    printed = run("flywheel", FAN, option, f"section.diameter={values}", status=2).stderr
    assert re.search(r"which entry of section is meant.*section\.\w+\.diameter", printed)


def test_a_spreadsheet_is_not_filled_with_text(tmp_path):
    printed = run("savonius", DRUM, "-o", tmp_path / "x.XLSX", status=2).stderr
    assert "Use .csv" in printed
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("title", "encoding", "is_guessed"),
    [
        ("Ротор из бочки", "cp1251", True),
        ("Ротор", "koi8-r", True),
        ("风力转子", "gbk", True),
        ("風車のロータ", "shift_jis", True),
        ("풍력 로터", "cp949", True),
        ("Wał turbiny, łopaty", "cp1250", True),
        ("Ölfaß, Größe 2, 20 °C", "cp1252", False),
        ("Éolienne à fût, 3 kg·m²", "cp1252", False),
        ("Rotor généré, Lüfter „Süd“", "cp1252", False),
        ("Ротор из бочки", "utf-8", False),
    ],
)
def test_a_guessed_encoding_is_said(tmp_path, title, encoding, is_guessed):
    path = tmp_path / "a.toml"
    path.write_bytes(DRUM.read_text("utf-8").replace("Oil-drum", title).encode(encoding))
    for options in ([], ["--sweep=shaft.diameter=50,60", "--jobs=2"]):
        assert ("encoding was guessed" in run("savonius", path, *options).stderr) is is_guessed


def test_a_case_pasted_from_a_chat_or_typed_on_an_east_asian_keyboard(tmp_path):
    wide = [
        ('"drivetrain"', '\u00a0"ｄｒｉｖｅｔｒａｉｎ"'),
        ("70 mm", "７０㎜"),
        ("45 kNm", "４５ｋＮ・ｍ"),
    ]
    text = edited(tmp_path, PUMP, *wide).read_text("utf-8")
    (tmp_path / "a.toml").write_text(f"```toml\n{text}```\n", "utf-8")
    assert solve(tmp_path / "a.toml").get("first_frequency") == solve(PUMP).get("first_frequency")


def test_a_garbled_name_is_blamed_on_the_encoding(tmp_path):
    (tmp_path / "a.toml").write_bytes(
        PUMP.read_text("utf-8").replace("coupling", "备用").encode("gbk")
    )
    assert "encoding was guessed" in faults(tmp_path / "a.toml")[""]


def test_several_broken_lines_are_reported_in_one_round(tmp_path):
    unquoted = [('"45 kNm/rad"', "45 kNm/rad"), ('"1480 rpm"', "1480 rpm"), ('"70 mm"', "70 mm")]
    printed = run("drivetrain", edited(tmp_path, PUMP, *unquoted), status=2).stderr
    for fix in ('stiffness = "45 kNm/rad"', 'speed = "1480 rpm"', "each quantity in quotes"):
        assert fix in printed


def test_each_kind_of_fault_in_a_list_or_a_file_is_reported_once(tmp_path):
    (tmp_path / "p.csv").write_text("radius [mm],thickness [mm]\n0,x\n5,\n6,\n")
    changes = {"ring.1.profile": tmp_path / "p.csv", "output.radii": ["1 kg", "2 kg", "-1 m"]}
    with pytest.raises(rotordyn.CaseError) as caught:
        rotordyn.load(RING, changes)
    keys = [each.key for each in caught.value.faults]
    assert keys == ["ring.1.profile", "ring.1.profile", "output.radii.1", "output.radii.3"]


def test_a_key_in_the_wrong_table_is_told_where_it_belongs(tmp_path):
    wheel = CASES / "webbed_flywheel.toml"
    assert "move it to [operation]" in faults(wheel, {"ring.wheel.torque": 1})["ring.wheel.torque"]
    stray = edited(tmp_path, wheel, ("cycles = 20000", "friction = 0.1"))
    assert "move it to [[ring]]" in faults(stray)["crack.friction"]
