"""What to measure next."""

from slipcore import band
from slipcore.design import CONTACT, HYDRAULIC, RELIEF, Design
from slipcore.units import METRIC, NUT_TORQUE, SLIP, SPRING_LENGTH, TURNS
from slipset.advice.setting import counted_from
from slipset.advice.words import shell_word, typed
from slipset.quantities import show

_MEASUREMENTS = {
    band.CHECK: "A lever check of three pulls (`slipset check --adopt`)",
    band.FREE_SLIP: "Finding the free-slip point (`slipset recalibrate --free-slip TORQUE`)",
    band.FREE_SLIP_AND_TURNS: (
        "Finding the free-slip point and counting its turns "
        "(`slipset recalibrate --free-slip TORQUE --turns N`)"
    ),
}
_LEVER = "--force READING --lever LENGTH --adopt"


def measure_drag(name: str) -> str:
    return (
        "Read the torque that keeps a nut turning before it touches its spring, and enter it "
        f"with `slipset recalibrate {shell_word(name)} --free-slip TORQUE`."
    )


def narrowing(measurement: str, half_width: int, system: str = METRIC) -> str:
    """For the first entry of `Belief.narrowing`."""
    width = show(SLIP, half_width, system)
    return f"{_MEASUREMENTS[measurement]} would narrow it most, to about ±{width}."


def what_to_measure(
    name: str, design: Design, wanted: str | None, system: str = METRIC, checked: str | None = None
) -> str:
    """For a clutch with no line; `wanted` is what `Belief.wanted` says.

    `checked` is the setting of a check that waits for its zero, which must be in that setting.
    """
    word, (setting, value) = shell_word(name), design.makers_setting or (TURNS, None)
    if wanted != band.CHECK:
        step = _find_free_slip(name, design, checked or setting)
    elif value is not None:
        step = (
            "Set it to the maker's setting, make it slip with a lever and a scale, and run "
            f"`slipset check {word} --at {typed(setting, value, system)} {_LEVER}`."
        )
    else:
        count = f"Count the nuts' turns {counted_from(design)}"
        count, at = ("Read the pressure", "PRESSURE") if design.kind == HYDRAULIC else (count, None)
        step = (
            f"{count}, make the clutch slip with a lever and a scale, and run "
            f"""`slipset check {word} --at {at or '"N turns"'} {_LEVER}`."""
        )
    return step


def _find_free_slip(name: str, design: Design, setting: str) -> str:
    if setting == NUT_TORQUE and design.kind != RELIEF:
        return measure_drag(name)
    move = "Tighten" if design.kind == RELIEF else "Loosen"
    until = "the clutch just turns by hand"
    read, option = f"count their turns {counted_from(design)}", "--turns N"
    if setting == SPRING_LENGTH:
        read, option = "measure the springs", "--free-slip LENGTH"
        until = until if design.kind == RELIEF else "they only just touch their springs"
    elif setting == NUT_TORQUE:
        read, option = "read their torque", "--free-slip TORQUE"
    back = " Then put them back." if design.origin != CONTACT else ""
    return (
        f"{move} the nuts evenly until {until}, {read}, and run "
        f"`slipset recalibrate {shell_word(name)} {option}`.{back}"
    )
