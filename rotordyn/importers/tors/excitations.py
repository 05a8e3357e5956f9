"""An element's `excitation`, which can only be a comment, since it lacks the rated torque."""

from rotordyn.casefile.quantities import shown
from rotordyn.errors import listed
from rotordyn.importers.imported import DIGITS
from rotordyn.importers.losses import Losses
from rotordyn.importers.tors.entries import Entry

_FRACTIONS = "excitationValuesRpmPercentage"  # the one type that openTorsion's files have
_MOST_ORDERS = 100  # the excitations of the largest case


def excitation_of(element: Entry, station: str, losses: Losses) -> list[str]:
    """A sentence for the list of losses, or none."""
    given = element.table.get("excitation")
    if isinstance(given, dict):
        inner = Entry(f"{element.tag}.excitation", given)
        inner.name_unknown_keys(("type", "values"), losses)
        if inner.has("type") and given["type"] != _FRACTIONS:
            losses.add(f"the unknown type of excitation {shown(given['type'])}", element.tag)
        given = given.get("values")
    if given is None or given == []:
        return []
    if not (isinstance(given, list) and all(isinstance(e, list) and len(e) == 2 for e in given)):
        fix = "write it as [[order, fraction], ...]"
        raise element.fault("excitation is not a list of pairs", fix)
    if len(given) > _MOST_ORDERS:
        raise element.fault(f"excitation has {len(given)} orders", f"give at most {_MOST_ORDERS}")
    pairs = ([element.checked("a value of excitation", item) for item in pair] for pair in given)
    orders = listed(f"{part:.{DIGITS}g} at order {order:.{DIGITS}g}" for order, part in pairs)
    return [
        f'the excitation in "{element.tag}", since the file lacks the rated torque. Its fractions '
        f"of that torque are {orders}. Add each as an [[excitation]], with at and order_of both "
        f'"{station}".'
    ]
