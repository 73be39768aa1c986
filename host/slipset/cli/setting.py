import atexit
import gc
from typing import TYPE_CHECKING, Any

import click

from slipcore.fixed import PPM
from slipcore.line import fit
from slipcore.units import FROM_FREE, SLIP, TURNS
from slipset import advice, calibration
from slipset.advice._status import as_json as status_json
from slipset.advice._status import labelled
from slipset.advice.setting import _makers_gap
from slipset.calibration.target import Change, _target_if_none
from slipset.cli import _status, describe
from slipset.cli.arguments import _clutch_or_only_one, setting_in
from slipset.cli.output import emit, json_option, paint, prose, table, unit_system, warn
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook.measurements import FROM_FREE_KEY, SETTING_KEYS, settings_json
from slipset.quantities import from_fixed, parse_factor, quote, show

if TYPE_CHECKING:
    from slipset.calibration._checked import Checked
    from slipset.calibration._usual import Usual

_MEAN = "A slip torque is the mean of many slips. It lies inside its band 95 times in 100."

# Python's last sweep for garbage, as it exits, is a seventh of this command's time.
atexit.register(gc.freeze)


def number(typed: str | float) -> float:
    if not isinstance(typed, str):  # the default
        return typed
    try:
        return parse_factor(typed)
    except InputError as error:
        raise InputError(f"--factor: {error.cause}", error.next_step) from None


@click.command()
@_clutch_or_only_one
@click.argument("target", nargs=-1, metavar="[TARGET]")
@click.option("--at", metavar="SETTING", help="Where its nuts stand, to see what that gives.")
@click.option(
    "--from", "start", metavar="TARGET", help="What it is set for now, to see how far to turn."
)
@click.option(
    "--factor", type=number, default=1.0, metavar="N", help="Multiply the target: 1.2 or 120%."
)
@click.option("--machine", metavar="NAME", help="Keep under the limit of this machine.")
@json_option
def command(
    clutch: str,
    target: tuple[str, ...],
    at: str | None,
    start: str | None,
    factor: float,
    machine: str | None,
    as_json: bool,
) -> None:
    """Say what to set on CLUTCH so that it slips at TARGET, or what a setting gives.

    TARGET is a torque, a power at a PTO speed, or the name of a machine in the design file.
    With --at or --from as well, it gives the angle to turn the nuts from where they stand.
    With neither a target nor --at, it gives the maker's setting, or else its only machine's.

    \b
    Examples:
      slipset setting mower 600Nm
      slipset setting mower 450 ft-lb
      slipset setting mower 50hp@540 --factor 120%
      slipset setting mower tedder --from baler
      slipset setting tiller --at "3.5 turns"
    """
    if start is not None and (at is not None or not target):
        raise InputError(
            "--from needs a target, and no --at.", "Write it as in baler --from mower."
        )
    if factor != 1 and not target:
        raise InputError("--factor multiplies a target, and none is given.", "Add the target.")
    with Logbook.open() as logbook:
        system = unit_system(clutch, [" ".join(target), start, at], opened=logbook)
        ledger = logbook._ledger(logbook.clutch_id(clutch))
        figures = logbook._figures(ledger.clutch.history)
        name, status = ledger.clutch.name, ledger.status()
        where = None if at is None else setting_in(at, ledger.clutch.design)
        wanted = " ".join(target)
        if not target and not where:
            wanted = _target_if_none(ledger.clutch, machine) or ""
        if target or wanted:
            found = calibration.setting(
                logbook, clutch, wanted, factor, machine, system, where or start
            )
            data, lines, warnings = _json(found), _target_lines(found, system), found.warnings
        elif where:
            stands = calibration.standing_of(logbook, clutch, where, machine, system)
            data, lines = _standing_json(stands), _standing_lines(stands, system)
            warnings = stands.warnings
        else:
            from slipset.calibration._usual import usual_setting  # a target needs none of it

            usual = usual_setting(logbook, clutch, machine, system)
            data, lines = _standing_json(usual.makers), _usual_lines(logbook, usual, system)
            data["warnings"] = [*usual.against, *usual.makers.warnings]
            warnings = usual.makers.warnings if as_json else usual.warnings
    lines += prose(*_makers_gap(figures, system))
    if where and not status.reasons:  # the nuts may have been turned since
        said = f"When last set or checked, {name} was {labelled(status)}."
        lines = [*lines, *prose(f"{said} If its nuts have moved since, check it before use.")]
    else:
        lines = [*lines, *_status.headline(f"{name} as it stands now", status)]
    emit(as_json, data | status_json(status), lines)
    for warning in warnings:
        warn(warning)


