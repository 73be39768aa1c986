"""A gap between a disc spring and its plate, as the turns back from solid that leave it.

With the spring flat on the plate the gap is zero, and each turn back opens it by the thread's
pitch. It must not pass for a spring length: a spring pressed to that height would be flat.
"""

from typing import TypeVar

from slipcore.design import CLAMP, SOLID
from slipset.design._deriving.worksheet import LINE, Worksheet
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.use_sections import Setting
from slipset.design.elements.thread import Thread

_Setting = TypeVar("_Setting", bound=Setting)
IF_IT_OPENS = (
    "A gap that opens as the nuts are tightened cannot be used: count the turns from spring "
    "contact that give it, and give those."
)


def as_turns(file: DesignFile, sheet: Worksheet) -> DesignFile:
    """The same file, with each gap in turns back from solid."""
    readings = [*file.points, *filter(None, [file.free_slip])]
    gaps_mm = [each.gap for each in readings if each.gap is not None]
    if not gaps_mm:
        return file
    _require_closing_gaps(file, readings)
    if not file.thread:
        raise Problem(
            "A gap is set by turns of the nuts, and their thread is missing.",
            'Add it above the first section, as in thread = "M10" or "3/8-16".',
        )
    pitch_mm = Thread.named(file.thread).pitch_mm
    if len(file.points) == 1:
        sheet.note(LINE, makers_gap_mm=gaps_mm[0])
    sheet.warnings.append(
        f"The gap of {sheet.say(gaps_mm[0], 'mm')} is given as {gaps_mm[0] / pitch_mm:.2f} turns "
        "back from solid, where the spring lies flat on the plate. Set and check it by those "
        "turns, never as a spring length, and then measure the gap all round. A smaller gap "
        f"holds MORE. {IF_IT_OPENS}"
    )

    def in_turns(setting: _Setting) -> _Setting:
        if setting.gap is None:
            return setting
        return setting.model_copy(update={"gap": None, "turns": setting.gap / pitch_mm})

    changed: dict[str, object] = {"turns_from": SOLID, "points": tuple(map(in_turns, file.points))}
    if file.step:
        changed["step"] = in_turns(file.step)
    if file.free_slip:
        changed["free_slip"] = in_turns(file.free_slip)
    return file.model_copy(update=changed)


def _require_closing_gaps(file: DesignFile, readings: list[Setting]) -> None:
    if file.kind != CLAMP:
        raise Problem(
            f"A gap sets a clutch that tightening makes stronger, not a {file.kind} clutch.",
            "Correct the kind, or give the setting in another way.",
        )
    other_origin = "turns_from" in file.model_fields_set and file.turns_from != SOLID
    if other_origin or any(each.gap is None for each in readings):
        raise Problem(
            "A gap is mixed with another setting, or with turns_from.",
            "Give every point as a gap, and remove turns_from.",
        )
    rated = sorted((each.gap, each.slip) for each in file.points if each.gap and each.slip)
    if rated and rated[-1][0] > rated[0][0] and rated[-1][1] > rated[0][1]:
        raise Problem(
            "By these points a wider gap holds more, but closing the gap presses the spring.",
            f"Keep only the points for the spring that is on your clutch. {IF_IT_OPENS}",
        )
