from pathlib import Path

import click

from slipset import calibration
from slipset.calibration import _files
from slipset.cli.arguments import _only_clutch, complete_clutch
from slipset.cli.output import emit, json_option, prose
from slipset.errors import InputError
from slipset.logbook import Logbook


@click.command()
@click.argument("clutch", required=False, shell_complete=complete_clutch)
@click.option("--model", metavar="NAME", help="That of a model, not of a clutch.")
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), metavar="FILE", help="A new file for it."
)
@json_option
def command(clutch: str | None, model: str | None, output: Path | None, as_json: bool) -> None:
    """Give back the design file of CLUTCH, with the name, customer and machines that it has now.

    \b
    Examples:
      slipset design-file Novak/mower -o mower.toml
      slipset design-file --model K92
    """
    if clutch and model:
        raise InputError("Both a clutch and a model are named.", "Name only one.")
    with Logbook.open() as logbook:
        name = None if model else logbook._name_of(logbook.clutch_id(_only_clutch(clutch)))
        text = (
            calibration.design_file(logbook, name)
            if name
            else _files.model_file(logbook, model or "")
        )
        if output:
            _files.write(logbook, output, text, name)
    data = {"clutch": name, "model": model, "file": output and str(output), "text": text}
    emit(as_json, data, prose(f"Wrote {output}.") if output else text.splitlines())
