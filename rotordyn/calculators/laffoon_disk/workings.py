"""How each check of `rotordyn laffoon-disk` is made, for the report."""

import math

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.calculators.laffoon_disk.remarks import MEASURES
from rotordyn.mechanics.disks.measures import nearest_limit, tresca
from rotordyn.mechanics.disks.pieces import AXIAL, HOOP, RADIAL
from rotordyn.parts.materials import Material
from rotordyn.parts.workings import YOUR_FACTOR, strength_terms
from rotordyn.results.documents import Term, Working
from rotordyn.units import DENSITY, FRACTION, LENGTH, SPEED, STRESS, TORQUE

_MEASURES = {
    "tresca": "σ = max(σ_r, σ_θ, σ_z) − min(σ_r, σ_θ, σ_z)",
    "hoop": "σ = |σ_θ|",
    "radial_tension": "σ = σ_r",
    "radial_compression": "σ = −σ_r",
    "brittle": "σ = max(σ_1, 0) − min(σ_3, 0) S / S_c",
}
_EATON = (
    "Eaton's discussion of Laffoon's paper, for a perfectly plastic disk by Tresca's criterion."
)


def stress(analysis: Analysis) -> Working:
    case, found = analysis.case, analysis.limits.governing
    point, speed, measure, checked = found.point, found.speed, found.measure, found.stress
    if found.strength == math.inf:  # so nothing governs
        speed, measure = analysis.speed, "tresca"
        point = analysis.elastic.peak(speed, lambda field, _: tresca(field))
        checked = float(tresca(point.field))
    ring = case.ring[point.ring]
    return Working(
        method="Equilibrium and Hooke's law are solved across the rings, at every speed from rest. "
        f"The numbers are those of the {MEASURES[measure]} in ring {ring.name}, where it is "
        f"{'largest' if found.strength == math.inf else 'nearest to its strength'}.",
        equations=("d(t r σ_r)/dr − t σ_θ + ρ Ω² t r² = 0", _MEASURES[measure], "σ ≤ S / n"),
        terms=[
            Term("Ω", "Speed", speed, SPEED),
            Term("ρ", "Density", ring.material.density, DENSITY),
            Term("r", "Radius", point.radius, LENGTH),
            Term("t", "Thickness", point.thickness if ring.has_thickness else None, LENGTH),
            Term("σ_r", "Radial stress", point.field[RADIAL], STRESS),
            Term("σ_θ", "Hoop stress", point.field[HOOP], STRESS),
            Term(
                "σ_z",
                "Axial stress",
                point.field[AXIAL] if measure in ("tresca", "brittle") else None,
                STRESS,
            ),
            Term("σ", "Stress that is checked", checked, STRESS),
            *_strength_terms(found.strength, ring.material, case),
        ],
        source=f"Laffoon, equations 9 and 10, extended to rings and thickness. {YOUR_FACTOR}",
        figure="stresses",
    )


def teeth(analysis: Analysis) -> Working:
    case, model, speed = analysis.case, analysis.limits.teeth, analysis.speed
    assert model and case.teeth
    limit = "σ ≤ S / n", strength_terms(case.ring[-1].material.yield_bound, case.criteria)
    if allowable := case.teeth.allowable_stress:
        limit = "σ ≤ σ_a", [Term("σ_a", "Allowable stress", allowable, STRESS)]
    return Working(
        method="The iron at the root carries the teeth and whatever fills the slots. The density ρ "
        "is their mean round the circle.",
        equations=("q = (Ω² / r_0) ∫ ρ r² dr, from r_0 to r_1", "σ = q / φ", limit[0]),
        terms=[
            Term("Ω", "Speed", speed, SPEED),
            Term("", "Density of the iron", model.density, DENSITY),
            Term("", "Density in the slots", model.slot_density, DENSITY),
            Term(
                "",
                "Ducts reach to",
                model.duct_top if model.duct_top > model.root else None,
                LENGTH,
            ),
            Term("r_0", "Radius at the root", model.root, LENGTH),
            Term("r_1", "Radius at the tip", model.tip, LENGTH),
            Term("q", "Mean pull on the core", model.pull * speed**2, STRESS),
            Term("φ", "Share of the root that is iron", model.root_fraction, FRACTION),
            Term("σ", "Stress at the root", model.root_stress(speed), STRESS),
            *limit[1],
        ],
        source="Laffoon, equations 53 and 54.",
        figure="stresses",
    )


