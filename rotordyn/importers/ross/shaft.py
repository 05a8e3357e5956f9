"""ROSS's shaft elements, as sections, sleeves and materials."""

import math
from collections.abc import Sequence
from itertools import pairwise

from rotordyn.casefile.decoding import Document
from rotordyn.importers.imported import Names, rounded, with_unit
from rotordyn.importers.losses import Losses
from rotordyn.importers.ross.elements import MILLIMETRES, Element, more_than_one_shaft

_MASS_ONLY = 1e-4  # a layer's modulus, over the largest between its nodes
_SAME_LENGTH = 1e-3  # of a layer and the distance of its nodes, relatively
_TOUCHING = 1e-9  # the end of one sleeve and the start of the next, relatively
_GIGA = 1e9
_OPPOSED = (
    "each layer's own axial_force (tension and compression are summed, so no check sees the "
    "stress in a tie bolt)"
)
_LEFT_OUT = {
    "alpha": "the shaft's damping alpha",
    "beta": "the shaft's damping beta",
    "torque": "the shaft's torque",
}


class Shaft:
    def __init__(self, elements: Sequence[Element], losses: Losses) -> None:
        self.materials: dict[str, Document] = {}
        self.sections: list[Document] = []
        self.sleeves: list[Document] = []
        self.has_shear = not all(each.is_false("shear_effects") for each in elements)
        self._losses, self._names = losses, Names()
        self._material_names: dict[str, str] = {}
        self._last_alike: dict[str, Document] = {}
        layers: dict[int, list[Element]] = {}
        for element in elements:
            layers.setdefault(element.node(), []).append(element)
        order = sorted(layers)
        for node, following in pairwise(order):
            if following > node + 1:
                raise more_than_one_shaft(f"no element joins nodes {node + 1} and {node + 2}")
        self.nodes = {order[0]: 0.0}  # each one's position
        for node in order:
            length = _length(layers[node][0])
            self._add(layers[node], self.nodes[node], length)
            self.nodes[node + 1] = self.nodes[node] + length

    def _add(self, layers: Sequence[Element], position: float, length: float) -> None:
        moduli = [each.inner("material").number("E") for each in layers]
        least = min(_MASS_ONLY * max(moduli), max(moduli))
        stiff = [each for each, modulus in zip(layers, moduli, strict=True) if modulus >= least]
        section = min(stiff, key=lambda each: each.number("idl"))
        entry = {"material": self._material(section, True), "length": length, **_sizes(section)}
        if not entry["bore"]:
            del entry["bore"]
        forces = [each.number("axial_force", 0.0) for each in layers]
        if sum(forces):
            entry["axial_force"] = with_unit(sum(forces), "N")
        for layer in layers if min(forces) < 0 < max(forces) else ():
            self._losses.add(_OPPOSED, layer.tag)
        if self.sections and _uniform(self.sections[-1]) == _uniform(entry) != "":
            self.sections[-1]["length"] += length
        else:
            self.sections.append(entry)
        for layer, modulus in zip(layers, moduli, strict=True):
            self._name_what_is_lost(layer, length)
            if layer is not section:
                self._add_sleeve(layer, position, modulus >= least)

    def _add_sleeve(self, layer: Element, position: float, stiffens: bool) -> None:
        entry: Document = {"position": position, "material": self._material(layer, stiffens)}
        entry |= {"length": _length(layer), **_sizes(layer)} | (
            {"stiffens": True} if stiffens else {}
        )
        last = self._last_alike.get(kind := _uniform(entry))
        if (
            kind
            and last
            and math.isclose(last["position"] + last["length"], position, rel_tol=_TOUCHING)
        ):
            last["length"] += entry["length"]
        else:
            self.sleeves.append(entry)
            self._last_alike[kind] = entry

    def _material(self, layer: Element, is_elastic: bool) -> str:
        material = layer.inner("material")
        entry = {"density": with_unit(material.number("rho"), "kg/m^3")}
        if is_elastic:
            entry["youngs_modulus"] = with_unit(material.number("E") / _GIGA, "GPa")
            entry["shear_modulus"] = with_unit(material.number("G_s") / _GIGA, "GPa")
        label = material.table.get("name")
        label = label if isinstance(label, str) else ""
        if (identity := repr((label, entry))) not in self._material_names:
            name = self._material_names[identity] = self._names.new(label, "material")
            self.materials[name] = entry
        return self._material_names[identity]

    def _name_what_is_lost(self, layer: Element, distance: float) -> None:
        lost = [what for key, what in _LEFT_OUT.items() if layer.number(key, 0.0)]
        lost += [
            f"{key} = false (it always counts here)"
            for key in ("rotary_inertia", "gyroscopic")
            if layer.is_false(key)
        ]
        if layer.is_false("shear_effects") and self.has_shear:
            lost.append("shear_effects = false (here shear counts in all sections or in none)")
        if layer.has("shear_method_calc") and layer.table["shear_method_calc"] != "cowper":
            lost.append("a shear_method_calc other than cowper")
        if abs(_length(layer) - distance) > _SAME_LENGTH * distance:
            lost.append(
                "a length L that differs from the distance of its nodes (a sleeve lies over its "
                "own length here, and a section over that distance, so ROSS's results differ)"
            )
        for what in lost:
            self._losses.add(what, layer.tag)


def _length(layer: Element) -> float:
    if (length := layer.number("L")) <= 0:
        raise layer.fault("L", "is not above 0")
    return MILLIMETRES * length


def _sizes(layer: Element) -> Document:
    diameter, bore = layer.number("odl"), layer.number("idl")
    sizes = {"diameter": diameter, "bore": bore}
    sizes |= {"end_diameter": layer.number("odr", diameter), "end_bore": layer.number("idr", bore)}
    sizes = {key: rounded(MILLIMETRES * size) for key, size in sizes.items()}
    return {key: size for key, size in sizes.items() if key[:4] != "end_" or size != sizes[key[4:]]}


def _uniform(entry: Document) -> str:
    """What two neighbours must share to be merged. It is empty for a taper."""
    if "end_diameter" in entry or "end_bore" in entry:
        return ""
    return repr({key: item for key, item in entry.items() if key not in ("position", "length")})
