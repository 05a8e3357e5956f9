"""The section of a blade, a strut or the tower: by its properties, or by its shape and material."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rotordyn.casefile.inputs import (
    Bounds,
    Faults,
    columns,
    quantities,
    quantity,
    rising,
    rule,
    text,
)
from rotordyn.casefile.quantities import shown
from rotordyn.errors import Fault
from rotordyn.mechanics.darrieus.blade import SHARP_CORNER, Sections, Slices
from rotordyn.numerics.arrays import Array
from rotordyn.parts.materials import Material, material_name
from rotordyn.units import FORCE, FRACTION, LENGTH, MASS_PER_LENGTH, NUMBER, RIGIDITY, Units

if TYPE_CHECKING:  # imported on demand, since the published blade has no shape
    from rotordyn.mechanics.outlines import Outline

_OFFSET = Bounds(at_least=-2, at_most=2)
_GYRATION = Bounds(at_least=0, at_most=2)
_UNLESS_GIVEN = {"mass_offset_ratio": 0.0, "neutral_offset_ratio": 0.0, "shear_stiffness": 1e30}
_SIZES = ("chord", "thickness", "diameter", "wall_thickness")
_FROM_THE_SHAPE = ("semichord", "gyration_ratio", "mass_offset_ratio", "neutral_offset_ratio")
_STIFFNESSES = (
    "chordwise_stiffness",
    "flatwise_stiffness",
    "torsional_rigidity",
    "axial_stiffness",
)
_PROPERTIES = ("mass_per_length", *_FROM_THE_SHAPE, *_STIFFNESSES, "shear_stiffness")
_MOST_ROWS = 500
_FINE_TAPER = 0.01  # a change of size, relatively, over which the properties are all but linear
_THINNEST_WALL = 2e-6  # over half the depth; below it, the wall is lost in rounding
_NACA = re.compile(r"NACA[ _-]?([0-9]{4,5})", re.IGNORECASE)
_A_SHAPE = "give airfoil and chord, chord and thickness, or diameter"


@dataclass(frozen=True, kw_only=True)
class Profile:
    position: tuple[float, ...] = quantities(
        FRACTION,
        "From 0 at one end to 1 at the other; twice for a step",
        bounds=Bounds(at_least=0, at_most=1),
    )
    mass_per_length: tuple[float, ...] = quantities(MASS_PER_LENGTH, "At each position", ())
    semichord: tuple[float, ...] = quantities(LENGTH, "Half the chord", ())
    gyration_ratio: tuple[float, ...] = quantities(
        NUMBER, "Radius of gyration, over the semichord", (), _GYRATION
    )
    mass_offset_ratio: tuple[float, ...] = quantities(
        NUMBER, "Offset of the centre of mass, over the semichord", (), _OFFSET
    )
    neutral_offset_ratio: tuple[float, ...] = quantities(
        NUMBER, "Offset of the neutral axis, over the semichord", (), _OFFSET
    )
    chordwise_stiffness: tuple[float, ...] = quantities(
        RIGIDITY, "EI in the plane of the chord", ()
    )
    flatwise_stiffness: tuple[float, ...] = quantities(RIGIDITY, "EI across the chord", ())
    torsional_rigidity: tuple[float, ...] = quantities(RIGIDITY, "GJ, against twist", ())
    axial_stiffness: tuple[float, ...] = quantities(FORCE, "EA, against stretch", ())
    shear_stiffness: tuple[float, ...] = quantities(FORCE, "GA, against shear", ())
    chord: tuple[float, ...] = quantities(LENGTH, "Of an airfoil or a bar", ())
    thickness: tuple[float, ...] = quantities(LENGTH, "Of a bar", ())
    diameter: tuple[float, ...] = quantities(LENGTH, "Of a tube or a rod", ())
    wall_thickness: tuple[float, ...] = quantities(LENGTH, "Of an airfoil or a tube", ())

    @rule
    def runs_from_end_to_end(self, units: Units) -> Faults:
        position = self.position
        yield from rising("position", position, steps=True)
        if position[0] != 0 or position[-1] != 1 or position[-2] == 1:
            yield Fault(
                "position", "does not run from 0 to 1", "list the whole length, each end once"
            )
        if len(position) > _MOST_ROWS:
            yield Fault("position", f"has {len(position)} rows", f"give at most {_MOST_ROWS}")


@dataclass(frozen=True, kw_only=True)
class Section:
    mass_per_length: float | None = quantity(MASS_PER_LENGTH, "Of the member", None)
    semichord: float | None = quantity(LENGTH, "b, half the chord", None)
    gyration_ratio: float | None = quantity(
        NUMBER, "Radius of gyration about the centre of mass, over b", None, _GYRATION
    )
    mass_offset_ratio: float | None = quantity(
        NUMBER, "Shear centre forward to the centre of mass, over b; else 0", None, _OFFSET
    )
    neutral_offset_ratio: float | None = quantity(
        NUMBER, "Shear centre forward to the neutral axis, over b; else 0", None, _OFFSET
    )
    chordwise_stiffness: float | None = quantity(RIGIDITY, "EI, about the shear centre", None)
    flatwise_stiffness: float | None = quantity(RIGIDITY, "EI across the chord", None)
    torsional_rigidity: float | None = quantity(RIGIDITY, "GJ, against twist", None)
    axial_stiffness: float | None = quantity(FORCE, "EA, against stretch", None)
    shear_stiffness: float | None = quantity(
        FORCE, "GA, both ways; else rigid in shear, but for a tube or a rod", None
    )
    airfoil: str | None = text('A symmetric profile, such as "NACA 0018"', None)
    chord: float | None = quantity(LENGTH, "Of an airfoil or a bar, square to the span", None)
    thickness: float | None = quantity(LENGTH, "Of a bar", None)
    diameter: float | None = quantity(LENGTH, "Of a tube or a rod", None)
    wall_thickness: float | None = quantity(LENGTH, "Of an airfoil or a tube; else solid", None)
    material: Material | None = material_name("Of a shape", None, isotropic=True)
    profile: Profile | None = columns(
        Profile, "Any of these numbers along the member, linear between the rows", None
    )

    hints: ClassVar = {
        "bore": "give (diameter − bore) / 2 as wall_thickness",
        "torsional_stiffness": "torsional_rigidity",
    }

    @property
    def places(self) -> Array:
        """Of its rows."""
        return np.array(self.profile.position if self.profile else (0.0, 1.0))

    @cached_property
    def model(self) -> Sections:
        """Linear between its rows, of which a shape that tapers needs more."""
        sizes = [column for key, column in self._table.items() if key in _SIZES]
        tapers = np.abs(np.diff(np.log(sizes))).max(axis=0) if sizes else 0 * self.places[1:]
        tapers[np.diff(self.places) == 0] = 0
        parts = np.ceil(tapers / max(_FINE_TAPER, tapers.sum() / _MOST_ROWS)).clip(min=1)
        rows = np.append(0, np.cumsum(parts))

        def finer(column: Array) -> Array:
            return np.asarray(np.interp(np.arange(rows[-1] + 1), rows, column))

        table = {key: finer(column) for key, column in self._table.items()}
        return self._slices(finer(self.places), table).sections

    def slices(self, places: Array) -> Slices:
        return self._slices(places, self._table_at(places))

    def outline(self, places: Array) -> Outline:
        """Of a section that has a material."""
        return self._outline(self._table_at(places))

    @cached_property
    def _table(self) -> dict[str, Array]:
        """The numbers that are given, at each row."""
        found = {
            key: getattr(self.profile, key, ()) or getattr(self, key)
            for key in (*_PROPERTIES, *_SIZES)
        }
        rows = len(self.places)
        return {key: np.full(rows, each, float) for key, each in found.items() if each is not None}

    def _table_at(self, places: Array) -> dict[str, Array]:
        return {key: np.interp(places, self.places, each) for key, each in self._table.items()}

    def _outline(self, table: dict[str, Array]) -> Outline:
        from rotordyn.mechanics.outlines import Airfoil, Bar, Round

        if self.airfoil:
            return Airfoil(
                int(self.airfoil[-2:]) / 100, table["chord"], table.get("wall_thickness")
            )
        if "diameter" in table:
            return Round(table["diameter"], table.get("wall_thickness"))
        return Bar(table["chord"], table["thickness"])

    def _slices(self, places: Array, table: dict[str, Array]) -> Slices:
        known, across = (
            {key: np.full(len(places), it) for key, it in _UNLESS_GIVEN.items()},
            0 * places,
        )
        if self.material:
            (young, shear, poisson), outline = self.material.elasticity, self._outline(table)
            area, flatwise, chordwise, torsion = outline.properties
            across = np.sqrt(flatwise / area)
            known |= {
                "mass_per_length": self.material.density * area,
                "semichord": outline.chord / 2,
                "gyration_ratio": np.sqrt((flatwise + chordwise) / area) / (outline.chord / 2),
                "chordwise_stiffness": young * chordwise,
                "flatwise_stiffness": young * flatwise,
                "torsional_rigidity": shear * torsion,
                "axial_stiffness": young * area,
            }
            if hasattr(outline, "shear_area"):
                known["shear_stiffness"] = shear * outline.shear_area(poisson)
        return Slices(
            Sections(places, **{key: (known | table)[key] for key in _PROPERTIES}), across
        )

    def _has(self, key: str) -> bool:
        return getattr(self, key) is not None or bool(getattr(self.profile, key, ()))

    def _key(self, key: str) -> str:
        return f"profile.{key}" if getattr(self.profile, key, ()) else key

    @rule
    def says_each_thing_once(self, units: Units) -> Faults:
        for key in (*_PROPERTIES, *_SIZES):
            if getattr(self.profile, key, ()) and getattr(self, key) is not None:
                yield Fault(key, "is also a column of section.profile", "remove one of them")

    @rule
    def is_possible(self, units: Units) -> Faults:
        is_a_shape = any(map(self._has, ("airfoil", *_SIZES)))
        if faults := list(self._faults_of_a_shape(units) if is_a_shape else self._missing()):
            yield from faults
            return
        if self.profile and len(self.model.corners(SHARP_CORNER)) > 80:
            yield Fault("profile", "has more than 80 steps and sharp corners", "smooth it")
        if self._has("neutral_offset_ratio"):
            each = self.model.at(np.append(self.model.places, np.linspace(0, 1, 201)))
            moved = (each.neutral_offset_ratio * each.semichord) ** 2 * each.axial_stiffness
            if (moved >= each.chordwise_stiffness).any():
                problem = "leaves no chordwise stiffness about the neutral axis"
                yield Fault(
                    "neutral_offset_ratio", problem, "keep EA × offset² below chordwise_stiffness"
                )

    def _missing(self) -> Faults:
        missing = [key for key in _PROPERTIES if not self._has(key) and key not in _UNLESS_GIVEN]
        if self.material:
            yield Fault("material", "has no effect without a shape", f"remove it, or {_A_SHAPE}")
        elif not any(map(self._has, _PROPERTIES)):
            yield Fault("", "has neither a shape nor properties", f"{_A_SHAPE}, with a material")
        else:
            for key in missing:
                yield Fault(key, "is missing", "add it, or a column of section.profile")

    def _faults_of_a_shape(self, units: Units) -> Faults:
        shapes = list(filter(self._has, ("airfoil", "thickness", "diameter")))
        if self._has("chord") and not (shapes or self.material):
            fix = "give half of it as semichord, or add a material, and airfoil or thickness"
            yield Fault(self._key("chord"), "does not make a shape by itself", fix)
            return
        for key in filter(self._has, _FROM_THE_SHAPE):
            yield Fault(
                self._key(key), "cannot be given with a shape, which settles it", "remove it"
            )
        if self.material is None:
            yield Fault("material", "is missing", 'a shape needs one, as in material = "steel"')
        shapes += ["chord"] * (shapes == ["diameter"] and self._has("chord"))
        if len(shapes) > 1:
            yield Fault(self._key(shapes[1]), f"makes a second shape beside {shapes[0]}", _A_SHAPE)
        elif not shapes:
            key = self._key("chord" if self._has("chord") else "wall_thickness")
            yield Fault(key, "does not make a shape by itself", _A_SHAPE)
        elif shapes != ["diameter"] and not self._has("chord"):
            yield Fault("chord", "is missing", f"add it beside {shapes[0]}")
        elif self.airfoil is not None and (fault := _airfoil_fault(self.airfoil)):
            yield fault
        elif self._has("wall_thickness"):
            yield from self._faults_of_the_wall(units)

    def _faults_of_the_wall(self, units: Units) -> Faults:
        from rotordyn.mechanics.outlines import half_thickness

        key, table = self._key("wall_thickness"), self._table
        if "thickness" in table:
            fix = "remove it, and state the stiffnesses and mass_per_length of a hollow one"
            yield Fault(key, "does not apply to a bar", fix)
            return
        if self.airfoil:
            solid = half_thickness(int(self.airfoil[-2:]) / 100) * table["chord"]
        else:
            solid = table["diameter"] / 2
        if (filled := solid[table["wall_thickness"] >= solid]).size:
            fix = f"keep it below {units.text(filled.min(), LENGTH, 'down')}, or remove it"
            yield Fault(key, "leaves no cavity", fix)
        elif (table["wall_thickness"] < _THINNEST_WALL * solid).any():
            yield Fault(key, "is under a millionth of the section's depth", "check its unit")


def _airfoil_fault(name: str) -> Fault | None:
    digits = found[1] if (found := _NACA.fullmatch(name)) else ""
    if not digits or digits[-2:] == "00":
        return Fault(
            "airfoil", f"{shown(name)} is not a known profile", 'write it like "NACA 0018"'
        )
    if digits[:-2] != "00":
        fix = f'take "NACA 00{digits[-2:]}", or state the properties instead'
        return Fault(
            "airfoil", f"{shown(name)} is cambered, and only symmetric ones are known", fix
        )
    return None
