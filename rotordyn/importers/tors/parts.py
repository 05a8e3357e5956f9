"""The inertias, springs and gears of a TORS file's elements."""

import math
from collections import Counter

from rotordyn.casefile.decoding import Document
from rotordyn.errors import listed
from rotordyn.importers import trains
from rotordyn.importers.imported import Names, with_unit
from rotordyn.importers.losses import Losses
from rotordyn.importers.tors.entries import Entry
from rotordyn.importers.tors.stations import CONTINUOUS, DISCRETE, DISK, GEAR, KEYS, Placed

SHEAR_MODULUS = "80 GPa"  # openTorsion's, for every shaft
_USUAL_DENSITY = 8000.0
_POISSON_RATIO = 0.3  # a material needs two constants, though torsion uses only G
_THINNEST_SHAFT = 1.0  # mm; less is probably in metres
_SIZE_TOLERANCE = 0.05  # profile shift moves a gear's diameter by less
_MOST_NAMED = 10


class Parts:
    def __init__(self, train: list[Placed], losses: Losses) -> None:
        self.inertias: list[Document] = []
        self.springs: list[Document] = []
        self.gears: list[Document] = []
        self.materials: Document = {}
        self.warnings = _gears_without_a_mesh(train)
        self._losses = losses
        self._fresh = Names.of_parts("drivetrain")
        # The elements are named first, so that no name made up here displaces theirs.
        self._names = {each.element: self._fresh.new(each.element.tag, "part") for each in train}
        self.stations = self._station_names(train)
        self._material_names: dict[float, str] = {}
        adders = {
            DISK: self._disk,
            GEAR: self._gear,
            DISCRETE: self._spring,
            CONTINUOUS: self._shaft,
        }
        for each in train:
            each.element.name_unknown_keys(("name", "type", "excitation", *KEYS[each.kind]), losses)
            adders[each.kind](each, self._names[each.element])
        self._hold_free_ends(train)

    def _station_names(self, train: list[Placed]) -> dict[int, str]:
        """After the first body there, or else after a shaft's end."""
        names: dict[int, str] = {}
        for each in train:
            if not each.is_shaft:
                names.setdefault(each.end, self._names[each.element])
        for each in train:
            for station, side in ((each.start, "start"), (each.end, "end")):
                if station not in names:
                    names[station] = self._beside(self._names[each.element], side)
        return names

    def _beside(self, name: str, suffix: str) -> str:
        return self._fresh.new(f"{name}_{suffix}", suffix)

    def _ends(self, placed: Placed) -> tuple[str, str]:
        return self.stations[placed.start], self.stations[placed.end]

    def _disk(self, placed: Placed, name: str) -> None:
        disk, station = placed.element, self.stations[placed.end]
        self.inertias.append(trains.inertia(name, station, disk.number("inertia")))
        if damping := disk.number("damping", 0.0):
            damper = self._beside(name, "damping")
            self.springs.append(trains.spring(damper, station, "ground", 0.0, damping))

    def _gear(self, placed: Placed, name: str) -> None:
        gear = placed.element
        self.inertias.append(
            trains.inertia(name, self.stations[placed.end], gear.number("inertia"))
        )
        if gear.number("damping", 0.0):
            self._losses.add("a gear's damping", gear.tag)
        for key in ("teeth", "diameter"):  # checked even where no ratio needs them
            gear.number(key, 0.0)
        if placed.parent:
            ratio = self._ratio(placed.parent, gear)
            self.gears.append(trains.gear(self._beside(name, "mesh"), *self._ends(placed), ratio))

    def _ratio(self, parent: Entry, gear: Entry) -> float:
        size = "teeth" if parent.has("teeth") and gear.has("teeth") else "diameter"
        for each in (gear, parent):
            if not each.has(size):
                fix = f'give both "{parent.tag}" and "{gear.tag}" teeth, or both a diameter'
                raise each.fault("diameter is missing", fix)
        ratio = parent.positive(size) / gear.positive(size)
        driving, driven = (each.number("diameter", 0.0) for each in (parent, gear))
        if (
            driving
            and driven
            and not math.isclose(driving / driven, ratio, rel_tol=_SIZE_TOLERANCE)
        ):
            self._losses.add("a diameter that gives another ratio than the teeth", gear.tag)
        return -ratio

    def _spring(self, placed: Placed, name: str) -> None:
        shaft = placed.element
        damping = shaft.number("damping", 0.0)
        stiffness = shaft.number("stiffness") if damping else shaft.positive("stiffness")
        self.springs.append(trains.spring(name, *self._ends(placed), stiffness, damping))

    def _shaft(self, placed: Placed, name: str) -> None:
        shaft = placed.element
        diameter, bore = shaft.positive("outerDiameter"), shaft.number("innerDiameter", 0.0)
        if bore >= diameter:
            problem = f"innerDiameter is {bore:g}, which leaves no wall"
            raise shaft.fault(problem, f"give less than the outerDiameter, {diameter:g}")
        if diameter < _THINNEST_SHAFT:
            self.warnings.append(
                f'"{shaft.tag}" is only {diameter:g} mm across. TORS gives a shaft in mm, so '
                "check that its sizes are not in metres."
            )
        sizes = {"length": shaft.positive("length"), "diameter": diameter, "bore": bore}
        step = {key: with_unit(size, "mm") for key, size in sizes.items() if size}
        entry = trains.spring(name, *self._ends(placed), 0.0, shaft.number("damping", 0.0))
        self.springs.append(entry | {"shaft": [step], "material": self._material(_density(shaft))})

    def _material(self, density: float) -> str:
        if density not in self._material_names:
            name = self._material_names[density] = self._fresh.new("shaft_metal", "metal")
            self.materials[name] = {
                "shear_modulus": SHEAR_MODULUS,
                "poisson_ratio": _POISSON_RATIO,
                "density": with_unit(density, "kg/m^3"),
            }
        return self._material_names[density]

    def _hold_free_ends(self, train: list[Placed]) -> None:
        """A case takes a station that only one massless part names for a misspelling."""
        uses = Counter(station for each in train for station in {each.start, each.end})
        for each in train:
            if each.kind == DISCRETE or (each.kind == CONTINUOUS and not _density(each.element)):
                for name in (
                    self.stations[end] for end in (each.start, each.end) if uses[end] == 1
                ):
                    self.inertias.append(trains.inertia(name, name, 0.0))
                    self.warnings.append(
                        f'Nothing sits at one end of "{each.element.tag}", so it carries no '
                        f'torque. The inertia "{name}" there is 0; give it its value.'
                    )


def _density(shaft: Entry) -> float:
    return shaft.number("density", _USUAL_DENSITY)


def _gears_without_a_mesh(train: list[Placed]) -> list[str]:
    tags: dict[int, list[str]] = {}
    for each in train:
        if each.kind == GEAR:
            tags.setdefault(each.end, []).append(f'"{each.element.tag}"')
    return [
        f"The gears {listed(each, most=_MOST_NAMED)} are on one station and turn as one, so any "
        "ratio between them is lost. If they mesh, put them in one component and give the driven "
        "one a parent."
        for each in tags.values()
        if len(each) > 1
    ]
