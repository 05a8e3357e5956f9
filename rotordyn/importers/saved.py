"""Another program's JSON as plain data, within the limits of a case."""

import json
from typing import Any

from rotordyn.casefile.decoding import TOO_DEEP, Document, is_too_deep
from rotordyn.errors import InputError

_SAVE_AGAIN = "save it again from the program that made it"


def parse_json(text: str) -> Document:
    try:
        document: Document = json.loads(text, object_pairs_hook=_table)
    except json.JSONDecodeError as error:
        problem = f"is not sound JSON (line {error.lineno}: {error.msg.lower()})"
        raise InputError(problem, _SAVE_AGAIN) from None
    except RecursionError:
        raise TOO_DEEP from None
    except ValueError:
        raise InputError("holds a number with thousands of digits", _SAVE_AGAIN) from None
    if is_too_deep(document):
        raise TOO_DEEP
    return document


def _table(pairs: list[tuple[str, Any]]) -> Document:
    """JSON would keep the last of two that share a key, and drop the other in silence."""
    table: Document = {}
    for key, item in pairs:
        if key in table:
            raise InputError(f'has "{key[:80]}" twice', "give each a name of its own")
        table[key] = item
    return table
