"""A solved case, with the forms that the command line gives it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rotordyn.api import display
from rotordyn.errors import CaseError
from rotordyn.results import result

if TYPE_CHECKING:
    import matplotlib.figure


class Result(result.Result):
    """A solved case. Each result is computed when it is first read."""

    @classmethod
    def of(cls, plain: result.Result) -> Result:
        return cls(**{name: getattr(plain, name) for name in plain.__dataclass_fields__})

    def to_dict(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        from rotordyn.output.plain import result_object

        return result_object(self)

    def figure(self, name: str | None = None) -> matplotlib.figure.Figure:
        """The figure that `--figure` calls by this name, or else the whole sheet."""
        return display.drawn(self.figures(name), self.units, self.title)

    def __repr__(self) -> str:
        try:
            verdict = self.verdict
        except CaseError:
            verdict = "no verdict"
        return display.short("Result", self.calculator, verdict, title=self.title)

    def _repr_html_(self) -> str:
        from rotordyn.output.terminal import show_result

        return display.as_html(lambda screen: show_result(screen, self))