def fits(analysis: Analysis) -> Working:
    first = min(
        analysis.fits, key=lambda fit: (fit.opening_speed is None, fit.opening_speed or 0.0)
    )
    (ring,) = [each for each in analysis.case.ring if each.name == first.name]
    method = (
        "A fit presses until the ring outside has outgrown the ring inside by the interference."
    )
    if ring.is_loose:
        method = "Loose segments stay seated until their spin has used up the sleeve's preload."
    return Working(
        method=f"{method} The numbers are those of ring {first.name}; no other fit opens sooner.",
        equations=("u_outer − u_inner = δ, while p > 0", "p = 0 at Ω_o", "Ω_o > Ω"),
        terms=[
            Term("", "Radius of the fit", first.radius, LENGTH),
            Term("δ", "Radial interference", ring.radial_interference, LENGTH),
            Term("p_0", "Pressure at rest", first.pressure_at_rest, STRESS),
            Term("p", "Pressure at speed", first.pressure, STRESS),
            Term("Ω_o", "Opening speed", analysis.limits.opening_speed, SPEED),
            Term("Ω", "Operating speed", analysis.speed, SPEED),
        ],
        source="Laffoon's equations for each ring, with their growths u matched at the fit.",
        figure="run_up",
    )


def overspeed(analysis: Analysis) -> Working:
    ratio, collapse = analysis.case.operation.overspeed or 1.0, analysis.collapse_speed
    pull = collapse and analysis.elastic.disk.edge_loads(collapse**2).rim_stress
    return Working(
        method="The disk collapses when it has yielded from bore to rim, or its teeth yield.",
        equations=("d(r σ_r)/dr = S − ρ Ω_c² r², across the whole disk", "k Ω < Ω_c"),
        terms=[
            Term("S", "Yield strength", analysis.case.ring[0].material.yield_strength, STRESS),
            Term("ρ", "Density", analysis.case.ring[0].material.density, DENSITY),
            Term("", "Radius of the bore", analysis.case.edges[0], LENGTH),
            Term("", "Radius of the rim", analysis.case.edges[-1], LENGTH),
            Term("σ_r", "Pull on the rim at that speed", pull, STRESS),
            Term("k", "Overspeed ratio", ratio),
            Term("Ω", "Operating speed", analysis.speed, SPEED),
            Term("k Ω", "Speed of the run", ratio * analysis.speed, SPEED),
            Term("Ω_c", "Speed of plastic collapse", analysis.collapse_speed, SPEED),
        ],
        source=_EATON,
        figure="run_up",
    )


def plastic_strain(analysis: Analysis) -> Working:
    case, run, material = analysis.case, analysis.overspeed, analysis.case.ring[0].material
    growth = None
    if run.plastic_strain and material.yield_strength:
        elastic = material.yield_strength / material.solid.hoop_modulus
        growth = case.edges[0] * (run.plastic_strain + elastic)
    return Working(
        method="In the run, the hoop stress stays at the yield strength S out to the edge of the "
        "plastic zone. The bore's growth u follows from that of the elastic disk outside.",
        equations=("ε_p = u / r − S / E, at the bore", "ε_p ≤ A / n"),
        terms=[
            Term("", "Radius of the plastic zone", run.plastic_radius, LENGTH),
            Term("S", "Yield strength", case.ring[0].material.yield_strength, STRESS),
            Term("r", "Radius of the bore", case.edges[0], LENGTH),
            Term("u", "Its growth at the top of the run", growth, LENGTH),
            Term("E", "Young's modulus", case.ring[0].material.solid.hoop_modulus, STRESS),
            Term("ε_p", "Plastic strain", run.plastic_strain, FRACTION),
            Term("A", "Elongation", case.ring[0].material.elongation, FRACTION),
            Term("n", "Safety factor", case.criteria.safety_factor),
        ],
        source=f"{_EATON} {YOUR_FACTOR}",
        figure="residual",
    )


