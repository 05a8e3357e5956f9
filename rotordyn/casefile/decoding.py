"""From a file's bytes to text, and from TOML text to a plain document."""

import codecs
import os
import re
import sys
import tomllib
from pathlib import Path
from typing import Any

from rotordyn.errors import CaseError, InputError

Document = dict[str, Any]
MOST_BYTES = 5_000_000
MOST_LEVELS = 20


def read_document(path: str | os.PathLike[str]) -> tuple[Document, str, Path]:
    """The document, its name in messages, and the folder that its own paths start from."""
    file = None if path == "-" else Path(path)
    origin = os.fspath(path) if file else "standard input"
    try:
        return parse_toml(read_text(file)), origin, file.parent if file else Path()
    except InputError as error:
        raise CaseError(origin, [error.at("")]) from None


def read_text(path: Path | None) -> str:
    """A file, or standard input for None, in any encoding that editors commonly save."""
    try:
        if path is None:
            data = sys.stdin.buffer.read(MOST_BYTES + 1)
        else:
            with path.open("rb") as stream:
                data = stream.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError(f"cannot be read ({reason.lower()})", "check the path") from None
    if len(data) > MOST_BYTES:
        raise InputError(f"is larger than {MOST_BYTES // 10**6} MB", "check the path")
    encodings = ["utf-8-sig", "cp1252"]
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif data[:16].count(0) > 4:  # UTF-16 without its mark
        encodings = ["utf-16-le" if data[0] else "utf-16-be"]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError("is not a text file", "save it as UTF-8")


def parse_toml(text: str) -> Document:
    too_deep = InputError(
        f"is nested more than {MOST_LEVELS} deep", "a case needs only a few levels"
    )
    # The parser's time grows as the square of a dotted key's length.
    if re.search(r"""(?m)^[\[ \t]*(?:(?:[\w-]+|"[^"\n]*"|'[^'\n]*') *\. *){99}""", text):
        raise too_deep
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _explained(str(error), text) from None
    except RecursionError:
        raise too_deep from None
    except ValueError:
        raise InputError("holds a number with thousands of digits", "shorten it") from None
    level: list[Any] = [document]
    for _ in range(MOST_LEVELS):
        inner = (each.values() if isinstance(each, dict) else each for each in level)
        level = [item for items in inner for item in items if isinstance(item, dict | list)]
    if level:
        raise too_deep
    return document


def _explained(message: str, text: str) -> InputError:
    reason, _, place = message.partition(" (at ")
    lines = text.rstrip("\n").split("\n")
    found = re.match(r"line (\d+)", place)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()[:100]
    return InputError(f"line {number} is not valid TOML: {line}", _fix(line, reason))


def _fix(line: str, reason: str) -> str:
    key, _, value = (part.strip() for part in line.partition("#")[0].partition("="))
    if "overwrite" in reason or "twice" in reason:
        return "give each key and each table only once"
    if re.search("[“”„‘’]", line):
        return 'use straight quotes (") in place of curly ones'
    if re.search("[\u00a0\u202f\u2009\u200b\ufeff]", line):
        return "retype its spaces: one of them is a special character"
    if value.lower() in ("true", "false"):
        return f"write {key} = {value.lower()}"
    if "\\" in value or value.endswith('""'):
        return f"write {key} = '{value[1:-1]}', in single quotes"
    if value and value[0] not in "\"'[{":
        return f"write {key} = " + (f"'{value}'" if '"' in value else f'"{value}"')
    return f"mend it ({reason[0].lower()}{reason[1:]})"
