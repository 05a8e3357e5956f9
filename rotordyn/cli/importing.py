"""`rotordyn import`: a case from another program's file."""

from pathlib import Path

import click

from rotordyn.cli.streams import complain, write

_EXAMPLES = """\b
Examples:
  rotordyn import rotor.toml -o compressor.toml
  rotordyn import ElastoDyn.dat -o turbine.toml"""


@click.command("import", epilog=_EXAMPLES)
@click.argument("file", type=click.Path(readable=False, allow_dash=True))
@click.option(
    "-o",
    "--output",
    metavar="CASE",
    type=click.Path(path_type=Path, readable=False),
    help="Write the case there, instead of to standard output. It is never overwritten.",
)
def import_command(file: str, output: Path | None) -> None:
    """Make a case from a ROSS, openTorsion or ElastoDyn file.

    FILE is the TOML or JSON of ROSS's Rotor.save, which gives a flywheel case; or openTorsion's
    TORS JSON or the main ElastoDyn file of OpenFAST or FAST 8, which give a drivetrain case.
    Whatever cannot be carried over is named on standard error and at the top of the case.
    """
    import shlex

    from rotordyn.importers import import_file
    from rotordyn.output.files import create

    found = import_file(file)
    is_to_a_file = output not in (None, Path("-"))
    if output and is_to_a_file:
        create(output, found.text.encode())
    else:
        write(found.text)
    for loss in found.losses:
        complain("warning", f"Not carried over: {loss}")
    for warning in found.warnings:
        complain("warning", warning)
    for note in found.notes:
        complain("note", note)
    if is_to_a_file:
        calculator = found.document["calculator"]
        write(f"Wrote {output}. Next: rotordyn {calculator} {shlex.quote(str(output))}\n")
