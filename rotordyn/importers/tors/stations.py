"""The walk through a TORS file's components, which gives each element its stations."""

from collections.abc import Iterator
from dataclasses import dataclass

from rotordyn.casefile.quantities import shown
from rotordyn.errors import suggest
from rotordyn.importers.tors.entries import Entry
from rotordyn.importers.tors.structure import Component, Structure

DISK, GEAR, DISCRETE, CONTINUOUS = "Disk", "GearElement", "ShaftDiscrete", "ShaftContinuous"
KEYS = {
    DISK: ("inertia", "damping"),
    GEAR: ("inertia", "damping", "teeth", "diameter", "parent"),
    DISCRETE: ("stiffness", "damping"),
    CONTINUOUS: ("length", "outerDiameter", "innerDiameter", "density", "damping"),
}


@dataclass(frozen=True)
class Placed:
    """Stations are numbered from 0. A disk starts and ends at one, and so does a first gear."""

    element: Entry
    kind: str
    start: int
    end: int
    parent: Entry | None

    @property
    def is_shaft(self) -> bool:
        return self.kind in (DISCRETE, CONTINUOUS)


def walk(structure: Structure) -> list[Placed]:
    """Depth first, on a stack of its own, since a chain of components may be thousands long."""
    parents = {
        gear: parent for component in structure.components for gear, parent in _parents(component)
    }
    placed: dict[Entry, Placed] = {}
    last_station = 0
    stack = [(iter(structure.root.elements), 0)]
    while stack:
        elements, station = stack.pop()
        if (element := next(elements, None)) is None:
            continue
        kind, parent = _kind(element), parents.get(element)
        start = placed[parent].end if parent else station
        if parent or kind in (DISCRETE, CONTINUOUS):
            station = last_station = last_station + 1
        placed[element] = Placed(element, kind, start, station, parent)
        stack.append((elements, station))
        branches = structure.branches.get(element, [])
        stack += [(iter(each.elements), station) for each in reversed(branches)]
    return list(placed.values())


def _kind(element: Entry) -> str:
    if (kind := element.text("type")) not in KEYS:
        raise element.fault(f"the type {shown(kind)} is unknown", suggest(kind[:80], KEYS))
    return kind


def _parents(component: Component) -> Iterator[tuple[Entry, Entry]]:
    earlier: dict[str, list[Entry]] = {}
    for gear in (each for each in component.elements if _kind(each) == GEAR):
        if gear.has("parent") and (name := gear.text("parent")):
            if name not in earlier:
                fix = "name a GearElement that comes before it in the same component"
                raise gear.fault(f"the parent {shown(name)} is unknown", fix)
            if len(earlier[name]) > 1:
                problem = f"the parent {shown(name)} is the name of several gears"
                raise gear.fault(problem, "give each a name of its own")
            yield gear, earlier[name][0]
        earlier.setdefault(gear.text("name"), []).append(gear)
