"""A calculation report: one HTML file that needs no script or network, and prints well."""

import html
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from rotordyn.output.plots import image
from rotordyn.output.printable import printable
from rotordyn.output.tables import TextTable
from rotordyn.results.figures import Figure
from rotordyn.results.outputs import Outputs
from rotordyn.units import Units
from rotordyn.version import __version__

_MOST_ROWS = 300
_CSS = """
body { font: 14px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff;
       max-width: 50rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { font-size: 1.5rem; line-height: 1.2; margin-bottom: .3rem; }
h2 { font-size: 1.15rem; border-bottom: 1px solid #999; margin-top: 2rem; break-after: avoid; }
.about { color: #555; margin: .2rem 0; }
.verdict { border: 1px solid; border-left-width: .5rem; padding: .6rem .8rem; margin: 1.2rem 0; }
.pass { border-color: #007f5c; } .fail { border-color: #b33a00; }
.incomplete { border-color: #a87400; }
.table { overflow-x: auto; margin: 1rem 0; }
.short, tr, figure { break-inside: avoid; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
caption { text-align: left; font-weight: 600; padding-bottom: .2rem; white-space: nowrap; }
th, td { text-align: left; padding: .15rem .9rem .15rem 0; border-bottom: 1px solid #e3e3e3; }
th { vertical-align: bottom; border-color: #777; font-weight: 500; color: #444; }
td { vertical-align: top; }
.number { text-align: right; } td.number { white-space: nowrap; }
td.fails { font-weight: 700; color: #b33a00; }
figure { margin: 1rem 0; } svg { width: 100%; height: auto; }
code { background: #f3f3f3; padding: .1rem .25rem; white-space: pre-wrap; }
@page { margin: 18mm; }
@media print { body { margin: 0; padding: 0; font-size: 10pt; } table { font-size: 9pt; }
               .table { overflow: visible; } svg { max-height: 230mm; } }
"""


@dataclass(frozen=True)
class Subject:
    """What was calculated, and how."""

    title: str
    source: str
    command: str
    inputs: Sequence[TextTable]
    outputs: Outputs[Any]
    units: Units


@dataclass(frozen=True)
class Report:
    verdict: str
    summary: str
    notes: Sequence[str]
    results: Sequence[TextTable]
    figures: Sequence[Figure]
    subject: Subject


def _text(text: str) -> str:
    return html.escape(printable(text), quote=False)


def _list(items: Iterable[str]) -> str:
    return "<ul>" + "".join(f"<li>{_text(item)}</li>" for item in items) + "</ul>"


def _table(table: TextTable) -> str:
    def cell(tag: str, column: int, content: str) -> str:
        kind = "number" if column in table.numeric else "fails" if content == "FAIL" else ""
        return f'<{tag} class="{kind}">{content}</{tag}>' if kind else f"<{tag}>{content}</{tag}>"

    head = "".join(
        cell(
            "th",
            column,
            _text(key).replace("_", "_<wbr>") + (f"<br>[{_text(unit)}]" if unit else ""),
        )
        for column, (key, unit) in enumerate(table.headings)
    )
    body = "\n".join(
        "<tr>"
        + "".join(cell("td", column, _text(each)) for column, each in enumerate(row))
        + "</tr>"
        for row in table.rows[: _MOST_ROWS if table.name else None]
    )
    is_cut = table.name and len(table.rows) > _MOST_ROWS
    more = f"<p>The first {_MOST_ROWS} of {len(table.rows)} rows.</p>" if is_cut else ""
    return (
        f'<div class="{"table short" if len(table.rows) < 25 else "table"}"><table>'
        f"<caption>{_text(table.title)}</caption>\n"
        f"<thead><tr>{head}</tr></thead>\n<tbody>{body}</tbody></table>{more}</div>"
    )


def _figure(number: int, figure: Figure, units: Units) -> str:
    drawing = image([figure], units, "", "svg").decode()
    drawing = drawing[drawing.index("<svg") :]

    def own_ids(tag: re.Match[str]) -> str:  # since all drawings share one page
        return re.sub(
            r'( id="|href="#|url\(#)',
            rf"\g<1>f{number}-",
            re.sub(r' xmlns(:\w+)?="[^"]*"', "", tag[0]),
        )

    return f"<figure>{re.sub(r'<[a-z][^>]*>', own_ids, drawing)}</figure>"


def report_html(report: Report) -> str:
    subject, title = report.subject, _text(report.subject.title)
    parts = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title><style>{_CSS}</style></head><body>\n<h1>{title}</h1>",
        f'<p class="about">{_text(subject.source)}</p>' if subject.source else "",
        f'<p class="about">rotordyn {__version__}: <code>{_text(subject.command)}</code></p>',
        '<p class="verdict '
        f'{report.verdict}"><strong>{report.verdict.upper()}</strong> {_text(report.summary)}</p>',
        _list(report.notes) if report.notes else "",
        "<h2>Results</h2>",
        *map(_table, report.results),
        "<h2>Figures</h2>" if report.figures else "",
        *(_figure(number, each, subject.units) for number, each in enumerate(report.figures, 1)),
        "<h2>Inputs</h2>",
        *(_table(table) for table in subject.inputs if table.rows),
        f"<h2>Assumptions</h2>{_list(subject.outputs.assumptions)}",
        f"<h2>References</h2>{_list(subject.outputs.references)}",
        "</body></html>\n",
    ]
    return "\n".join(filter(None, parts))
