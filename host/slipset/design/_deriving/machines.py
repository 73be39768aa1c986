"""The named machine presets of a design file, checked against the clutch."""

from slipcore.clutch import MAX_MACHINES, Machine
from slipcore.design import Design
from slipset.design._deriving import overload
from slipset.design._deriving.worksheet import AT_MOST, Worksheet
from slipset.design._file.file import DesignFile
from slipset.design._file.problem import Problem
from slipset.logbook import names
from slipset.quantities import from_fixed, quote, to_fixed
from slipset.quantities.ratings import _about_the_speed


def presets(file: DesignFile, sheet: Worksheet, design: Design) -> list[Machine]:
    if len(file.machines) > MAX_MACHINES:
        raise Problem(
            f"The file has {len(file.machines)} machines, and the wrench holds {MAX_MACHINES}.",
            "Remove those that this clutch no longer drives.",
        )
    machines: dict[str, Machine] = {}
    for preset in file.machines:
        if names.key(preset.name) in machines:
            raise Problem(f"Two machines are named {quote(preset.name)}.", "Rename one.")
        limit = None if preset.limit is None else to_fixed(preset.limit)
        machine = Machine(preset.name, to_fixed(preset.target_nm), limit)
        _check(sheet, design, machine)
        for text in filter(None, (preset.target, preset.gearbox)):
            sheet.warnings += _about_the_speed(text)
        overload.judge(sheet, preset, release_nm=_release_nm(design))
        machines[names.key(preset.name)] = machine
    return list(machines.values())


def _release_nm(design: Design) -> float | None:
    """The most at which a clutch with nothing to set lets go."""
    if design.adjustable or not design.rated:
        return None
    top = design.window(design.max_slip)[1] if design.windows else None
    return from_fixed(top or design.max_slip)


def _check(sheet: Worksheet, design: Design, machine: Machine) -> None:
    def say(torque: int) -> str:
        return sheet.say(from_fixed(torque), "nm")

    name = quote(machine.name)
    target = f"The target of machine {name}, {say(machine.target)},"
    if machine.limit and machine.target > machine.limit:
        raise Problem(
            f"{target} is above its limit of {say(machine.limit)}.",
            "Lower its target or its factor.",
        )
    # A clutch with nothing to set may hold anything up to the top of its maker's window.
    fixed_window = design.windows and not design.adjustable
    most = design.window(design.max_slip)[1] if fixed_window else design.max_slip
    if design.rated and most and machine.target > most:
        raise Problem(
            f"{target} is above the {say(most)} that this clutch can hold.",
            "Lower its target or its factor, or fit a larger clutch.",
        )
    if design.known and not design.known[0] <= machine.target <= design.known[1]:
        sheet.warnings.append(
            f"{target} is outside the manual's points ({say(design.known[0])} to "
            f"{say(design.known[1])}). Confirm that setting with a lever check."
        )
    if machine.limit and (release_nm := _release_nm(design)):
        advice = f"It does not protect {name}: fit one that lets go by {say(machine.limit)}."
        limit_nm = from_fixed(machine.limit)
        sheet.check("machine_limit_nm", release_nm, AT_MOST, limit_nm, lambda: advice)
