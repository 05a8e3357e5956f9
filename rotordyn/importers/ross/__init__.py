"""A rotor saved by `Rotor.save` of ROSS 0.4 to 2.3, as a case for `flywheel`."""

import re
from pathlib import PurePath

from rotordyn.casefile.decoding import Document, is_a_saved_rotor
from rotordyn.errors import InputError
from rotordyn.importers.imported import Imported, Names
from rotordyn.importers.losses import Losses
from rotordyn.importers.ross.elements import RPM, Element, more_than_one_shaft
from rotordyn.importers.ross.parts import Parts
from rotordyn.importers.ross.shaft import Shaft

_UNITS = {
    "length": "mm",
    "mass": "kg",
    "inertia": "kg*m^2",
    "stiffness": "N/m",
    "damping": "N*s/m",
    "speed": "rpm",
    "decimal": "point",
}
_SPEEDS = {"rated_w": "speed", "min_w": "min_speed", "max_w": "max_speed"}
_SPLINES = (
    "Coefficients are linear between the rows of a curve here, and splines in ROSS, so the two "
    "programs agree at the rows and differ a little between them."
)
_CLOSING = """For a verdict, add what a saved rotor does not hold:
- a strength under each material of the shaft, as in yield_strength = "600 MPa";
- the speeds, if [operation] does not give yours: speed, min_speed and max_speed;
- the unbalances, each as an [[unbalance]] with a position and an amount or a grade."""


def recognises(saved: Document) -> bool:
    return is_a_saved_rotor(saved) or _holds_rotors(saved)


def convert(saved: Document, file_name: str) -> Imported:
    if _holds_rotors(saved):
        raise more_than_one_shaft("it holds rotors within a rotor")
    tables = {key: item for key, item in saved.items() if key != "parameters"}
    elements = [Element(key, item) for key, item in tables.items() if isinstance(item, dict)]
    for element in elements:
        if "Coupling" in element.kind or element.has("kt_x"):
            fix = "save each shaft as a rotor of its own, with half the coupling as a disk"
            raise InputError(f'has a CouplingElement, "{element.tag}", which joins two shafts', fix)
    losses = Losses()
    for key, item in tables.items():
        if isinstance(item, list):
            losses.add("an entry that is no element", key)
    shaft = Shaft([each for each in elements if each.has("odl")], losses)
    others = [each for each in elements if not each.has("odl")]
    parts = Parts(others, shaft.nodes, Names.of_parts("flywheel"), losses)
    parameters = saved["parameters"] if isinstance(saved["parameters"], dict) else {}
    operation, notes = _operation(Element("parameters", parameters), parts.curves, losses)
    version = saved.get("ross_version")
    program = f"ROSS {version[:20]}" if isinstance(version, str) else "ROSS"
    document = {
        "calculator": "flywheel",
        "title": PurePath(file_name).stem.replace("_", " ").strip() or "Imported rotor",
        "source": f"Imported from {file_name}, a rotor saved by {program}",
        "units": _UNITS,
        "operation": operation,
        "analysis": {} if shaft.has_shear else {"shear": False},
        "materials": shaft.materials,
        "section": shaft.sections,
        "sleeve": shaft.sleeves,
        **parts.tables,
    }
    notes += [_SPLINES] * bool(parts.curves)
    return Imported(document, losses.sentences, tuple(notes), tuple(parts.warnings), _CLOSING)


def _holds_rotors(saved: Document) -> bool:
    inner = [
        each for item in saved.values() for each in (item if isinstance(item, list) else [item])
    ]
    tables = [each for each in inner if isinstance(each, dict)]
    return any(
        isinstance(item, dict) and "odl" in item for each in tables for item in each.values()
    )


def _operation(
    parameters: Element, curves: list[list[float]], losses: Losses
) -> tuple[Document, list[str]]:
    """The speeds, and a note if they are not the rotor's own."""
    for key, item in parameters.table.items():
        if item and re.search("alpha|beta|damp", key):
            losses.add(f"the rotor's damping, {key}", "parameters")
    speeds = {
        ours: RPM * parameters.number(theirs)
        for theirs, ours in _SPEEDS.items()
        if parameters.has(theirs)
    }
    if speeds.keys() - {"min_speed"}:
        return speeds, []
    if not curves:
        if speeds:
            losses.add("min_w (it starts a range that has no end)", "parameters")
        return {}, []
    low, high = max(each[0] for each in curves), min(each[-1] for each in curves)
    if low > high:
        return speeds, ["The file gives no speeds, and no speed lies within all its curves."]
    note = (
        "The file gives no top speed, so [operation] holds the range that all its curves cover. "
        "Replace it with the machine's own."
    )
    return {"min_speed": low, "max_speed": high} | speeds, [note]
