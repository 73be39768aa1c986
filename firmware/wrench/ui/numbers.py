"""The two ways of keying in a number. They are kept out of memory while nuts are pulled."""

from slipcore.units import TURNS
from wrench.drivers.buttons import BACK, DOWN, OK, UP
from wrench.ui.dialogs import short_flats
from wrench.ui.screen import COLUMNS
from wrench.ui.texts import Text, word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from wrench.ui.dialogs import Dialogs

_MOST_TENS = 50
_FAST_AFTER = 10  # repeats of a held button, before each counts five steps


def number(
    ui: "Dialogs",
    screen: str,
    quantity: str,
    value: "int | None",
    step: int,
    limits: tuple[int, int],
    **fields: "Any",
) -> int:
    """Step to a value, from a blank if `value` is None. `step` is in the screen's unit."""
    unit, buttons, text = ui.unit(quantity), ui.board.buttons, Text(screen, fields)
    text.footer = word("footer.number")
    in_flats = quantity == TURNS and not text.line
    low, high = limits
    key = 0
    while True:
        if value is not None:
            value = max(low, min(value, high))
        if in_flats:
            text.lines = [short_flats(value or 0, COLUMNS)]
        ui.draw_figure(text, quantity, value)
        key = ui.key(fresh=key not in (UP, DOWN))
        if key == BACK:
            ui.leave()
        elif key != OK:
            steps = (unit.from_base(value or 0) + step // 2) // step
            stride = 5 if buttons.repeats > _FAST_AFTER else 1
            value = unit.to_base((steps + (stride if key == UP else -stride)) * step)
        elif value is not None:
            ui.asked += 1
            return value


def digits(
    ui: "Dialogs",
    screen: str,
    quantity: str,
    whole: int,
    places: int,
    carry: bool = False,
    first: int = 0,
    **fields: "Any",
) -> int:
    """Key in a reading digit by digit, from all noughts.

    With `carry` the first digit goes on up past 9, which saves a press for the hundreds.
    If it begins at `first`, the last digit begins blank, so that OK alone gives no reading.
    """
    unit, count, text = ui.unit(quantity), whole + places, Text(screen, fields)
    counter = word("footer.digit", count=count)
    figures, at, key = [str(first)] + ["0"] * (count - 1), 0, 0
    if first:
        figures[-1] = "-"
    while at < count:
        shown = "".join(figures)
        shown = shown[:-places] + "." + shown[-places:] if places else shown
        ui.screen.begin(text.title, counter.format(place=at + 1))
        ui.screen.big(shown, unit.short)
        to_the_right = count - at + (1 if places and at < whole else 0)
        ui.screen.frame.fill_rect(96 - 16 * to_the_right, 39, 16, 1, 1)
        ui.screen.row(2, text.line)
        key = ui.key(fresh=not key)
        if key == OK:
            if figures[at] != "-":
                at += 1
        elif key != BACK:
            figure = int(figures[at].replace("-", "0")) + (1 if key == UP else -1)
            runs_on = carry and not at and 0 <= figure < _MOST_TENS
            figures[at] = str(figure if runs_on else figure % 10)
        elif at:
            at -= 1
        else:
            ui.leave()
    ui.asked += 1
    return unit.to_base(int("".join(figures)) * 10 ** (4 - places))
