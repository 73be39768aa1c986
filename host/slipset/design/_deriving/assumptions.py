"""What a design's figures rest on, that its file does not say."""

from slipcore.design import CLAMP, RELIEF
from slipset.design._file.file import DesignFile
from slipset.design.checks.fatigue import USUAL_CYCLES
from slipset.design.kinds.relief import lever_ratio


def assumptions(file: DesignFile) -> list[str]:
    found = []
    if file.kind == RELIEF and file.studs and not lever_ratio(file):
        keys = "studs.circle_diameter" + ("" if file.disc_spring else " and [disc_spring]")
        found.append(
            f"Without {keys}, a lever ratio of 1 is assumed: the nuts' whole force comes off the "
            "linings. At the usual 0.7 to 0.9, freeing the clutch takes 11 to 43 % more nut torque "
            "and turns, and the studs and coils carry that much more. Add it, or measure the "
            "free-slip point."
        )
    if file.kind == CLAMP and file.studs and file.studs.count > 1 and not file.plate_teeth:
        found.append(
            "Without [plate_teeth], the studs are assumed to drive the pressure plate. That bends "
            "them, which is not checked."
        )
    if any(each and not each.load_cycles for each in (file.coil_springs, file.disc_spring)):
        found.append(
            f"Without load_cycles, the springs are assumed to be loaded {USUAL_CYCLES} times. "
            "At so few, fatigue does not matter, and the stress range is not checked."
        )
    if file.disc_spring and not file.disc_spring.allowed_stress_range:
        found.append(
            "slipset has no fatigue limit for disc springs, and gives only the stress range: "
            "compare it with the maker's diagram."
        )
    return found
