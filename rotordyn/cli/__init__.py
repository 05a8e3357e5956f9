"""The command line. Commands import what they need when they run, so `--help` stays quick."""

import gc
import os
import warnings

import click

from rotordyn.calculators import CALCULATORS
from rotordyn.cli.calculate import calculator_command
from rotordyn.cli.check import check
from rotordyn.version import __version__

_EXAMPLES = """\b
Examples:
  rotordyn savonius cases/ksu_prototype.toml
  rotordyn savonius cases/ksu_prototype.toml --set "shaft.diameter=7 in"
  rotordyn savonius cases/oil_drum.toml --get refined.required_diameter:mm
  rotordyn check cases

\b
Exit status: 0 computed, 1 a failed check or --strict, 2 bad input.
"""


@click.group(context_settings={"help_option_names": ["-h", "--help"]}, epilog=_EXAMPLES)
@click.version_option(__version__, prog_name="rotordyn", message="%(prog)s %(version)s")
def main() -> None:
    """Design calculators for rotating machines, each reading one TOML case file."""


for _name, _summary in CALCULATORS.items():
    main.add_command(calculator_command(_name, _summary))
main.add_command(check)


def run() -> None:
    """The program's entry point, with the settings that only a whole process may make."""
    # Starting a pool of BLAS threads takes longer than these small matrices do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # An overflow inside NumPy must become an error, never a number.
    warnings.simplefilter("error", RuntimeWarning)
    # Imports leave no garbage, yet looking for it, also at exit, takes a sixth of a short run.
    gc.set_threshold(200_000)
    try:
        main(prog_name="rotordyn")
    finally:
        gc.freeze()
