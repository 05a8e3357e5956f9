"""The warnings or faults of many points, each of which words them with numbers of its own."""

import re
from collections import Counter
from collections.abc import Iterable

_MOST_KINDS = 8
_NUMBER = re.compile(r"(?<![\w.])-?[0-9][0-9.e+-]*")


class Remarks:
    """The first of each kind stands for all."""

    def __init__(self, sentences: Iterable[str] = ()) -> None:
        self._firsts: dict[str, str] = {}
        self.counts: Counter[str] = Counter()  # of the points that gave each
        self.add(sentences)

    def add(self, sentences: Iterable[str]) -> None:
        """Those of one point."""
        for kind, sentence in {_NUMBER.sub("", each): each for each in sentences}.items():
            if kind in self._firsts or len(self._firsts) < _MOST_KINDS:
                self.counts[self._firsts.setdefault(kind, sentence)] += 1
