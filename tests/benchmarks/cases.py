"""Cases of any size, as documents."""

from tests.benchmarks import machines

UNITS = {"length": "m", "mass": "kg", "inertia": "kg m2", "stiffness": "N/m", "damping": "N*s/m"}
UNITS |= {
    "speed": "rad/s",
    "frequency": "rad/s",
    "stress": "Pa",
    "density": "kg/m3",
    "torque": "N*m",
}
UNITS |= {"torsional_stiffness": "N*m/rad", "torsional_damping": "N*m*s/rad", "unbalance": "kg*m"}
STEEL = {"youngs_modulus": machines.YOUNG, "shear_modulus": machines.SHEAR}
STEEL |= {"density": machines.DENSITY, "yield_strength": 6e8}


def _case(calculator, **tables):
    return {"calculator": calculator, "units": UNITS, "materials": {"steel": STEEL}, **tables}


def shaft(sections, **analysis):
    keys = ("position", "mass", "polar_inertia", "diametral_inertia")
    return _case(
        "flywheel",
        section=[
            {"material": "steel", "length": a, "diameter": b}
            for a, b in machines.sections(sections)
        ],
        disk=[dict(zip(keys, disk, strict=True)) for disk in machines.DISKS],
        bearing=[{"position": end, **machines.DAMPED_BEARING} for end in (0, 1.5)],
        unbalance=[{"position": 0.5, "amount": 1e-3}],
        operation={"max_speed": machines.TOP_SPEED},
        analysis=analysis,
    )


def chain(inertias, *, shaken=False):
    low, high, points = machines.FREQUENCIES
    return _case(
        "drivetrain",
        inertia=[{"name": f"s{n}", "polar_inertia": 1} for n in range(inertias)],
        spring=[{"from": f"s{n}", "to": f"s{n + 1}", **machines.LINK} for n in range(inertias - 1)],
        excitation=[{"at": "s0", "torque": 1, "frequency": low}] * shaken,
        analysis={"min_frequency": low, "max_frequency": high, "points": points},
    )


def rim(rings):
    fit = {"radial_interference": 1e-4 / rings}
    layers = [
        {"material": "steel", "outer_radius": 0.1 + 0.2 * (n + 1) / rings} for n in range(rings)
    ]
    nested = [layers[0] | {"inner_radius": 0.1}, *(each | fit for each in layers[1:])]
    return _case("laffoon-disk", operation={"speed": 100}, ring=nested)