def section(analysis: Analysis) -> Working:
    case, values = analysis.case, analysis.section
    assert values.model
    peak = values.governing if values.governing.size else values.hottest
    ring = values.ring_at(peak.body, peak.point.real)
    checked, strength, measure = nearest_limit(peak.field, values.strengths[peak.body])
    highest, middle, lowest = sorted(peak.field.tolist(), reverse=True)
    nodes = sum(len(body.nodes) for body in values.model.bodies)
    return Working(
        method=f"The section is meshed with six-node triangles of revolution, on {nodes:,} nodes, "
        "and solved at rest, at speed and wherever a fit opens between. The numbers are those of "
        f"the highest elastic peak, which is in ring {ring.name}.",
        equations=(
            _MEASURES[measure] if ring.material.is_brittle else "σ = σ_1 − σ_3",
            "σ ≤ S / n",
        ),
        terms=[
            Term("Ω", "Speed", peak.speed, SPEED),
            Term("r", "Radius", peak.point.real, LENGTH),
            Term("z", "Place along the axis", peak.point.imag, LENGTH),
            Term("σ_1", "Largest principal stress", highest, STRESS),
            Term("σ_2", "Middle principal stress", middle, STRESS),
            Term("σ_3", "Smallest principal stress", lowest, STRESS),
            Term("σ", "Stress that is checked", checked, STRESS),
            *_strength_terms(strength, ring.material, case),
        ],
        source=f"Linear axisymmetric elasticity, assembled by scikit-fem. {YOUR_FACTOR}",
        figure="section",
    )


def bond(analysis: Analysis) -> Working:
    case, duty = analysis.case, analysis.joints.weakest_bond
    assert duty
    ring = case.ring[duty.ring]
    return Working(
        method="The glue carries the radial force between two rings, over the area that they "
        f"share. The numbers are those of ring {ring.name}, where it is nearest to its strength.",
        equations=("σ = t σ_r / w", "σ ≤ S / n"),
        terms=[
            Term("Ω", "Speed", duty.speed, SPEED),
            Term("", "Radius of the joint", case.edges[duty.ring], LENGTH),
            Term("w", "Shared width, times coverage", _width(analysis, duty.ring), LENGTH),
            Term("σ", "Tension in the glue", duty.value, STRESS),
            *strength_terms(ring.bond_strength, case.criteria),
        ],
        source=f"Laffoon's equations for each ring, without hoop stress in segments. {YOUR_FACTOR}",
        figure="run_up",
    )


def slip(analysis: Analysis) -> Working:
    case, duty = analysis.case, analysis.joints.weakest_grip
    assert duty
    ring, elastic = case.ring[duty.ring], analysis.elastic
    pressure = elastic.fit_pressures(duty.speed)[elastic.fitted_rings.index(duty.ring)]
    return Working(
        method="Friction carries the torque through a fit. The numbers are those of ring "
        f"{ring.name}, at the speed where its nominal pressure is lowest.",
        equations=("T_c = 2π μ p r² w", "T_c ≥ n T"),
        terms=[
            Term("Ω", "Speed", duty.speed, SPEED),
            Term("μ", "Friction", ring.friction),
            Term("p", "Pressure", pressure, STRESS),
            Term("r", "Radius of the fit", case.edges[duty.ring], LENGTH),
            Term("w", "Shared width", _width(analysis, duty.ring), LENGTH),
            Term("T_c", "Torque capacity", duty.value, TORQUE),
            Term("T", "Torque", case.operation.torque, TORQUE),
            Term("n", "Safety factor", case.criteria.safety_factor),
        ],
        source=f"Coulomb's friction. {YOUR_FACTOR}",
        figure="run_up",
    )


def _width(analysis: Analysis, ring: int) -> float | None:
    has_thickness = analysis.case.ring[ring].has_thickness
    return analysis.elastic.disk.shared_width(ring) if has_thickness else None


def _strength_terms(strength: float, material: Material, case: Case) -> list[Term]:
    compressive = Term("S_c", "Compressive strength", material.compressive_strength, STRESS)
    return [compressive, *strength_terms(strength, case.criteria)]
