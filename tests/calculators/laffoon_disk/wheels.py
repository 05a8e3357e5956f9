"""Wheels for the tests, and their exact volumes."""

import cmath
import math

import numpy as np

from tests.support import CASES, built

FLYWHEEL, MOTOR = CASES / "webbed_flywheel.toml", CASES / "sleeved_magnets.toml"
CRACKED, PRESSED, GLUED, WEBBED, OFFSET, THICK, SLEEVED = (
    CASES / f"validation/disk_{name}.toml"
    for name in (
        "crack_pump_flywheel",
        "fit_torque_and_assembly",
        "glued_arc_magnets",
        "section_hub_web_rim",
        "section_offset_web_on_shaft",
        "section_thick_disk",
        "sleeve_segmented_magnets",
    )
)
MODULUS, POISSON, DENSITY, EXPANSION = 200e9, 0.3, 7800.0, 12e-6
STEEL = {
    "youngs_modulus": MODULUS,
    "poisson_ratio": POISSON,
    "density": DENSITY,
    "yield_strength": 600e6,
    "thermal_expansion": EXPANSION,
}
SI = {"length": "m", "stress": "Pa", "density": "kg/m^3", "speed": "rad/s", "mass": "kg"}
SI |= {"temperature": "K", "expansion": "1/K", "torque": "N*m", "stress_intensity": "Pa*m^0.5"}


def rotor(*rings, speed=1000.0, materials=None, **tables):
    """Solved, with every number in SI, and of steel unless a ring says otherwise."""
    return built(
        "laffoon-disk",
        units=SI,
        materials={"metal": STEEL} | (materials or {}),
        operation={"speed": speed} | tables.pop("operation", {}),
        ring=[{"material": "metal"} | ring for ring in rings],
        **tables,
    ).solve()


def outlined(points, fillets=None):
    """A ring whose corners are the numbers r + i z."""
    radii = np.real(points)
    outline = {"radius": radii.tolist(), "axial": np.imag(points).tolist()}
    if fillets is not None:
        outline["fillet"] = list(map(float, fillets))
    ends = {"inner_radius": float(radii.min()), "outer_radius": float(radii.max())}
    return ends | {"outline": outline}


def turns_of(points):
    edges = np.roll(points, -1) - points
    return np.angle(edges / np.roll(edges, 1))


def random_wheel(chance):
    """Anticlockwise corners of a wheel with steps and slopes, and a fillet that fits on each."""
    count = chance.integers(2, 6)
    bore = chance.choice([0, chance.uniform(0.01, 0.1)])
    radii = bore + np.append(0, np.cumsum(chance.uniform(0.015, 0.08, count)))
    middles, halves = chance.uniform(-0.003, 0.003, count), chance.uniform(0.005, 0.04, count)
    sides = []
    for sign in (-1, 1):
        side = []
        for at in range(count):
            height = middles[at] + sign * halves[at] * chance.uniform(0.8, 1.2)
            lean = chance.choice([0, chance.uniform(-0.002, 0.005)], 2)  # below 0, an undercut
            side += [radii[at] + lean[0] * (at > 0) + 1j * height]
            side += [radii[at + 1] - abs(lean[1]) * (at < count - 1) + 1j * height]
        sides.append(side)
    points = np.array(sides[0] + sides[1][::-1])
    lengths = np.abs(np.roll(points, -1) - points)
    room = 0.45 * np.minimum(lengths, np.roll(lengths, 1)).clip(max=0.004)
    fillets = room / np.tan(np.abs(turns_of(points)) / 2) * chance.uniform(0.3, 1, len(points))
    is_rounded = (turns_of(points) < 0) | (chance.random(len(points)) < 0.3)
    return points, np.where(is_rounded & (points.real > 0), fillets, 0.0)


def volume(points, fillets):
    """By Pappus's theorem. A fillet takes off, or adds, a kite less a sector of a circle."""

    def first_moment(corners):
        following = np.roll(corners, -1)
        return ((corners.conj() * following).imag * (corners + following).real).sum() / 6

    moment = first_moment(points)
    for before, point, turn, radius in zip(
        np.roll(points, 1), points, turns_of(points), fillets, strict=True
    ):
        heading = (point - before) / abs(point - before)
        tangent = radius * math.tan(abs(turn) / 2)
        start, end = point - tangent * heading, point + tangent * heading * cmath.exp(1j * turn)
        centre = start + math.copysign(radius, turn) * 1j * heading
        if radius:
            reach = 4 * radius * math.sin(turn / 2) / (3 * turn)
            centroid = centre + reach * (point - centre) / abs(point - centre)
            moment -= first_moment(np.array([start, point, end, centre]))
            moment += radius**2 * turn / 2 * centroid.real
    return math.tau * moment
