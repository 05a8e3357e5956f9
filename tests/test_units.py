import math

import pint
import pytest

from rotordyn import units
from rotordyn.errors import InputError
from rotordyn.units import KINDS, UNITS, Units, factor, rounded

REGISTRY = pint.UnitRegistry()
# Pint's name for the first name in each row of our table, where it differs.
PINT_NAMES = {
    "mil": "thou",
    "lbm": "pound",
    "degF": "delta_degF",
    "rev": "turn",
    "Hz": "turn/s",
    "kHz": "1000 turn/s",
    "rpm": "turn/min",
    "GN": "giganewton",
    "kph": "km/hour",
    "h": "hour",
    "Msi": "1e6 psi",
    "%": "percent",
}


@pytest.mark.parametrize("names", units._DEFINITIONS)
def test_unit_table_against_pint(names):
    first = names.split()[0]
    reference = REGISTRY(f"1 * {PINT_NAMES.get(first, first)}").to_base_units()
    powers = dict(reference.unit_items())
    bases = ("meter", "kilogram", "second", "kelvin", "radian")
    for name in names.split():
        size, dimension = units._parse(name)
        assert size == pytest.approx(reference.magnitude, rel=1e-13)
        assert dimension == tuple(powers.get(base, 0) for base in bases)


def test_no_name_has_two_meanings():
    names = [name.lower() for names in units._DEFINITIONS for name in names.split()]
    assert len(set(names)) == len(names) == len(UNITS)


@pytest.mark.parametrize(
    ("unit", "kind", "in_pint"),
    [
        ("lb-in-sec^2", "inertia", "lbf*inch*s**2"),
        ("lb*in^2", "inertia", "pound*inch**2"),
        ("slug ft2", "inertia", "slug*ft**2"),
        ("kg m2", "inertia", "kg*m**2"),
        ("kgm²", "inertia", "kg*m**2"),
        ("g·cm²", "inertia", "g*cm**2"),
        ("oz-in-s^2", "inertia", "ozf*inch*s**2"),
        ("oz-in", "unbalance", "oz*inch"),
        ("N*m/(rad/s)", "torsional_damping", "N*m*s/rad"),
        ("lb", "mass", "pound"),
        ("lb", "force", "lbf"),
        ("lb-sec^2/in", "mass", "lbf*s**2/inch"),
        ("lb/in", "stiffness", "lbf/inch"),
        ("lb/in^2", "stress", "psi"),
        ("N/mm2", "stress", "MPa"),
        ("kg m-3", "density", "kg/m**3"),
        ("lb/ft**3", "density", "pound/ft**3"),
        ("/°F", "expansion", "1/delta_degF"),
        ("rad/(lb-in)", "slope_per_moment", "rad/lbf/inch"),
        ("r/min", "speed", "turn/min"),
        ("RPM", "speed", "turn/min"),
        ("km/h", "velocity", "km/hour"),
    ],
)
def test_compound_units_against_pint(unit, kind, in_pint):
    expected = REGISTRY(f"1 * {in_pint}").to_base_units().magnitude
    assert factor(unit, KINDS[kind]) == pytest.approx(expected, rel=1e-13)


def test_a_hertz_is_a_turn_per_second():
    assert factor("Hz", units.FREQUENCY) == math.tau
    assert factor("cpm", units.FREQUENCY) == pytest.approx(math.tau / 60)
    assert factor("rad/s", units.SPEED) == 1


@pytest.mark.parametrize(
    ("unit", "kind"),
    [
        ("1/s", "speed"),
        ("psi", "length"),
        ("mPa", "stress"),
        ("Mm", "length"),
        ("lbf", "mass"),
        ("kg", "force"),
        ("m/", "length"),
        ("m^", "length"),
        ("m 2", "length"),
        ("m/rad", "length"),
        ("furlong", "length"),
        ("", "length"),
    ],
)
def test_wrong_or_ambiguous_units_are_refused(unit, kind):
    with pytest.raises(InputError) as caught:
        factor(unit, KINDS[kind])
    assert caught.value.fix


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_kind_is_si_inside_and_can_be_shown(kind):
    assert factor(kind.internal, kind) == pytest.approx(1, rel=1e-15)
    assert factor(kind.si, kind) > 0
    assert factor(kind.us, kind) > 0


def test_rounding():
    assert rounded(135453.2, 5) == "135450"
    assert rounded(1.23456e-7, 3) == "1.23e-7"
    assert rounded(-0.0, 3) == "0"
    assert Units("us").text(6.02251 * 0.0254, units.LENGTH, "up") == "6.0226 in"
    assert Units("us").text(6 * 0.0254, units.LENGTH, "up") == "6 in"
