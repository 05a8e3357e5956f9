"""Small trains in SI, for the tests of events and engines."""

from tests.support import built

SI = {"length": "m", "speed": "rad/s", "frequency": "rad/s", "stress": "Pa", "torque": "N*m"}
SI |= {"torsional_stiffness": "N*m/rad", "torsional_damping": "N*m*s/rad", "inertia": "kg*m^2"}
SI |= {"angle": "rad", "time": "s", "energy": "J", "power": "W", "mass": "kg", "stiffness": "N/m"}


def train(inertias, *springs, **others):
    """`inertias` by station, and each spring as its two ends, its stiffness and any more keys."""
    return built(
        "drivetrain",
        units=SI,
        inertia=[{"name": name, "polar_inertia": size} for name, size in inertias.items()],
        spring=[
            {
                "name": f"{start}_{end}",
                "from": start,
                "to": end,
                "stiffness": stiffness,
                **dict(*more),
            }
            for start, end, stiffness, *more in springs
        ],
        **others,
    ).solve()


def event(duration, *loads, **others):
    return [{"name": "e", "duration": duration, "load": list(loads), **others}]
