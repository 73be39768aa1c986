from collections.abc import Iterator
from pathlib import Path

import click

from slipcore._reasons import DO_NOT_USE
from slipset import fleet
from slipset.advice._status import as_json as status_json
from slipset.advice._status import in_short, status_words
from slipset.cli import conflicts, describe
from slipset.cli._status import bullet
from slipset.cli.output import emit, json_option, paint, progress, prose, unit_system, warn
from slipset.logbook import Logbook

_MOST_LINES = 20


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--dry-run", is_flag=True, help="Say what would change, and change nothing.")
@json_option
def command(file: Path, dry_run: bool, as_json: bool) -> None:
    """Take in FILE, a backup of another PC's logbook. Nothing of either is lost.

    Merge both ways, and the two PCs have the same clutches, logs and statuses. Where both changed
    one thing, the lower target or limit stands, and `slipset conflicts` lists it until you settle
    it. FILE itself is not changed.

    \b
    Example:
      slipset backup van.sqlite3     (on the other PC)
      slipset merge van.sqlite3
    """
    system = unit_system()
    with Logbook.open() as logbook, progress("Merging") as update:
        result = fleet.merge(logbook, file, dry_run=dry_run, system=system, progress=update)
        has_wrench = logbook._has_seen_a_wrench()
    for warning in result.warnings:
        warn(warning)
    data = vars(result) | {
        "dry_run": dry_run,
        "statuses": [
            {"clutch": each.clutch, "before": each.before} | status_json(each.now)
            for each in result.statuses
        ],
        "conflicts": [each._asdict() for each in result.conflicts],
    }
    emit(as_json, data, _lines(result, dry_run, has_wrench))


def _lines(result: fleet.Merged, dry_run: bool, has_wrench: bool) -> Iterator[str]:
    counts = {
        "clutches": len(result.new_clutches),
        "measurements": result.new_measurements,
        "jobs": result.new_jobs,
        "records of work by hand": result.new_work,
    }
    new = ", ".join(f"{what}: {count}" for what, count in counts.items() if count)
    yield from prose(f"{'Would merge' if dry_run else 'Merged'}. New {new or 'entries: none'}.")
    for change in result.changed[:_MOST_LINES]:
        yield from bullet(change)
    if len(result.changed) > _MOST_LINES:
        yield f"  and {len(result.changed) - _MOST_LINES} more such changes"
    grave = [each for each in result.statuses if DO_NOT_USE in (each.before, each.now.status)]
    others = [each for each in result.statuses if each.before and each not in grave]
    for clutch, before, now in grave + others[:_MOST_LINES]:
        was = f" It was {status_words(before).label}." if before and before != now.status else ""
        said = f"{clutch} is {in_short(now.status, now.reasons)}.{was}"
        yield from (paint(line, status_words(now.status).colour) for line in bullet(said))
    if len(others) > _MOST_LINES:
        yield f"  and {len(others) - _MOST_LINES} more changes of status"
    if result.renumbered:
        yield from prose(
            "Jobs are numbered afresh by date, so that both PCs agree: see `slipset log`."
        )
    if result.conflicts:
        yield from prose(f"Conflicts to settle ({len(result.conflicts)}):")
        yield from conflicts.lines(result.conflicts)
    if dry_run:
        yield "Nothing was stored."
    elif result.changed or result.statuses:
        yield from describe._flash_again(has_wrench)