def _target_lines(found: calibration.Setting, system: str) -> list[str]:
    if not found.first_work:
        return _lines(found, system)
    new = "Its linings are new, and will gain friction. Until it has worked, set this:"
    later = (
        "After an hour's work, let it cool, and use `slipset check --after-work` to "
        f"bring it to {show(SLIP, found.slip, system)}."
    )
    lines = [paint(each, "yellow") for each in prose(new)]
    return [*lines, "", *_lines(found.first_work, system), *prose(later)]


def _usual_lines(logbook: Logbook, usual: "Usual", system: str) -> list[str]:
    if usual.checked:
        lines = _checked_lines(usual.checked, usual.makers, system)
    elif usual.against:
        lines = [*(paint(each, "red") for each in prose(*usual.against)), ""]
        lines += _standing_lines(usual.makers, system, in_doubt=True)
    else:
        lines = _standing_lines(usual.makers, system)
    if usual.machine:
        lines += _for_its_machine(logbook, usual.makers.clutch.name, usual.machine, system)
    return lines


def _for_its_machine(logbook: Logbook, name: str, machine: str, system: str) -> list[str]:
    """Beside the maker's setting, which may not suit that machine."""
    try:
        found = calibration.setting(logbook, name, machine, system=system)
    except InputError as error:
        return prose(f"No setting can be given for {quote(machine)}: {error.cause}")
    found = found.first_work or found
    where = advice.as_set(found.clutch.design, *next(iter(found.values.items())), system)
    ask = f"slipset setting {advice.shell_word(name)} {advice.shell_word(machine)}"
    return prose(
        f"For {quote(machine)}, {show(SLIP, found.slip, system)}, the setting is {where}. "
        f"Read `{ask}` before you make it."
    )


def _json(found: calibration.Setting) -> dict[str, Any]:
    narrowing = found.narrowing and {
        "measurement": found.narrowing[1],
        "half_width_nm": from_fixed(found.narrowing[0]),
    }
    values, bands = found.values, {SETTING_KEYS[each]: b for each, b in found.bands.items()}
    if found.from_free is not None and found.from_free_band:
        values = values | {FROM_FREE: found.from_free}
        bands[FROM_FREE_KEY] = found.from_free_band
    return {
        "clutch": found.clutch.name,
        "machine": found.machine and found.machine.name,
        "slip_nm": from_fixed(found.slip),
        **describe.band_json(found.band),
        **settings_json(values),
        **describe.direction_json(found.clutch.design),
        "bands": {key: describe.band_json(band) for key, band in bands.items()},
        "changes": [
            {
                "from_machine": each.name or None,
                "from_nm": from_fixed(each.slip),
                "tighten_turns": from_fixed(each.turns),
                **describe.band_json(each.band),
            }
            for each in found.changes
        ],
        "within_tolerance": not found.too_wide,
        "narrowing": narrowing,
        "first_work": found.first_work and _json(found.first_work),
        "warnings": found.warnings,
    }


