"""What is wrong with text that is not valid TOML, and how to mend it."""

import re
import tomllib

from rotordyn.errors import InputError

_MOST_ERRORS = 10
_STRINGS_AND_COMMENTS = r"""(?:"[^"]*"|'[^']*'|#.*)"""


def syntax_errors(text: str) -> list[InputError]:
    """The parser stops at its first, so a line that stands alone is blanked to find the next."""
    lines, errors = text.rstrip("\n").split("\n"), list[InputError]()
    while len(errors) < _MOST_ERRORS:
        try:
            tomllib.loads("\n".join(lines) + "\n")
        except tomllib.TOMLDecodeError as error:
            reason, _, place = str(error).partition(" (at ")
        except (RecursionError, ValueError):
            break
        else:
            break
        found = re.match(r"line (\d+)", place)
        number = min(int(found[1]), len(lines)) if found else len(lines)
        line = lines[number - 1].strip()
        fix = _unclosed_table(lines[:number]) or _fix(line[:100], reason)
        errors.append(InputError(f"line {number} is not valid TOML: {line[:100]}", fix))
        if not re.match(r"[\w.-]+\s*=", line) or _depth(line, "[{", "]}") or '"""' in text:
            break
        lines[number - 1] = ""
    return errors or [InputError("is not valid TOML", "mend it")]


def _depth(line: str, opening: str, closing: str) -> int:
    bare = re.sub(_STRINGS_AND_COMMENTS, "", line)
    return sum(map(bare.count, opening)) - sum(map(bare.count, closing))


def _unclosed_table(lines: list[str]) -> str:
    """Only TOML 1.1 lets an inline table run over several lines."""
    header, opened, depth = "", "", 0
    for line in lines:
        if not depth and (found := re.match(r"\s*\[+([\w. -]+)\]+\s*(?:#|$)", line)):
            header = f"{found[1].strip()}."
        if not depth:
            opened = line.partition("=")[0].strip()
        depth = max(depth + _depth(line, "{", "}"), 0)
    if not depth:
        return ""
    under = (
        f", or put its keys under [{header}{opened}]" if re.fullmatch(r"[\w.-]+", opened) else ""
    )
    return f"keep {{ ... }} on one line{under}"


def _fix(line: str, reason: str) -> str:
    key, _, value = (part.strip() for part in line.partition("#")[0].partition("="))
    if "twice" in reason and re.fullmatch(r"\[[^\[]*\]", key):
        return f"give each table only once, or head each entry of a list with [{key}]"
    if "overwrite" in reason or "twice" in reason:
        return "give each key and each table only once"
    if re.search("[“”„‘’]", line):
        return 'use straight quotes (") in place of curly ones'
    if re.search("[\u200b\ufeff]", line):
        return "retype its spaces: one of them is a special character"
    if re.search(r", *\}", line):
        return "remove the comma before }"
    if value.lower() in ("true", "false"):
        return f"write {key} = {value.lower()}"
    if feet := re.fullmatch(r'"?([0-9]+)\'[- ]*([0-9][-0-9./ ]*)""?', value):
        return f'write {key} = "{feet[1]} ft {feet[2]} in"'
    if "\\" in value or value.endswith('""'):
        return f"write {key} = '{value[1:-1]}', in single quotes"
    if value and value[0] not in "\"'[{":
        return f"write {key} = " + (f"'{value}'" if '"' in value else f'"{value}"')
    if re.search(r"[\[,=] *[-0-9.]+ *[A-Za-df-z]", re.sub(_STRINGS_AND_COMMENTS, "", value)):
        return 'put each quantity in quotes, as in "2.5 mm"'
    return f"mend it ({reason[0].lower()}{reason[1:]})"
