"""The modes of a whole rotor, named as the field names them."""

from collections.abc import Sequence

from rotordyn.calculators.darrieus_modes.naming import MOTIONS, ranked
from rotordyn.mechanics.frames.character import Character
from rotordyn.mechanics.frames.spectrum import excites
from rotordyn.parts.operation import order_name


def families(character: Character) -> list[str]:
    blades, found = character.spectrum.frame.rotor.blades, []
    for mode, harmonic in enumerate(character.modes.harmonics.tolist()):
        motion = MOTIONS[character.shares[:, mode].argmax()]
        if blades > 1 and harmonic in (1, blades - 1) and character.tower[mode] > 0.5:
            motion = "tower"
        if blades == 1:
            found.append(motion)
        elif motion == "chordwise" and (harmonic == 0 or blades == 2):
            found.append("butterfly" if harmonic else "propeller")
        elif blades > 2:
            senses = {0: "collective", 1: "backward", blades - 1: "forward"}
            found.append(f"{motion} {senses.get(harmonic, 'reactionless')}")
        elif motion == "tower":
            found.append(f"tower {'in-plane' if character.sways_along_x[mode] else 'out-of-plane'}")
        else:
            found.append(f"{motion} {'antisymmetric' if harmonic else 'symmetric'}")
    return found


def labels(character: Character) -> list[str]:
    return ranked(families(character), character.modes.frequencies)


def are_kin(label: str, other: str) -> bool:
    """Whether two labels are of one family."""
    return label.partition(",")[0].split()[1:] == other.partition(",")[0].split()[1:]


def exciting(orders: Sequence[float], harmonic: int, blades: int) -> str | None:
    """Those that excite this harmonic, such as "2P 5P"."""
    found = [order for order in sorted(set(orders)) if excites(order, harmonic, blades)]
    return " ".join(map(order_name, found)) or None