def _lines(found: calibration.Setting, system: str) -> list[str]:
    design = found.clutch.design
    rows = [
        (
            advice.SETTING_NAMES[each],
            advice.amount(design, each, value, system),
            describe.band(found.bands[each], system),
        )
        for each, value in found.values.items()
    ]
    how = [advice.how_to_set(design, by_turns=TURNS in found.values)]
    how += [advice.counted_from(design, sentence=True)] if TURNS in found.values else []
    if found.from_free is not None and found.from_free_band:
        band = describe.band(found.from_free_band, system)
        rows.append(("from free slip", f"loosen {show(TURNS, found.from_free)}", band))
        how.append(advice.from_free_slip(design))
    machine = f" on {found.machine.name}" if found.machine else ""
    lines = [f"{found.clutch.name}{machine}, to slip at {show(SLIP, found.slip, system)}:", ""]
    lines += [f"  {row}" for row in table(("Set by", "To", "Slip torque, 95 % band"), rows)]
    lines += ["", paint(advice.direction(design), "yellow"), *prose(" ".join(how))]
    lines += prose(*(_change(each, system) for each in found.changes))
    if found.too_wide:
        remedy = "No one measurement would narrow it much: check the clutch after setting it."
        if found.narrowing:
            remedy = advice.narrowing(found.narrowing[1], found.narrowing[0], system)
        elif not design.curves:
            remedy = "Check the clutch with a lever after setting it, and adopt the check."
        wide = f"The band is wider than the tolerance of ±{100 * design.tolerance / PPM:g} %."
        lines += prose(f"{wide} {remedy}")
    return lines + prose(_MEAN)


def _change(change: Change, system: str) -> str:
    before = show(SLIP, change.slip, system)
    before = f"{change.name} ({before})" if change.name else before
    return f"If it stands set for {before}: {advice.turn_nuts(change.turns)}."


def _standing_json(stands: "calibration.Standing") -> dict[str, Any]:
    return {
        "clutch": stands.clutch.name,
        "slip_nm": None if stands.slip is None else from_fixed(stands.slip),
        **describe.band_json(stands.band),
        **settings_json({stands.setting: stands.value}),
        **describe.direction_json(stands.clutch.design),
        "makers_setting": stands.makers,
        "warnings": stands.warnings,
    }


def _checked_lines(checked: "Checked", makers: "calibration.Standing", system: str) -> list[str]:
    design = makers.clutch.design
    where = advice.as_set(design, checked.setting, checked.value, system)
    machine = f" for {quote(checked.machine)}" if checked.machine else ""
    gives = f", which gives {show(SLIP, makers.slip, system)}" if makers.slip else ""
    return [
        *prose(
            f"{makers.clutch.name} passed its last check{machine} at {where}, where it slipped at "
            f"{show(SLIP, checked.slip, system)}."
        ),
        paint(advice.direction(design), "yellow"),
        *prose(
            f"To set it there again: {advice.how_to_set(design, checked.setting == TURNS)}",
            "The maker's setting is "
            f"{advice.as_set(design, makers.setting, makers.value, system)}{gives}.",
        ),
    ]


def _standing_lines(
    stands: "calibration.Standing", system: str, in_doubt: bool = False
) -> list[str]:
    clutch, design = stands.clutch, stands.clutch.design
    where = advice.as_set(design, stands.setting, stands.value, system)
    where = f"its maker's setting, {where}" if stands.makers else where
    if stands.slip is None or stands.band is None:
        said = [f"Set {clutch.name} to {where}."]
        if in_doubt:
            said = [f"{clutch.name} has {where}."]
        after = ["Its slip torque is not known until it is measured."]
        if not fit(design, clutch.measurements).known:
            after.append(describe.to_do(clutch, system))
    else:
        gives = (
            f"{show(SLIP, stands.slip, system)} (95 % band {describe.band(stands.band, system)})"
        )
        said, after = [f"At {where}, {clutch.name} slips at {gives}."], [_MEAN]
    how = [advice.how_to_set(design, by_turns=stands.setting == TURNS)] if stands.makers else []
    return [*prose(*said), paint(advice.direction(design), "yellow"), *prose(*how, " ".join(after))]
