import sys
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from slipcore.design import UNMEASURED
from slipcore.units import METRIC
from slipset import advice
from slipset.cli.output import emit, json_option, prose, table, unit_system, warn
from slipset.cli.worksheets import check_lines, figure_lines, tally
from slipset.design import Derived, DesignFile, derive, load
from slipset.design._deriving.amounts import amount
from slipset.design._deriving.assumptions import assumptions
from slipset.design._deriving.bolts import NO_LIMIT, choices
from slipset.errors import CHECK_FAILED


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@json_option
def command(file: Path, as_json: bool) -> None:
    """Show every figure and check of a design file. Exits with 1 if a check fails.

    Nothing is saved: `slipset calibrate` does that.

    \b
    Example:
      slipset design mower.toml
    """
    system = METRIC if as_json else unit_system()
    loaded = load(file)
    derived = derive(loaded, system)
    data: dict[str, Any] = {
        "clutch": derived.name,
        "kind": loaded.kind,
        "tightening": advice.tightening(derived.design),
        "figures": derived.figures,
        "checks": derived.checks,
        "unchecked": derived.unchecked,
        "assumed": assumptions(loaded),
        "warnings": derived.warnings,
    }
    bolts = _bolts(loaded)
    if bolts:
        data["bolts"] = bolts
    emit(as_json, data, _lines(derived, bolts, data["assumed"], system))
    for warning in derived.warnings:
        warn(warning)
    if derived.failed:
        sys.exit(CHECK_FAILED)


def _bolts(file: DesignFile) -> list[dict[str, Any]]:
    """Each common bolt that fits a shear clutch, judged for each machine."""
    if not file.shear_pins:
        return []
    return [
        asdict(choice)
        | {"machines": {m.name: choice.verdict(m.target_nm, m.limit) for m in file.machines}}
        for choice in choices(file.shear_pins)
    ]


def _bolt_lines(bolts: list[dict[str, Any]], system: str) -> Iterator[str]:
    machines = list(bolts[0]["machines"])
    rows = [
        (
            bolt["bolt"] + (" (in the file)" if bolt["fitted"] else ""),
            amount(bolt["slip_nm"], "nm", system),
            amount(bolt["high_nm"], "nm", system),
            *bolt["machines"].values(),
        )
        for bolt in bolts
    ]
    yield from table(("Bolt", "Cut at", "A strong one", *machines), rows)
    notes = ["A grade is a least strength. A bolt stronger than the maker's protects nothing."]
    if not machines or any(NO_LIMIT in bolt["machines"].values() for bolt in bolts):
        notes.append("To learn which bolts protect a machine, give its limit under [[machines]].")
    yield from prose(*notes)
    yield ""


def _lines(
    derived: Derived, bolts: list[dict[str, Any]], assumed: list[str], system: str
) -> Iterator[str]:
    design = derived.design
    yield from prose(
        f"{derived.name}, a {advice.kind_of(design)} clutch. {advice.direction(design)}"
    )
    if design.use == UNMEASURED:
        yield from prose(
            "It must be measured before a setting can be given. `slipset calibrate` says how."
        )
    yield ""
    yield from [tally(derived.checks), ""]
    yield from check_lines(derived.checks, system)
    if bolts:
        yield from _bolt_lines(bolts, system)
    yield from figure_lines(derived.topics, derived.figures, system)
    yield from prose(*assumed, *(f"Not checked: {each}." for each in derived.unchecked))
