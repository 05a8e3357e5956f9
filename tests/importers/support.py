"""Helpers for the tests of the importers of drive trains."""

import tomllib

from tests.support import run


def document_of(outcome):
    return tomllib.loads(outcome.stdout)


def named(outcome, kind):
    return {each["name"]: each for each in document_of(outcome).get(kind, [])}


def amount(quantity):
    return float(quantity.split()[0])


def frequencies(outcome):
    printed = run("drivetrain", "-", "--get", "modes.frequency", input=outcome.stdout).stdout
    return [float(each) for each in printed.split()]


def is_told(outcome, words):
    """Both on standard error and in the comments at the top of the case."""
    top = " ".join(outcome.stdout.partition("\ncalculator =")[0].replace("#", "").split())
    return words in outcome.stderr and words in top


def refusal(file, case, **options):
    """One short line that names the file, with nothing written."""
    outcome = run("import", file, "-o", case, status=2, **options)
    (line,) = outcome.stderr.splitlines()
    assert line.startswith(f"error: {'standard input' if file == '-' else file}: ")
    assert len(line) < 700
    assert not case.exists()
    return line
