"""Output files, which are replaced whole or not at all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, Literal

from rotordyn.errors import CaseError, Fault


@dataclass(frozen=True)
class OutputFile:
    """An open file that takes the blame for its own failures, and for no others."""

    stream: BinaryIO
    path: Path
    option: str

    def write(self, content: bytes) -> None:
        with _blaming(self.path, self.option):
            self.stream.write(content)
            self.stream.flush()


@contextmanager
def replacing(path: Path, option: str, inputs: Iterable[Path] = ()) -> Iterator[OutputFile]:
    """A file whose bytes become `path` on a clean exit. Open it before the work starts."""
    with _blaming(path, option):
        if path.is_file():
            if any(each.exists() and path.samefile(each) for each in inputs):
                fault = Fault(option, "would overwrite an input of this case", "name another file")
                raise CaseError(str(path), [fault])
            path.open("ab").close()  # proves that it may be written
        is_device = path.exists() and not path.is_file()  # or a pipe, which cannot be replaced
        target = Path(os.path.realpath(path))
    if is_device:
        with _opened(path, "ab", path, option) as file:
            yield file
        return
    draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")
    try:
        with _opened(draft, "xb", path, option) as file:
            yield file
            with _blaming(path, option):
                os.fsync(file.stream.fileno())  # or a power cut could leave an empty file
        with _blaming(path, option):
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        _sync_folder(target.parent)
    finally:
        if os.path.lexists(draft):
            draft.unlink()


def create(path: Path, content: bytes) -> None:
    """A new file, never in place of one that exists."""
    with _blaming(path, ""):
        try:
            path.touch(exist_ok=False)
        except FileExistsError:
            raise CaseError(str(path), [Fault("", "already exists", "name another file")]) from None
    try:
        with replacing(path, "") as file:
            file.write(content)
    except BaseException:
        path.unlink()
        raise


@contextmanager
def _opened(
    place: Path, mode: Literal["ab", "xb"], path: Path, option: str
) -> Iterator[OutputFile]:
    with _blaming(path, option):
        stream = place.open(mode)
    try:
        yield OutputFile(stream, path, option)
    finally:
        with suppress(OSError):  # every write was flushed, or has failed already
            stream.close()


def _sync_folder(folder: Path) -> None:
    """Makes a rename last, on the systems that can open a folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def _blaming(path: Path, option: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        problem = f"cannot be written ({(error.strerror or str(error)).lower()})"
        fix = "name a file in a folder that you can write to"
        raise CaseError(str(path), [Fault(option, problem, fix)]) from None
