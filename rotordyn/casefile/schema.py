"""JSON Schema from the declarations, for completion in editors."""

from typing import Any

from rotordyn.casefile.inputs import (
    ByName,
    Flag,
    Form,
    Group,
    Input,
    ListOf,
    MaterialName,
    Number,
    Text,
)
from rotordyn.casefile.reference import default_of

Schema = dict[str, Any]
_BOUNDS = {
    "above": "exclusiveMinimum",
    "at_least": "minimum",
    "below": "exclusiveMaximum",
    "at_most": "maximum",
}


def json_schema(name: str, form: Group) -> Schema:
    schema = _schema(form)
    schema["properties"]["calculator"]["enum"] = [name]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"rotordyn {name}",
        **schema,
    }


def _schema(form: Form) -> Schema:
    match form:
        case Number(kind=kind, bounds=bounds, whole=whole):
            # A bound other than 0 on a quantity would depend on the unit of a bare number.
            limits = {
                _BOUNDS[key]: at
                for key, at in vars(bounds).items()
                if at == 0 or (at and not kind.si)
            }
            return {"type": "integer" if whole else ["number", "string"], **limits}
        case Flag():
            return {"type": "boolean"}
        case Text(choices=choices):
            return {"type": "string"} | ({"enum": list(choices)} if choices else {})
        case MaterialName(built_in=built_in):
            return {"type": "string", "examples": list(built_in)}
        case ListOf(item=item, least=least, most=most):
            return {"type": "array", "items": _schema(item), "minItems": least, "maxItems": most}
        case ByName(item=item):
            return {"type": "object", "additionalProperties": _schema(item)}
        case Group(inputs=inputs):
            return {
                "type": ["object", "string"] if form.is_columns else "object",
                "properties": {key: _described(each) for key, each in inputs.items()},
                "required": [key for key, each in inputs.items() if each.required],
                "additionalProperties": False,
            }
        case _:
            return {}


def _described(declared: Input) -> Schema:
    form, default = declared.form, default_of(declared)
    parts = [declared.meaning + "."]
    if isinstance(form, Number) and form.kind.si:
        parts.append(f'With its unit, as in "1 {form.kind.si}".')
    if default and not declared.required:
        parts.append(f"Default: {default}.")
    return {"description": " ".join(parts), **_schema(form)}
