"""Shell completion of keys, from the declarations."""

from collections.abc import Iterable

import click

from rotordyn.catalogue import CALCULATORS, calculator, form_for


def _starting(words: Iterable[str], typed: str) -> list[str]:
    return [word for word in words if word.startswith(typed)]


def inputs(context: click.Context, _: click.Parameter, typed: str) -> list[str]:
    from rotordyn.casefile.reference import input_entries

    entries = input_entries(form_for(str(context.command.name)))
    return _starting((each.key.replace(".N.", ".1.") for each in entries), typed)


def results(context: click.Context, _: click.Parameter, typed: str) -> list[str]:
    from rotordyn.casefile.reference import result_entries

    entries = result_entries(calculator(str(context.command.name)).outputs)
    return _starting(["verdict", *(each.key for each in entries if each.kind != "table")], typed)


def tables(context: click.Context, _: click.Parameter, typed: str) -> list[str]:
    declared = calculator(str(context.command.name)).outputs.tables
    return _starting(["checks", *declared], typed)


def figures(context: click.Context, _: click.Parameter, typed: str) -> list[str]:
    return _starting(calculator(str(context.command.name)).outputs.figures_by_name, typed)


def cases(_: click.Context, __: click.Parameter, typed: str) -> list[str]:
    from rotordyn.casefile.bundled import bundled_cases

    return _starting([*bundled_cases(), *CALCULATORS], typed)
