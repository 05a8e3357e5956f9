"""A temperature is a rise, and the program says so wherever one is given."""

import pytest

from tests.calculators.laffoon_disk.wheels import MOTOR
from tests.support import run


def profile(*rises):
    return f'profile={{radius = ["0 mm", "42.5 mm"], rise = ["{rises[0]} K", "{rises[1]} K"]}}'


@pytest.mark.parametrize(
    ("given", "reading"),
    [
        ("rise=120 °C", "a rise of 120 K above"),
        ("rise=180 °F", "a rise of 100 K above"),
        ("rise=-40 °C", "a fall of 40 K below"),
        (profile(10, 60), "a rise of 10 K to 60 K above"),
        (profile(-10, 60), "a rise of -10 K to 60 K above"),
        (profile(-30, 0), "a fall of 0 K to 30 K below"),
    ],
)
def test_the_headline_says_how_a_temperature_was_read(given, reading):
    headline = run("laffoon-disk", MOTOR, "--set", f"temperature.{given}").stdout.split("\n\n")[0]
    assert f"{reading} the stress-free state" in " ".join(headline.split())


def test_a_cold_rotor_has_no_word_of_it():
    assert "stress-free" not in run("laffoon-disk", MOTOR).stdout


@pytest.mark.parametrize("key", ["temperature.rise", "temperature.profile.rise"])
def test_the_keys_say_that_it_is_a_rise(key):
    entry = run("keys", "laffoon-disk").stdout.split(f"\n{key} ")[1].split("\n")[:3]
    assert "rise above the stress-free state" in " ".join(" ".join(entry).split())
