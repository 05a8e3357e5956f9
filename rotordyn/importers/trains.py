"""What the importers of drive trains share: a `drivetrain` case's parts, and what it lacks."""

from rotordyn.casefile.decoding import Document
from rotordyn.importers.imported import with_unit

LONGEST_TITLE = 200
STILL_NEEDED = (
    "For a verdict, add the speeds and orders, excitations or events, and ratings. The comment at "
    "the end of the case shows how."
)


def heading(title: str, source: str) -> Document:
    return {
        "calculator": "drivetrain",
        "title": title[:LONGEST_TITLE],
        "source": source,
        "units": {"decimal": "point"},  # so that 534.116 is never taken for thousands
    }


def inertia(name: str, station: str, polar_inertia: float) -> Document:
    place = {} if station == name else {"at": station}
    return {"name": name, **place, "polar_inertia": with_unit(polar_inertia, "kg*m^2")}


def spring(name: str, start: str, end: str, stiffness: float, damping: float) -> Document:
    """A stiffness or a damping of 0 is left out."""
    entry = {"name": name, "from": start, "to": end}
    if stiffness:
        entry["stiffness"] = with_unit(stiffness, "N*m/rad")
    if damping:
        entry["damping"] = with_unit(damping, "N*m*s/rad")
    return entry


def gear(name: str, start: str, end: str, ratio: float) -> Document:
    return {"name": name, "from": start, "to": end, "ratio": ratio}


def closing(station: str, orders: str) -> str:
    """`station` and `orders` are the likeliest for this train."""
    return f"""For a verdict, add what the imported file does not hold.

The speeds and orders, where `at` is the station that turns at those speeds:
  [operation]
  at = "{station}"
  min_speed = "... rpm"
  max_speed = "... rpm"
  orders = [{orders}]

The loads: an [[excitation]] for each torque of steady running, with at, order and torque, or an
[[event]] for each start, stop or fault. The manual's docs/events.md describes events.

The ratings, on each [[spring]] that has them: max_vibratory_torque for steady running, and
max_torque for events."""
