from pathlib import Path

import click

from slipcore.measurement import ADOPTED
from slipset import advice, calibration
from slipset._design_checks import MACHINE_LIMIT, failed
from slipset.calibration._checked import passed_check
from slipset.calibration._identifying import Consent
from slipset.cli import describe
from slipset.cli.arguments import _another_option, _replace_option
from slipset.cli.output import emit, json_option, paint, prose, unit_system, warn
from slipset.errors import InputError
from slipset.logbook import History, Logbook
from slipset.logbook.histories import FIRST, NEW_DESIGN, NEW_LININGS, RESUMED
from slipset.quantities import quote

_OUTCOMES = {
    FIRST: "Saved {name}, a {kind} clutch.",
    NEW_DESIGN: "The working parts of {name} have changed, so its measurements start afresh.",
    NEW_LININGS: "{name} has new linings, so its measurements start afresh.",
    RESUMED: "{name} had these working parts before, so its measurements of that time count again.",
    None: "The working parts of {name} are unchanged, so its measurements still count.",
}


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--new-linings", is_flag=True, help="The linings were replaced, so measure it afresh."
)
@click.option("--name", help="Save under this name, not the one in the file.")
@click.option(
    "--model", metavar="NAME", help="Save it as this model, and correct all its clutches."
)
@_replace_option
@_another_option
@json_option
def command(
    file: Path,
    new_linings: bool,
    name: str | None,
    as_json: bool,
    model: str | None = None,
    replace: bool = False,
    another: bool = False,
) -> None:
    """Save the clutch that a design file describes, and work out its calibration line.

    That line says how the slip torque changes as the nuts are turned.

    Run it again after editing the file. If the edit changes the springs, linings or nuts, earlier
    measurements no longer count. If you undo the edit, they count again.

    A file with a model and no name describes that model. An edit of it reaches all its clutches.

    \b
    Examples:
      slipset calibrate mower.toml
      slipset calibrate mower.toml --new-linings
      slipset calibrate mower.toml --name "second mower"
      slipset calibrate k92.toml --model K92
    """
    system = unit_system(file=_text_of(file))
    if model is None and name is None:
        with Logbook.open() as logbook:
            model = calibration.model_in(logbook, file)
    if model is None:
        consent = Consent(replace, another)
        _save(file, system, new_linings=new_linings, name=name, consent=consent, as_json=as_json)
    elif new_linings or another or name is not None:
        raise InputError(
            f"{file} is saved as a model, and that flag is for one clutch.",
            "For a clutch of it, name the model in that clutch's own file or fleet sheet.",
        )
    else:
        _save_model(file, model, system, replace=replace, as_json=as_json)


def _save_model(file: Path, model: str, system: str, *, replace: bool, as_json: bool) -> None:
    with Logbook.open() as logbook:
        result = calibration.save_model(logbook, file, model, system, replace=replace)
        has_wrench = logbook._has_seen_a_wrench()
    for warning in result.warnings:
        warn(warning)
    restarted = [each for each in result.corrected if each.new_history]
    said = [f"Saved the model {result.name}."]
    if result.corrected:
        said.append(f"That has corrected {len(result.corrected)} of its clutches.")
    elif result.is_new:
        said.append(f"A design file or a fleet sheet can now give model = {quote(result.name)}.")
    if restarted:
        said.append(
            f"The working parts of {len(restarted)} have changed, so their earlier measurements "
            f"({sum(each.left for each in restarted)}) no longer count, and each needs a check."
        )
    data = {
        "model": result.name,
        "new": result.is_new,
        "corrected": [each.saved.name for each in result.corrected],
        "new_histories": [each.saved.name for each in restarted],
        "warnings": result.warnings,
    }
    lines = prose(" ".join(said)) + describe._flash_again(has_wrench and bool(result.corrected))
    emit(as_json, data, lines)


def _save(
    file: Path,
    system: str,
    *,
    new_linings: bool = False,
    name: str | None = None,
    consent: Consent = Consent(),  # noqa: B008  a tuple
    as_json: bool = False,
    sheet_follows: bool = False,
) -> None:
    with Logbook.open() as logbook:
        result = calibration.calibrate(
            logbook, file, new_linings, name, system, **consent._asdict()
        )
        stated = logbook.particulars(result.saved.id)
        histories = logbook.histories(result.saved.id)
        what_next = not (sheet_follows or passed_check(logbook, result.saved))
        has_wrench = logbook._has_seen_a_wrench()
    clutch = result.saved.clutch
    for warning in result.warnings:
        warn(warning)
    lines = prose(_outcome(result, histories))
    lines += describe.line_text(clutch, system, what_next=what_next)
    if result.failed_checks:
        listed = f"Failed design checks: {', '.join(result.failed_checks)}."
        said = [f"{listed} `slipset design` explains them."]
        said += [each["advice"] for each in failed(result.saved.checks, named=MACHINE_LIMIT)]
        lines += [paint(line, "red") for line in prose(*said)]
    data = (
        describe.line_json(clutch)
        | stated.to_json()
        | {
            "new_history": result.new_history,
            "measurements_left_behind": result.left,
            "failed_checks": failed(result.saved.checks),
            "warnings": result.warnings,
        }
    )
    emit(as_json, data, lines + describe._flash_again(has_wrench))


def _text_of(file: Path) -> str:
    """Empty if it cannot be read: loading it then says why."""
    try:
        is_small = file.is_file() and file.stat().st_size < 100_000
        return file.read_text("utf-8", "ignore") if is_small else ""
    except OSError:
        return ""


def _outcome(result: calibration.Calibrated, histories: list[History]) -> str:
    clutch, reason = result.saved.clutch, result.new_history
    said = [_OUTCOMES[reason].format(name=clutch.name, kind=advice.kind_of(clutch.design))]
    if result.left:
        said.append(f"Earlier measurements ({result.left}) are kept, but no longer count.")
    if reason in (NEW_DESIGN, NEW_LININGS):
        if brought := sum(each.state == ADOPTED for each in clutch.measurements):
            said.append(f"It is the one that a wrench brought, with its measurements ({brought}).")
        undo = f"`slipset history {advice.shell_word(clutch.name)} --resume {len(histories) - 1}`"
        back = "edit the file back and calibrate again, or run " if reason == NEW_DESIGN else "run "
        said.append(f"To undo this, {back}{undo}.")
    return " ".join(said)
