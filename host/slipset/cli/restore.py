from pathlib import Path

import click

from slipset import fleet
from slipset._plurals import plural
from slipset.advice import shell_word
from slipset.cli.output import emit, json_option, prose, warn


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@json_option
def command(file: Path, as_json: bool) -> None:
    """Replace this PC's logbook with FILE, a backup. The logbook that it replaces is kept.

    To add a backup to what this PC has, use `slipset merge`.

    \b
    Example:
      slipset restore workshop.sqlite3
    """
    result = fleet.restore(file)
    for warning in result.warnings:
        warn(warning)
    said = [f"Restored {file}, with {result.clutches} {plural('clutch', result.clutches)}."]
    if result.kept:
        said.append(f"The logbook that was here is kept as {result.kept}.")
    if result.warnings:
        said.append(f"To take that back in, run `slipset merge {shell_word(str(result.kept))}`.")
    kept = result.kept and str(result.kept)
    emit(as_json, vars(result) | {"file": str(file), "kept": kept}, prose(*said))
