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
        problem = f"cannot be written ({(error.strerror or str(error)).lower()})"
        fault = Fault(option, problem, "name a file in a folder that you can write to")
        raise CaseError(str(path), [fault]) from None
    finally:
        if draft and os.path.lexists(draft):
            draft.unlink()
