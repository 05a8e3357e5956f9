"""Where each part of a train stands in its drawing. A place is x + iy, in metres."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

from rotordyn.calculators.drivetrain.parts import GROUND, Gear, Spring
from rotordyn.calculators.drivetrain.train import Train

Link = Spring | Gear


class Run(NamedTuple):
    """The level stretch on which a link is drawn, and the places that its two ends join."""

    link: Link
    start: complex  # at its `from` end
    end: complex
    joins: tuple[complex, complex]
    is_in_a_row: bool  # and not in a lane between the rows


@dataclass(frozen=True)
class Layout:
    """The train runs from left to right in the order of the file. A branch gets a row below."""

    train: Train
    room: float = 0.0  # the room for names between two rows

    @cached_property
    def unit(self) -> float:
        """The length of a symbol, which suits the parts that have a size."""
        lengths = [_length(spring) for spring in self.train.springs if spring.shaft]
        return max(0.6 * fmean(lengths or [0.0]), 0.7 * self._widest) or 1.0

    @property
    def has_sizes(self) -> bool:
        return bool(self._widest)

    @property
    def depth(self) -> float:
        """Of the parts in a row."""
        return max(0.9 * self.unit, self._widest)

    @property
    def length(self) -> float:
        return max(at.real for run in self.runs for at in (run.start, run.end))

    @property
    def pitch(self) -> float:
        """From one row to the next."""
        return self.depth + max(0.9 * self.unit, self.room)

    @property
    def rows(self) -> int:
        return 1 + round(-min(at.imag for at in self.places.values()) / self.pitch)

    @cached_property
    def places(self) -> dict[str, complex]:
        return self._tree[0]

    @cached_property
    def runs(self) -> list[Run]:
        """A link that closes a loop, or is one more tie to ground, passes under the others."""
        runs, lanes = list(self._tree[1]), defaultdict[float, int](int)
        placed = {id(run.link) for run in runs}
        for link in (each for each in self._links if id(each) not in placed):
            ends = [self.places[station] for station in (link.from_, link.to) if station != GROUND]
            left, right = min(at.real for at in ends), max(at.real for at in ends)
            lanes[left] += 1
            level = min(at.imag for at in ends) - self.pitch * (0.3 + 0.12 * lanes[left])
            lane = [complex(left, level), complex(max(right, left + 0.6 * self.unit), level)]
            if link.from_ == GROUND or ends[0].real > left:
                lane.reverse()
            joins = self.places.get(link.from_, lane[0]), self.places.get(link.to, lane[1])
            runs.append(Run(link, lane[0], lane[1], joins, is_in_a_row=False))
        return runs

    @cached_property
    def _widest(self) -> float:
        steps = [step.diameter for spring in self.train.springs for step in spring.shaft]
        return max([0.0, *steps, *(each.diameter or 0.0 for each in self.train.case.inertia)])

    @property
    def _links(self) -> list[Link]:
        springs, case = self.train.springs, self.train.case  # an elastic gear is drawn as a gear
        return [*case.spring, *springs[len(case.elastic) :], *case.gear]

    @cached_property
    def _neighbours(self) -> dict[str, list[tuple[str, Link]]]:
        """In the order of the file. An end of the train may have a ground of its own as one."""
        rank = dict.fromkeys(station for station, _ in self.train.case.topology.mentions())
        order = {station: number for number, station in enumerate(rank)}
        joined: dict[str, list[tuple[str, Link]]] = {station: [] for station in order}
        for link in (each for each in self._links if GROUND not in (each.from_, each.to)):
            joined[link.from_].append((link.to, link))
            joined[link.to].append((link.from_, link))
        for others in joined.values():  # of links side by side, a shaft gets the main line
            others.sort(key=lambda other: (order[other[0]], not _length(other[1])))
        for link in (each for each in self._links if GROUND in (each.from_, each.to)):
            station = link.to if link.from_ == GROUND else link.from_
            if len({other for other, _ in joined[station]}) < 2 or _length(link):
                ground = f"{GROUND}.{len(joined)}"  # no station has a dot in its name
                joined[station].append((ground, link))
                joined[ground] = [(station, link)]
        return joined

    @property
    def _first(self) -> str:
        """The end of the train that is nearest to the first station of the file."""
        reached = [next(iter(self._neighbours))]
        seen = set(reached)
        for station in reached:
            others = dict.fromkeys(other for other, _ in self._neighbours[station])
            if len(others) < 2:
                return station
            reached += [other for other in others if other not in seen]
            seen.update(others)
        return reached[0]

    @cached_property
    def _tree(self) -> tuple[dict[str, complex], list[Run]]:
        places, runs, lowest = {self._first: 0j}, [], 0.0
        has_a_child: set[str] = set()
        for parent, station, link in self._depth_first():
            lowest -= self.pitch if parent in has_a_child else 0.0
            has_a_child.add(parent)
            near = complex(places[parent].real, lowest)
            places[station] = far = near + (_length(link) or self.unit)
            ends, joins = (near, far), (places[parent], far)
            if link.from_ != parent.partition(".")[0]:
                ends, joins = ends[::-1], joins[::-1]
            runs.append(Run(link, *ends, joins, is_in_a_row=True))
        return {name: at for name, at in places.items() if name in self.train.speeds}, runs

    def _depth_first(self) -> Iterator[tuple[str, str, Link]]:
        first = self._first
        seen, stack = {first}, [(first, *each) for each in reversed(self._neighbours[first])]
        while stack:
            parent, station, link = stack.pop()
            if station not in seen:
                seen.add(station)
                yield parent, station, link
                stack += [(station, *each) for each in reversed(self._neighbours[station])]


def _length(link: Link) -> float:
    return sum(step.length for step in link.shaft) if isinstance(link, Spring) else 0.0
