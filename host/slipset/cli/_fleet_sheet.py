"""What `import --clutches` prints."""

from collections import Counter

from slipcore.units import SLIP
from slipset.cli import describe
from slipset.cli.output import emit, prose, table, warn
from slipset.quantities import show
from slipset.sheets.fleet import NEW, UNCHANGED, UPDATED, ImportedClutch, ImportedFleet

_SHOWN_ROWS, _MOST_WARNINGS = 20, 30
_HEADERS = ("Where", "Clutch", "Serial", "Model", "Target", "Limit", "")


def tell(result: ImportedFleet, dry_run: bool, system: str, as_json: bool) -> None:
    for warning in result.warnings[:_MOST_WARNINGS]:
        warn(warning)
    if len(result.warnings) > _MOST_WARNINGS:
        warn(f"There are {len(result.warnings) - _MOST_WARNINGS} more: --json lists them all.")
    counts = Counter(each.action for each in result.clutches)
    data = {
        "imported": counts[NEW],
        "updated": counts[UPDATED],
        "unchanged": counts[UNCHANGED],
        "dry_run": dry_run,
        "new_models": result.new_models,
        "clutches": list(map(_json, result.clutches)),
        "warnings": result.warnings,
    }
    changed = [each for each in result.clutches if each.action != UNCHANGED]
    shown = changed if dry_run else changed[:_SHOWN_ROWS]
    lines = table(_HEADERS, [_row(each, system) for each in shown]) if shown else []
    lines += [f"and {len(changed) - len(shown)} more"] if len(shown) < len(changed) else []
    said = f"{'Would import' if dry_run else 'Imported'} {counts[NEW]} new clutch"
    said += "es." if counts[NEW] != 1 else "."
    said += "".join(
        f" {each.capitalize()}: {counts[each]}." for each in (UPDATED, UNCHANGED) if counts[each]
    )
    if result.new_models:
        said += f" New models, from their files: {', '.join(result.new_models)}."
    if dry_run:
        said += " Nothing was stored."
    emit(as_json, data, lines + prose(said))


def _json(clutch: ImportedClutch) -> dict[str, object]:
    machines = describe._machines_json(clutch.machines)
    named = {"clutch": clutch.name, "action": clutch.action}
    return named | clutch.particulars.to_json() | {"machines": machines}


def _row(clutch: ImportedClutch, system: str) -> tuple[str, ...]:
    targets = ", ".join(show(SLIP, each.target, system) for each in clutch.machines) or "none"
    limits = ", ".join(show(SLIP, each.limit, system) for each in clutch.machines if each.limit)
    stated = clutch.particulars
    return clutch.where, clutch.name, stated.serial, stated.model, targets, limits, clutch.action
