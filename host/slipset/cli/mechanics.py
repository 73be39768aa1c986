import click

from slipset import fleet
from slipset.cli import describe
from slipset.cli.output import emit, json_option, prose
from slipset.logbook import Logbook


@click.command()
@click.option("--add", multiple=True, metavar="NAME", help="Put one on the list. Repeatable.")
@click.option(
    "--remove", multiple=True, metavar="NAME", help="Take one off. Their jobs keep the name."
)
@json_option
def command(add: tuple[str, ...], remove: tuple[str, ...], as_json: bool) -> None:
    """List the mechanics, who pick their names on the wrench before a job.

    \b
    Example:
      slipset mechanics --add "Jan Novak" --add "Eva Mala"
    """
    with Logbook.open() as logbook:
        with logbook.transaction() if add or remove else logbook.snapshot():
            for name in remove:
                fleet.list_mechanic(logbook, name, listed=False)
            for name in add:
                fleet.list_mechanic(logbook, name)
        listed = list(fleet.mechanics(logbook).values())
    lines = listed or prose("No mechanics are listed. Add one with --add NAME.")
    emit(as_json, {"mechanics": listed}, lines + describe._flash_again(bool(add or remove)))
