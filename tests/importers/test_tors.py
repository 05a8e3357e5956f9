"""`rotordyn import` of openTorsion's TORS files."""

import copy
import json
import math

import pytest

from tests.importers.support import document_of, frequencies, is_told, named, refusal
from tests.support import CASES, run

FAN = json.loads((CASES / "tors/fan.json").read_text("utf-8"))


def disk(name, inertia=1, **more):
    return {"name": name, "type": "Disk", "inertia": inertia, **more}


def shaft(name, stiffness=1e4, **more):
    return {"name": name, "type": "ShaftDiscrete", "stiffness": stiffness, **more}


def gear(name, **more):
    return {"name": name, "type": "GearElement", "inertia": 0, **more}


def train(*pairs, **components):
    listed = [{"name": name, "elements": each} for name, each in components.items()]
    return {"components": listed, "structure": [each.split(">") for each in pairs]}


def fan(path, **changes):
    """With one element changed."""
    saved = copy.deepcopy(FAN)
    for component in saved["components"]:
        for element in component["elements"]:
            if f"{component['name']}.{element['name']}" == path:
                element |= changes
    return saved


def imported(saved):
    outcome = run("import", "-", input=json.dumps(saved))
    assert "will be refused" not in outcome.stderr
    return outcome


def test_the_fan_against_opentorsion():
    """openTorsion 0.3.2, Assembly.from_tors, with the shaft cut into 40 elements."""
    assert frequencies(imported(FAN))[:2] == pytest.approx([57.61225, 387.0441], rel=1e-5)


@pytest.mark.parametrize(
    ("parent", "child", "ratio"),
    [
        ({"teeth": 60, "diameter": 302}, {"teeth": 20, "diameter": 100}, -3),
        ({"teeth": 60, "diameter": 200}, {"diameter": 100}, -2),
        ({"diameter": 50}, {"teeth": 20, "diameter": 100}, -0.5),
    ],
)
def test_a_geared_pair_in_closed_form(parent, child, ratio):
    """Two inertias: ω² = k (1 / J₁ + 1 / n² J₂)."""
    elements = [disk("a", 2), shaft("s"), gear("g", **parent), gear("h", parent="g", **child)]
    outcome = imported(train(A=[*elements, disk("b", 5)]))
    assert named(outcome, "gear")["a_h_mesh"]["ratio"] == ratio
    expected = math.sqrt(1e4 * (1 / 2 + 1 / (ratio**2 * 5))) / math.tau
    assert frequencies(outcome) == pytest.approx([expected])
    assert "warning" not in outcome.stderr


@pytest.mark.parametrize(("more", "density"), [({}, 8000), ({"density": 2700}, 2700)])
def test_a_free_tube_in_closed_form(more, density):
    """f = √(G / ρ) / 2L."""
    tube = {"name": "t", "type": "ShaftContinuous", "length": 2000, "outerDiameter": 50}
    outcome = imported(train(A=[tube | {"innerDiameter": 30, "damping": 1e-3} | more]))
    assert frequencies(outcome)[0] == pytest.approx(math.sqrt(80e9 / density) / 4)
    (spring,) = named(outcome, "spring").values()
    assert (spring["shaft"][0]["bore"], spring["damping"]) == ("30 mm", "0.001 N*m*s/rad")


def test_branches_begin_and_the_trunk_resumes_at_one_station():
    branch = [shaft("s"), disk("d")]
    trunk = [disk("a", damping=3), shaft("s"), disk("b"), shaft("t"), disk("c")]
    outcome = imported(train("A.s>B.s", "A.s>C.s", B=branch, A=trunk, C=branch))
    assert {
        name: (each["from"], each["to"]) for name, each in named(outcome, "spring").items()
    } == {
        "a_a_damping": ("a_a", "ground"),
        "a_s": ("a_a", "a_b"),
        "b_s": ("a_b", "b_d"),
        "c_s": ("a_b", "c_d"),
        "a_t": ("a_b", "a_c"),
    }


def test_a_chain_of_thousands_of_components():
    components = {f"c{n}": [disk("d"), shaft("s")] for n in range(2000)} | {"c2000": [disk("d")]}
    pairs = (f"c{n}.s>c{n + 1}.d" for n in range(2000))
    assert len(named(imported(train(*pairs, **components)), "spring")) == 2000


def test_names_are_legal_and_text_stays_text():
    odd = 'x"\n[[gear]]\x1b[2J\ud800'
    components = {"1.5 MW": [disk("d"), disk("d"), shaft("v1.2")], "peak": [disk("torque")]}
    saved = train("1.5 MW.v1.2>peak.torque", **components) | {"name": odd, odd: 1}
    saved["components"][1]["elements"].append(disk(odd, colour=1))
    outcome = imported(saved)
    names = ["part_1_5_mw_d", "part_1_5_mw_d_2", "peak_torque_2", "peak_x_gear_2j"]
    assert list(named(outcome, "inertia")) == names
    assert "\x1b" not in outcome.output
    assert "gear" not in document_of(outcome)


