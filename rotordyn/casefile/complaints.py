"""The faults of a table as a whole: what it lacks, what clashes, and what is said twice."""

import re

from rotordyn.casefile.decoding import Document
from rotordyn.casefile.inputs import Group, Input, ListOf, Number, OneOf, Text
from rotordyn.errors import Fault, listed

_MOST_FAULTS = 5  # in one list of values or one CSV file


def distinct(faults: list[Fault]) -> list[Fault]:
    """Of those that differ only in their numbers, the first tells of all."""
    kinds: dict[str, Fault] = {}
    for fault in faults:
        kinds.setdefault(re.sub(r"[-0-9.,]+", "", fault.problem), fault)
    return list(kinds.values())[:_MOST_FAULTS]


def choice_fault(choice: OneOf, form: Group, table: Document) -> Fault | None:
    given = [[key for key in keys if key in table] for keys in choice.options_in(table)]
    chosen = [keys[0] for keys in given if keys]
    if len(chosen) > 1:
        return Fault(chosen[1], f"cannot be given together with {chosen[0]}", "remove one of them")
    if choice.required and table.keys() <= form.inputs.keys():
        options = zip(choice.options, given, strict=True)
        leads = [keys[0] for keys, found in options if found or not chosen]
        if not table.keys() & leads:
            return Fault(leads[0], "is missing", "add " + listed(leads, "or"))
    return None


def how_to_add(declared: Input, path: str) -> str:
    match declared.form:
        case (Group() as table) | ListOf(item=Group() as table):
            header = f"[{path}]" if isinstance(declared.form, Group) else f"[[{path}]]"
            needed = [key for key, each in table.inputs.items() if each.required]
            needed += [
                listed([keys[0] for keys in each.options], "or")
                for each in table.alternatives
                if each.required and not needed
            ]
            advice = declared.form.advice if isinstance(declared.form, ListOf) else ""
            return f"add {header}" + (f" with {listed(needed)}" if needed else "") + advice
        case Number(kind=kind) if kind.si:
            return f"add it with a unit of {kind.label} ({declared.meaning})"
        case Text(choices=choices) if choices:
            return "add it as " + listed([f'"{choice}"' for choice in choices], "or")
        case _:
            return f"add it ({declared.meaning})"
