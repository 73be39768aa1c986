import click

from slipset import fleet
from slipset.cli import describe, implements
from slipset.cli.output import emit, json_option, prose, warn
from slipset.logbook import Logbook


@click.command()
@click.argument("implement")
@click.argument("customer")
@json_option
def command(implement: str, customer: str, as_json: bool) -> None:
    """Give IMPLEMENT to another CUSTOMER, with its clutches and all their history.

    IMPLEMENT is its name, its serial number or one of its clutches.

    \b
    Examples:
      slipset sell Novak/batwing Dvorak
      slipset sell BW-1041 "Hill Farm"
    """
    with Logbook.open() as logbook:
        before, is_new = (
            fleet.find_implement(logbook, implement),
            not logbook._spelling_of(customer),
        )
        sold = fleet.sell(logbook, implement, customer)
        has_wrench = logbook._has_seen_a_wrench()
    if is_new:
        warn(f"{sold.customer} is a new customer. If that is a misspelling, sell it again.")
    lines = prose(
        f"{before.name} is now {sold.name}. Its clutches are {', '.join(sold.clutches.values())}.",
        "Change the customer in its design file or fleet sheet too.",
    )
    data = implements.plain(sold) | {"sold_by": before.customer or None}
    emit(as_json, data, lines + describe._flash_again(has_wrench))
