"""`[materials.NAME]`, and the generic metals that are built in."""

from dataclasses import dataclass, replace

from rotordyn.calculators.inputs import ANY, NOT_NEGATIVE, Bounds, Faults, quantity, rule
from rotordyn.errors import Fault
from rotordyn.units import DENSITY, EXPANSION, FRACTION, NUMBER, STRESS, Units

_ELASTIC = ("youngs_modulus", "shear_modulus", "poisson_ratio")


@dataclass(frozen=True, kw_only=True)
class Material:
    name: str = ""
    youngs_modulus: float | None = quantity(STRESS, "E; give any two of E, G and ν", None)
    shear_modulus: float | None = quantity(STRESS, "G", None)
    poisson_ratio: float | None = quantity(NUMBER, "ν", None, Bounds(above=-1, at_most=0.5))
    density: float = quantity(DENSITY, "Required unless the name is built in", None, NOT_NEGATIVE)
    yield_strength: float | None = quantity(STRESS, "Needed for stress checks", None)
    ultimate_strength: float | None = quantity(STRESS, "Tensile strength", None)
    elongation: float | None = quantity(
        FRACTION, "Strain at fracture", None, Bounds(above=0, at_most=1)
    )
    thermal_expansion: float | None = quantity(EXPANSION, "Strain per degree", None, ANY)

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

    def completed(self, name: str) -> "Material":
        """Named, and with what it leaves out taken from the built-in metal of that name."""
        material = replace(self, name=name)
        if generic := BUILT_IN.get(name):
            if material.density is None:
                material = replace(material, density=generic.density)
            for key in ("poisson_ratio", "youngs_modulus"):
                if not material.is_isotropic and getattr(material, key) is None:
                    material = replace(material, **{key: getattr(generic, key)})
        return material

    @rule
    def has_density(self, units: Units) -> Faults:
        if self.density is None:
            yield Fault("density", "is missing", 'add it, as in density = "7850 kg/m^3"')

    @rule
    def elastic_constants_agree(self, units: Units) -> Faults:
        if not self.is_isotropic:
            return
        young, shear, poisson = self.elasticity
        if abs(young / (2 * shear * (1 + poisson)) - 1) > 0.01:
            problem = "youngs_modulus, shear_modulus and poisson_ratio contradict E = 2G(1 + ν)"
            yield Fault("", problem, "give only two of them")
        elif poisson > 0.5:
            problem = f"gives a Poisson's ratio of {poisson:.3g}, and no solid exceeds 0.5"
            yield Fault("shear_modulus", problem, "make it at least a third of youngs_modulus")

    @rule
    def yields_before_it_breaks(self, units: Units) -> Faults:
        ultimate = self.ultimate_strength
        if self.yield_strength and ultimate and ultimate < self.yield_strength:
            yield Fault("ultimate_strength", "is below yield_strength", "correct one of them")


# Typical handbook values. Strength varies tenfold with grade and temper, so it is never built in.
BUILT_IN = {
    name: Material(name=name, youngs_modulus=young, poisson_ratio=poisson, density=density)
    for names, young, poisson, density in [
        ("steel", 205e9, 0.29, 7850.0),
        ("stainless_steel", 193e9, 0.29, 8000.0),
        ("aluminium aluminum", 69e9, 0.33, 2700.0),
        ("titanium", 114e9, 0.34, 4430.0),
        ("copper", 117e9, 0.34, 8940.0),
    ]
    for name in names.split()
}
