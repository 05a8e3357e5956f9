"""The cases that come with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent


def bundled_cases() -> dict[str, Path]:
    """By name. They lie in the installed package, or beside it in a checkout."""
    folder = _PACKAGE / "cases" if (_PACKAGE / "cases").is_dir() else _PACKAGE.parent / "cases"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}
