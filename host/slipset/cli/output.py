"""What all commands share: results on stdout, everything else on stderr."""

import codecs
import errno
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING, Any, TextIO

import click

from slipset.errors import InputError

if TYPE_CHECKING:
    from slipset.logbook import Logbook

AS_JSON = "slipset.json"  # in a context's `meta`, for the error handler
_UNITS_OF_LAST_CHECK = "units of the last check"  # a preference
_MOST_FILES = 100  # that are read for their units


def _note_json(ctx: click.Context, option: click.Parameter, given: bool) -> bool:
    ctx.meta[AS_JSON] = given
    return given


json_option = click.option(
    "--json",
    "as_json",
    is_flag=True,
    is_eager=True,
    callback=_note_json,
    help="Print the result, or the error, as JSON.",
)
force_option = click.option(
    "--force", is_flag=True, help="Replace the file even if slipset did not write it."
)
port_option = click.option(
    "--port",
    envvar="SLIPSET_PORT",
    show_envvar=True,
    metavar="PORT",
    help="The wrench's serial port, if it is not found by itself.",
)

# Control characters other than the line feed, and those that reorder text.
_UNSAFE = "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]"


class Painted(str):
    """A whole line that a terminal shows in a colour, such as "red", "yellow" or "green"."""

    colour: str | None = None


def paint(line: str, colour: str | None) -> str:
    painted = Painted(line)
    painted.colour = colour
    return painted


def emit(as_json: bool, data: Any, lines: Iterable[str]) -> None:
    """Print a command's result: `data` as JSON, or else `lines`.

    Either may be a generator, and only the one needed is run. As `data` it becomes a list.
    """
    if not as_json:
        _write(sys.stdout, lines)
        return
    import json

    if isinstance(data, Iterator):
        opening = "["
        try:
            for item in data:
                _piped(sys.stdout.write, f"{opening}\n  {json.dumps(item)}")
                opening = ","
        finally:  # a list that fails part-way is closed, so that the error's object stands apart
            _piped(sys.stdout.write, "" if opening == "[" else "\n]\n")
        _piped(sys.stdout.write, "[]\n" if opening == "[" else "")
    else:
        _piped(sys.stdout.write, json.dumps(data, indent=2) + "\n")
    flush()


def flush() -> None:
    _piped(sys.stdout.flush)


def warn(text: str) -> None:
    _write(sys.stderr, [paint(line, "yellow") for line in prose(f"Warning: {text}")])


def error(cause: str, next_step: str) -> None:
    _write(sys.stderr, [paint(f"Error: {cause}", "red"), next_step])


def prose(*paragraphs: str, indent: str = "") -> list[str]:
    """Sentences broken to fit the terminal. In a pipe each paragraph stays one line."""
    if not sys.stdout.isatty():
        return [indent + paragraph for paragraph in paragraphs]
    from shutil import get_terminal_size
    from textwrap import TextWrapper

    width = max(30, min(get_terminal_size().columns - 1, 100))
    wrapper = TextWrapper(width, indent, indent, break_long_words=False, break_on_hyphens=False)
    # A `command` is kept on one line, so that it can be copied.
    joined = [re.sub("`[^`]*`", lambda m: m[0].replace(" ", "\0"), each) for each in paragraphs]
    return [line.replace("\0", " ") for each in joined for line in wrapper.wrap(each) or [""]]


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    """Columns in line: the header, then exactly one line a row. No headers, no header line."""
    cells = [
        ["" if cell is None else " ".join(str(cell).splitlines()) for cell in row]
        for row in ([headers, *rows] if any(headers) else rows)
    ]
    widths: dict[int, int] = {}
    for row in cells:
        for index, cell in enumerate(row):
            widths[index] = max(widths.get(index, 0), _width(cell))
    return [
        "  ".join(cell + " " * (widths[i] - _width(cell)) for i, cell in enumerate(row)).rstrip()
        for row in cells
    ]


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """A progress bar on stderr, if that is a terminal. Call the result with (done, total)."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(escape(_harmless(label)), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total or None)


def unit_system(
    clutch: str | None = None,
    typed: Iterable[str | None] = (),
    file: str = "",
    opened: "Logbook | None" = None,
) -> str:
    """The units to show, "metric" or "us". Unless the user chose, they are the ones that he uses.

    They are those `typed` in this command, else in his last check, else in the design `file`
    whose text is given, else in that of the clutch or of all. Texts in JSON follow only a choice.
    """
    from slipcore.units import METRIC, US
    from slipset.advice.words import _units_in, _units_of_file
    from slipset.logbook import Logbook
    from slipset.logbook.database import _exists

    ctx = click.get_current_context(silent=True)
    if os.environ.get("SLIPSET_UNITS") or (ctx and ctx.meta.get(AS_JSON)):
        return _chosen_units() or METRIC
    if not _exists():
        return _units_in(typed) or _units_of_file(file) or METRIC
    with nullcontext(opened) if opened else Logbook.open() as logbook:
        used = logbook.preference("units") or _units_in(typed)
        if used := used or logbook.preference(_UNITS_OF_LAST_CHECK):
            return used
        if file:
            return _units_of_file(file) or METRIC
        files = logbook.sql(
            "SELECT text FROM clutches c JOIN histories h ON h.id = c.history "
            "WHERE c.id = ?1 OR (?1 IS NULL AND NOT retired) LIMIT ?2",
            *(logbook.find(clutch) if clutch else None, _MOST_FILES),
        )
        found = set()
        for (text,) in files:
            found.add(_units_of_file(text))
            if METRIC in found:
                return METRIC
    return US if US in found else METRIC


def _chosen_units() -> str | None:
    """SLIPSET_UNITS, or what `slipset units` stored."""
    from slipcore.units import METRIC, US
    from slipset.logbook import Logbook
    from slipset.logbook.database import _exists

    if chosen := os.environ.get("SLIPSET_UNITS", "").strip().lower():
        if chosen not in (METRIC, US):
            raise InputError(f"SLIPSET_UNITS is {chosen!r}.", "Set it to metric or us.")
        return chosen
    if not _exists():
        return None
    with Logbook.open() as logbook:
        return logbook.preference("units")


def survive_code_pages() -> None:
    """Where the output's encoding lacks a character, print its nearest ASCII."""
    codecs.register_error("slipset", _nearest_ascii)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="slipset")


def _nearest_ascii(problem: UnicodeError) -> tuple[str, int]:
    from anyascii import anyascii

    if not isinstance(problem, UnicodeEncodeError):
        raise problem
    missing = problem.object[problem.start : problem.end]
    return anyascii(missing.replace("·", ".").replace("±", "+/-")), problem.end


def _harmless(text: str) -> str:
    return text if text.isprintable() else re.sub(_UNSAFE, " ", text)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    from unicodedata import combining, east_asian_width

    return sum(0 if combining(each) else 1 + (east_asian_width(each) in "WF") for each in text)


def _write(stream: TextIO, lines: Iterable[str]) -> None:
    coloured = stream.isatty() and not os.environ.get("NO_COLOR") and os.getenv("TERM") != "dumb"
    for line in lines:
        if coloured and isinstance(line, Painted) and line.colour:
            click.echo(click.style(_harmless(line), fg=line.colour), file=stream)
        else:
            _piped(stream.write, _harmless(line) + "\n")
    _piped(stream.flush)


def _piped(operation: Callable[..., object], *text: str) -> None:
    """On Windows, writing to a pipe that its reader has closed fails with EINVAL."""
    try:
        operation(*text)
    except OSError as problem:
        if problem.errno == errno.EINVAL:
            raise BrokenPipeError from None
        raise
