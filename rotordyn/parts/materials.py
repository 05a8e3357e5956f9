"""`[materials.NAME]`, and the generic metals that are built in."""

import math
from collections.abc import Collection, Iterator
from dataclasses import MISSING, dataclass
from typing import Any, ClassVar

from rotordyn.casefile.inputs import (
    ANY,
    NOT_NEGATIVE,
    Bounds,
    Faults,
    MaterialName,
    OneOf,
    declare,
    group,
    quantity,
    rule,
)
from rotordyn.casefile.spelling import folded
from rotordyn.errors import Fault, InputError
from rotordyn.mechanics.solids import Solid, Strengths
from rotordyn.units import (
    DENSITY,
    EXPANSION,
    FRACTION,
    LENGTH,
    NUMBER,
    STRESS,
    STRESS_INTENSITY,
    Units,
)

_ELASTIC = ("youngs_modulus", "shear_modulus", "poisson_ratio")
_ISOTROPIC = (
    "youngs_modulus",
    "shear_modulus",
    "yield_strength",
    "ultimate_strength",
    "elongation",
    "compressive_strength",
)
_WOUND = ("hoop_modulus", "radial_modulus", "hoop_strength", "radial_strength")
_WOUND_OPTIONS = ("radial_compressive_strength", "radial_expansion")

# Our own round figures, in kelvin and pascals. They only decide when to warn.
_HOT_STEEL, _HOT_LIGHT_ALLOY, _HOT_RESIN = 300.0, 150.0, 120.0
_STIFF_AS_TITANIUM = 100e9
_MODULUS_OF_STEEL = 180e9, 220e9

# Wide enough for plastics and fibres, and narrow enough to catch a metal's slip of a thousand.
_USUAL = {
    **dict.fromkeys(("youngs_modulus", "hoop_modulus"), (STRESS, 5e8, 1.2e12)),
    **dict.fromkeys(("shear_modulus", "radial_modulus"), (STRESS, 2e8, 6e11)),
    **dict.fromkeys(("yield_strength", "ultimate_strength", "hoop_strength"), (STRESS, 5e6, 8e9)),
    "radial_strength": (STRESS, 1e6, 2e9),
    "compressive_strength": (STRESS, 1e7, 8e9),
    "fracture_toughness": (STRESS_INTENSITY, 2e5, 4e8),
    "density": (DENSITY, 50.0, 23e3),
    "thermal_expansion": (EXPANSION, 2e-8, 4e-4),
}


@dataclass(frozen=True, kw_only=True)
class CrackGrowth:
    rate: float = quantity(LENGTH, "Growth in one cycle whose range is `intensity`")
    intensity: float = quantity(STRESS_INTENSITY, "The range ΔK at which `rate` is given")
    exponent: float = quantity(NUMBER, "m in da/dN ∝ ΔK^m", bounds=Bounds(at_least=1, at_most=20))


