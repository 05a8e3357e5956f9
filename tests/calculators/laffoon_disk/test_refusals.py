"""What no rotor could have is refused by its key, with the fix."""

import pytest

from tests.calculators.laffoon_disk.wheels import (
    CRACKED,
    GLUED,
    OFFSET,
    PRESSED,
    SLEEVED,
    THICK,
    WEBBED,
)
from tests.support import CASES, faults, solve

HOLLOW, COMPOSITE = CASES / "laffoon_hollow.toml", CASES / "composite_flywheel.toml"
OUTLINE, FILLET = "ring.wheel.outline", "ring.wheel.outline.fillet"
SEGMENTED, BRITTLE = "ring.magnets.segmented", "materials.magnet.compressive_strength"
CAST = {"materials.forging.compressive_strength": "2000 MPa"}


def drawn(radius, axial, fillet=None):
    return {OUTLINE: {"radius": radius, "axial": axial} | ({"fillet": fillet} if fillet else {})}


SOLID = {"ring.wheel.inner_radius": 0}
CUT_THROUGH = drawn([20, 200, 200, 198, 198, 20], [0, 0, 60, 60, 2, 2], [0, 30, 0, 0, 0, 0])
REFUSED = [
    (THICK, drawn([20, 200, 200, 20], [0, 40, 0, 40]), OUTLINE, "crosses itself at radius 110"),
    (THICK, drawn([20, 200, 200, 90, 20], [0, 0, 40, 0, 40]), OUTLINE, "crosses itself"),
    (THICK, drawn([20, 200, 210, 200, 200, 20], [0, 0, 0, 0, 9, 9]), OUTLINE, "crosses itself"),
    (THICK, drawn([20, 200, 20], [0, 0, 40]), OUTLINE, "fewer than 4 points"),
    (THICK, drawn([20, 20, 20, 20], [0, 0, 0, 0]), OUTLINE, "fewer than 4 points"),
    (THICK, drawn([20] * 1001, [0] * 1001), OUTLINE, "at most 1000"),
    (THICK, drawn([-5, 200, 200, -5], [0, 0, 9, 9]), f"{OUTLINE}.radius.1", "out of range"),
    (THICK, drawn([25, 200, 200, 25], [0, 0, 9, 9]), OUTLINE, "inner radius, 20 mm"),
    (THICK, drawn([20, 210, 210, 20], [0, 0, 9, 9]), OUTLINE, "outer radius, 200 mm"),
    (THICK, drawn([20, 190, 200, 20], [0, 0, 9, 9]), OUTLINE, "no face at the ring's outer"),
    (THICK, drawn([20, 200, 200, 20], [0, 0, 9, 9], [0, 5, 5, 0]), FILLET, "fits is 4.5 mm"),
    (THICK, drawn([20, 200, 200, 20], [0, 0, 9, 9], [0, 10, 0, 0]), FILLET, "fits is 9 mm"),
    (THICK, SOLID | drawn([0, 200, 200, 0], [0, 0, 9, 9], [1, 0, 0, 0]), FILLET, "on the axis"),
    (THICK, CUT_THROUGH, FILLET, "cross itself"),
    (OFFSET, drawn([30, 220, 220, 30], [0, 0, 8, 8], [4, 0, 0, 4]), FILLET, "no flat face"),
    (THICK, drawn([40, 400, 400, 40], [0, 0, 9, 9]), OUTLINE, "not diameters"),
    (CRACKED, {"operation.speed": 0}, "operation.speed", "crack.lowest_speed"),
    (THICK, {"ring.wheel.thickness": 1e-5}, "ring.wheel", "too thin"),
    (WEBBED, {"section.fillet_radius": 40}, "section.fillet_radius", "fits is 33 mm"),
    (WEBBED, {"section.refinement": 5}, "section.refinement", "at most 4"),
    (THICK, {"materials.forging.poisson_ratio": 0.5}, "materials.forging.poisson_ratio", "0.49"),
    (HOLLOW, {"section.refinement": 1}, "section", "thickness"),
    (THICK, {"ring.wheel.segmented": True}, "ring.wheel.segmented", "no ring inside"),
    (COMPOSITE, {"ring.glass.segmented": True}, "ring.glass.segmented", "wound"),
    (SLEEVED, {"ring.magnets.radial_interference": 0.01}, SEGMENTED, "radial_interference"),
    (GLUED, {"analysis.model": "long-cylinder"}, "analysis.model", SEGMENTED),
    (GLUED, {"operation.overspeed": 1.2}, "operation.overspeed", SEGMENTED),
    (GLUED, {"ring.core.segmented": True}, "ring.core.segmented", "no whole ring outside"),
    (GLUED, {"ring.magnets.coverage": 0}, "ring.magnets.coverage", "out of range"),
    (GLUED, {"ring.magnets.coverage": "101%"}, "ring.magnets.coverage", "out of range"),
    (GLUED, {SEGMENTED: False}, "ring.magnets.coverage", "whole ring"),
    (GLUED, {"ring.shaft.bond_strength": "5 MPa"}, "ring.shaft.bond_strength", "no ring inside"),
    (PRESSED, {"ring.hub.bond_strength": "5 MPa"}, "ring.hub.bond_strength", "not bonded"),
    (GLUED, {"ring.core.friction": 0.1}, "ring.core.friction", "radial_interference"),
    (GLUED, {"ring.core.assembly_clearance": 0}, "ring.core.assembly_clearance", "a fit"),
    (
        CASES / "sleeved_magnets.toml",
        {"ring.sleeve.friction": 0.1},
        "ring.sleeve.friction",
        "width",
    ),
    (SLEEVED, {"operation.torque": "1 N*m"}, "operation.torque", "friction"),
    (GLUED, {"materials.magnet.yield_strength": "50 MPa"}, BRITTLE, "yield_strength"),
    (SLEEVED, {"crack.depth": 0.1, "crack.ring": "sleeve"}, "crack.ring", "wound"),
    (SLEEVED, {"crack.depth": 0.1, "crack.ring": "magnets"}, "crack.ring", "segmented"),
    (CRACKED, {"crack.ring": "weel"}, "crack.ring", "wheel"),
    (CRACKED, {"crack.depth": 416}, "crack.depth", "415 mm"),
    (WEBBED, {"crack.depth": 46}, "crack.depth", "45 mm"),
    (CRACKED, {"crack.lowest_speed": "1500 rpm"}, "crack.lowest_speed", "not below"),
    (
        CRACKED,
        {"materials.plate.fracture_toughness": "55 MPa"},
        "materials.plate.fracture_toughness",
        "MPa*m^0.5",
    ),
]


