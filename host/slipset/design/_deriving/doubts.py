"""Questions a manual's figures that cannot be what they claim.

What cannot be true is refused, with the likeliest thing that was meant. What is only unlikely
gets a warning.
"""

from slipcore.design import CLAMP, CONTACT, HYDRAULIC, RELIEF, SOLID
from slipcore.units import NUT_TORQUE, SPRING_LENGTH, TURNS
from slipset.advice.contact import OFFSET, OTHER_ORIGINS, too_much_at_zero
from slipset.design._deriving.stated import Stated, stronger
from slipset.design._deriving.worksheet import Worksheet
from slipset.design._file.direction import HAND_TEST
from slipset.design._file.file import LOWERS, RAISES, DesignFile
from slipset.design._file.problem import Problem
from slipset.design.kinds.drawing import Drawing
from slipset.quantities import Window

# Assumed to hold any PTO clutch, and to leave out the usual slips of unit.
_USUAL_SLIP_NM = (30, 10_000)
_USUAL_SPRING_MM = (5, 200)
_USUAL_TURNS = 20
_WIDEST_GAP_MM = 8
_FAR_OVER_RATED = 1.35
_USUAL_SHARE_OF_SLIP = 0.25  # the most that a nut's torque is of the slip torque
_WIDEST_WINDOW = 2.0  # top over bottom
_DRAG = 0.1  # of the highest point, what loose plates may still hold
_ODD_AT_ZERO = 0.3  # of the lowest point's torque, held at a setting of zero


def question_points(file: DesignFile, sheet: Worksheet, setting: str) -> None:
    offset_nm = OFFSET * max(each.slip or 0 for each in file.points)
    for point in file.points:
        if setting == SPRING_LENGTH:
            _question_length(file, sheet, point.value)
        elif setting == TURNS and abs(point.value) > _USUAL_TURNS:
            sheet.warnings.append(
                f"{point.value:g} turns is more than most studs allow. If those are degrees or "
                f'flats, say so: turns = "{point.value:g} deg".'
            )
        elif setting == NUT_TORQUE and point.value > _USUAL_SHARE_OF_SLIP * (point.slip or 400):
            sheet.warnings.append(
                f"{sheet.say(point.value, 'nm')} is a lot for one nut. If that is the torque at "
                "which the clutch slips, it is not nut_torque but slip, or rated_torque."
            )
        if (
            setting != SPRING_LENGTH
            and point.value == 0
            and (point.slip is None or point.slip > offset_nm)
        ):
            _refuse_grip_at_zero(file, sheet, setting, point.slip)
    if file.kind == RELIEF and setting != NUT_TORQUE and file.tightening is None:
        sheet.warnings.append(
            "The file says that tightening LOWERS the slip torque, which few bought clutches do. "
            "Points from two different springs, or turns backed off from flat springs, look the "
            f'same. {HAND_TEST} If tightening frees it, add tightening = "lowers" below kind.'
        )


def is_wide(window: Window) -> bool:
    return (window.high_nm or 0) > _WIDEST_WINDOW * window.low_nm


def question_torques(file: DesignFile, sheet: Worksheet) -> None:
    torques_nm = [file.rated_torque, *(each.slip for each in file.points)]
    odd = [
        each for each in torques_nm if each and not _USUAL_SLIP_NM[0] <= each <= _USUAL_SLIP_NM[1]
    ]
    if odd:
        hint = "Is it a nut's torque, or in" if odd[0] < _USUAL_SLIP_NM[0] else "Is it in"
        sheet.warnings.append(
            f"A slip torque of {sheet.say(odd[0], 'nm')} is unusual for a PTO clutch. "
            f"{hint} another unit, such as in-lb for ft-lb?"
        )
    for window in filter(None, [each.window for each in file.points]):
        if window.high_nm and is_wide(window):
            sheet.warnings.append(
                f"{sheet.say(window.low_nm, 'nm')} to {sheet.say(window.high_nm, 'nm')} is very "
                "wide for one setting, and any check inside it will pass. If it is the range that "
                "the clutch can be adjusted over, give only its top, as rated_torque."
            )