@dataclass(frozen=True, kw_only=True)
class Material:
    name: str = ""
    youngs_modulus: float | None = quantity(STRESS, "E; give any two of E, G and ν", None)
    shear_modulus: float | None = quantity(STRESS, "G", None)
    poisson_ratio: float | None = quantity(
        NUMBER, "ν; the major one if wound", None, Bounds(above=-1)
    )
    density: float = quantity(DENSITY, "Required unless the name is built in", None, NOT_NEGATIVE)
    yield_strength: float | None = quantity(STRESS, "Needed for stress checks", None)
    ultimate_strength: float | None = quantity(STRESS, "Tensile strength", None)
    elongation: float | None = quantity(
        FRACTION, "Strain at fracture", None, Bounds(above=0, at_most=1)
    )
    thermal_expansion: float | None = quantity(EXPANSION, "Strain per degree", None, ANY)
    hoop_modulus: float | None = quantity(STRESS, "Of a wound composite, along the fibres", None)
    radial_modulus: float | None = quantity(STRESS, "Across the fibres", None)
    hoop_strength: float | None = quantity(STRESS, "Along the fibres", None)
    radial_strength: float | None = quantity(STRESS, "Across the fibres, in tension", None)
    radial_compressive_strength: float | None = quantity(STRESS, "Else `radial_strength`", None)
    radial_expansion: float | None = quantity(EXPANSION, "Else `thermal_expansion`", None, ANY)
    compressive_strength: float | None = quantity(
        STRESS, "Of a brittle disk, with `ultimate_strength` instead of `yield_strength`", None
    )
    fracture_toughness: float | None = quantity(STRESS_INTENSITY, "K_Ic, for a disk's crack", None)
    crack_growth: CrackGrowth | None = group(CrackGrowth, "Paris's law, for a disk's crack", None)

    alternatives: ClassVar = (OneOf((_ISOTROPIC, _WOUND + _WOUND_OPTIONS), required=False),)

    @property
    def is_wound(self) -> bool:
        return any(getattr(self, key) is not None for key in _WOUND + _WOUND_OPTIONS)

    @property
    def is_brittle(self) -> bool:
        return self.compressive_strength is not None

    @property
    def is_steel(self) -> bool:
        """By its modulus, whatever its name."""
        least, most = _MODULUS_OF_STEEL
        return self.is_isotropic and least <= self.elasticity[0] <= most

    @property
    def solid(self) -> Solid:
        hoop, radial, poisson = self.hoop_modulus, self.radial_modulus, self.poisson_ratio
        if not (hoop and radial and poisson is not None):
            hoop, _, poisson = self.elasticity
            radial = hoop
        along = self.thermal_expansion or 0.0
        across = along if self.radial_expansion is None else self.radial_expansion
        return Solid(hoop, radial, poisson, self.density, along, across)

    @property
    def yield_bound(self) -> float:
        """Nothing yields above its ultimate strength, so that can fail a part, but not pass it."""
        return self.yield_strength or self.ultimate_strength or math.inf

    @property
    def strengths(self) -> Strengths:
        if self.compressive_strength and self.ultimate_strength:
            weight = self.ultimate_strength / self.compressive_strength
            return Strengths(brittle=self.ultimate_strength, compression_weight=weight)
        if not self.is_wound:
            return Strengths(tresca=self.yield_bound)
        tension = self.radial_strength or math.inf
        compression = self.radial_compressive_strength or tension
        return Strengths(math.inf, self.hoop_strength or math.inf, tension, compression)

    @property
    def missing_strengths(self) -> list[str]:
        """Only a disk can be judged as brittle."""
        if self.is_brittle:
            return [f"materials.{self.name}.yield_strength in place of compressive_strength"]
        keys = ("hoop_strength", "radial_strength") if self.is_wound else ("yield_strength",)
        return [f"materials.{self.name}.{key}" for key in keys if getattr(self, key) is None]

    @property
    def missing_in_a_disk(self) -> list[str]:
        return [] if self.is_brittle else self.missing_strengths

    @property
    def is_isotropic(self) -> bool:
        return self._constants_given >= 2

    @property
    def elasticity(self) -> tuple[float, float, float]:
        """E, G and ν from any two of them, by E = 2G(1 + ν)."""
        young, shear, poisson = self.youngs_modulus, self.shear_modulus, self.poisson_ratio
        if poisson is None:
            assert young and shear
            return young, shear, young / (2 * shear) - 1
        if young is None:
            assert shear
            return 2 * shear * (1 + poisson), shear, poisson
        return young, shear or young / (2 * (1 + poisson)), poisson

    @property
    def _constants_given(self) -> int:
        return sum(getattr(self, key) is not None for key in _ELASTIC)

    @property
    def hottest_rise(self) -> float:
        """Roughly where its cold strength stops holding, above room temperature."""
        if self.is_wound:
            return _HOT_RESIN
        return _HOT_STEEL if self.solid.hoop_modulus > _STIFF_AS_TITANIUM else _HOT_LIGHT_ALLOY

    def warnings(self, units: Units) -> Iterator[str]:
        for key, (kind, low, high) in _USUAL.items():
            if (value := getattr(self, key)) and not low <= abs(value) <= high:
                yield (
                    f"materials.{self.name}.{key} is {units.text(value, kind)}, where engineering "
                    f"solids have {units.text(low, kind)} to "
                    f"{units.text(high, kind)}. Check its unit."
                )

    @rule
    def has_density(self, units: Units) -> Faults:
        if self.density is None:
            yield Fault("density", "is missing", 'add it, as in density = "7850 kg/m^3"')

    @rule
    def elastic_constants_agree(self, units: Units) -> Faults:
        if not self.is_isotropic:
            return
        young, shear, poisson = self.elasticity
        if abs(young - 2 * shear * (1 + poisson)) > 0.01 * 2 * shear * (1 + poisson):
            problem = "youngs_modulus, shear_modulus and poisson_ratio contradict E = 2G(1 + ν)"
            yield Fault("", problem, "give only two of them")
        elif poisson > 0.5:
            problem = f"makes Poisson's ratio {poisson:.3g}, and no isotropic solid exceeds 0.5"
            key = "shear_modulus" if self.poisson_ratio is None else "poisson_ratio"
            yield Fault(key, problem, "correct it; metals have about 0.3")

    @rule
    def a_winding_is_complete(self, units: Units) -> Faults:
        if not self.is_wound or self.youngs_modulus or self.shear_modulus:
            return
        hoop, radial, poisson = self.hoop_modulus, self.radial_modulus, self.poisson_ratio
        if hoop and radial and poisson is not None:
            if poisson**2 >= hoop / radial:
                fix = "its square must be below hoop_modulus / radial_modulus"
                yield Fault("poisson_ratio", "is too large for a stable solid", fix)
            return
        for key in ("hoop_modulus", "radial_modulus", "poisson_ratio"):
            if getattr(self, key) is None:
                yield Fault(key, "is missing", "a wound composite needs it")

    @rule
    def yields_before_it_breaks(self, units: Units) -> Faults:
        ultimate = self.ultimate_strength
        if self.yield_strength and ultimate and ultimate < self.yield_strength:
            yield Fault("ultimate_strength", "is below yield_strength", "correct one of them")

    @rule
    def is_ductile_or_brittle(self, units: Units) -> Faults:
        if self.is_brittle and self.yield_strength:
            problem = "makes the material brittle, so it cannot be given with yield_strength"
            yield Fault("compressive_strength", problem, "remove one of them")
        elif self.is_brittle and not self.ultimate_strength:
            problem = "is missing, and compressive_strength needs it"
            yield Fault("ultimate_strength", problem, "add the tensile strength")


