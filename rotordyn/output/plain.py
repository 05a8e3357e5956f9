"""Results as plain text: single figures, CSV and JSON."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rotordyn.output.printable import printable
from rotordyn.results.result import Cell, Request, Result
from rotordyn.units import FRACTION, Kind
from rotordyn.units.readable import rounded
from rotordyn.version import __version__


def heading(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name


def bare(cell: Cell | list[Cell]) -> str:
    """Ten significant digits and no unit; a column on one line."""
    if isinstance(cell, list):
        return "\t".join(map(bare, cell))
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, str):
        return printable(cell)
    return "" if cell is None else f"{cell:.10g}"


def figure(cell: Cell | list[Cell], kind: Kind, digits: int = 5) -> str:
    """A cell that is already in its display unit, at so many significant digits."""
    if cell is None:
        return "-"
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, list):
        return " ".join(figure(each, kind, digits) for each in cell)
    if isinstance(cell, str | int):
        return printable(str(cell))
    if kind is FRACTION:
        if 1e-6 <= abs(cell) < 100:
            return f"{100 * cell:{'.1f' if abs(cell) >= 0.1 else '#.3g'}}%"
        return rounded(100 * cell, 3) + "%"
    if 1e-4 <= abs(cell) < 10 ** (digits - 1) - 0.05:  # its trailing zeros keep a column even
        return f"{cell:#.{digits}g}"
    return rounded(cell, digits)


def csv_text(rows: Iterable[Sequence[Cell | list[Cell]]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def _csv_cell(cell: Cell | list[Cell]) -> str:
    """A whole column goes in one cell, separated by spaces."""
    items = cell if isinstance(cell, list) else [cell]
    text = " ".join(repr(each) if isinstance(each, float) else bare(each) for each in items)
    # A spreadsheet would run such text as a formula. Numbers alone can do no harm.
    has_words = any(isinstance(each, str) for each in items)
    return "'" + text if has_words and text.lstrip().startswith(("=", "+", "-", "@")) else text


def table_as_shown(result: Result, name: str) -> tuple[dict[str, str], list[list[Cell]]]:
    """Each column's unit, and the rows in those units."""
    table = result.readings(name)
    units = {key: result.units.unit(column.kind) for key, column in table.items()}
    columns = [column.to(units[key]) for key, column in table.items()]
    return units, [list(row) for row in zip(*columns, strict=True)]


def table_csv(result: Result, name: str) -> str:
    units, rows = table_as_shown(result, name)
    return csv_text([[heading(*column) for column in units.items()], *rows])


def _quantity(result: Result, key: str, unit: str | None = None) -> tuple[Any, str]:
    shown = result.units.unit(result.read(key).kind) if unit is None else unit
    return result.get(key, shown), shown


def result_csv(result: Result, requests: Sequence[Request] = ()) -> str:
    """`key,value,unit` rows: the requested results, or else the values and the short tables."""
    rows: list[Sequence[Cell]] = [("key", "value", "unit")]
    for key, wanted in requests:
        value, unit = _quantity(result, key, wanted)
        if isinstance(value, list):
            table, column = key.split(".")
            rows += [(f"{table}.{row}.{column}", cell, unit) for row, cell in enumerate(value, 1)]
        else:
            rows.append((key, value, unit))
    if requests:
        return csv_text(rows)
    keys = [*result.inputs, "verdict"]
    for check in result.checks:
        keys += [f"checks.{check.name}.{key}" for key in ("passed", "value", "limit", "margin")]
    keys += result.outputs.values
    rows += [(key, *_quantity(result, key)) for key in keys]
    for name in [table.name for table in result.outputs.in_csv]:
        units, cells = table_as_shown(result, name)
        has_names = "name" in units and len({row[0] for row in cells}) == len(cells)
        for number, row in enumerate(cells, 1):
            named = dict(zip(units, row, strict=True))
            label = named.pop("name") if has_names else number
            rows += [(f"{name}.{label}.{key}", cell, units[key]) for key, cell in named.items()]
    return csv_text(rows)


def json_text(document: Mapping[str, Any]) -> str:
    import json

    return json.dumps(document, indent=2, allow_nan=False) + "\n"


def result_object(
    result: Result, requests: Sequence[Request] = (), table: str | None = None
) -> dict[str, Any]:
    """For JSON. Requests or a table narrow its `values` and `tables` to themselves."""
    names = [table] if table else []
    if not (requests or table):
        requests = [(key, None) for key in result.outputs.values]
        names = list(result.outputs.tables)
    if names:  # so not narrowed by --get
        requests = [*((key, None) for key in result.inputs), *requests]
    tables = {}
    for name in names:
        units, rows = table_as_shown(result, name)
        columns = [{"name": key, "unit": unit} for key, unit in units.items()]
        tables[name] = {"columns": columns, "rows": rows}
    fields, checks = table_as_shown(result, "checks")
    return {
        "calculator": result.calculator,
        "title": result.title,
        "version": __version__,
        "verdict": result.verdict,
        "values": {
            key: dict(zip(("value", "unit"), _quantity(result, key, unit), strict=True))
            for key, unit in requests
        },
        "tables": tables,
        "checks": [dict(zip(fields, row, strict=True)) for row in checks],
        "notes": list(result.notes),
        "warnings": list(result.warnings),
    }
