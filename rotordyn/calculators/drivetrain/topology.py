"""How the named stations hang together, and how fast each turns."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from rotordyn.calculators.drivetrain.parts import GROUND, Gear, Inertia, Spring
from rotordyn.casefile.inputs import Faults
from rotordyn.errors import Fault, nearest, suggest
from rotordyn.numerics.graphs import components

RATIO_TOLERANCE = 1e-5  # ratios typed to six digits agree


@dataclass(frozen=True)
class Topology:
    inertias: Sequence[Inertia]
    springs: Sequence[Spring]
    gears: Sequence[Gear]

    def mentions(self) -> list[tuple[str, str]]:
        """Each station that a part names, with the key that names it."""
        named = [
            (each.station, f"inertia.{each.name}.at" if each.at else f"inertia.{each.name}")
            for each in self.inertias
        ]
        for kind, parts in (("spring", self.springs), ("gear", self.gears)):
            for each in parts:
                named += [
                    (each.from_, f"{kind}.{each.name}.from"),
                    (each.to, f"{kind}.{each.name}.to"),
                ]
        return [(station, key) for station, key in named if station != GROUND]

    def speeds(self, reference: str | None) -> dict[str, float]:
        """Each station's speed over that of `reference`, or else of the slowest, along the train.

        Neither the speeds nor their order depend on the order of the file.
        """
        joints = self._joints()
        speeds = self._walk(min(joints), joints)[0]
        ends = [station for station in speeds if len(joints[station]) == 1] or speeds
        start = min(ends, key=lambda station: (float(f"{abs(speeds[station]):.6g}"), station))
        speeds = self._walk(start, joints)[0]
        unit = speeds[reference] if reference else min(speeds.values(), key=abs)
        return {station: speed / unit for station, speed in speeds.items()}

    def faults(self, others: Sequence[tuple[str, str]]) -> Faults:
        """`others` are further mentions of stations, which do not create one."""
        mentions = self.mentions()
        uses = Counter(station for station, _ in mentions)
        found = [
            Fault(key, f'"{station}" is not a station', suggest(station, uses))
            for station, key in others
            if station not in uses
        ]
        uses.update(station for station, _ in others if station in uses)
        free_ends = set(self._ends_with_inertia)
        loose = [(station, key) for station, key in mentions if uses[station] == 1]
        for station, key in loose[:50]:
            like_ground = station.lower() == GROUND or (
                len(station) > 4 and nearest(station, [GROUND])
            )
            if station not in free_ends or like_ground:
                match = nearest(station, (uses.keys() | {GROUND}) - {station})
                fix = f'did you mean "{match}"?' if match else "join it to the train, or remove it"
                found.append(Fault(key, f'station "{station}" is connected to nothing else', fix))
        yield from found or self._whole_train_faults(mentions)

    @property
    def with_inertia(self) -> set[str]:
        """The stations that have some, of their own or through a rigid gear."""
        index = {station: at for at, station in enumerate(self._joints())}
        rigid = [(index[it.from_], index[it.to]) for it in self.gears if it.spring is None]
        groups = components(len(index), rigid)
        heavy = [each.station for each in self.inertias if each.total] + self._ends_with_inertia
        held = {groups[index[station]] for station in heavy if station != GROUND}
        return {station for station, at in index.items() if groups[at] in held}

    @property
    def _ends_with_inertia(self) -> list[str]:
        springs = [each for each in self.springs if each.has_inertia or each.polar_inertia]
        return [end for each in springs for end in (each.from_, each.to)]

    def _whole_train_faults(self, mentions: list[tuple[str, str]]) -> Faults:
        joints = self._joints()
        if not joints:
            return
        speeds, conflict = self._walk(mentions[0][0], joints)
        if apart := [(station, key) for station, key in mentions if station not in speeds]:
            station, key = apart[0]
            guesses = ((each, nearest(each, speeds)) for each, _ in apart[:50] if len(each) > 3)
            hint = next((f'; "{a}" may mean "{b}"' for a, b in guesses if b), "")
            problem = f'station "{station}" is not connected to "{mentions[0][0]}"'
            yield Fault(key, problem, f"join the two trains with a spring or a gear{hint}")
            return
        if conflict:
            yield conflict
        index = {station: number for number, station in enumerate([*speeds, GROUND])}
        stiff = [each for each in self.springs if each.constant_stiffness]
        joining: list[Spring | Gear] = [*stiff, *self.gears]
        pairs = [(index[each.from_], index[each.to]) for each in joining]
        groups = components(len(index), pairs)
        heavy = [each.station for each in self.inertias if each.total]
        heavy += self._ends_with_inertia
        held = {groups[index[station]] for station in [*heavy, GROUND]}
        if not heavy:
            yield Fault("inertia", "the train has none", "add an [[inertia]], or a shaft's density")
        elif idle := [pair for pair in mentions if groups[index[pair[0]]] not in held]:
            problem = f'station "{idle[0][0]}" has no inertia and is held by dampers alone'
            yield Fault(idle[0][1], problem, "give it an inertia, or merge the dampers")

    def _joints(self) -> dict[str, list[tuple[str, float, str]]]:
        """For each station: its neighbours, their relative speed, and the part between."""
        joints: dict[str, list[tuple[str, float, str]]] = defaultdict(list)
        for station, _ in self.mentions():
            joints[station] = []
        links = [(each.from_, each.to, 1.0, f"spring.{each.name}") for each in self.springs]
        links += [(each.from_, each.to, each.ratio, f"gear.{each.name}") for each in self.gears]
        for first, second, ratio, key in links:
            if GROUND not in (first, second):
                joints[first].append((second, ratio, key))
                joints[second].append((first, 1 / ratio, key))
        return joints

    @staticmethod
    def _walk(
        start: str, joints: dict[str, list[tuple[str, float, str]]]
    ) -> tuple[dict[str, float], Fault | None]:
        """Depth first. Also the first loop whose ratios disagree."""
        speeds: dict[str, float] = {}
        last_gear: dict[str, str] = {}
        conflict, stack = None, [(start, 1.0, "", "")]
        while stack:
            station, speed, key, gear = stack.pop()
            if station not in speeds:
                speeds[station], last_gear[station] = speed, gear
                for other, ratio, part in sorted(joints[station], reverse=True):
                    stack.append((other, speed * ratio, part, part if ratio != 1 else gear))
            elif not (conflict or math.isclose(speed, speeds[station], rel_tol=RATIO_TOLERANCE)):
                suspects = " and ".join(dict.fromkeys(filter(None, [gear, last_gear[station]])))
                problem = (
                    f'closes a loop whose ratios disagree: "{station}" would turn at both '
                    f'{speeds[station]:.7g} and {speed:.7g} times the speed of "{start}"'
                )
                conflict = Fault(key, problem, f"check the ratios round the loop, from {suspects}")
        return speeds, conflict