@pytest.mark.parametrize(
    ("saved", "words"),
    [
        (fan("Reducer.Wheel", damping=2), 'a gear\'s damping, in "Reducer.Wheel"'),
        (fan("Motor.Rotor", stiffness=5, k=1), 'keys "stiffness" and "k", in "Motor.Rotor"'),
        (FAN | {"speed": 3}, 'the unknown key "speed"'),
        (FAN | {"components": [e | {"id": 7} for e in FAN["components"]]}, '"id", in "Motor"'),
        (FAN, '0.02 at order 4. Add each as an [[excitation]], with at and order_of both "fan_imp'),
        (fan("Motor.Coupling", excitation=[[2, 0.5], [3, 0.1]]), "0.5 at order 2 and 0.1 at order"),
        (fan("Motor.Rotor", excitation={"type": "Nm", "phase": 1}), 'type of excitation "Nm"'),
        (fan("Motor.Rotor", excitation={"phase": 1}), '"phase", in "Motor.Rotor.excitation"'),
        (fan("Reducer.Wheel", parent=None), '"Reducer.Pinion" and "Reducer.Wheel" are on one stat'),
        (fan("Fan.Shaft", outerDiameter=0.17), "not in metres"),
        (train("A.s>B.e", A=[disk("a"), shaft("s")], B=[disk("d"), disk("e")]), 'here "B.d"'),
        (train(A=[shaft("r"), disk("a"), shaft("s"), disk("b")]), 'inertia "a_r_start" there is 0'),
        (
            train(
                A=[
                    *(disk("a"), shaft("s"), gear("g", teeth=9, diameter=1)),
                    *(gear("h", teeth=18, diameter=3, parent="g"), disk("b")),
                ]
            ),
            'another ratio than the teeth, in "A.h"',
        ),
    ],
)
def test_nothing_is_dropped_in_silence(saved, words):
    outcome = imported(saved)
    assert is_told(outcome, words)
    assert frequencies(outcome)


def test_a_train_that_drivetrain_refuses_is_written_with_that_error():
    saved = train(A=[disk("a", 0), shaft("s"), disk("b", 0)])
    assert "inertia: the train has none" in run("import", "-", input=json.dumps(saved)).stderr


PAIR = [disk("d"), shaft("s")]
MESHES = [gear(f"g{n}", teeth=9, parent=f"g{n - 1}" if n else "") for n in range(1002)]


@pytest.mark.parametrize(
    ("saved", "words"),
    [
        (fan("Motor.Rotor", type="Disc"), '"Motor.Rotor", the type "Disc" is unknown; did you'),
        (fan("Motor.Rotor", type=["Disk"]), "type is a list, and not text"),
        (fan("Motor.Rotor", name=3), '"Motor", entry 1 of elements has no name'),
        (fan("Motor.Rotor", inertia=None), '"Motor.Rotor", inertia is missing'),
        (fan("Motor.Rotor", inertia="6.5"), "not a number"),
        (fan("Motor.Rotor", inertia=True), "not a number"),
        (fan("Motor.Rotor", damping=-1), "damping is -1, which is negative"),
        *(
            (fan("Motor.Rotor", inertia=each), "inertia is out of range")
            for each in (math.nan, math.inf, 10**400, 1e-30)
        ),
        (fan("Motor.Coupling", stiffness=0, damping=0), "stiffness is 0"),
        (fan("Fan.Shaft", length=0), '"Fan.Shaft", length is 0'),
        (fan("Fan.Shaft", innerDiameter=170), "no wall"),
        (fan("Reducer.Wheel", teeth=0), "teeth is 0"),
        (fan("Reducer.Wheel", teeth=None, diameter=3), '"Reducer.Pinion", diameter is missing'),
        (fan("Reducer.Wheel", parent="Rotor"), 'the parent "Rotor" is unknown'),
        (fan("Reducer.Wheel", parent="Wheel"), "comes before it"),
        (train(A=[gear("g"), gear("g"), gear("h", parent="g")]), "several gears"),
        (fan("Fan.Impeller", excitation=[4, 0.02]), "not a list of pairs"),
        (fan("Fan.Impeller", excitation=[[4, "2%"]]), "not a number"),
        (fan("Fan.Impeller", excitation=[[4, 0.1]] * 101), "101 orders"),
        ({"structure": []}, "components is missing"),
        ({"components": {}}, "components is empty or not a list"),
        (train(A=[]), '"A", elements is empty'),
        (train(**{"A" * 201: PAIR}), "too long"),
        (FAN | {"name": 7}, "name is 7, and not text"),
        (FAN | {"components": FAN["components"] * 2}, 'two components named "Motor"'),
        (FAN | {"structure": "all"}, "not a list of pairs"),
        (FAN | {"structure": [["Motor.Rotor"]]}, "entry 1 of structure"),
        (train("A.s>B.dd", A=PAIR, B=PAIR), '"B.dd", which is no element; did you mean "B.d"'),
        (train("A.s>B.d", A=PAIR * 2, B=PAIR), "several elements"),
        (train(A=PAIR, B=PAIR), 'unconnected components, since no pair leads to "A" and "B"'),
        (train("A.s>A.d", A=PAIR), 'loop through "A"'),
        (train("B.s>C.d", "C.s>B.d", A=PAIR, B=PAIR, C=PAIR), 'loop through "B"'),
        (train("A.d>B.d", "A.s>B.d", A=PAIR, B=PAIR), 'leads to "B" twice, as in a loop'),
        (train(A=[disk("d")]), "no shaft"),
        (train(A=PAIR * 10_001), "more than 20000 elements"),
        (train(A=PAIR + MESHES), "1001 gears"),
    ],
)
def test_refusals(saved, words, tmp_path):
    assert words in refusal("-", tmp_path / "case.toml", input=json.dumps(saved))
