"""A machine at each limit that the manual states."""

import math
import tomllib
from pathlib import Path

import numpy as np

from tests.benchmarks import cases, machines

_CASES = Path(__file__).parents[2] / "cases"


def _bundled(name):
    document = tomllib.loads((_CASES / f"{name}.toml").read_text("utf-8"))
    return {key: item for key, item in document.items() if key != "expect"}


def _rows(low, high, count=10_000, unit=None):
    values = np.linspace(low, high, count).tolist()
    return [f"{each!r} {unit}" for each in values] if unit else values


def train(inertias, *, top=10, shaken=False, **analysis):
    case = cases.chain(inertias, shaken=shaken)
    return case | {"operation": {"min_speed": 5, "max_speed": top}, "analysis": analysis}


def geared(gears):
    case = train(2 * gears + 1)
    joints = case["spring"][::2]
    ratios = [1.25, 0.8] * (gears // 2)
    pairs = [
        {"from": s["from"], "to": s["to"], "ratio": r} for s, r in zip(joints, ratios, strict=True)
    ]
    case["operation"]["at"] = "s0"
    return case | {"spring": case["spring"][1::2], "gear": pairs}


def softening(rows):
    case = train(4)
    curve = {"power": _rows(0, 100, rows, "kW"), "stiffness": _rows(1e6, 2e6, rows)}
    case["spring"][0] = {"from": "s0", "to": "s1", "curve": curve}
    case["operation"] |= {"min_power": "0 kW", "max_power": "100 kW"}
    return case


def line_shaft(bearings):
    """A span of a metre and a pulley between each two."""
    pulley = {"mass": 20, "polar_inertia": 0.3}
    bearing = {"kxx": 5e7, "kyy": 4e7, "cxx": 2e4, "cyy": 2e4}
    return cases.shaft(3) | {
        "section": [{"material": "steel", "length": bearings - 1, "diameter": 0.08}],
        "bearing": [{"position": at, **bearing} for at in range(bearings)],
        "disk": [{"position": at + 0.5, **pulley} for at in range(bearings - 1)],
        "operation": {"min_speed": 50, "max_speed": 150},
    }


def on_journals(bearings):
    film = {"type": "lobed", "pads": 2, "arc": "160 deg", "length": 0.04, "radial_clearance": 6e-5}
    film["viscosity"] = "30 cP"
    case = line_shaft(bearings)
    return case | {"bearing": [{"position": at, "journal": film} for at in range(bearings)]}


def stack(disks):
    plate = {"material": "steel", "diameter": 0.15, "thickness": 0.002}
    return cases.shaft(3) | {"disk": [{"position": at, **plate} for at in _rows(0.1, 1.4, disks)]}


def sleeved(sleeves):
    ring = {"material": "steel", "length": 1.4 / sleeves, "stiffens": True}
    starts = enumerate(_rows(0, 1.4, sleeves + 1)[:-1])
    return cases.shaft(3) | {
        "sleeve": [ring | {"position": at, "diameter": 0.06 + 1e-4 * (n % 7)} for n, at in starts]
    }


def sealed(seals):
    """With as many probes."""
    seal = {"stiffness": 2e3, "kxy": 500, "kyx": -500, "damping": 5}
    places = _rows(0.1, 1.4, seals)
    return cases.shaft(3) | {
        "seal": [{"position": at, **seal} for at in places],
        "probe": [{"position": at} for at in places],
    }


def stacked(pedestals):
    case, names = cases.shaft(3), [f"floor_{n}" for n in range(pedestals)]
    case["bearing"][0]["on"] = names[0]
    floor = {"mass": 2, "stiffness": 1e9, "damping": 1e4}
    pairs = zip(names, [*names[1:], "ground"], strict=True)
    return case | {"pedestal": [{"name": name, "on": on, **floor} for name, on in pairs]}


def tabled(rows):
    case, top = cases.shaft(3), machines.TOP_SPEED
    curve = {"speed": _rows(0, top, rows), "kxy": _rows(0, 1e5, rows), "kyx": _rows(0, -1e5, rows)}
    curve |= {"kxx": [1e6 * (1 + math.sqrt(at / top)) for at in curve["speed"]]}
    case["bearing"][0] = {"position": 0, "kyy": 1e6, "damping": 3e3, "curve": curve}
    return case | {"operation": {"min_speed": 100, "max_speed": top}}


def profiled(rows):
    radii = _rows(0.1, 0.5, rows)
    profile = {"radius": radii, "thickness": [0.02 + 0.1 * math.exp(-9 * at) for at in radii]}
    ring = {"material": "steel", "inner_radius": 0.1, "outer_radius": 0.5, "profile": profile}
    return cases.rim(1) | {"ring": [ring]}


def outlined(points):
    radii = _rows(0.1, 0.5, points // 2)
    halves = [0.01 + 0.05 * math.exp(-9 * at) for at in radii]
    outline = {"radius": radii + radii[::-1], "axial": [-each for each in halves] + halves[::-1]}
    ring = {"material": "steel", "inner_radius": 0.1, "outer_radius": 0.5, "outline": outline}
    return cases.rim(1) | {"ring": [ring]}


def sheet(nodes):
    ring = {"material": "steel", "outer_radius": 0.5, "thickness": 28.2 / nodes}
    return cases.rim(1) | {"ring": [ring], "section": {}}


def vane(rows):
    case, angles = _bundled("oil_drum"), _rows(0, math.pi, rows)
    profile = {"x": [286 * (1 - math.cos(at)) for at in angles]}
    profile["y"] = [286 * math.sin(at) for at in angles]
    return case | {"vanes": {"material": "steel", "thickness": 1, "profile": profile}}


def tower(stages):
    """A bearing at every boundary, and two disks in every stage."""
    case, length = _bundled("framed_rotor"), 500 * stages
    case["shaft"] |= {"length": length}
    case["rotor"] |= {"position": 0, "height": length, "stages": stages}
    disk = {"mass": "1 kg", "polar_inertia": "0.01 kg*m^2"}
    return case | {
        "bearing": [
            {"position": at, "stiffness": "2 kN/mm"} for at in _rows(0, length, stages + 1)
        ],
        "disk": [{"position": at, **disk} for at in _rows(0, length, 2 * stages)],
    }


def blade(rows=0, **analysis):
    case = _bundled("sandia_17m") | {"analysis": analysis}
    if rows:
        places = _rows(0, 1, rows)
        masses = [f"{10 + 8 * (at - 0.5) ** 2!r} kg/m" for at in places]
        del case["section"]["mass_per_length"]
        case["section"]["profile"] = {"position": places, "mass_per_length": masses}
    return case


def h_rotor(blades=3, struts=2, supports=0, modes=6):
    case = _bundled("h_rotor") | {"rotor": {"blades": blades}, "analysis": {"modes": modes}}
    section = case["strut"][0]["section"]
    case["strut"] = [{"position": at, "section": section} for at in _rows(0.2, 0.8, struts)]
    spring = {"lateral_stiffness": "1 MN/m"}
    case["support"] += [{"height": at, **spring} for at in _rows(0.1, 1, supports, "m")]
    weights = _rows(0, 1, max(2 * supports - 2, 0))
    case["mass"] += [{"position": at, "mass": "50 g"} for at in weights]
    return case


def curved(rows):
    case = _bundled("h_rotor")
    radii = [f"{1.5 - 1.2 * at**2!r} m" for at in _rows(-1, 1, rows)]
    curve = {"height": _rows(0.6, 3.6, rows, "m"), "radius": radii}
    return case | {"blade": {"curve": curve, "ends": "clamped"}}


def stepped(inertias, duration, copies=1):
    load = {"at": "s0", "torque": 1000}
    return cases.chain(inertias) | {
        "event": [{"duration": f"{duration} s", "load": [load]}] * copies
    }


def ringing():
    case = stepped(2, 4400)
    line = {"torque": 1000, "cycles": 1e6, "exponent": 5}
    case["spring"][0] |= {"damping": 0, "fatigue": line}
    return case


def measured(rows):
    case = _bundled("wind_turbine_stop")
    torques = [f"{4e6 + 1e6 * math.sin(row**2)!r} N*m" for row in range(rows)]
    load = {"at": "blades", "history": {"time": _rows(0, 200, rows, "s"), "torque": torques}}
    return case | {"event": [{"duration": "200 s", "load": [load]}]}


def engines(count):
    case = _bundled("diesel_genset")
    cylinders = {"cylinders": case["engine"][0]["cylinders"] * 25, "firing_order": [*range(1, 101)]}
    case["engine"] = [case["engine"][0] | cylinders | {"name": f"e{n}"} for n in range(count)]
    return case


LIMITS = {
    "10,000 inertias on damped springs, with 300 modes in range": lambda: train(10_000, top=95),
    "10,000 inertias, shaken": lambda: train(10_000, shaken=True),
    "1,000 gears": lambda: geared(1000),
    "500 modes of 2,000 inertias": lambda: train(2000, modes=500),
    "A coupling's curve of 10,000 rows": lambda: softening(10_000),
    "An event of 500 modes, for a second": lambda: stepped(501, 1),
    "An event of a million periods, with fatigue": ringing,
    "100 events": lambda: stepped(10, 1, 100),
    "A torque's history of 10,000 rows": lambda: measured(10_000),
    "20 engines of 100 cylinders": lambda: engines(20),
    "5,000 sections on damped bearings": lambda: cases.shaft(5000),
    "500 disks": lambda: stack(500),
    "5,000 sleeves": lambda: sleeved(5000),
    "100 seals and 100 probes": lambda: sealed(100),
    "50 pedestals": lambda: stacked(50),
    "50 damped bearings": lambda: line_shaft(50),
    "10 two-groove bearings": lambda: on_journals(10),
    "100 modes of a shaft": lambda: cases.shaft(100, modes=100),
    "A bearing's curve of 10,000 rows": lambda: tabled(10_000),
    "500 fitted rings": lambda: cases.rim(500),
    "A disk's profile of 10,000 rows": lambda: profiled(10_000),
    "A disk's outline of 1,000 points": lambda: outlined(1000),
    "A disk's section of nearly 200,000 nodes": lambda: sheet(195_000),
    "A vane's profile of 10,000 rows": lambda: vane(10_000),
    "A Savonius rotor of 50 stages on 51 bearings": lambda: tower(50),
    "A blade's section of 500 rows": lambda: blade(500),
    "50 modes of a blade": lambda: blade(modes=50),
    "12 blades with 20 struts each": lambda: h_rotor(12, 20),
    "A Darrieus rotor on 50 supports, with 100 masses": lambda: h_rotor(supports=48),
    "50 modes of a Darrieus rotor": lambda: h_rotor(modes=50),
    "A blade's curve of 1,000 rows": lambda: curved(1000),
}