# Typical handbook values. Strength varies tenfold with grade and temper, so it is never built in.
BUILT_IN = {
    name: Material(name=name, youngs_modulus=young, poisson_ratio=poisson, density=density)
    for name, young, poisson, density in [
        ("steel", 205e9, 0.29, 7850.0),
        ("stainless_steel", 193e9, 0.29, 8000.0),
        ("aluminium", 69e9, 0.33, 2700.0),
        ("titanium", 114e9, 0.34, 4430.0),
        ("copper", 117e9, 0.34, 8940.0),
    ]
}


def inherited(name: str, given: Collection[str]) -> dict[str, float | None]:
    """What a material that gives only these keys takes from the built-in metal of its name."""
    generic = BUILT_IN.get(folded(name))
    if generic is None or any(key in given for key in _WOUND + _WOUND_OPTIONS):
        return {}
    elastic = {"poisson_ratio": generic.poisson_ratio, "youngs_modulus": generic.youngs_modulus}
    lacking = max(0, 2 - sum(key in given for key in _ELASTIC))
    taken = dict([each for each in elastic.items() if each[0] not in given][:lacking])
    return taken if "density" in given else taken | {"density": generic.density}


def material_name(meaning: str, default: Any = MISSING, *, isotropic: bool = False) -> Any:
    """Declares an input that names a material. `isotropic` demands its elastic constants."""
    return declare(MaterialName(BUILT_IN, _vet_isotropic if isotropic else None), meaning, default)


def _vet_isotropic(material: Material) -> None:
    if not material.is_isotropic:
        raise lacks_elasticity(material)


def lacks_elasticity(material: Material) -> InputError:
    fix = f"give materials.{material.name} two of youngs_modulus, shear_modulus and poisson_ratio"
    return InputError(f'"{material.name}" lacks the elastic constants', fix)
