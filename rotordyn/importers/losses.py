"""What an importer could not carry over."""

from dataclasses import dataclass, field

from rotordyn.errors import listed

_MOST_TAGS = 200  # that are named for one loss


@dataclass(frozen=True)
class Losses:
    """What is not carried over, each with the tags that it concerns."""

    _tags: dict[str, dict[str, None]] = field(default_factory=dict)

    def add(self, what: str, tag: str) -> None:
        self._tags.setdefault(what, {})[tag] = None

    @property
    def sentences(self) -> tuple[str, ...]:
        quoted = {what: [f'"{tag}"' for tag in tags] for what, tags in self._tags.items()}
        return tuple(
            f"{what}, in {listed(tags, most=_MOST_TAGS)}." for what, tags in quoted.items()
        )
