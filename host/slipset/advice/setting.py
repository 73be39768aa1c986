"""How a clutch is set, and which way its nuts act."""

from typing import Any

from slipcore.clutch import Clutch
from slipcore.design import (
    CHECK_ONLY,
    CONTACT,
    FACTORY,
    HYDRAULIC,
    RATCHET,
    RELEASE_ONLY,
    SHEAR,
    SOLID,
    Design,
)
from slipcore.fixed import ONE
from slipcore.measurement import ADOPTED
from slipcore.nuts import crosswise
from slipcore.units import FROM_FREE, METRIC, SPRING_LENGTH, TURNS, Unit, flats
from slipset.advice.words import SETTING_NAMES, wanted
from slipset.quantities import show, to_fixed
from slipset.quantities._turn_words import COUNTED

ONLY_A_MINIMUM = "The maker gives only a minimum, so it may hold far more: check it with a lever."
_WHY_FIXED = {
    RATCHET: "its springs and the shape of its pawls or balls fix where it lets go",
    SHEAR: "the size and grade of its bolt fix where it lets go",
    CHECK_ONLY: "its springs fix where it slips",
    RELEASE_ONLY: "its nuts only free the linings, and must be backed right out for work",
}
_HOW_COUNTED = {
    CONTACT: "Turns count from where a nut touches its spring.",
    FACTORY: "Turns count from the setting it was delivered at: plus is tighter, minus looser.",
    SOLID: "Turns are backed off from where the springs are pressed flat: more turns is looser.",
}


def kind_of(design: Design) -> str:
    """The kind, as its design file gives it."""
    return "friction" if design.has_linings and not design.adjustable else design.kind


def tightening(design: Design) -> str | None:
    """What tightening does to the slip torque: "lowers", "raises", or None with nothing to set."""
    if not design.adjustable:
        return None
    return "lowers" if design.tightening_lowers else "raises"


def direction(design: Design) -> str:
    """The sentence that goes with every setting."""
    if not design.adjustable:
        return cannot_be_set(design)
    nuts = "Tightening the nut" if design.nuts == 1 else "Tightening the nuts"
    action = "More pressure" if design.kind == HYDRAULIC else nuts
    return f"{action} {str(tightening(design)).upper()} the slip torque."


def cannot_be_set(design: Design) -> str:
    which = "This" if design.has_linings else "A"
    why = _WHY_FIXED.get(design.kind) or _WHY_FIXED[design.use or CHECK_ONLY]
    return f"{which} {kind_of(design)} clutch cannot be set: {why}."


def counted_from(design: Design, sentence: bool = False) -> str:
    return (_HOW_COUNTED if sentence else COUNTED)[design.origin]


def amount(design: Design, setting: str, value: int, system: str = METRIC) -> str:
    """A setting's value. Turns from a factory setting say which way."""
    shown = show(TURNS if setting == FROM_FREE else setting, value, system)
    if (setting, design.origin) != (TURNS, FACTORY) or abs(value) < ONE // 200:
        return shown
    return f"+{shown[:-1]} tighter)" if value > 0 else f"{shown[:-1]} looser)"


def as_set(design: Design, setting: str, value: int, system: str = METRIC) -> str:
    """Such as `spring length 33.2 mm`, or `2.00 turns (2 turns) back from solid`."""
    shown = amount(design, setting, value, system)
    if setting in (TURNS, FROM_FREE):
        return f"{shown} {counted_from(design) if setting == TURNS else 'from free slip'}"
    return f"{SETTING_NAMES[setting]} {shown}"


def top_name(design: Design) -> str:
    """What the top of its line is."""
    if not design.adjustable:
        return "Slips at" if design.has_linings else "Lets go at"
    return (
        "Greatest slip torque" if design.curves or design.tightening_lowers else "Its range ends at"
    )


def only_a_minimum(clutch: Clutch) -> bool:
    """Whether all that is known of a clutch that cannot be set is the least that it holds."""
    design, measured = clutch.design, any(each.state == ADOPTED for each in clutch.measurements)
    return (
        bool(design.windows and design.windows[0][2] is None and not design.adjustable)
        and not measured
    )


def makers_rows(design: Design, system: str = METRIC) -> list[tuple[str, str]]:
    """What the maker says beside the line, as names and values."""
    rows = []
    if design.makers_setting:
        setting, value = design.makers_setting
        rows.append(("Maker's setting", as_set(design, setting, value, system)))
    if design.windows and not design.curves:
        rows.append(("Maker's torque", wanted(design, design.windows[0][0], system)))
    if design.least_length:
        rows.append(("Least spring length", show(SPRING_LENGTH, design.least_length, system)))
    names = ("Lining thickness, new", "Replace linings at")
    sizes = zip(names, design.thickness or (), strict=False)
    return rows + [(name, show(SPRING_LENGTH, size, system)) for name, size in sizes if size]


def _makers_gap(figures: dict[str, Any], system: str) -> list[str]:
    """A sentence, if the manual sets it by a gap. `figures` are those saved with the design."""
    if "makers_gap_mm" not in figures:
        return []
    gap = show(SPRING_LENGTH, to_fixed(figures["makers_gap_mm"]), system)
    return [
        f"The maker's setting leaves a gap of {gap} between spring and plate. Measure it all "
        "round: a smaller gap holds MORE."
    ]


def how_to_set(design: Design, by_turns: bool = True) -> str:
    if design.kind == HYDRAULIC:
        return "Pressure leaks away: check it before each use."
    order = "-".join(map(str, crosswise(design.nuts)))
    evenly = "evenly, in passes" + (f" in the order {order}" if design.nuts > 2 else "")
    if design.origin == FACTORY:
        return f"Mark the nuts where they stand, and never lose count. Turn them {evenly}."
    if design.origin == SOLID and by_turns:
        return f"Tighten the nuts {evenly}, until the springs are flat. Then back each one off."
    if design.nuts == 1:
        return "Back the nut off first, then tighten it."
    return f"Back the nuts off first, then tighten them {evenly}."


def steps_to_set(design: Design, by_turns: bool) -> tuple[list[str], str]:
    """For the card: what comes before the passes, and the passes."""
    if by_turns and design.origin == FACTORY:
        first = "Free any jam nuts. Mark each nut: do not back them off, or the count is lost."
        return [first], "Turn them (plus is tighter) in even passes"
    if by_turns and design.origin == SOLID:
        first = "Free any jam nuts. Tighten evenly until the springs are flat, and mark each nut."
        return [first], "Back them off by the turns above, in even passes"
    steps = ["Free any jam nuts. Back all nuts off the springs."]
    if by_turns:
        steps.append("For turns: run each nut in by hand to its spring, and mark it.")
    return steps, "Tighten in three even passes"


def turn_nuts(turns: int) -> str:
    """Such as `tighten every nut by 2 flats (0.31 turns)`; `turns` is positive to tighten."""
    if abs(turns) < ONE // 200:
        return "leave the nuts as they are"
    amount = f"{Unit(TURNS).digits(abs(turns))} turns"
    amount = f"{flats(turns)} ({amount})" if abs(turns) * 24 >= ONE else amount
    return f"{'tighten' if turns > 0 else 'loosen'} every nut by {amount}"


def from_free_slip(design: Design) -> str:
    way = "loosen" if design.tightening_lowers else "tighten"
    return (
        f"From free slip: bring the nuts to where the clutch just turns by hand, then {way} each "
        "by that angle. That way is not affected by thread friction or wear."
    )
