"""ROSS's disks, point masses and bearing elements, as disks, bearings, seals and pedestals."""

import math
from collections.abc import Mapping, Sequence

from rotordyn.casefile.decoding import Document
from rotordyn.errors import InputError, listed
from rotordyn.importers.imported import Names
from rotordyn.importers.losses import Losses
from rotordyn.importers.ross.coefficients import Coefficients, coefficients_of, summed
from rotordyn.importers.ross.elements import Element, more_than_one_shaft

_OF_A_GEAR = ("pitch_diameter", "base_diameter", "n_teeth", "pressure_angle", "pr_angle")


class Parts:
    def __init__(
        self, elements: Sequence[Element], nodes: Mapping[int, float], names: Names, losses: Losses
    ) -> None:
        self.tables: dict[str, list[Document]] = {
            kind: [] for kind in ("disk", "bearing", "seal", "pedestal")
        }
        self.curves: list[list[float]] = []  # the speeds of each
        self.warnings: list[str] = []
        self._nodes, self._names, self._losses = nodes, names, losses
        self._pedestals: dict[int, Document] = {}
        links = [each for each in elements if each.has("kxx")]
        for element in elements:
            if not element.has("kxx"):
                self._add_mass(element)
        under_pedestals: dict[int, list[Element]] = {node: [] for node in self._pedestals}
        for element in links:
            if element.node() in nodes:
                self._add_link(element)
            else:
                self._pedestal(element, "n")
                under_pedestals[element.node()].append(element)
        for node, under in sorted(under_pedestals.items()):
            self._add_pedestal(self._pedestals[node], under)
        for kind in ("disk", "bearing", "seal"):
            self.tables[kind].sort(key=lambda entry: entry["position"])

    def _add_mass(self, element: Element) -> None:
        is_disk = element.has("m") and element.has("Ip")
        if is_disk and element.node() in self._nodes:
            if "Gear" in element.kind or any(map(element.has, _OF_A_GEAR)):
                self._losses.add("a gear's mesh (the gear is a disk here)", element.tag)
            self._add_disk(element, *map(element.number, ("m", "Ip", "Id")))
        elif not is_disk and (
            element.has("mx") or (element.kind == "PointMass" and element.has("m"))
        ):
            self._add_point_mass(element)
        else:
            what = (
                "a disk that is not on the shaft" if is_disk else f"the unknown {element.kind[:80]}"
            )
            self._losses.add(what, element.tag)

    def _add_point_mass(self, element: Element) -> None:
        in_x = element.number("mx" if element.has("mx") else "m")
        in_y, node = element.number("my", in_x), element.node()
        if not math.isclose(in_x, in_y):
            self._losses.add("the difference of mx and my (their mean is the mass)", element.tag)
        if node in self._nodes:
            self._add_disk(element, (in_x + in_y) / 2, 0.0, 0.0)
            return
        if node not in self._pedestals:
            self._pedestals[node] = {"name": self._names.new(element.tag, "pedestal"), "mass": 0.0}
        self._pedestals[node]["mass"] += (in_x + in_y) / 2

    def _add_disk(self, element: Element, mass: float, polar: float, diametral: float) -> None:
        inertias = {"polar_inertia": polar, "diametral_inertia": diametral}
        self._place("disk", element.tag, element, {"mass": mass, **inertias})

    def _add_link(self, element: Element) -> None:
        found, on = coefficients_of(element, self._losses), self._on(element)
        fluid = {"added_mass": found.added_mass} if found.added_mass else {}
        if "Seal" in element.kind and (fluid or not found.are_zero):
            self._place("seal", element.tag, element, on | fluid | self._keys(found, element.tag))
            return
        name = element.tag
        if found.are_zero:
            self._losses.add("an element with no lateral stiffness or damping", element.tag)
        else:
            name = self._place("bearing", name, element, on | self._keys(found, element.tag))
        if fluid:
            self._place("seal", f"{name}_fluid", element, on | fluid)

    def _add_pedestal(self, entry: Document, under: Sequence[Element]) -> None:
        """It stands on one thing only, which is that of the first element under it."""
        on, carried = self._on(under[0]) if under else {}, []
        for element in under:
            found = coefficients_of(element, self._losses)
            if self._on(element) != on:
                what = "a support with another n_link than the first one under the same point mass"
                self._losses.add(what, element.tag)
                continue
            carried.append(found)
            if found.added_mass and on:
                self._losses.add("the mass mxx or myy between two point masses", element.tag)
        total = summed(carried)
        entry["mass"] += 0.0 if on else total.added_mass
        tag = under[0].tag if under else entry["name"]
        self.tables["pedestal"].append(entry | on | self._keys(total, tag))

    def _place(self, kind: str, label: str, element: Element, keys: Document) -> str:
        name = self._names.new(label, kind)
        self.tables[kind].append({"name": name, "position": self._nodes[element.node()], **keys})
        return name

    def _keys(self, found: Coefficients, tag: str) -> Document:
        if found.speeds:
            self.curves.append(found.speeds)
        if negative := found.negative_damping:
            self.warnings.append(
                f'"{tag}" has negative direct damping, {listed(negative)}, which drives vibration. '
                "Check its sign."
            )
        return found.keys

    def _on(self, element: Element) -> Document:
        if not element.has("n_link"):
            return {}
        if (node := element.node("n_link")) in self._nodes:
            raise more_than_one_shaft(f'the n_link of "{element.tag}" is the shaft node {node}')
        return {"on": self._pedestal(element, "n_link")["name"]}

    def _pedestal(self, element: Element, key: str) -> Document:
        if (node := element.node(key)) not in self._pedestals:
            problem = f'the {key} of "{element.tag}" is {node}, a linked node without a point mass'
            raise InputError(problem, "add a PointMass there in ROSS and save it again")
        return self._pedestals[node]
