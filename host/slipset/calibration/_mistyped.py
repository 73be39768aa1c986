"""Settings that were probably given in the wrong unit, or mistyped."""

from math import log

from slipcore.clutch import Clutch
from slipcore.fixed import ONE
from slipcore.line import Line
from slipcore.measurement import ADOPTED, Measurement
from slipcore.units import FROM_FREE, NUT_TORQUE, PRESSURE, SLIP, SPRING_LENGTH, TURNS
from slipset.quantities import show

_SEVERAL = 3  # times the largest setting that the clutch is known to be meant for
_FEWEST_TURNS = 2 * ONE  # fewer are never asked about, however small the usual setting
_MANY_TURNS = 6 * ONE  # assumed; makers' settings are one to three

# Two settings this far apart should not hold the same. Both figures are assumed.
_FAR_APART = {SPRING_LENGTH: 3 * ONE, TURNS: 2 * ONE, NUT_TORQUE: 10 * ONE}
_THE_SAME = 0.1

# What may have been meant, and how many times too large the setting then is.
_POINT = ("with a decimal point", 10.0)
_IN_TURNS = (("as flats", 6.0), _POINT)
_SLIPS = {
    TURNS: _IN_TURNS,
    FROM_FREE: _IN_TURNS,
    NUT_TORQUE: (("in lb·in, not N·m", 8.851), ("in lb·in, not lb·ft", 12.0), _POINT),
    PRESSURE: (("in psi, not bar", 14.504), _POINT),
}


def question(
    clutch: Clutch, line: Line, setting: str, value: int, system: str, slip: int = 0
) -> str | None:
    """If it is past the end of the drawn line, or several times what the clutch is meant for.

    With neither to go by, very many turns are asked about. `slip` is what a check measured there.
    """
    if setting not in _SLIPS or (setting in (TURNS, FROM_FREE) and abs(value) < _FEWEST_TURNS):
        return None
    usual, end = _usual(clutch, line, setting, slip), _end(clutch, line, setting)
    if usual and abs(value) >= _SEVERAL * usual:
        times = round(abs(value) / usual)
        why = f"is {times} times its usual setting, {show(_as(setting), usual, system)}"
    elif end and value > end * 6 // 5:
        why = f"is well past the furthest that it can be set, {show(setting, end, system)}"
    elif not (usual or end) and setting in (TURNS, FROM_FREE) and abs(value) > _MANY_TURNS:
        usual, why = abs(value) // 6, "is more than most clutches take"
    else:
        return None
    asked = likely_slip(setting, value, min(usual or end, abs(value) // _SEVERAL), system)
    return f"{show(_as(setting), value, system)} {why}.{asked}"


def unmoved(clutch: Clutch, check: Measurement, system: str) -> str | None:
    """With no line to go by: if an adopted check gave the same torque at a far other setting."""
    setting, slip = check.setting, check.slip
    if setting not in _FAR_APART or not slip:
        return None
    for earlier in reversed(clutch.measurements):
        if earlier.state != ADOPTED or not earlier.slip or setting not in earlier.at:
            continue
        is_far = abs(check.at[setting] - earlier.at[setting]) >= _FAR_APART[setting]
        if is_far and abs(slip - earlier.slip) < _THE_SAME * earlier.slip:
            now, then = (show(setting, each.at[setting], system) for each in (check, earlier))
            held = show(SLIP, earlier.slip, system)
            return f"Was {now} mistyped? It held about the same, {held}, at {then}."
    return None


def about_a_correction(clutch: Clutch, settings: dict[str, int]) -> list[str]:
    """A warning, if it ends at very many turns on springs of which nothing is known."""
    if clutch.design.curves or settings.get(TURNS, 0) <= _MANY_TURNS:
        return []
    return [
        "That ends at more turns than most clutches take. If you counted flats and gave them as "
        "turns, turn nothing and withdraw this check. Stop if coils touch or a disc goes flat."
    ]


def likely_slip(setting: str, value: int, likely: int, system: str) -> str:
    """Asks about the mistake that would bring `value` nearest to `likely`."""
    if setting not in _SLIPS or not 0 < 2 * likely < abs(value):
        return ""
    how, factor = min(_SLIPS[setting], key=lambda each: abs(log(abs(value) / each[1] / likely)))
    meant = show(_as(setting), round(value / factor), system)
    return f" Was that figure meant {how}? That would be {meant}."


def _as(setting: str) -> str:
    return TURNS if setting == FROM_FREE else setting


def _usual(clutch: Clutch, line: Line, setting: str, slip: int) -> int:
    """The largest of the maker's setting, its machines', and those of like checks; else 0."""
    design, found = clutch.design, [0]
    if design.makers_setting and design.makers_setting[0] == setting:
        found.append(design.makers_setting[1])
    for target in [each.target for each in clutch.machines]:
        if setting == FROM_FREE:
            found.append(line.from_free(target) or 0)
        elif setting in line.settings:
            found.append(line.setting_for(setting, target))
    checks = [each for each in clutch.measurements if each.slip and each.state == ADOPTED]
    checks = [each for each in checks if setting in each.at]
    # A far weaker or stronger check does not say by itself where this one should be.
    if any(found) or not slip or any(slip / 2 <= (each.slip or 0) <= 2 * slip for each in checks):
        found += [each.at[setting] for each in checks]
    return max(map(abs, found))


def _end(clutch: Clutch, line: Line, setting: str) -> int:
    """The largest value on its drawn line; 0 if it has none."""
    if setting not in clutch.design.curves or setting not in line.curves:
        return 0
    curves = (line.curves[setting], clutch.design.curves[setting])
    return max(0, *(curve[end][1] for curve in curves for end in (0, -1)))
