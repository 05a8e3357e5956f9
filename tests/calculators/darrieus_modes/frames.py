"""Whole rotors for the tests: plain ones, and random ones of every kind."""

import random

from tests.support import built

SI = {"length": "m", "speed": "rad/s", "frequency": "rad/s", "mass": "kg", "stress": "Pa"}
SI |= {"force": "N", "torque": "N*m", "stiffness": "N/m", "torsional_stiffness": "N*m/rad"}
SI |= {"rigidity": "N*m^2", "mass_per_length": "kg/m", "inertia": "kg*m^2", "angle": "rad"}
MATERIALS = {"steel": {"yield_strength": 275e6}, "aluminium": {"yield_strength": 170e6}}
RIGID = {f"{way}_stiffness": "rigid" for way in ("lateral", "axial", "tilt", "torsional")}
FOOT = {"height": 0, **RIGID}


def rotor(**document):
    return built("darrieus-modes", **{"units": SI, "materials": MATERIALS} | document)


def slender(mass=1.0, flatwise=1e4, chordwise=4e4, torsional=1e4, axial=1e12):
    """A section without rotary inertia."""
    return {
        "mass_per_length": mass,
        "semichord": 1e-3,
        "gyration_ratio": 0.01,
        "flatwise_stiffness": flatwise,
        "chordwise_stiffness": chordwise,
        "torsional_rigidity": torsional,
        "axial_stiffness": axial,
    }


def random_rotor(seed):
    chance = random.Random(seed)
    between, pick = chance.uniform, chance.choice
    radius, half, bottom = between(0.8, 2), between(1, 2), between(0.3, 1)
    top, chord = bottom + 2 * half, between(0.1, 0.3)

    def section(size):
        airfoil = {"airfoil": pick(["NACA 0015", "NACA 0021"]), "chord": size}
        taper = {"position": [0, 0.6, 1], "chord": [size, 0.7 * size, 0.8 * size]}
        shapes = [
            airfoil,
            airfoil | {"wall_thickness": size / 70},
            {"chord": size / 2, "thickness": size / 12},
            {"diameter": size / 4, "wall_thickness": size / 60},
            {"airfoil": "NACA 0018", "profile": taper},
        ]
        return pick(shapes) | {"material": "aluminium"}

    sizes = {"radius": radius, "half_height": half}
    curve = {"height": [0, 0.7 * half, 1.4 * half, 2 * half], "azimuth": [0, 0.1, 0.3, 0.3]}
    curve["radius"] = [0.2, radius, 0.9 * radius, 0.1]
    blade = pick(
        [
            sizes | {"shape": "straight", "ends": "free"},
            sizes | {"shape": "straight", "wrap": between(-2, 2), "ends": pick(["free", "pinned"])},
            sizes | {"ends": pick(["clamped", "hinged"])},
            {"curve": curve, "ends": "clamped", "upper_end": pick(["free", "pinned", "hinged"])},
        ]
    )
    struts = [
        {"position": between(0.1, 0.4), "section": section(0.7 * chord), "hub_radius": 0.05},
        {
            "position": between(0.6, 0.9),
            "height": between(0.6, 1) * top,
            "joint": pick(["clamped", "hinged", "pinned"]),
            "section": section(0.7 * chord),
        },
    ]
    foot = FOOT | {"torsional_stiffness": pick([0, 5e4, "rigid"]), "tilt_stiffness": 5e6}
    guys = {"height": top, "lateral_stiffness": between(1e5, 1e6), "thrust": between(0, 2e4)}
    tube = {"diameter": between(0.1, 0.2), "wall_thickness": 0.006, "material": "steel"}
    speed = between(5, 25)
    document = {
        "rotor": {"blades": pick([1, 2, 2, 3, 3, 4, 5])},
        "blade": blade | {"bottom": bottom},
        "section": section(chord),
        "strut": struts if "shape" in blade or chance.random() < 0.5 else [],
        "mass": [{"position": between(0, 1), "mass": between(0, 3)}],
        "operation": {"speed": speed, "min_speed": speed / 2, "max_speed": speed},
    }
    if chance.random() < 0.85:
        document["tower"] = {"height": top, "section": tube}
        document["support"] = [foot, guys][: pick([1, 2])]
        document["mass"].append({"height": top, "mass": 10, "polar_inertia": 0.2})
    return document