@pytest.mark.parametrize(("path", "changes", "key", "words"), REFUSED)
def test_refusals(path, changes, key, words):
    assert words in faults(path, changes)[key]


def test_refusals_of_what_is_left_out():
    assert SEGMENTED in faults(GLUED, unset=["ring.magnets.bond_strength"])
    tensile = "materials.magnet.ultimate_strength"
    assert "compressive_strength" in faults(GLUED, unset=[tensile])[tensile]
    run = faults(THICK, CAST | {"operation.overspeed": 1.2}, ["materials.forging.yield_strength"])
    assert "compressive_strength" in run["operation.overspeed"]
    wound = {"ring.hub.material": "glass_epoxy", "section.refinement": 1}
    assert "nothing to mesh" in faults(COMPOSITE, wound)["section"]


def test_a_brittle_material_may_be_a_disk_but_not_a_shaft():
    iron = {"youngs_modulus": "110 GPa", "poisson_ratio": 0.26, "density": "7200 kg/m^3"}
    iron |= {"ultimate_strength": "200 MPa", "compressive_strength": "700 MPa"}
    fan = CASES / "overhung_fan.toml"
    assert solve(fan, {"materials.iron": iron, "disk.1.material": "iron"}).verdict == "pass"
    shaft = solve(fan, {"materials.iron": iron, "section.1.material": "iron"})
    assert "yield_strength in place of compressive_strength" in shaft.summary


def test_the_largest_fillet_that_is_offered_fits():
    assert solve(WEBBED, {"section.fillet_radius": 33}).verdict == "pass"
    full_round = drawn([20, 200, 200, 20], [0, 0, 9, 9], [0, 4.5, 4.5, 0])
    assert solve(THICK, full_round).get("section.rim_growth") > 0