def question_release(file: DesignFile, sheet: Worksheet, drawing: Drawing) -> None:
    """The torque worked out for a shear bolt or a ratchet, which no setting can lower."""
    lets_go = f"By these dimensions it lets go at {sheet.say(drawing.max_slip_nm, 'nm')}"
    if file.rated_torque and drawing.max_slip_nm > _FAR_OVER_RATED * file.rated_torque:
        what = "a bolt stronger than the maker's" if file.shear_pins else "such a clutch"
        sheet.warnings.append(
            f"{lets_go}, far above its rated {sheet.say(file.rated_torque, 'nm')}. Make sure of "
            f"them: {what} protects nothing."
        )
    elif not file.rated_torque and drawing.max_slip_nm > _USUAL_SLIP_NM[1]:
        sheet.warnings.append(f"{lets_go}, which is unusual. Are inches and mm mixed up?")


def question_slope(file: DesignFile, setting: str, slope: float) -> None:
    if slope * stronger(file, setting) >= 1e-6:
        return
    acts, other = (LOWERS, RAISES) if file.kind == RELIEF else (RAISES, LOWERS)
    cause = f"On this clutch tightening {acts} the slip torque, but not by these points."
    step = "Check the points against the manual."
    if file.kind == CLAMP and setting == SPRING_LENGTH:
        cause += " A longer spring that holds more is usually a different, stronger spring."
        step = "Keep only the points for the springs that are on your clutch: one is enough."
    elif file.kind == CLAMP and setting == TURNS and file.turns_from != SOLID:
        step = 'If the turns are backed off from flat springs, add turns_from = "solid" below kind.'
    if file.kind != HYDRAULIC:
        step += (
            f" Do not reverse the direction on the strength of a table: the wrong one breaks a "
            f'gearbox. {HAND_TEST} Only if that shows it, write tightening = "{other}" in place '
            "of kind."
        )
    raise Problem(cause, step)


def question_zero(file: DesignFile, sheet: Worksheet, stated: Stated, at_zero_nm: float) -> None:
    """With nothing pressing on them, plates hold nothing."""
    setting = stated.setting
    if file.kind == RELIEF or setting == SPRING_LENGTH or file.turns_from != CONTACT:
        return
    slips_nm = [slip_nm for slip_nm, _ in stated.given if slip_nm]
    share = at_zero_nm / min(slips_nm) if at_zero_nm > _DRAG * max(slips_nm) else 0
    unconfirmed = setting == TURNS and "turns_from" not in file.model_fields_set
    cause = (
        f"By these points the clutch would hold {sheet.say(at_zero_nm, 'nm')} at zero "
        f"{'turns from spring contact' if setting == TURNS else setting.replace('_', ' ')}, "
        "where nothing presses the plates."
    )
    if unconfirmed and too_much_at_zero(at_zero_nm, min(slips_nm), max(slips_nm)):
        raise Problem(cause, f'{OTHER_ORIGINS} If they do count from contact, write "contact".')
    if share > _ODD_AT_ZERO:
        origins = f" {OTHER_ORIGINS}" if unconfirmed else ""
        sheet.warnings.append(f"{cause} Trust only settings between the points.{origins}")


def _refuse_grip_at_zero(
    file: DesignFile, sheet: Worksheet, setting: str, slip_nm: float | None
) -> None:
    if setting == TURNS and file.turns_from == SOLID:
        raise Problem(
            "At zero turns back from solid the springs are flat, and the clutch cannot slip.",
            "Write the turns by which the manual backs the nuts off.",
        )
    if file.kind == CLAMP and file.turns_from == CONTACT:
        holds = sheet.say(slip_nm, "nm") if slip_nm else "anything"
        where = "turns from spring contact" if setting == TURNS else "nut torque"
        raise Problem(
            f"At zero {where} nothing presses the plates, so the clutch cannot hold {holds} there.",
            OTHER_ORIGINS if setting == TURNS else "Check the point against the manual.",
        )


def _question_length(file: DesignFile, sheet: Worksheet, length_mm: float) -> None:
    least_mm = file.least_spring_length
    if least_mm and length_mm < least_mm - 1e-6:
        raise Problem(
            f"A spring length of {sheet.say(length_mm, 'mm')} is shorter than the least allowed, "
            f"{sheet.say(least_mm, 'mm')}.",
            "Correct the point, or least_spring_length.",
        )
    if file.kind == CLAMP and length_mm <= _WIDEST_GAP_MM:
        sheet.warnings.append(
            f"A spring length of {length_mm:g} mm is unusual, and may leave the springs flat. Are "
            "inches and mm mixed up? If it is the gap between spring and plate, write it as gap."
        )
    elif not _USUAL_SPRING_MM[0] <= length_mm <= _USUAL_SPRING_MM[1]:
        sheet.warnings.append(
            f"A spring length of {length_mm:g} mm is unusual. Are inches and mm mixed up?"
        )
