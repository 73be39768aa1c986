import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from slipcore.design import SHEAR
from slipcore.units import METRIC
from slipset import advice
from slipset._design_checks import WARN
from slipset.cli.output import emit, json_option, prose, table, unit_system, warn
from slipset.design._deriving.amounts import amount, label_of, unit_of
from slipset.design._file import fields as f
from slipset.errors import InputError
from slipset.outfile import replacing
from slipset.sizing import KINDS, Requirements, Sized, size
from slipset.sizing.asking import margin_said, read_speeds, read_torque
from slipset.sizing.needs import WEAR_MM
from slipset.sizing.search import OFFERED


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--kind", required=True, type=click.Choice(KINDS, case_sensitive=False))
@click.option("--torque", metavar="TORQUE", help="The most that it must hold: 1200Nm, or 50hp@540.")
@click.option("--power", metavar="POWER", help="In place of --torque; at the lowest speed.")
@click.option(
    "--speed", "speeds", multiple=True, metavar="SPEED", help="PTO speed. Give it once for each."
)
@click.option("--factor", metavar="N", help="Service factor. Default: 1, or 1.2 for a shear bolt.")
@click.option(
    "--max-diameter",
    "--outer-diameter",
    "--outside-diameter",
    "diameter",
    metavar="LENGTH",
    help="The largest outside diameter.",
)
@click.option("--max-length", metavar="LENGTH", help="The greatest length, output shaft aside.")
@click.option("--max-nuts", type=click.IntRange(1), metavar="N", help="The most nuts to set.")
@click.option("--max-faces", type=click.IntRange(1), metavar="N", help="The most linings.")
@click.option("--shaft", type=click.IntRange(1, 4), metavar="TYPE", help="ISO 500 type, 1 to 4.")
@click.option(
    "--friction",
    metavar="N",
    default="0.42",
    show_default=True,
    help="The linings' static friction.",
)
@click.option(
    "--lining-pressure",
    metavar="STRESS",
    default="2MPa",
    show_default=True,
    help="Their allowed peak pressure.",
)
@click.option(
    "--pick", type=click.IntRange(1, OFFERED), default=1, metavar="N", help="Write the Nth best."
)
@click.option("--name", help="The clutch's name, if not the file's.")
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
@json_option
def command(file: Path, kind: str, pick: int, force: bool, as_json: bool, **asked: Any) -> None:
    """Design a clutch from parts that can be bought, and write its design file.

    It explains each choice, and lists the next-best designs. Where nothing fits, it says which
    requirement to relax.

    \b
    Examples:
      slipset size big.toml --kind relief --torque 1200Nm --speed 540 --speed 1000
      slipset size mower.toml --kind clamp --power 50hp --speed 540 --max-diameter 180mm
    """
    system = METRIC if as_json else unit_system()
    needs = _requirements(kind, file.stem, asked)
    if not force and os.path.isfile(file) and os.path.getsize(file):
        raise InputError(
            f"{file} already exists, and was left as it is.",
            "Choose another name, or give --force to replace it and any edits in it.",
        )
    designs = size(needs, system)
    if pick > len(designs):
        raise InputError(f"Only {len(designs)} designs fit, so there is no --pick {pick}.", _FEWER)
    chosen = designs[pick - 1]
    with replacing(file) as out:
        out.write(chosen.text.encode())
    warnings = chosen.warnings + chosen.derived.warnings
    warnings += [
        f"{label_of(check['name'])}: {check['advice']}"
        for check in chosen.derived.checks
        if check["verdict"] == WARN
    ]
    data = {
        "file": str(file),
        "clutch": needs.name,
        "kind": kind,
        "torque_nm": needs.torque_nm,
        **_brief(pick, chosen),
        "choices": [
            {key: value for key, value in each._asdict().items() if key != "ending"}
            | {"unit": unit_of(each.ending)}
            for each in chosen.choices
        ],
        "alternatives": [_brief(n, each) for n, each in enumerate(designs, 1) if n != pick],
        "warnings": warnings,
    }
    margin = margin_said(kind, asked["torque"] or asked["power"], asked["factor"])
    emit(as_json, data, _lines(file, needs, designs, chosen, margin, system))
    for warning in warnings:
        warn(warning)


