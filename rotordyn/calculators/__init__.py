"""One package per subcommand. Each has a `Case` dataclass, its `OUTPUTS` and `solve(case)`."""

from importlib import import_module
from types import ModuleType

CALCULATORS = {
    "savonius": "Size the shaft of a Savonius wind rotor.",
    "laffoon-disk": "Stresses and safe speed of a spinning disk or drum.",
    "darrieus-modes": "Vibration of a spinning Darrieus blade.",
    "drivetrain": "Torsional modes, resonances and torque of a geared train.",
    "flywheel": "Critical speeds, stability and sag of a shaft with disks.",
}


def calculator(name: str) -> ModuleType:
    """Imported on demand, so that a run pays for one calculator only."""
    return import_module(f"{__name__}.{name.replace('-', '_')}")
