"""The rows of the tables of coefficients, and of the critical-speed map."""

from collections.abc import Sequence

from rotordyn.calculators.flywheel.rows import AtSpeed
from rotordyn.results.declarations import column, column_per_mode, table_row
from rotordyn.units import ANGLE, DAMPING, FORCE, LENGTH, NUMBER, POWER, SPEED, STIFFNESS, TEXT


@table_row
class CoefficientRow:
    name: str = column(TEXT, "Bearing", "Each that is given by its geometry")
    load: float = column(FORCE, "Load", "Downwards")
    kxx: float = column(STIFFNESS, "kxx", "Force in x from motion in x")
    kxy: float = column(STIFFNESS, "kxy", "Force in x from motion in y", often_zero=True)
    kyx: float = column(STIFFNESS, "kyx", "Force in y from motion in x", often_zero=True)
    kyy: float = column(STIFFNESS, "kyy", "Force in y from motion in y")
    cxx: float = column(DAMPING, "cxx", "Force in x from velocity in x")
    cxy: float = column(DAMPING, "cxy", "Force in x from velocity in y", often_zero=True)
    cyx: float = column(DAMPING, "cyx", "Force in y from velocity in x", often_zero=True)
    cyy: float = column(DAMPING, "cyy", "Force in y from velocity in y")
    sommerfeld: float | None = column(
        NUMBER, "Sommerfeld", "μ N L D (R/c)² / W, with N in turns per second", on_screen=False
    )
    eccentricity_ratio: float | None = column(
        NUMBER, "Ecc.", "The eccentricity over the clearance; between lobes or pads it can exceed 1"
    )
    attitude: float | None = column(
        ANGLE,
        "Attitude",
        "From the load to the journal's displacement, with the spin",
        often_zero=True,
    )
    minimum_film: float | None = column(LENGTH, "Film", "The thinnest")
    power_loss: float | None = column(POWER, "Loss", "The power, as if every cavity were full")


@table_row
class SpeedCoefficientRow(CoefficientRow, AtSpeed):
    """The speed comes first."""


@table_row
class MapRow:
    stiffness: float = column(STIFFNESS, "Stiffness", "Of every bearing")
    speeds: Sequence[float | None] = column_per_mode(
        SPEED, "Critical speed", "Undamped and forward; the first four"
    )
