"""The command line. Commands import what they need when they run, so `--help` stays quick."""

import os
from typing import Any

import click

from rotordyn.catalogue import CALCULATORS
from rotordyn.cli.calculate import calculator_command
from rotordyn.cli.check import check
from rotordyn.cli.endings import explained_endings
from rotordyn.cli.importing import import_command
from rotordyn.cli.reference import keys, new, schema
from rotordyn.version import __version__

_EXAMPLES = """\b
Examples:
  rotordyn new ksu_prototype
  rotordyn ksu_prototype.toml
  rotordyn savonius ksu_prototype.toml --set shaft.diameter=7in --strict
  rotordyn savonius ksu_prototype.toml --sweep shaft.diameter=2:7:0.5
  rotordyn savonius ksu_prototype.toml --find shaft.diameter=2:10
  rotordyn savonius ksu_prototype.toml --vary shaft.diameter=5.3:5.6
  rotordyn check ksu_prototype.toml

\b
Exit status: 0 computed, 1 a failed check, --strict or --find, 2 bad input,
70 a bug in rotordyn, 71 a worker was lost.
"""


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """A calculator's options may come before its case."""
        own = {name for each in self.get_params(ctx) for name in each.opts}
        if args[1:] and args[0].startswith("-") and not {*own, *self.commands} & set(args):
            args = ["--", *args]
        return super().parse_args(ctx, args)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """A first word that is no command, but could be a file, is a case."""
        word = args[0]
        could_be_a_file = (
            word.startswith("-") or set(word) & {".", "/", os.sep} or os.access(word, os.F_OK)
        )
        if word not in self.commands and could_be_a_file:
            command = calculator_command(None, "Run the calculator that the case names.")
            return "[CALCULATOR]", command, args
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with explained_endings():
            return super().invoke(ctx)


@click.group(
    cls=_Program,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=_EXAMPLES,
    subcommand_metavar="COMMAND|CASE [ARGS]...",
)
@click.version_option(__version__, prog_name="rotordyn", message="%(prog)s %(version)s")
def main() -> None:
    """Design calculators for rotating machines, each reading one TOML case file.

    Given a CASE instead of a command, it runs the calculator that the case names.
    """


for _name, (_summary, _) in CALCULATORS.items():
    main.add_command(calculator_command(_name, _summary))
for _command in (check, new, import_command, keys, schema):
    main.add_command(_command)
