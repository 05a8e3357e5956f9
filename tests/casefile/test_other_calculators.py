"""A name that belongs to another calculator is answered with this one's own."""

import pytest

from rotordyn.casefile.inputs import ByName, Group, ListOf
from rotordyn.catalogue import CALCULATORS, form_for
from tests.support import CASES, run

FAN, DRUM, TRAIN = "overhung_fan", "oil_drum", "mod0"


@pytest.mark.parametrize(
    ("case", "setting", "hint"),
    [
        (DRUM, "operation.speed=100rpm", "[wind] sets the speed"),
        (DRUM, "shaft.wall_thickness=5mm", "the diameter less twice that as bore"),
        (DRUM, "rotor.half_height=1m", "twice that as height"),
        (DRUM, "vanes.blades=2", '"count"'),
        (DRUM, "criteria.standard=api617", "only flywheel"),
        (FAN, "support.1.height=1m", "as a [[bearing]]"),
        (FAN, "bearing.1.type=ball", "rolling or journal"),
        (FAN, "bearing.1.stiffness=rigid", "1e12 N/m"),
        (FAN, "fatigue.safety_factor=2", '"required_factor"'),
        (TRAIN, "operation.torque=5N*m", "torque × speed as power"),
        (TRAIN, "spring.1.torsional_stiffness=5", '"stiffness"'),
        ("h_rotor", "disk.1.position=1m", "its place on the tower as height"),
        ("h_rotor", "rotor.diameter=2m", "half of it as radius in [blade]"),
        ("h_rotor", "support.1.position=2m", '"height"'),
        ("h_rotor", "tower.section.bore=20mm", "as wall_thickness"),
        ("sandia_17m", "blade.shape=troposkien", "remove it, since a single blade is"),
        ("laffoon_hollow", "operation.min_speed=5rpm", "checked from rest"),
    ],
)
def test_an_input(case, setting, hint):
    printed = run(CASES / f"{case}.toml", "--set", setting, status=2).stderr
    assert hint in printed
    assert "else move it" not in printed


def test_a_word_that_many_parts_have_is_not_sent_to_another_part():
    printed = run(CASES / f"{FAN}.toml", "--set", "operation.power=5kW", status=2).stderr
    assert "stage" not in printed


@pytest.mark.parametrize(
    ("case", "option", "typed", "meant"),
    [
        (FAN, "--get", "first_frequency", "first_lateral"),
        (FAN, "--get", "modes.1.frequency", "lateral.1.frequency"),
        (FAN, "--get", "separation", "checks.separation.value"),
        (FAN, "--table", "crossings", "criticals"),
        (DRUM, "--table", "campbell", "whirl"),
        (TRAIN, "--get", "refined.natural_frequency", "first_frequency"),
        ("laffoon_hollow", "--get", "rotor.mass", "mass"),
        ("sandia_17m", "--get", "onset.speed", "rotor.unstable_from"),
    ],
)
def test_a_result(case, option, typed, meant):
    path = CASES / f"{case}.toml"
    assert f'did you mean "{meant}"?' in run(path, option, typed, status=2).stderr
    run(path, option, meant)


def test_a_torsional_mode_is_not_offered_for_a_lateral_one():
    printed = run(CASES / f"{TRAIN}.toml", "--get", "first_lateral", status=2).stderr
    assert 'did you mean "first_frequency"' not in printed


def groups_in(form):
    if isinstance(form, ListOf | ByName):
        yield from groups_in(form.item)
    elif isinstance(form, Group):
        yield form
        for each in form.inputs.values():
            yield from groups_in(each.form)


@pytest.mark.parametrize("calculator", CALCULATORS)
def test_a_hint_of_one_word_is_a_key_of_its_table(calculator):
    for group in groups_in(form_for(calculator)):
        assert {each for each in group.hints.values() if " " not in each} <= group.inputs.keys()
