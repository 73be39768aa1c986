"""The histories that a wrench starts by itself, and how any PC knows them.

All of it follows from the history's number, so no two sides have to agree on anything else.

docs/developer/storage.md has the details.
"""

from binascii import crc32

from slipcore.design import CHECK_ONLY, RELIEF, UNMEASURED, Design, Scatter
from slipcore.units import NUT_TORQUE, SPRING_LENGTH, TURNS

_LETTERS = "ACEFHJKLMNPRTUVWXY3479"  # no two look alike in paint
_TAGS = 234_256  # of four letters


def tag_of(history: int) -> str:
    """What is painted on a clutch that a wrench started.

    >>> tag_of(123_456_789)
    'JAMA'
    """
    letters = ""
    for _ in range(4):
        history, place = divmod(history, len(_LETTERS))
        letters += _LETTERS[place]
    return letters


def as_relief(history: int) -> int:
    """A new clutch counts as a clamp clutch until it is tried. This history has the same tag."""
    return history + _TAGS


def as_first_entered(relief_history: int) -> int:
    return relief_history - _TAGS


def after_relining(history: int, chance: int) -> int:
    """The last byte is drawn by chance, so that relinings on two wrenches do not pass for one."""
    return crc32(str(history).encode()) & 0xFFFFFF00 | chance & 255 or 1


def is_relining_of(history: int, earlier: int) -> bool:
    return history == after_relining(earlier, history)


def unknown_design(kind: str, nuts: int) -> Design:
    """As a design file that gives only the kind and the nuts. With none, it can only be checked."""
    relief = kind == RELIEF
    aim = {TURNS: 400, SPRING_LENGTH: 2000} if nuts else {}
    if nuts and not relief:
        aim[NUT_TORQUE] = 2000
    scatter = Scatter(
        centre=[-113_000 if relief else 0, 0, 0, 0],
        spread=[93_000 if relief else 0, 120_000, 100_000, 30_000],
        drift=[40_000, 80_000, 50_000, 0],
        pull=30_000,
        find=10_000,
        check=30_000,
        aim=aim,
    )
    if not nuts:
        scatter.spread = [0, 0, 100_000, 0]
    design = Design(kind, nuts, 1, {}, scatter, wear_limit=11_000)
    design.use, design.rated = UNMEASURED if nuts else CHECK_ONLY, False
    return design
