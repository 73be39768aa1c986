import click

from slipset import calibration
from slipset.advice._status import as_json as status_json
from slipset.calibration._checked import passed_check
from slipset.cli import _status, describe
from slipset.cli.arguments import _clutch_or_only_one
from slipset.cli.output import emit, json_option, prose, unit_system
from slipset.logbook import Logbook


@click.command()
@_clutch_or_only_one
@click.argument("uid", required=False, metavar="[ID]")
@json_option
def command(clutch: str, uid: str | None, as_json: bool) -> None:
    """Take back a mistaken measurement or record of CLUTCH: the last one, or the one with ID.

    It stays in the history, marked as withdrawn. This cannot be undone, only entered again.

    \b
    Examples:
      slipset withdraw mower
      slipset withdraw mower 3f9a1c07be52
    """
    system = unit_system(clutch)
    with Logbook.open() as logbook:
        if by_hand := calibration.withdraw_work(logbook, clutch, uid):
            after, withdrawn = by_hand.clutch, by_hand.work[0].to_json()
            lines = _work_lines(by_hand, system)
        else:
            result = calibration.withdraw(logbook, clutch, uid)
            after, withdrawn = result.saved.clutch, result.entry.to_json()
            what_next = not passed_check(logbook, result.saved)
            lines = _measurement_lines(result, system, what_next=what_next)
        status, has_wrench = logbook.status(logbook.clutch_id(clutch)), logbook._has_seen_a_wrench()
    lines += describe._flash_again(has_wrench) + _status.headline(after.name, status)
    lines += _status.reasons(after, status, system, has_wrench=has_wrench)
    data = describe.line_json(after) | {"withdrawn": withdrawn}
    emit(as_json, data | status_json(status), lines)


def _measurement_lines(
    result: "calibration.Measured", system: str, *, what_next: bool
) -> list[str]:
    made = result.entry.measurement
    what = f"{made.uid}, the {describe.measurement(made, system)}"
    done = "Withdrew" if result.new else "Already withdrawn:"
    lines = prose(f"{done} {what}.{describe.line_follows(result.saved.clutch)}")
    return lines + describe.line_text(result.saved.clutch, system, what_next=what_next)


def _work_lines(result: "calibration.Recorded", system: str) -> list[str]:
    (work,) = result.work
    return prose(
        f"Withdrew {work.uid}: {describe._work(work, system)}.",
        "The status is now as if that was never done. If the nuts did move, record it again.",
    )
