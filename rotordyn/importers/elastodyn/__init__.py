"""The main ElastoDyn file of OpenFAST or FAST 8, as a case for `drivetrain`."""

from pathlib import Path, PurePath

from rotordyn.errors import InputError
from rotordyn.importers import trains
from rotordyn.importers.elastodyn import remarks
from rotordyn.importers.elastodyn.labels import Labels
from rotordyn.importers.elastodyn.rotor import rotor_of
from rotordyn.importers.imported import Imported

# A label of each file that is easily taken for the main one, what it is, and which to give.
_NEIGHBOURS = {
    "NBlInpSt": ("a blade's file", "import the one that names it in BldFile"),
    "NTwInpSt": ("a tower's file", "import the one that names it in TwrFile"),
    "EDFile": ("OpenFAST's top file", "import the one that its EDFile names"),
}
_BLADE_HARMONICS = (1, 2, 3)


def convert(text: str, file_name: str, folder: Path) -> Imported:
    """`folder` is where the paths of the blades' files start."""
    labels = Labels(text)
    for label, (kind, fix) in _NEIGHBOURS.items():
        if labels.has(label) and not labels.has("NumBl"):
            raise InputError(f"is {kind}, and not the main ElastoDyn file", fix)
    rotor = rotor_of(labels, folder)
    blades, count = rotor.blades, rotor.blade_count
    stiffness, damping = labels.positive("DTTorSpr"), labels.not_negative("DTTorDmp")
    document = trains.heading(
        labels.title.partition(". ")[0] or PurePath(file_name).stem.replace("_", " "),
        f"Imported from {file_name}, an ElastoDyn input file",
    ) | {
        "inertia": [
            trains.inertia("blades", "blades", blades.swinging_inertia),
            trains.inertia("hub", "hub", rotor.hub_inertia + blades.rigid_inertia),
            trains.inertia("generator", "generator", labels.not_negative("GenIner")),
        ],
        "spring": [
            trains.spring("blade_edge", "blades", "hub", blades.stiffness, blades.damping),
            trains.spring("main_shaft", "hub", "gearbox", stiffness, damping),
        ],
        "gear": [trains.gear("gearbox", "gearbox", "generator", labels.positive("GBRatio"))],
    }
    orders = sorted({1, *(count * each for each in _BLADE_HARMONICS)})
    return Imported(
        document,
        tuple(remarks.losses(labels, count)),
        (*remarks.notes(labels, count), trains.STILL_NEEDED),
        rotor.warnings,
        trains.closing("hub", ", ".join(map(str, orders))),
    )
