"""Questions about the tractor and the machine, which give the target."""

from typing import NamedTuple

from slipcore.design import SHEAR
from slipcore.units import METRIC
from slipset.advice.words import _units_in, _units_of_file
from slipset.design._deriving.amounts import amount, convert
from slipset.design._file import fields as f
from slipset.design._file import running
from slipset.design._file.problem import Problem
from slipset.design.questions import _built_for
from slipset.design.questions._built_for import LIMIT
from slipset.design.questions.asking import Owner, ask, read_torque
from slipset.design.questions.draft import Draft
from slipset.quantities import (
    dimension_of,
    from_fixed,
    parse,
    parse_torque,
    phrases,
    unit_in,
)

_UNDER_LIMIT = 0.9  # a clutch aimed here may be a tolerance too tight, and still protect


class _Aim(NamedTuple):
    torque: str
    why: str
    is_a_rating: bool = False  # the file then needs no target


def ask_machine(owner: Owner, draft: Draft, system: str, *, his_units: bool = False) -> Draft:
    """The target is the tractor's torque, unless the maker or a rating allows less."""
    question = "The tractor's power at the PTO (such as 35 hp or 26 kW)? Enter if you don't know."
    tractor = ask(owner, question, _power, "")
    speed = phrases.split_speed(tractor)[1] or (_speed(owner) if tractor else "")
    name = ask(owner, "Which machine does it drive?", f.clean_name, "machine")
    built_for = _built_for.by_key(ask(owner, _built_for.QUESTION, _check_built_for, ""))
    if any(map(_built_for.needs_speed, built_for.values())):
        built_for = _with_speed(built_for, speed or _speed(owner))
    if his_units:
        system = _units_in(built_for.values()) or _units_of_file(draft.text()) or system

    aims = [
        _Aim(_whole(each, system), "what the makers allow")
        for each in _makers_most_nm(draft, system)
    ]
    if LIMIT in built_for:
        under_limit_nm = _UNDER_LIMIT * _limit(built_for[LIMIT])
        aims.append(_Aim(_whole(under_limit_nm, system), "what the makers allow"))
    for rating in _ratings(built_for):
        why = f"its {rating.part}'s running rating"
        aims.append(_Aim(f"{rating.torque_nm:.4f} Nm", why, is_a_rating=True))
    machine_is_known = bool(aims)
    if tractor:
        aims.append(_Aim(_at_speed(tractor, speed), "what the tractor gives"))
    if not aims:
        owner.tell(f"With no power and no limit, {name} has no torque to aim at, and is left out.")
        return draft
    aim = min(aims, key=lambda each: parse_torque(each.torque))
    shown = amount(parse_torque(aim.torque), "nm", system)
    owner.tell(f"The target for {name} is {shown}: {aim.why}.")
    if not machine_is_known:
        owner.tell(
            "That protects the machine only if it is built for a tractor this strong. Look for a "
            "power on its plate, and never set it tighter than its manual says."
        )
    target = "" if aim.is_a_rating else aim.torque
    return draft.with_section("[[machines]]", {"name": name, "target": target, **built_for})


def _whole(torque_nm: float, system: str) -> str:
    """Rounded down, as a design file has it."""
    figure = int(round(convert(torque_nm, "nm", system), 3))
    return f"{figure} {'Nm' if system == METRIC else 'ft-lb'}"


def _with_speed(built_for: dict[str, str], speed: str) -> dict[str, str]:
    return {
        key: f"{text}@{speed}" if _built_for.needs_speed(text) else text
        for key, text in built_for.items()
    }


def _check_built_for(answer: str) -> None:
    if answer.isdigit():
        raise Problem(
            f"{answer} has no unit.", f"Write {answer} hp, {answer} kW, {answer} Nm or a series."
        )
    built_for = _with_speed(_built_for.by_key(answer), "540")
    _ratings(built_for)
    if LIMIT in built_for:
        _limit(built_for[LIMIT])


def _ratings(built_for: dict[str, str]) -> list[running.Running]:
    ratings = []
    if running.GEARBOX in built_for:
        ratings.append(running.gearbox(built_for[running.GEARBOX]))
    if running.DRIVELINE in built_for:
        ratings.append(running.driveline(built_for[running.DRIVELINE]))
    return ratings


def _speed(owner: Owner) -> str:
    return ("540", "1000")[owner.choose("At which PTO speed?", ["540 rpm", "1000 rpm"])]


def _at_speed(text: str, speed: str) -> str:
    """A bare power with its speed added; anything else as it is."""
    bare_power = dimension_of(unit_in(phrases.maximum(text) or text), ("power",))
    return f"{text}@{speed}" if bare_power else text


def _power(text: str) -> None:
    parse(phrases.split_speed(text)[0], "power")
    read_torque(f"{parse_torque(_at_speed(text, '540')):.4f} Nm")


def _limit(text: str) -> float:
    return f.read_option(f.Limit, text, "The limit")


def _makers_most_nm(draft: Draft, system: str) -> list[float]:
    if draft.top["kind"] == SHEAR:
        return [from_fixed(draft.derive(system).design.max_slip)]
    stated = [keys.get("slip") for header, keys in draft.sections if header == "[[points]]"]
    windows = [f.window(each) for each in (*stated, draft.top.get("rated_torque")) if each]
    return [max(each.nominal_nm for each in windows)] if windows else []
