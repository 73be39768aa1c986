"""Arguments and options that several commands share."""

import re

import click

from slipcore.design import CONTACT, FACTORY, Design
from slipcore.units import TURNS
from slipset.advice.words import SETTING_NAMES
from slipset.advice.words import typed as as_typed
from slipset.errors import InputError, SlipsetError
from slipset.quantities import parse, parse_setting, quote, size_of, to_fixed, unit_in
from slipset.quantities._turn_words import as_setting, split_words
from slipset.quantities.numbers import tidy

_MAKERS = r"(?:the )?maker(?:['’]?s)?(?: setting)?"
_LOOSE = r"(?:(?:nuts?|all|fully|right) )*loose(?: nuts?)?"


def complete_clutch(ctx: click.Context, param: click.Parameter, typed: str) -> list[str]:
    """A `shell_complete` callback for the name of a clutch."""
    from slipset.logbook import Logbook, logbook_path, names

    try:
        if not logbook_path().exists():
            return []
        with Logbook.open() as logbook:
            return [
                each for each in logbook.names() if names.key(each).startswith(names.key(typed))
            ]
    except (SlipsetError, OSError):
        return []  # the command itself will say what is wrong


def setting_in(text: str, design: Design) -> tuple[str, int]:
    """A setting as typed: `6.6Nm`, `1.2 turns from free slip`, or `maker` for the maker's."""
    plain = tidy(text[:200]).lower()
    if plain.startswith(("maker", "the maker")):
        return _makers_setting(text, plain, design)
    if re.fullmatch(_LOOSE, plain):
        raise InputError(
            f"{quote(text)} is no setting: it only goes with a clutch that would not slip.",
            'Add --no-slip if it held. If it slipped, give its turns, as in "0 turns".',
        )
    if design.origin == FACTORY and plain.removeprefix("the ") in ("factory", "factory setting"):
        return TURNS, 0
    words = split_words(text)
    if words.said or (words.has_a_plus and size_of(unit_in(text), "turns")):
        return _turns_in(text, design, "The setting")
    for setting, name in SETTING_NAMES.items():
        if plain.startswith(f"{name} "):  # as slipset prints it
            found = parse_setting(tidy(text)[len(name) + 1 :], signed=design.origin == FACTORY)
            if found[0] == setting:
                return found
    return parse_setting(text, signed=design.origin == FACTORY)


def _turns_in(text: str, design: Design, what: str) -> tuple[str, int]:
    words = split_words(text)
    turns = to_fixed(parse(words.amount, "turns", what))
    return as_setting(words, turns, design, f"{what}: {quote(text)}")


def _is_loose(text: str, design: Design) -> bool:
    """`loose`, or turns short of spring contact, as in `-3 turns` or `1 turn loose`."""
    plain, words = tidy(text[:200]).lower(), split_words(text)
    if re.fullmatch(_LOOSE, plain):
        return True
    in_turns = size_of(unit_in(words.amount), "turns") is not None
    short = plain.startswith("-") or words.way_word == "loose"
    return design.origin == CONTACT and in_turns and short and words.origin in (None, CONTACT)


def _makers_setting(text: str, plain: str, design: Design) -> tuple[str, int]:
    from slipset.calibration.limits import makers_setting  # not every command needs it

    own = makers_setting(design)
    if own is None:
        raise InputError(
            "This clutch's design file gives no maker's setting.",
            'Give the setting itself, as in 6.5Nm, "1.75 turns" or 32mm.',
        )
    if not re.fullmatch(_MAKERS, plain):
        raise InputError(
            f"The setting {quote(text)} cannot be read: nothing may follow `maker`.",
            f"Write maker, which is {as_typed(*own)}, or the setting that the nuts stand at.",
        )
    return own


def _only_clutch(name: str | None) -> str:
    """The name that was given, or else that of the only clutch in use."""
    if name is not None:
        return name
    from slipset.logbook import Logbook

    with Logbook.open() as logbook:
        names = logbook.names()
    if not names:
        raise InputError("No clutches are in use.", "`slipset calibrate FILE` saves one.")
    if len(names) > 1:
        raise InputError(
            "Which clutch?", "Name it after the command. `slipset clutches` lists them."
        )
    return names[0]


def _midnight(text: str, option: str, days_later: int = 0) -> int:
    """The start of a local day. Only the year-first order is taken: 01/02 has two readings."""
    from datetime import date, datetime, timedelta  # few commands need it

    try:
        year, month, day = map(int, re.split("[-/.]", text.strip()))
        if not 1971 <= year <= 2999:
            raise ValueError(text)
        start = date(year, month, day) + timedelta(days_later)
    except (ValueError, OverflowError):
        raise InputError(
            f"{option} {quote(text)} is not a date with the year first.",
            "Write it as in 2026-04-30.",
        ) from None
    return int(datetime(start.year, start.month, start.day).timestamp())


_clutch_or_only_one = click.argument(
    "clutch",
    required=False,
    shell_complete=complete_clutch,
    callback=lambda ctx, param, name: name if ctx.resilient_parsing else _only_clutch(name),
)
clutch_argument = click.argument("clutch", shell_complete=complete_clutch)
note_option = click.option("--note", default="", help="A remark to keep with it.")
insist_option = click.option(
    "--insist", is_flag=True, help="Adopt the measurement even if it is doubtful."
)
_customer_option = click.option("--customer", metavar="NAME", help="Only this customer's clutches.")
_within_option = click.option(
    "--within",
    type=click.IntRange(0, 3650),
    metavar="DAYS",
    help="Also those that fall due in so many days.",
)
_replace_option = click.option(
    "--replace", is_flag=True, help="Allow it to replace a clutch, or drop a machine or a limit."
)
_another_option = click.option(
    "--another", is_flag=True, help="Save it as a new clutch, though a saved one looks the same."
)
