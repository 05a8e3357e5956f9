"""A quantity in any spelling gives Pint's value or a message."""

import random

import pint
import pytest

from rotordyn.casefile.quantities import to_si
from rotordyn.errors import InputError
from rotordyn.units import KINDS, Units

REGISTRY = pint.UnitRegistry()
# Spellings of each kind's units, with Pint's name for them.
LENGTHS = {"m": "m", "mm": "mm", "cm": "cm", "dm": "dm", "in": "inch", "ft": "ft", "µm": "um"}
FORCES = {"N": "N", "kN": "kN", "daN": "daN", "mN": "mN", "MN": "MN", "lb": "lbf", "kgf": "kgf"}
MASSES = {"kg": "kg", "g": "g", "mg": "mg", "t": "tonne", "lb": "pound", "oz": "ounce"}
TIMES, ANGLES = {"s": "s", "sec": "s"}, {"rad": "rad", "deg": "deg", "mrad": "mrad"}
FACTORS = {
    "length": [(LENGTHS, 1)],
    "mass": [(MASSES, 1)],
    "torque": [(FORCES, 1), (LENGTHS, 1)],
    "inertia": [(MASSES, 1), (LENGTHS, 2)],
    "rigidity": [(FORCES, 1), (LENGTHS, 2)],
    "unbalance": [(MASSES, 1), (LENGTHS, 1)],
    "density": [(MASSES, 1), (LENGTHS, -3)],
    "stress": [(FORCES, 1), (LENGTHS, -2)],
    "damping": [(FORCES, 1), (TIMES, 1), (LENGTHS, -1)],
    "torsional_stiffness": [(FORCES, 1), (LENGTHS, 1), (ANGLES, -1)],
    "torsional_damping": [(FORCES, 1), (LENGTHS, 1), (TIMES, 1), (ANGLES, -1)],
}


def random_unit(chance, kind):
    text, size = "", 1.0
    for names, power in FACTORS[kind]:
        name = chance.choice(list(names))
        size *= REGISTRY(f"1 * {names[name]}").to_base_units().magnitude ** power
        if power < 0 and chance.random() < 0.2:
            text += f" {name}{chance.choice(['', '^'])}{power}"
            continue
        joint = chance.choice(["/", " / ", " per "] if power < 0 else ["", "", *" *·-."])
        digit = abs(power)
        raised = chance.choice([f"{digit}", f"^{digit}", f"**{digit}", " ¹²³"[digit]])
        text += (joint if text else "") + name + (raised if digit > 1 else "")
    # In one letter case, only the writer knows mN from MN and mg from Mg.
    cases = [str, str] + ([] if text[:2] in ("mN", "MN", "mg") else [str.upper, str.lower])
    return chance.choice(cases)(text), size


def random_number(chance, decimal):
    places, whole = chance.randint(0, 4), chance.randint(1, 10 ** chance.randint(1, 8))
    value, style = whole / 10**places, chance.random()
    if style < 0.15:
        whole, upper = chance.randint(1, 99), chance.randint(1, 15)
        return f"{whole}{chance.choice(' -')}{upper}/16", whole + upper / 16
    group = chance.choice(["", " ", "\u202f", "'", "." if decimal == "," else ","])
    text = f"{value:,.{places}f}".translate({ord(","): group, ord("."): decimal})
    if style < 0.3 and not group:
        return text + chance.choice(["e-2", "E-02", "×10^-2", " x 10⁻²"]), value / 100
    return text, value


@pytest.mark.parametrize("seed", range(4))
def test_a_random_quantity_in_a_random_spelling_is_never_another_value(seed):
    chance, read = random.Random(seed), 0
    for _ in range(1000):
        kind, decimal = chance.choice(list(FACTORS)), chance.choice(".,")
        (number, value), (unit, size) = random_number(chance, decimal), random_unit(chance, kind)
        # Without a declared mark, a lone point is a decimal point; the tests above cover that.
        units = Units(decimal=decimal if decimal == "," or chance.random() < 0.5 else "")
        typed = number + chance.choice(["", " ", "\u00a0"]) + unit
        try:
            assert to_si(typed, KINDS[kind], units) == pytest.approx(value * size, 1e-12, 0), typed
            read += 1
        except InputError as error:
            assert error.fix
    assert read > 900
