"""What a crack adds to the notes and the warnings."""

from collections.abc import Iterator

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.mechanics.disks.cracks import CALIBRATED_BORES
from rotordyn.units import FRACTION, LENGTH

_NOTABLE = 1.02  # a concentration at the bore that is worth a note
# Paris's rates for metals at this range of K lie well within these, in metres a cycle.
_USUAL_RANGE, _USUAL_RATES = 10e6, (1e-11, 1e-4)


def notes(analysis: Analysis) -> Iterator[str]:
    crack, units = analysis.crack, analysis.case.units
    assert crack.cycle
    if crack.life is not None and crack.critical_depth is None:
        yield (
            f"The crack is not yet critical at {units.brief(crack.cycle.limit_depth, LENGTH)}, "
            "beyond which it is not followed, so its life is a lower bound."
        )
    if crack.life is None and not crack.missing("fracture_toughness", "crack_growth"):
        yield "The crack stays closed, or closes as it deepens, so it has no limit to its life."
    if (factor := crack.cycle.concentration) > _NOTABLE:
        yield f"The true section raises the stress at the crack {factor:.3g} times."


def warnings(analysis: Analysis) -> Iterator[str]:
    case, crack, text = analysis.case, analysis.crack, analysis.case.units.text
    bore = case.edges[crack.index] / case.edges[crack.index + 1]
    assert case.crack
    if not case.crack.ring and 1 in analysis.elastic.fitted_rings:
        yield (
            f"The crack is in ring {case.ring[0].name}, which its fit squeezes. To put it in the "
            f'bore of the ring outside, set crack.ring = "{case.ring[1].name}".'
        )
    least, most = CALIBRATED_BORES
    if bore and not least <= bore <= most:
        yield (
            f"The bore of ring {case.ring[crack.index].name} is {text(bore, FRACTION)} of its "
            f"diameter, but the crack's formula was fitted from {text(least, FRACTION)} to "
            f"{text(most, FRACTION)}."
        )
    if law := crack.material.crack_growth:
        rate = law.rate * (_USUAL_RANGE / law.intensity) ** law.exponent
        if not _USUAL_RATES[0] <= rate <= _USUAL_RATES[1]:
            yield (
                f"materials.{crack.material.name}.crack_growth gives {rate:.2g} m a cycle at 10 "
                "MPa*m^0.5, where metals have about 1e-9 to 1e-6. Check its units."
            )
