"""From a file's bytes to text, and from TOML text to a plain document."""

import codecs
import re
import sys
import tomllib
from pathlib import Path
from typing import Any

from rotordyn.errors import InputError

Document = dict[str, Any]
MOST_BYTES = 20_000_000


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
    marked = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ["utf-16"] if marked else ["utf-8-sig", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError("is not a text file", "save it as UTF-8")


def parse_toml(text: str) -> Document:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _explained(str(error), text) from None
    except (RecursionError, ValueError):
        raise InputError("is nested too deeply or holds too long a number", "simplify it") from None


def _explained(message: str, text: str) -> InputError:
    reason, _, place = message.partition(" (at ")
    lines = text.rstrip("\n").split("\n")
    found = re.match(r"line (\d+)", place)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()[:100]
    unquoted = re.fullmatch(r"([\w.]+)\s*=\s*([^\"'\[{#]+?)\s*(#.*)?", line)
    if re.search("[“”‘’]", line):
        fix = 'use straight quotes (")'
    elif "overwrite" in reason or "twice" in reason:
        fix = "give each key and each table only once"
    elif unquoted:
        fix = f'write {unquoted[1]} = "{unquoted[2]}"'
    else:
        fix = f"mend it ({reason[0].lower()}{reason[1:]})"
    return InputError(f"line {number} is not valid TOML: {line}", fix)
