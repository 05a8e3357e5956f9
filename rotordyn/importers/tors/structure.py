"""The components of a TORS file, and how its `structure` joins them into one tree."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from rotordyn.casefile.quantities import shown
from rotordyn.errors import InputError, listed, nearest
from rotordyn.importers.losses import Losses
from rotordyn.importers.tors.entries import Entry

MOST_ELEMENTS = 20_000  # the inertias and the springs of the largest case
_MOST_NAMED = 5
_LONGEST_GUESS = 80  # the search for a near name is slow on long ones


@dataclass(frozen=True, eq=False)
class Component:
    name: str
    elements: tuple[Entry, ...]


@dataclass(frozen=True)
class Structure:
    components: list[Component]
    root: Component
    branches: dict[Entry, list[Component]]  # those that begin after each element
    warnings: list[str]


def structure_of(file: Entry, losses: Losses) -> Structure:
    components = _components(file, losses)
    places: dict[str, list[tuple[Component, Entry]]] = defaultdict(list)
    for component in components:
        for element in component.elements:
            places[element.path].append((component, element))
    branches: dict[Entry, list[Component]] = {}
    leaders: dict[Component, Component] = {}
    warnings = []
    for pair in _pairs(file.table.get("structure")):
        (leader, after), (follower, first) = (_place(end, places) for end in pair)
        if follower in leaders:
            problem = f"structure leads to {shown(follower.name)} twice, as in a loop"
            raise InputError(problem, "remove one pair, and close any loop in the imported case")
        leaders[follower] = leader
        branches.setdefault(after, []).append(follower)
        if first is not follower.elements[0]:
            warnings.append(
                f'The structure leads to "{first.tag}", but a component is always joined at its '
                f'first element, here "{follower.elements[0].tag}". Check that joint.'
            )
    return Structure(components, _root(components, leaders), branches, warnings)


def _components(file: Entry, losses: Losses) -> list[Component]:
    found: dict[str, Component] = {}
    count = 0
    for table in file.objects("components"):
        entry = Entry(table["name"], table)
        if entry.path in found:
            problem = f"has two components named {shown(entry.path)}"
            raise InputError(problem, "give each a name of its own")
        if entry.path != entry.tag:  # it is repeated for each element
            raise entry.fault("the name is too long", f"keep to {len(entry.tag)} characters")
        tables = entry.objects("elements")
        if (count := count + len(tables)) > MOST_ELEMENTS:
            raise InputError(f"has more than {MOST_ELEMENTS} elements", "lump some together")
        entry.name_unknown_keys(("name", "elements"), losses)
        elements = tuple(Entry(f"{entry.path}.{each['name']}", each) for each in tables)
        found[entry.path] = Component(entry.path, elements)
    return list(found.values())


def _pairs(structure: Any) -> list[list[str]]:
    fix = 'write each pair as ["Component.Element", "Component.Element"]'
    if not isinstance(structure, list | None):
        raise InputError("structure is not a list of pairs", fix)
    for number, pair in enumerate(structure or [], 1):
        if not (isinstance(pair, list) and [type(end) for end in pair] == [str, str]):
            raise InputError(f"entry {number} of structure is not a pair of names", fix)
    return structure or []


def _place(path: str, places: dict[str, list[tuple[Component, Entry]]]) -> tuple[Component, Entry]:
    """By the whole path, since a name may itself hold a dot."""
    if path not in places:
        match = nearest(path[:_LONGEST_GUESS], (e for e in places if len(e) <= _LONGEST_GUESS))
        fix = f'did you mean "{match}"?' if match else 'write it as "Component.Element"'
        raise InputError(f"structure names {shown(path)}, which is no element", fix)
    if len(places[path]) > 1:
        problem = f"structure names {shown(path)}, which is the name of several elements"
        raise InputError(problem, "give each a name of its own")
    return places[path][0]


def _root(components: list[Component], leaders: dict[Component, Component]) -> Component:
    """With one leader at most for each, whatever does not lead back to a root is in a loop."""
    rooted = set(roots := [each for each in components if each not in leaders])
    for component in components:
        trail = set[Component]()
        while component not in rooted:
            if component in trail:
                problem = f"structure has a loop through {shown(component.name)}"
                raise InputError(problem, "remove one of its pairs, and close it in the case")
            trail.add(component)
            component = leaders[component]
        rooted |= trail
    if len(roots) > 1:
        names = listed((shown(each.name) for each in roots), most=_MOST_NAMED)
        problem = f"has unconnected components, since no pair leads to {names}"
        raise InputError(problem, "add to structure a pair that leads to each but the first")
    return roots[0]
