"""Another program's file, as the text of a case. No importer builds a model."""

from dataclasses import replace
from pathlib import Path

from rotordyn.casefile.decoding import (
    MOST_BYTES,
    NOT_TEXT,
    TOO_DEEP,
    Source,
    is_elastodyn,
    parse_toml,
    read_text,
)
from rotordyn.catalogue import draft_of
from rotordyn.errors import CaseError, InputError
from rotordyn.importers import elastodyn, ross, tors
from rotordyn.importers.imported import Imported
from rotordyn.importers.saved import parse_json

_FORMATS = "a rotor saved by ROSS, a TORS file of openTorsion or an ElastoDyn input file"
_FIX = "give one of those; if it is from ROSS 0.3 or older, save it again with rotor.save"


def import_file(path: str) -> Imported:
    """It is told by its content. A case that would be refused carries those errors as warnings."""
    origin = "standard input" if path == "-" else path
    try:
        found = _converted(None if path == "-" else Path(path), Path(origin).name)
    except InputError as error:
        raise CaseError(origin, [error.at("")]) from None
    except OSError as error:
        problem = InputError(f"cannot be read ({error.strerror})", "check the path")
        raise CaseError(origin, [problem.at("")]) from None
    refusals = [
        f"The case will be refused until this is mended: {each}." for each in _faults(found)
    ]
    return replace(found, warnings=(*found.warnings, *refusals))


def _converted(file: Path | None, name: str) -> Imported:
    text = _text_of(file)
    try:
        saved = parse_json(text) if text.lstrip().startswith("{") else parse_toml(text)
    except InputError as error:
        if error is TOO_DEEP or text.lstrip().startswith("{"):
            raise
        if is_elastodyn(text):
            return elastodyn.convert(text, name, file.parent if file else Path())
        raise _unknown(f"read as TOML, {error.problem}") from None
    if ross.recognises(saved):
        return ross.convert(saved, name)
    if tors.recognises(saved):
        return tors.convert(saved, name)
    raise _unknown("it has neither shaft elements nor components")


def _text_of(file: Path | None) -> str:
    if file and file.is_dir():
        raise _unknown("it is a folder")
    try:
        return read_text(file).text
    except InputError as error:
        raise _unknown("it is not text") if error is NOT_TEXT else error from None


def _unknown(reason: str) -> InputError:
    return InputError(f"is not {_FORMATS} ({reason})", _FIX)


def _faults(found: Imported) -> list[str]:
    if len((text := found.text).encode()) > MOST_BYTES:
        return [f"it is larger than {MOST_BYTES // 10**6} MB"]
    try:
        draft_of(Source(parse_toml(text), "", Path())).read()
    except CaseError as error:
        return list(map(str, error.faults))[:20]
    return []
