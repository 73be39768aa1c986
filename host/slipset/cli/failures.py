"""The one error handler: cause and next step on stderr, and an exit code that tells why.

With --json the same goes to stdout as an object. Python's own words go to neither.
"""

import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NoReturn

import click

from slipset.cli import output
from slipset.errors import InputError, SlipsetError, WrenchError, file_error, system_trouble

OWN_FAULT = 70  # EX_SOFTWARE of sysexits.h
# What a shell reports for a program ended by SIGINT and by SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141


@contextmanager
def explained(args: Sequence[str] | None = None) -> Iterator[None]:
    """Ends the program with a message for any failure. `args` are those still to be parsed."""
    ctx = click.get_current_context(silent=True)
    typed = list(args if args is not None else ctx.args if ctx else ())
    debugging = bool(os.environ.get("SLIPSET_DEBUG"))

    def report_json(cause: str, next_step: str, exit_code: int) -> None:
        # A command line that could not be parsed has only its words to go by.
        parsed = ctx.meta.get(output.AS_JSON) if ctx else None
        if parsed or (parsed is None and "--json" in typed):
            plain = {"error": f"{cause} {next_step}", "cause": cause, "next_step": next_step}
            with suppress(OSError):
                output.emit(True, plain | {"exit_code": exit_code}, ())
        _drop_stdout()

    def end(cause: str, next_step: str, exit_code: int) -> NoReturn:
        with suppress(OSError):
            output.error(cause, next_step)
        report_json(cause, next_step, exit_code)
        sys.exit(exit_code)

    try:
        try:
            with warnings.catch_warnings(action=None if debugging else "ignore"):
                yield
        finally:
            output.flush()
    except click.exceptions.Exit:
        raise
    except click.ClickException as error:  # click prints it, under the command's usage
        command = getattr(getattr(error, "ctx", None), "command_path", "slipset")
        report_json(error.format_message(), f"See `{command} --help`.", error.exit_code)
        if isinstance(error, click.UsageError) and "extra argument" in error.message:
            hint = "If a value has spaces in it, put it in quotation marks."
            raise click.UsageError(f"{error.message}. {hint}", error.ctx) from None
        raise
    except (KeyboardInterrupt, click.Abort):
        end("Interrupted.", "What was already saved is kept. Run the command again.", INTERRUPTED)
    except BrokenPipeError:
        _drop_stdout()
        sys.exit(PIPE_CLOSED)
    except Exception as error:
        if failure := _explain(error):
            end(failure.cause, failure.next_step, failure.exit_code)
        if debugging:
            raise
        end("slipset met a fault of its own, and stopped.", _keep_details(error), OWN_FAULT)


def _explain(error: Exception) -> SlipsetError | None:
    if isinstance(error, SlipsetError):
        return error
    # Told apart by name, so that no command pays for importing these libraries.
    library = type(error).__module__.partition(".")[0]
    if library == "sqlite3":
        from slipset.logbook.database import explain, logbook_path

        return explain(error, logbook_path())
    if library in ("serial", "termios"):
        return WrenchError(
            "The link to the wrench failed.", "Check the cable and run the command again."
        )
    if isinstance(error, OSError):
        if error.filename:
            return file_error(error, "use", error.filename)
        why, next_step = system_trouble(error)
        return InputError(f"Reading or writing failed: {why}.", next_step)
    if isinstance(error, UnicodeEncodeError):
        return InputError(
            "A name or note holds bytes that are not text in this terminal's encoding.",
            "Type it again, or set the terminal to UTF-8.",
        )
    if isinstance(error, MemoryError):
        return InputError("The computer ran out of memory.", "Close other programs and try again.")
    if isinstance(error, ImportError) and error.name and not error.name.startswith("slip"):
        return InputError(
            f"The library {error.name.partition('.')[0]} is missing or damaged.",
            "Install slipset again with pip, which brings the libraries that it needs.",
        )
    return None


def _keep_details(error: Exception) -> str:
    """Writes the traceback beside the logbook. Returns the next step."""
    import traceback

    from slipcore import __version__
    from slipset.logbook import logbook_path

    lines = [f"slipset {__version__}, Python {sys.version}, {sys.platform}\n{sys.argv[1:]}\n"]
    try:
        path = logbook_path().with_name("last-fault.txt")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("".join(lines + traceback.format_exception(error)), "utf-8", "replace")
    except (OSError, RuntimeError, SlipsetError):
        return "Run the command again with SLIPSET_DEBUG=1, and report what it prints."
    return f"What was already saved is kept. Please report it, with the file {path}."


def _drop_stdout() -> None:
    """If stdout itself is what failed, keep Python from complaining again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
