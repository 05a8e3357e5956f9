"""The machines that are timed, as plain numbers in SI, so that the peers can build them too."""

YOUNG, SHEAR, DENSITY = 211e9, 81.2e9, 7810
# Friswell et al., example 5.9.1: position, mass, polar and diametral inertia.
DISKS = [(0.5, 32.5897277, 0.329563621, 0.178089283), (1.0, 51.5252611, 0.805082205, 0.423580584)]
PLAIN_BEARING = {"kxx": 1e6, "kyy": 1e6, "cxx": 0, "cyy": 0}
DAMPED_BEARING = {"kxx": 1e6, "kyy": 0.8e6, "cxx": 3e3, "cyy": 3e3}
TOP_SPEED = 700.0
IMPELLER, IMPELLER_NODE, UNBALANCE = "disk_4", 29, 5e-4  # of ROSS's compressor
LINK = {"stiffness": 1e6, "damping": 10}
STEP = {"inertias": 50, "torque": 1000.0, "duration": 10.0}  # on a chain of those links
FREQUENCIES = (1.0, 500.0, 1000)


def sections(count):
    """Length and diameter. Each third of the shaft has whole sections, and no two are alike."""
    thirds = [count // 3, count // 3, count - 2 * (count // 3)]
    lengths = [0.5 / each for each in thirds for _ in range(each)]
    return [(length, 0.05 + 1e-4 * (number % 7)) for number, length in enumerate(lengths)]


# A plain bearing: diameter, length, radial clearance, viscosity, load and speed.
JOURNAL = 0.1, 0.03, 1e-4, 0.1, 525.0, 157.1
MARINE = "cases/validation/train_marine_steam_turbine_branched.toml"
MARINE_FREQUENCIES = 1.0, 320.0, 1000  # from, to and how many, in rad/s
