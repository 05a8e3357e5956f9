"""One package per subcommand. Each has a `Case` dataclass, its `OUTPUTS` and `solve(case)`."""

from importlib import import_module
from types import ModuleType

# What each does, and the bundled case to start from.
CALCULATORS = {
    "savonius": ("Size the shaft of a Savonius wind rotor.", "oil_drum"),
    "laffoon-disk": ("Stresses and safe speed of a spinning disk or drum.", "laffoon_hollow"),
    "darrieus-modes": ("Vibration of a spinning Darrieus blade.", "sandia_17m"),
    "drivetrain": ("Torsional modes, resonances and torque of a geared train.", "mod0"),
    "flywheel": ("Critical speeds, stability and sag of a shaft with disks.", "me312_flywheel"),
}


def calculator(name: str) -> ModuleType:
    """Imported on demand, so that a run pays for one calculator only."""
    return import_module(f"{__name__}.{name.replace('-', '_')}")