_FEWER = "Pick an earlier one, or relax a limit."


def _requirements(kind: str, stem: str, asked: dict[str, Any]) -> Requirements:
    def length(key: str, flag: str) -> float | None:
        return None if asked[key] is None else f.read_option(f.Length, asked[key], flag)

    speeds = read_speeds(asked["speeds"], asked["torque"] or asked["power"] or "")
    return Requirements(
        kind=kind,
        torque_nm=read_torque(kind, asked["torque"], asked["power"], asked["factor"], speeds),
        speeds_rpm=speeds,
        name=f.clean_name(stem if asked["name"] is None else asked["name"]),
        max_diameter_mm=length("diameter", "--max-diameter"),
        max_length_mm=length("max_length", "--max-length"),
        max_nuts=asked["max_nuts"],
        max_faces=asked["max_faces"],
        shaft_type=asked["shaft"],
        friction=f.read_option(f.Friction, asked["friction"], "--friction"),
        lining_pressure_mpa=f.read_option(f.Stress, asked["lining_pressure"], "--lining-pressure"),
    )


def _brief(pick: int, sized: Sized) -> dict[str, Any]:
    return {
        "pick": pick,
        "summary": sized.summary,
        "max_slip_nm": sized.derived.figures["max_slip_nm"],
        "outer_diameter_mm": sized.outer_mm,
        "length_mm": sized.length_mm,
        "nuts": sized.nuts,
        "faces": sized.faces,
        "wear_loss_percent": round(100 * sized.wear_loss, 1),
        "turns": round(sized.turns, 2),
    }


def _lines(
    file: Path, needs: Requirements, designs: list[Sized], chosen: Sized, margin: str, system: str
) -> Iterator[str]:
    torque = amount(chosen.derived.figures["max_slip_nm"], "nm", system)
    holds = (
        f"is cut at {torque}, or up to a third more"
        if needs.kind == SHEAR
        else f"holds up to {torque}"
    )
    direction = advice.direction(chosen.derived.design)
    wrote = f"Wrote {file}: a {needs.kind} clutch that {holds}."
    yield from prose(" ".join(filter(None, (wrote, margin, direction))), "")
    rows = [
        (
            each.step,
            f"{each.bound} {amount(each.needed, each.ending, system)}",
            amount(each.chosen, each.ending, system),
            each.part,
        )
        for each in chosen.choices
    ]
    header, *lines = table(("Step", "Needed", "Chosen", "Part (sizes in mm)"), rows)
    yield header
    for line, choice in zip(lines, chosen.choices, strict=True):
        yield line
        yield from prose(f"why: {choice.why}", indent="    ")
    yield ""
    yield from _compared(needs, designs, chosen, system)
    word = advice.shell_word(str(file))
    steps = f"Run `slipset design {word}` for every check"
    steps += "." if needs.kind == SHEAR else f", and `slipset draw {word} clutch.svg` to draw it."
    others = "For another design, add `--pick N --force`." if len(designs) > 1 else ""
    yield from prose("", others, steps)


def _compared(needs: Requirements, designs: list[Sized], chosen: Sized, system: str) -> list[str]:
    headers = ["Pick", "Design", "Diameter", "Length"]
    if needs.kind != SHEAR:
        headers += [f"Torque lost to {amount(WEAR_MM, 'mm', system)} wear", "Turns"]
    rows = [
        (
            f"{pick} *" if each is chosen else str(pick),
            each.summary,
            amount(each.outer_mm, "mm", system),
            amount(each.length_mm, "mm", system),
            f"{100 * each.wear_loss:.0f} %",
            f"{each.turns:.1f}",
        )[: len(headers)]
        for pick, each in enumerate(designs, 1)
    ]
    return table(headers, rows)
