import click

from slipset import fleet
from slipset.advice import shell_word
from slipset.cli import implements
from slipset.cli.arguments import clutch_argument
from slipset.cli.output import emit, json_option, prose
from slipset.logbook import Logbook


@click.command()
@clutch_argument
@click.option(
    "--implement", is_flag=True, help="The whole implement, by its name or serial number."
)
@click.option("--undo", is_flag=True, help="Put it back in use.")
@json_option
def command(clutch: str, undo: bool, as_json: bool, implement: bool = False) -> None:
    """Take CLUTCH out of use: it leaves `due`, `clutches` and `flash`, and keeps its history.

    \b
    Examples:
      slipset retire mower
      slipset retire mower --undo
      slipset retire BW-1041 --implement
    """
    if implement:
        with Logbook.open() as logbook:
            found = fleet.retire_implement(logbook, clutch, not undo)
        said = f"{'Back in use' if undo else 'Retired'}: {', '.join(found.clutches.values())}."
        emit(as_json, implements.plain(found), prose(said))
        return
    with Logbook.open() as logbook:
        saved = logbook.retire(clutch, not undo)
    back = f"slipset retire {shell_word(saved.name)} --undo"
    said = f"{saved.name} is in use." if undo else f"Retired {saved.name}. `{back}` brings it back."
    emit(as_json, {"clutch": saved.name, "retired": saved.retired}, prose(said))
