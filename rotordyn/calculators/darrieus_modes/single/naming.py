"""The modes of one blade, named by their largest motion and their symmetry about the equator."""

from rotordyn.calculators.darrieus_modes.naming import MOTIONS, ranked
from rotordyn.mechanics.darrieus.character import Character

_SYMMETRIES = {True: "symmetric", False: "antisymmetric", None: None}


def symmetries(modes: Character) -> list[str | None]:
    return [_SYMMETRIES[each] for each in modes.is_symmetric]


def labels(modes: Character) -> list[str]:
    pairs = zip(modes.shares.argmax(axis=0), symmetries(modes), strict=True)
    families = (f"{MOTIONS[motion]} {symmetry or ''}".strip() for motion, symmetry in pairs)
    return ranked(families, modes.frequencies)
