"""Any declared input, put into a case with a value that could be meant."""

from rotordyn.casefile.inputs import ByName, Flag, Group, ListOf, MaterialName, Number, Text
from rotordyn.units import is_unit_of

SHARES = [0.01, 0.1, 0.3, 0.5, 1, 1, 2, 10]


def places(node):
    for key, item in list(node.items() if isinstance(node, dict) else enumerate(node)):
        yield node, key
        if isinstance(item, dict | list):
            yield from places(item)


def plant(document, form, key, chance):
    """`key` is as `rotordyn keys` lists it. The tables on the way to it are made if need be."""
    node = document
    for step in key.split("."):
        if isinstance(form, ListOf):
            node, form = chance.choice(node), form.item
        elif isinstance(form, ByName):
            node, form = chance.choice(list(node.values())), form.item
        else:
            table, form = form, form.inputs[step].form
            is_on_the_way = isinstance(node.get(step), dict | list) and node[step]
            if not is_on_the_way or key.endswith(step):
                _drop_rivals(node, table, step)
                rows = next(map(len, node.values()), 3) if table.is_columns else 3
                node[step] = _value(form, document, chance, rows)
            node = node[step]


def _drop_rivals(node, table, key):
    for choice in table.alternatives:
        if any(key in option for option in choice.options):
            for rival in (
                each for option in choice.options if key not in option for each in option
            ):
                node.pop(rival, None)


def _value(form, document, chance, rows):
    match form:
        case Number():
            return _quantity(form, *_like(form, document, chance), chance.choice(SHARES))
        case ListOf(item=Number() as item):
            size, unit = _like(item, document, chance)
            return [_quantity(item, size, unit, (row + 1) / rows) for row in range(rows)]
        case ListOf():
            return [_value(form.item, document, chance, rows)]
        case ByName():
            return {"steel": _value(form.item, document, chance, rows)}
        case Group():
            keys = [key for key, each in form.inputs.items() if each.required]
            keys += [chance.choice(each.options)[0] for each in form.alternatives if each.required]
            return {key: _value(form.inputs[key].form, document, chance, rows) for key in keys}
        case Flag():
            return chance.random() < 0.5
        case MaterialName():
            return chance.choice([*document.get("materials", {}), "steel"])
        case Text(choices=choices) if choices:
            return chance.choice(choices)
        case Text(unit_of=kind) if kind:
            return kind.us
    names = [node[key] for node, key in places(document) if key in ("name", "from", "to")]
    return chance.choice([*names, "ground"])


def _like(form, document, chance):
    """The size and the unit of some other quantity of its kind in the case."""
    words = [str(node[key]).split(" ", 1) for node, key in places(document)]
    found = [
        (float(each[0]), each[1])
        for each in words
        if len(each) == 2
        and each[0].replace(".", "", 1).isdecimal()
        and is_unit_of(each[1], form.kind)
    ]
    return chance.choice(found or [(chance.choice([1, 100]) if form.kind.si else 1, form.kind.si)])


def _quantity(form, size, unit, share):
    if form.whole:
        return max(1, round(4 * share))
    return f"{size * share:.6g} {unit}".strip()
