"""What a manual states about a clutch's settings, as pairs that a line can be laid through."""

from typing import NamedTuple

from slipcore.design import CONTACT, FACTORY, HYDRAULIC, RELIEF, SOLID
from slipcore.units import PRESSURE, SPRING_LENGTH, TURNS
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem
from slipset.design._file.use_sections import Step
from slipset.design.elements.thread import Thread


class Pair(NamedTuple):
    slip_nm: float
    value: float  # of the setting


class Stated(NamedTuple):
    setting: str
    given: list[Pair]  # the maker vouches for these
    implied: list[Pair]  # these follow from them, and only complete the line

    @property
    def pairs(self) -> list[Pair]:
        return self.given + self.implied


def tighter(file: DesignFile, setting: str) -> int:
    """1 if a larger value of this setting is tighter, and -1 if it is looser."""
    backwards = setting == SPRING_LENGTH or (setting == TURNS and file.turns_from == SOLID)
    return -1 if backwards else 1


def stronger(file: DesignFile, setting: str) -> int:
    """1 if a larger value of this setting holds more torque, and -1 if it holds less."""
    return tighter(file, setting) * (-1 if file.kind == RELIEF else 1)


def gather(file: DesignFile) -> Stated | None:
    """None where the manual gives no setting. Fewer than two pairs make no line."""
    if not file.points:
        for key in file.model_fields_set & {"step", "free_slip"}:
            raise Problem(
                f"[{key}] needs a setting with its slip torque to start from.",
                f"Add that as [[points]], or remove [{key}].",
            )
        return None
    setting = _one_setting(file)
    given = [Pair(each.slip, each.value) for each in file.points if each.slip is not None]
    if len(given) < len(file.points):
        _require_alone(file)
        return Stated(setting, [], [])
    if file.free_slip:
        given.append(Pair(0, file.free_slip.value))
    if file.step:
        return Stated(setting, _stepped(file, file.step, setting, given), [])
    if len(given) == 1:
        return Stated(setting, given, _loose_end(file, setting, given[0]))
    if any(len({round(each, 4) for each in column}) < 2 for column in zip(*given, strict=True)):
        raise Problem(
            "A calibration line needs two points that differ in both setting and slip torque.",
            'Correct them, or keep one. A range at one setting is slip = "540-680 Nm".',
        )
    return Stated(setting, given, [])


def _one_setting(file: DesignFile) -> str:
    readings = [*file.points, *filter(None, [file.free_slip])]
    settings = sorted({each.setting for each in readings})
    if len(settings) > 1:
        raise Problem(
            f"The points mix {' and '.join(settings)}.", "Give every point in the same setting."
        )
    setting = settings[0]
    if (setting == PRESSURE) != (file.kind == HYDRAULIC):
        raise Problem(
            f"A {file.kind} clutch is not set by {setting}.",
            "Correct the kind or the points: only a hydraulic clutch is set by pressure.",
        )
    if setting != TURNS and file.turns_from != CONTACT:
        raise Problem(
            f"turns_from is {file.turns_from}, but the points give {setting}, and no turns.",
            "Remove turns_from.",
        )
    if file.turns_from != FACTORY and any(each.value < 0 for each in readings):
        raise Problem(
            f"Turns from {file.turns_from} cannot be below zero.",
            'If they count from the setting as delivered, add turns_from = "factory". Turns backed '
            'off from flat springs have no minus sign, and turns_from = "solid".',
        )
    return setting


def _require_alone(file: DesignFile) -> None:
    """A setting with no torque cannot be placed among others."""
    number = next(index for index, each in enumerate(file.points, 1) if each.slip is None)
    if len(file.points) > 1 or (file.step and file.step.slip) or file.free_slip:
        raise Problem(
            f"points[{number}].slip is missing.",
            "Add the slip torque at that setting. If the manual gives no torques, keep only the "
            "setting for your machine, with no [step] or [free_slip].",
        )


def _stepped(file: DesignFile, step: Step, setting: str, given: list[Pair]) -> list[Pair]:
    """The point, and the torque one step stronger; or one step weaker, if that is too much."""
    if len(given) > 1:
        raise Problem(
            "[step] and a second point both claim to give the slope.", "Keep one of the two."
        )
    size = stronger(file, setting) * _step_size(file, step, setting)
    slip_nm, value = given[0]
    change_nm = step.slip or slip_nm * (step.share or 0) / 100
    if not change_nm:
        raise Problem(
            "[step] is a share of the point's slip torque, which is zero.",
            "Give a setting at which the clutch drives.",
        )
    too_much = file.rated_torque and slip_nm + change_nm > file.rated_torque
    past_the_end = value + size <= 0 and file.turns_from != FACTORY
    way = -1 if (too_much or past_the_end) and slip_nm >= change_nm else 1
    return [given[0], Pair(slip_nm + way * change_nm, value + way * size)]


def _step_size(file: DesignFile, step: Step, setting: str) -> float:
    if step.setting == setting:
        return step.value
    if {step.setting, setting} != {TURNS, SPRING_LENGTH}:
        raise Problem(
            f"[step] is in {step.setting}, and the point in {setting}.", "Give both in the same."
        )
    if not file.thread:
        raise Problem(
            f"[step] is in {step.setting} and the point in {setting}, with no thread to join them.",
            'Add the nuts\' thread above the first section, as in thread = "M10".',
        )
    pitch_mm = Thread.named(file.thread).pitch_mm
    return step.value * pitch_mm if setting == SPRING_LENGTH else step.value / pitch_mm


def _loose_end(file: DesignFile, setting: str, point: Pair) -> list[Pair]:
    """A relief clutch holds its rated torque with the nuts loose, which makes a second point."""
    if not point.slip_nm:
        raise Problem(
            "The only point has no slip torque at all.",
            "Give a setting at which the clutch drives, or remove the point.",
        )
    from_loose = setting != SPRING_LENGTH and file.turns_from == CONTACT and point.value > 0
    if file.kind == RELIEF and from_loose and (file.rated_torque or 0) > point.slip_nm:
        return [Pair(file.rated_torque or 0, 0)]
    return []
