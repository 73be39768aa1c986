"""`slipset span`."""

import sys

import click

from slipcore.units import NUT_TORQUE
from slipset.cli.configure import parse_capacity, plain
from slipset.cli.output import emit, json_option, port_option, unit_system, warn
from slipset.device import sensor
from slipset.device.discover import connect
from slipset.errors import CHECK_FAILED, InputError
from slipset.fleet._crew import note_spans
from slipset.logbook import Logbook
from slipset.quantities import from_fixed, parse, show, to_fixed

_EXAMPLES = """\b
Examples:
  slipset span --mass 5kg --lever 400mm --capacity 30Nm
  slipset span --mass 10lb --lever 16in
  slipset span --zero-only
"""
_JSON_KEYS = ("zero_counts", "span_counts", "span_torque_nm", "span_time", "capacity_nm")


@click.command(epilog=_EXAMPLES)
@click.option("--mass", metavar="MASS", help="The known mass, with its hanger.")
@click.option("--lever", metavar="LENGTH", help="From the drive's axis to where the mass hangs.")
@click.option("--capacity", metavar="TORQUE", help="The sensor's rated torque, from its label.")
@click.option("--zero-only", is_flag=True, help="Take a new zero, and keep the span.")
@click.option("--insist", is_flag=True, help="Store it without asking, however much it changed.")
@port_option
@json_option
def command(
    mass: str | None,
    lever: str | None,
    capacity: str | None,
    zero_only: bool,
    insist: bool,
    port: str | None,
    as_json: bool,
) -> None:
    """Calibrate the strain-gauge sensor with a known mass on a level lever.

    It says each step and waits for Enter. The lever's own weight cancels out.
    """
    if (mass or lever or capacity) if zero_only else not (mass and lever):
        raise InputError(
            "A span needs both --mass and --lever, and --zero-only takes neither.",
            "Give them as in `slipset span --mass 5kg --lever 400mm`.",
        )
    system, rated = unit_system(), parse_capacity(capacity or "0")
    weight = length = 0
    if mass and lever:
        weight = to_fixed(parse(mass, "force", "--mass"))
        length = to_fixed(parse(lever, "length", "--lever"))
        sensor.check_load(weight, length, rated, system)
    with connect(port) as wrench:
        if zero_only:
            span = sensor.measure_zero(wrench, _guide)
        else:
            span = sensor.measure_span(wrench, weight, length, _guide, rated, system)
        lines = _findings(span, system)
        keep = insist or not span.suspect or _sure(lines)
        options = sensor.configure(wrench, span.changes if keep else {})
    with Logbook.open() as logbook:
        note_spans(logbook, wrench.hello["wrench"], options)
    stored = plain(options)
    if not keep:
        lines.append("Nothing was stored. Check the mass and the lever, or use --insist.")
    elif zero_only:
        lines.append("Zero stored.")
    else:
        torque = show(NUT_TORQUE, span.changes["span_torque"], system)
        lines.append(f"Span stored, at {torque}. Take the lever off before use.")
    if not stored["capacity_nm"]:
        warn(
            "The sensor's rating is not known, so an overload can go unseen. Give it with "
            "`slipset configure --capacity 30Nm`."
        )
    change, shift = span.change_permille, span.zero_shift
    data = {name: stored[name] for name in _JSON_KEYS} | {
        "stored": keep,
        "change_percent": None if change is None else change / 10,
        "zero_shift_nm": None if shift is None else from_fixed(shift),
    }
    emit(as_json, data, lines)
    if not keep:
        sys.exit(CHECK_FAILED)


def _findings(span: sensor.Span, system: str) -> list[str]:
    lines = []
    if span.turned_round:
        lines.append("The mass acted the other way from the last span: tightening would reverse.")
    elif (change := span.change_permille) is not None:
        way = "high" if change > 0 else "low"
        lines.append(f"The old span read {abs(change) / 10:.1f} % {way}.")
    if span.zero_shift is not None:
        lines.append(f"The zero moved by {show(NUT_TORQUE, abs(span.zero_shift), system)}.")
    return lines


def _ask(question: str) -> str:
    """The line typed; empty at the end of the input."""
    click.echo(question, nl=False, err=True)
    answer = sys.stdin.readline()
    if not (answer and sys.stdin.isatty()):
        click.echo(err=True)
    return answer


def _guide(step: str) -> None:
    if not _ask(f"{step} Then press Enter. "):
        raise InputError(
            "The input ended before the span was finished. Nothing was stored.",
            "Run the command in a terminal, and press Enter after each step.",
        )


def _sure(findings: list[str]) -> bool:
    question = f"{' '.join(findings)}\nThat is more than drift explains. Store it anyway? [y/N] "
    return _ask(question).strip().lower() in ("y", "yes")
