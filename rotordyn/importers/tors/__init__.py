"""A train in openTorsion's TORS format, as a case for `drivetrain`."""

from pathlib import PurePath

from rotordyn.casefile.decoding import Document
from rotordyn.errors import InputError
from rotordyn.importers import trains
from rotordyn.importers.imported import Imported
from rotordyn.importers.losses import Losses
from rotordyn.importers.tors.entries import Entry
from rotordyn.importers.tors.excitations import excitation_of
from rotordyn.importers.tors.parts import SHEAR_MODULUS, Parts
from rotordyn.importers.tors.stations import walk
from rotordyn.importers.tors.structure import structure_of

_MOST_PARTS = {"inertia": 10_000, "spring": 10_000, "gear": 1000}  # as in a case
_LONGEST_DATE = 40
_MATERIAL = (
    f"TORS gives no modulus, so each ShaftContinuous has openTorsion's G = {SHEAR_MODULUS}. The "
    "poisson_ratio plays no part. Add a yield_strength to the material to have its stress checked."
)


def recognises(saved: Document) -> bool:
    return "components" in saved or "structure" in saved


def convert(saved: Document, file_name: str) -> Imported:
    file, losses = Entry(file_name, saved), Losses()
    file.name_unknown_keys(("name", "date", "components", "structure"), losses)
    structure = structure_of(file, losses)
    train = walk(structure)
    parts = Parts(train, losses)
    if not any(each.is_shaft for each in train):
        raise InputError(
            "has no shaft, so nothing twists", "add a ShaftDiscrete or ShaftContinuous"
        )
    tables = {"inertia": parts.inertias, "spring": parts.springs, "gear": parts.gears}
    for kind, most in _MOST_PARTS.items():
        if (count := len(tables[kind])) > most:
            raise InputError(f"has {count} {kind}s, and a case holds {most}", "lump some together")
    excitations = [
        sentence
        for each in train
        for sentence in excitation_of(
            each.element, parts.stations[each.start if each.is_shaft else each.end], losses
        )
    ]
    return Imported(
        _heading(file) | {"materials": parts.materials} | tables,
        (*losses.sentences, *excitations),
        (*[_MATERIAL] * bool(parts.materials), trains.STILL_NEEDED),
        (*structure.warnings, *parts.warnings),
        trains.closing(parts.stations[0], "1, ..."),
    )


def _heading(file: Entry) -> Document:
    name, date = (file.text(key).strip() if file.has(key) else "" for key in ("name", "date"))
    dated = f" dated {date[:_LONGEST_DATE]}" if date else ""
    source = f"Imported from {file.path}, a TORS file of openTorsion{dated}"
    return trains.heading(name or PurePath(file.path).stem.replace("_", " "), source)
