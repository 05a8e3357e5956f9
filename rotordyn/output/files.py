"""Output files, which are replaced whole or not at all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from rotordyn.errors import CaseError, Fault


@contextmanager
def replacing(path: Path, option: str, inputs: Iterable[Path] = ()) -> Iterator[BinaryIO]:
    """A stream whose bytes become `path` on a clean exit. Open it before the work starts."""
    draft = None
    try:
        if path.exists():
            if path.is_file() and any(each.exists() and path.samefile(each) for each in inputs):
                fault = Fault(option, "would overwrite an input of this case", "name another file")
                raise CaseError(str(path), [fault])
            with path.open("ab") as stream:  # also proves that it may be written
                if not path.is_file():  # a device or a pipe cannot be replaced
                    yield stream
                    return
        target = path.resolve()
        draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
        with draft.open("xb") as stream:
            yield stream
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _unwritable(path, option, error) from None
    finally:
        if draft and os.path.lexists(draft):
            draft.unlink()


def create(path: Path, content: bytes) -> None:
    """A new file, never in place of one that exists."""
    try:
        path.touch(exist_ok=False)
    except FileExistsError:
        raise CaseError(str(path), [Fault("", "already exists", "name another file")]) from None
    except OSError as error:
        raise _unwritable(path, "", error) from None
    try:
        with replacing(path, "") as stream:
            stream.write(content)
    except BaseException:
        path.unlink()
        raise


def _unwritable(path: Path, option: str, error: OSError) -> CaseError:
    problem = f"cannot be written ({(error.strerror or str(error)).lower()})"
    return CaseError(
        str(path), [Fault(option, problem, "name a file in a folder that you can write to")]
    )
