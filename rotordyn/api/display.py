"""How things show themselves at a prompt and in Jupyter."""

from __future__ import annotations

import html
import io
import textwrap
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from rotordyn.units import Units

if TYPE_CHECKING:
    import matplotlib.figure

    from rotordyn.output.screen import Screen
    from rotordyn.results.figures import Figure

_LONGEST_TITLE = 50


def short(name: str, *facts: str, title: str = "") -> str:
    """A `repr`."""
    titles = [repr(textwrap.shorten(title, _LONGEST_TITLE, placeholder="..."))] if title else []
    return f"<{name}: {', '.join([*facts, *titles])}>"


def as_html(show: Callable[[Screen], None]) -> str:
    from rotordyn.output.screen import Screen

    show(screen := Screen())
    return f'<pre style="line-height: 1.25">{html.escape(screen.text())}</pre>'


def drawn(figures: Sequence[Figure], units: Units, title: str) -> matplotlib.figure.Figure:
    from rotordyn.output.plots import sheet

    page = sheet(figures, units, title)
    vars(page)["_repr_png_"] = partial(_png, page)  # Jupyter shows no figure until pyplot is used
    return page


def _png(page: matplotlib.figure.Figure) -> bytes:
    page.savefig(stream := io.BytesIO(), format="png")
    return stream.getvalue()
