"""From a file's bytes to text, and from TOML text or Python's data to a plain document."""

import codecs
import os
import re
import sys
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from rotordyn.casefile.numbers import toml_float
from rotordyn.errors import CaseError, InputError

Document = dict[str, Any]
MOST_BYTES = 5_000_000
MOST_LEVELS = 20


# What Western text holds beyond ASCII: a few signs, and accented letters one or two at a time.
_WESTERN = r"(?<![^\x00-\x7f])[À-ÖØ-öø-ÿœ\xa0°µ²³·×±€§«»¼½¾–—‘’“”„…©®™º]{1,2}(?![^\x00-\x7f])"
NOT_UTF8 = InputError("is not UTF-8, so its encoding was guessed", "save it as UTF-8")
GUESSED_ENCODING = (
    "The file is not UTF-8, so its encoding was guessed as Windows-1252, and its text may be "
    "garbled. Save it as UTF-8."
)


TOO_DEEP = InputError(f"is nested more than {MOST_LEVELS} deep", "a case needs only a few levels")
NOT_TEXT = InputError("is not a text file", "save it as UTF-8")
_IMPORT_IT = "make one of it with rotordyn import FILE -o CASE"
SAVED_ROTOR = InputError("is a rotor saved by ROSS, and not a case", _IMPORT_IT)
_TORS = InputError("is a TORS file of openTorsion, and not a case", _IMPORT_IT)
_ELASTODYN = InputError("is an input file of OpenFAST, and not a case", _IMPORT_IT)


class Source(NamedTuple):
    document: Document
    origin: str  # its name in messages
    folder: Path  # where its own paths start
    is_garbled: bool = False


class Decoded(NamedTuple):
    text: str
    is_garbled: bool = False  # it had to be taken as Windows-1252, and does not look like it


def read_document(path: str | os.PathLike[str]) -> Source:
    file = None if path == "-" else Path(path)
    origin, is_garbled = os.fspath(path) if file else "standard input", False
    try:
        text, is_garbled = read_text(file)
        document = _parse_case(text)
    except InputError as error:
        errors = error.all if isinstance(error, _TomlError) else [error]
        if is_garbled:
            errors.append(NOT_UTF8)
        raise CaseError(origin, [each.at("") for each in errors]) from None
    return Source(document, origin, file.parent if file else Path(), is_garbled)


def given_document(mapping: Mapping[str, Any]) -> Source:
    """From Python. Its paths start at the working folder."""
    origin = "the dictionary"
    try:
        return Source(plain_data(mapping), origin, Path.cwd())
    except InputError as error:
        raise CaseError(origin, [error.at("")]) from None


def plain_data(value: Any, path: tuple[str, ...] = ()) -> Any:
    """A copy that holds only what TOML can."""
    if len(path) > MOST_LEVELS:
        raise TOO_DEEP
    if hasattr(value, "tolist"):  # from NumPy or pandas
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(Path(value).absolute())
    if isinstance(value, Mapping):
        return {str(key): plain_data(item, (*path, str(key))) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain_data(item, (*path, str(at))) for at, item in enumerate(value, 1)]
    if not isinstance(value, str | int | float):
        what = "None" if value is None else f"a {type(value).__name__}"
        problem = f"{'.'.join(path)} holds {what}".lstrip()
        raise InputError(problem, 'give a number or text such as "2.4 in", or leave it out')
    return value


def _parse_case(text: str) -> Document:
    """Another program's file is named for what it is, and not for its faults as TOML."""
    if text.lstrip().startswith("{") and '"odl"' in text:
        raise SAVED_ROTOR
    if text.lstrip().startswith("{") and '"components"' in text:
        raise _TORS
    try:
        return parse_toml(text)
    except _TomlError:
        if is_elastodyn(text):
            raise _ELASTODYN from None
        raise


def read_text(path: Path | None) -> Decoded:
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
        raise InputError(
            f"is larger than {MOST_BYTES // 10**6} MB",
            "check that it is the right file, or shorten it",
        )
    encodings = ["utf-8-sig", "cp1252"]
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif data[:16].count(0) > 4:  # UTF-16 without its mark
        encodings = ["utf-16-le" if data[0] else "utf-16-be"]
    for encoding in encodings:
        try:
            text = data.decode(encoding, "replace" if encoding == "cp1252" else "strict")
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
            if text.startswith("```"):  # pasted with its Markdown fence
                text = re.sub(r"\A```.*|```\s*\Z", "", text)
            return Decoded(text, encoding == "cp1252" and not _looks_western(text))
    raise NOT_TEXT


def _looks_western(text: str) -> bool:
    """In other code pages a sign stands for a letter, or half of every letter is beyond ASCII."""
    has_odd_words = re.search(
        r"[²³¼½¾][a-zà-ÿ]{2}|[a-z]{2}[±§][a-z]|(?:[^\x00-\x7fÀ-ÿ]\S){3}", text
    )
    return re.sub(_WESTERN, "", text).isascii() and not has_odd_words


class _TomlError(InputError):
    def __init__(self, errors: list[InputError]) -> None:
        super().__init__(errors[0].problem, errors[0].fix)
        self.all = errors


def parse_toml(text: str) -> Document:
    # The parser's time grows as the square of a dotted key's length.
    if re.search(r"""(?m)^[\[ \t]*(?:(?:[\w-]+|"[^"\n]*"|'[^'\n]*') *\. *){99}""", text):
        raise TOO_DEEP
    try:
        document = tomllib.loads(text, parse_float=toml_float)
    except tomllib.TOMLDecodeError:
        if (spaced := re.sub("[\u00a0\u2007\u2009\u202f\u3000]", " ", text)) != text:
            return parse_toml(spaced)  # as pasted from a web page
        from rotordyn.casefile.syntax import syntax_errors

        raise _TomlError(syntax_errors(text)) from None
    except RecursionError:
        raise TOO_DEEP from None
    except ValueError:
        raise InputError("holds a number with thousands of digits", "shorten it") from None
    if is_too_deep(document):
        raise TOO_DEEP
    return document


def is_too_deep(document: Document) -> bool:
    level: list[Any] = [document]
    for _ in range(MOST_LEVELS):
        inner = (each.values() if isinstance(each, dict) else each for each in level)
        level = [item for items in inner for item in items if isinstance(item, dict | list)]
    return bool(level)


def is_a_saved_rotor(document: Document) -> bool:
    """Of ROSS, which gives its shaft elements an `odl`."""
    tables = (item for item in document.values() if isinstance(item, dict))
    return "parameters" in document and any(each.get("odl") is not None for each in tables)


def is_elastodyn(text: str) -> bool:
    """By its banner, or by a value before a label of ElastoDyn's or of the files beside it."""
    banner = r"\A\s*-{3}.{0,80}ElastoDyn"
    labels = "NumBl|TipRad|GBRatio|DTTorSpr|NBlInpSt|EDFile"
    labelled = rf"""^[ \t]*(?:[-+.0-9]\S*|"[^"\n]*")[ \t]+(?:{labels})\b"""
    return re.search(f"{banner}|{labelled}", text, re.IGNORECASE | re.MULTILINE) is not None
