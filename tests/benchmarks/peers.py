"""One job by ROSS or openTorsion, in their own environment. The last line is its JSON answer."""

import json
import sys
import time
import tomllib
from pathlib import Path

import numpy as np

from tests.benchmarks import machines


def rotor(sections, bearing):
    import ross

    steel = ross.Material("steel", rho=machines.DENSITY, E=machines.YOUNG, G_s=machines.SHEAR)
    shaft = [
        ross.ShaftElement(length, 0, diameter, material=steel) for length, diameter in sections
    ]
    nodes = np.cumsum([0, *(length for length, _ in sections)])
    disks = [
        ross.DiskElement(int(np.abs(nodes - position).argmin()), mass, diametral, polar)
        for position, mass, polar, diametral in machines.DISKS
    ]
    return ross.Rotor(
        shaft, disks, [ross.BearingElement(end, **bearing) for end in (0, len(shaft))]
    )


def two_disks():
    model = rotor([(0.25, 0.05)] * 6, machines.PLAIN_BEARING)
    return lambda: model.run_critical_speed().wd()[:4]


def warm_rotor():
    """ROSS compiles on first use and remembers results, so another rotor warms it up."""
    other = rotor(machines.sections(6), machines.DAMPED_BEARING)
    other.run_critical_speed(num_modes=8)
    other.run_campbell(np.linspace(0, machines.TOP_SPEED, 3))
    model = rotor(machines.sections(100), machines.DAMPED_BEARING)
    model.run_modal(1.0)
    return model


def criticals():
    """Only the first four: on this rotor, its search for the default six does not converge."""
    model = warm_rotor()
    return lambda: model.run_critical_speed(num_modes=8).wd()


def campbell(top_speed):
    model, speeds = warm_rotor(), np.linspace(0, float(top_speed), 50)
    return lambda: np.sort(model.run_campbell(speeds).wd)[:, :4]


def compressor_file():
    """ROSS's own example of a real machine, which comes with it."""
    import ross

    return Path(ross.__file__).parent / "tests/data/compressor_example.toml"


def where_the_compressor_is():
    return lambda: np.array(str(compressor_file()))


def warm_compressor():
    import ross

    other, speeds = ross.Rotor.load(compressor_file()), np.linspace(450, 1100, 3)
    other.run_campbell(speeds)
    other.run_unbalance_response(machines.IMPELLER_NODE, machines.UNBALANCE, 0, speeds)
    return ross.Rotor.load(compressor_file())


def compressor_campbell(speeds):
    """The answer is the lowest pair that swings freely, at each speed."""
    model = warm_compressor()

    def solve():
        found = model.run_campbell(np.array(json.loads(speeds)))
        return np.sort(np.where(found.log_dec < 3, found.wd, np.inf))[:, :2]

    return solve


def compressor_response(speeds):
    model, node = warm_compressor(), machines.IMPELLER_NODE

    def solve():
        found = model.run_unbalance_response(
            node, machines.UNBALANCE, 0, np.array(json.loads(speeds))
        )
        x, y = found.forced_resp[node * model.number_dof :][:2]
        return (np.abs(x + 1j * y) + np.abs(x - 1j * y)) / 2

    return solve


def journal():
    """Its grid has as many nodes as ours. The answer is kxy and kyx."""
    from ross.bearings.fluid_flow import FluidFlow
    from ross.bearings.fluid_flow_coefficients import calculate_stiffness_and_damping_coefficients

    diameter, length, clearance, viscosity, load, speed = machines.JOURNAL

    def solve(along=12, around=241):
        radii = diameter / 2, diameter / 2 + clearance
        film = FluidFlow(along, around, length, speed, 0, 0, *radii, viscosity, 860, load=load)
        return np.array(calculate_stiffness_and_damping_coefficients(film)[0][1:3])

    solve(6, 21)
    return solve


def response():
    import opentorsion

    stiffness, damping = machines.LINK.values()
    shafts = [
        opentorsion.Shaft(n, n + 1, None, None, k=stiffness, I=0, c=damping) for n in range(199)
    ]
    train = opentorsion.Assembly(
        shafts, disk_elements=[opentorsion.Disk(n, I=1) for n in range(200)]
    )
    frequencies = np.linspace(*machines.FREQUENCIES)
    loads = np.zeros((200, len(frequencies)), complex)
    loads[0] = 1
    train.ss_response(loads[:, :5], frequencies[:5])
    return lambda: (
        stiffness * np.abs(np.diff(train.ss_response(loads, frequencies)[0], axis=0)[100])
    )


def marine_drive():
    """The branched steam-turbine drive of openTorsion's own examples, without modal damping."""
    import opentorsion

    case = tomllib.loads(Path(machines.MARINE).read_text("utf-8"))

    def node(name):
        return int(name[1:]) - 1

    grounded = {it["from"]: it["damping"] for it in case["spring"] if it["to"] == "ground"}
    springs = [each for each in case["spring"] if each["to"] != "ground"]
    shafts = [
        opentorsion.Shaft(node(it["from"]), node(it["to"]), None, None, k=it["stiffness"], I=0)
        for it in springs
    ]
    disks = [
        opentorsion.Disk(node(it["name"]), I=it["polar_inertia"], c=grounded.get(it["name"], 0))
        for it in case["inertia"]
    ]
    wheels = {it["from"]: opentorsion.Gear(node(it["from"]), 0, it["ratio"]) for it in case["gear"]}
    pinions = [opentorsion.Gear(node(it["to"]), 0, 1, wheels[it["from"]]) for it in case["gear"]]
    gears = sorted([*wheels.values(), *pinions], key=lambda gear: gear.node)
    train = opentorsion.Assembly(shafts, disk_elements=disks, gear_elements=gears)
    frequencies = np.linspace(*machines.MARINE_FREQUENCIES)
    loads = np.zeros((len(train.M), len(frequencies)), complex)
    loads[0] = float(case["excitation"][0]["torque"].split()[0])
    train.ss_response(loads[:, :5], frequencies[:5])
    torque = springs[0]["stiffness"] * np.diff(train.T(train.E()), axis=0)[0]
    return lambda: np.abs(torque @ train.ss_response(loads, frequencies)[0])


def torque_step(steps):
    """The peak torque of each spring, with so many steps of `dsim`."""
    import opentorsion

    (stiffness, damping), (count, torque, duration) = machines.LINK.values(), machines.STEP.values()
    shafts = [
        opentorsion.Shaft(n, n + 1, None, None, k=stiffness, I=0, c=damping)
        for n in range(count - 1)
    ]
    train = opentorsion.Assembly(
        shafts, disk_elements=[opentorsion.Disk(n, I=1) for n in range(count)]
    )

    def solve(steps=int(steps)):
        load = opentorsion.TransientExcitation(count, np.linspace(0, duration, steps + 1))
        load.add_transient(0, np.full(steps + 1, torque))
        torques, speeds, _ = train.dsim(load)
        return np.abs(torques - damping * np.diff(speeds, axis=0)).max(axis=1)

    solve(100)
    return solve


if __name__ == "__main__":
    job = globals()[sys.argv[1]](*sys.argv[2:])
    start = time.perf_counter()
    answer = job().tolist()
    print("\n" + json.dumps({"seconds": time.perf_counter() - start, "answer": answer}), flush=True)
