"""What a maker lays down for any clutch: windows, least lengths and thicknesses."""

from dataclasses import replace

import numpy as np

from slipcore.design import RELIEF, UNMEASURED
from slipcore.units import SPRING_LENGTH
from slipset import unedited
from slipset.design._deriving import doubts
from slipset.design._deriving.worksheet import AT_LEAST, LINE, Worksheet
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.use_sections import LiningThickness
from slipset.design.elements.thread import Thread
from slipset.design.kinds.drawing import Drawing, Pairs
from slipset.quantities import Window

_LININGS = "Linings"
_THICKER_THAN_NEW = 1.1
_NEARLY_SPENT = 0.2  # of the wear allowed, still left


def apply(file: DesignFile, sheet: Worksheet, drawing: Drawing) -> Drawing:
    drawing = replace(drawing, windows_nm=_windows(file, sheet, drawing))
    if unedited.example_in(file.text):
        sheet.warnings.append(unedited.WARNING)
        drawing = replace(drawing, template=True)
    doubts.question_torques(file, sheet)
    if file.thread:
        sheet.note(LINE, thread_pitch_mm=Thread.named(file.thread).pitch_mm)
    if thickness := file.lining_thickness:
        _judge_thickness(sheet, thickness)
        drawing = replace(drawing, thickness_mm=(thickness.new or 0, thickness.least or 0))
    if file.least_spring_length:
        sheet.note(LINE, least_spring_length_mm=file.least_spring_length)
        drawing = replace(drawing, least_length_mm=file.least_spring_length)
        return _stop_at(file, sheet, drawing, file.least_spring_length)
    return drawing


def _windows(
    file: DesignFile, sheet: Worksheet, drawing: Drawing
) -> list[tuple[float, float, float | None]]:
    """What checks are judged against, where that is not simply the line and its tolerance."""
    off = file.tolerance / 100
    points = [
        each.window or Window(each.slip * (1 - off), each.slip * (1 + off))
        for each in file.points
        if each.slip
    ]
    if points and (not drawing.curves or any(each.window for each in file.points)):
        return [(each.nominal_nm, *each) for each in points]
    rated = _rated_window(file, sheet, drawing)
    return [(rated.nominal_nm, *rated)] if rated else []


def _rated_window(file: DesignFile, sheet: Worksheet, drawing: Drawing) -> Window | None:
    window = file.rated_window
    adjustable = drawing.curves or drawing.use == UNMEASURED
    if window and adjustable and doubts.is_wide(window):
        sheet.warnings.append(
            "rated_torque is too wide for one setting, so it is taken as the range that the clutch "
            "can be adjusted over. Checks are judged by the tolerance."
        )
        return None
    if window and drawing.curves and window.high_nm is None:
        sheet.warnings.append(
            "rated_torque is a minimum, which does not say how far a setting may be above its "
            "target. Checks are judged by the tolerance."
        )
        return None
    if file.rated_torque or window:
        taken = "the torque at the maker's setting" if window else "only the most that may be set"
        if drawing.makers_setting and file.kind != RELIEF:
            sheet.warnings.append(
                f"rated_torque is taken as {taken}. The torque that a setting gives is best "
                "written beside it, as slip."
            )
    # A relief clutch is rated with its nuts loose, which is not the maker's setting.
    return None if drawing.makers_setting and file.kind == RELIEF else window


def _stop_at(file: DesignFile, sheet: Worksheet, drawing: Drawing, least_mm: float) -> Drawing:
    """The line, ended at least_spring_length."""
    lengths = drawing.curves.get(SPRING_LENGTH)
    if drawing.curves and not lengths:
        sheet.warnings.append(
            "The file gives no spring lengths, so slipset cannot keep to least_spring_length. "
            f"Measure the springs as you tighten, and stop at {sheet.say(least_mm, 'mm')}."
        )
    if not lengths or file.kind == RELIEF or lengths[-1][1] >= least_mm:
        return drawing
    if lengths[0][1] <= least_mm:
        raise Problem(
            f"least_spring_length is {sheet.say(least_mm, 'mm')}, and the springs are shorter than "
            "that before they press at all.",
            "Check it and its unit.",
        )
    top_nm = _read_off([(length, slip) for slip, length in reversed(lengths)], least_mm)
    curves = {
        setting: [pair for pair in pairs if pair[0] < 0.999 * top_nm]
        + [(top_nm, _read_off(pairs, top_nm))]
        for setting, pairs in drawing.curves.items()
    }
    if file.rated_torque or not file.from_manual:
        sheet.line_ends(
            f"The calibration line ends at {sheet.say(top_nm, 'nm')}, at least_spring_length."
        )
    else:
        sheet.line_ends("")
    return replace(drawing, max_slip_nm=top_nm, curves=curves, beyond={})


def _read_off(pairs: Pairs, at: float) -> float:
    return float(np.interp(at, [x for x, _ in pairs], [y for _, y in pairs]))


def _judge_thickness(sheet: Worksheet, thickness: LiningThickness) -> None:
    new_mm, least_mm, measured_mm = thickness.new, thickness.least, thickness.measured
    stated = {
        "new_lining_mm": new_mm,
        "least_lining_mm": least_mm,
        "measured_lining_mm": measured_mm,
    }
    sheet.note(_LININGS, **{name: value for name, value in stated.items() if value})
    if measured_mm and new_mm and measured_mm > _THICKER_THAN_NEW * new_mm:
        raise Problem(
            f"The lining measures {sheet.say(measured_mm, 'mm')}, which is thicker than new.",
            "Measure one lining alone, with no steel. One that has swollen must be replaced.",
        )
    if not measured_mm:
        return
    if not least_mm:
        sheet.skip("lining_thickness_mm", "lining_thickness.least")
        return
    advice = (
        "Replace the linings, correct measured, and run `slipset calibrate FILE --new-linings`."
    )
    # Makers say "replace at": a lining of exactly that thickness is spent.
    spent_mm = least_mm * (1 + 1e-6)
    sheet.check("lining_thickness_mm", measured_mm, AT_LEAST, spent_mm, lambda: advice)
    if new_mm:
        left = min(1, max(0, (measured_mm - least_mm) / (new_mm - least_mm)))
        sheet.note(_LININGS, lining_life_left_percent=100 * left)
        if 0 < left < _NEARLY_SPENT:
            sheet.warnings.append(
                f"The linings have {left:.0%} of their life left: order new ones."
            )
