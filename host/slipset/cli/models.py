import click

from slipset.calibration import _models
from slipset.cli.output import emit, json_option, table
from slipset.logbook import Logbook


@click.command()
@json_option
def command(as_json: bool) -> None:
    """List the clutch models, with how many clutches each has and how many were measured.

    `slipset calibrate FILE --model NAME` saves or corrects one.

    \b
    Example:
      slipset models
    """
    with Logbook.open() as logbook:
        found = [(model, *_models.counts(logbook, model)) for model in _models.listed(logbook)]
    lines = table(("Model", "Clutches", "Measured"), found)
    if not found:
        lines = ["There are no models. `slipset calibrate FILE --model NAME` saves one."]
    keys = ("model", "clutches", "measured")
    emit(as_json, [dict(zip(keys, each, strict=True)) for each in found], lines)
