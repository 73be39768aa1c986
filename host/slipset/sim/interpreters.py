"""Which Python runs the simulated firmware, and starting it (docs/developer/platforms.md)."""

import json
import os
import socket
import subprocess
import sys
from importlib.util import find_spec
from typing import IO, Any, Literal

from slipset import resources
from slipset.errors import InputError
from slipset.sim import _micropython

Interpreter = Literal["micropython", "cpython"]

_HEAP = "2600k"  # the flash image is on it too; a larger heap slows every collection
_CPYTHON = [sys.executable, "-P", "-m", "slipset.sim.cpython"]


def has_micropython() -> bool:
    try:
        return _micropython.find() is not None
    except InputError:
        return False


def require_micropython() -> None:
    if not _micropython.find():
        raise InputError(
            "MicroPython's Unix port, 1.25 or later, was not found on this PC.",
            "Unset SLIPSET_INTERPRETER, and the simulated wrench runs on this Python instead. "
            "Or, on Linux or macOS, put `micropython` on the PATH.",
        )


def choose(wanted: Interpreter | None = None) -> Interpreter:
    """The one wanted, or named by SLIPSET_INTERPRETER, or else the best that is installed."""
    name = wanted or os.environ.get("SLIPSET_INTERPRETER", "").strip().lower()
    if name == "micropython" or (not name and _micropython.find()):
        require_micropython()
        return "micropython"
    if name not in ("", "cpython"):
        raise InputError(
            f"SLIPSET_INTERPRETER is {name!r}.", "Set it to micropython or cpython, or unset it."
        )
    if find_spec("littlefs") is None:
        raise InputError(
            "The simulated wrench needs the package littlefs-python, which is not installed.",
            "Run `pip install littlefs-python`, or install slipset with Python 3.11 to 3.14, "
            "for which it comes ready built. Every other command works without it.",
        )
    return "cpython"


def start(
    interpreter: Interpreter,
    setup: dict[str, Any],
    commands: socket.socket,
    link: socket.socket | int,
    errors: IO[bytes],
) -> subprocess.Popen[bytes]:
    """`link` is the board's end of a pseudo-terminal, or a listening socket.

    The process has a group of its own: Ctrl-C in the terminal is for the host alone.
    """
    if sys.platform == "win32":
        assert isinstance(link, socket.socket)
        process = subprocess.Popen(
            _CPYTHON,
            env=_environment(setup),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
            creationflags=subprocess.CREATE_NEW_PROCESS_GROUP,
        )
        _share(process, commands, link)
        return process
    listening = isinstance(link, socket.socket)
    line = link if isinstance(link, int) else link.fileno()
    return subprocess.Popen(
        _CPYTHON if interpreter == "cpython" else _on_micropython(),
        env=_environment({**setup, "socket": commands.fileno(), "listening": listening}),
        stdin=line,
        stdout=subprocess.DEVNULL if listening else line,
        stderr=errors,
        pass_fds=(commands.fileno(),),
        process_group=0,
    )


def _environment(setup: dict[str, Any]) -> dict[str, str]:
    return {**os.environ, "SIMBOARD": json.dumps(setup, ensure_ascii=False)}


def _on_micropython() -> list[str]:
    folders = [".frozen", str(resources.FIRMWARE), str(resources.SLIPCORE.parent)]
    code = f"import sys; sys.path[:] = {json.dumps(folders, ensure_ascii=False)}\n"
    code += "from simboard.unix import main; main()"
    return [_micropython.find() or "micropython", "-X", f"heapsize={_HEAP}", "-c", code]


if sys.platform == "win32":

    def _share(process: subprocess.Popen[bytes], *sockets: socket.socket) -> None:
        """The process tells its id, for in a virtual environment `process` is only a launcher."""
        assert process.stdin and process.stdout
        with process.stdin, process.stdout:
            if (said := process.stdout.readline().strip()).isdigit():
                shares = [each.share(int(said)).hex() for each in sockets]
                process.stdin.write(" ".join(shares).encode() + b"\n")
                process.stdin.flush()
                process.stdout.readline()  # until it has taken them, ours must stay open
