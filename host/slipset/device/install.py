"""Puts the firmware on a board, in an order that may be interrupted anywhere.

main.py is the switch. Before any other file changes it becomes a placeholder that starts nothing,
and it is put back only when every file has been read back. So a board runs the whole old version,
the whole new one, or nothing and no watchdog. Nothing under /data is read or written.
"""

import itertools
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import PurePosixPath

from slipcore import __version__
from slipset.device import discover
from slipset.device.install_board import GET_MICROPYTHON, OLDEST_MICROPYTHON, Board
from slipset.device.install_files import BLOCK, MAIN, blocks, bytecode_version, firmware_files
from slipset.device.install_repl import AGAIN, LINK_ERRORS, PROMPT, Contents, Repl, raw_repl
from slipset.device.wrench import _version_in
from slipset.errors import WrenchError

PLACEHOLDER = b'print("slipset: the install was not finished. Run `slipset install` again.")\n'
_STARTS_WRENCH = b"from wrench.app import main"
_SPARE_BLOCKS = 4  # littlefs cannot change anything without a few
# A Pico has 240 KB with MicroPython 1.25, and later versions take some 10 KB of it.
_LEAST_HEAP_KB = 220

Progress = Callable[[int, int], None]


@dataclass
class Installed:
    wrench: str = ""
    firmware: str = ""
    micropython: str = ""
    port: str = ""
    copied: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    set_aside: dict[str, str] = field(default_factory=dict)  # another program's files: new names


def install(
    port: str | None = None, replace: bool = False, progress: Progress = lambda done, total: None
) -> Installed:
    """With `replace`, another program on the board is renamed; without, it is refused."""
    board, files, result = Board(port), firmware_files(), Installed()
    try:
        with ExitStack() as session:
            in_maintenance = _enter_maintenance(board.port)
            repl = _restarted(board, session) if in_maintenance else _interrupted(board, session)
            try:
                result.micropython = _check_interpreter(repl, files)
                _check_heap(repl)
                if not in_maintenance and MAIN in repl.names():
                    repl.postpone_watchdog()
                result.set_aside = _other_program(repl, replace)
                old = repl.contents().without(result.set_aside)
                _check_room(repl, files, old)
            except WrenchError:
                repl.hard_reset()  # whatever ran before runs again
                raise
            if old.sha256 != _digests(files):
                for name, new_name in result.set_aside.items():
                    repl.rename(name, new_name)
                repl.replace(MAIN, PLACEHOLDER)
                if not in_maintenance:  # the interrupted program may have armed the watchdog
                    repl.hard_reset()
                    session.close()
                    repl = _restarted(board, session)
                result.copied, result.removed = _copy(repl, files, old, progress)
            repl.hard_reset()
    except LINK_ERRORS as error:
        lost = isinstance(error, OSError)
        why = "the connection was lost" if lost else "the board did not answer as it should"
        cause = f"The install was interrupted: {why}."
        raise WrenchError(cause, "Check the cable. " + AGAIN) from error
    result.wrench, result.firmware = _confirm(board)
    result.port = board.port
    return result


def _enter_maintenance(port: str) -> bool:
    """False if no wrench that this version can talk to answers there."""
    with closing(discover.open_port(port)) as line:
        line.timeout = discover.timeout_s() / 10
        line.write(b"\r")
        if line.read_until(PROMPT, 1000).endswith(PROMPT):
            return False  # no need to wait for a handshake
        try:
            wrench = discover.greet(line)
        except WrenchError:
            return False
        wrench.enter_maintenance()  # refused in the middle of a procedure
        return True


def _interrupted(board: Board, session: ExitStack) -> Repl:
    try:
        return session.enter_context(raw_repl(board.port, board.timeout, interrupt=True))
    except LINK_ERRORS as error:
        cause = f"The device on {board.port} does not answer as MicroPython."
        raise WrenchError(cause, GET_MICROPYTHON) from error


def _restarted(board: Board, session: ExitStack) -> Repl:
    return board.once_back(
        lambda port: session.enter_context(raw_repl(port, board.timeout, interrupt=False))
    )


def _check_interpreter(repl: Repl, files: dict[str, bytes]) -> str:
    name, numbers, platform = repl.identify()
    version = ".".join(map(str, numbers))
    if name != "micropython" or numbers < OLDEST_MICROPYTHON:
        trouble = "too old" if name == "micropython" else "not MicroPython"
        raise WrenchError(f"The board runs {name} {version}, which is {trouble}.", GET_MICROPYTHON)
    if platform != "rp2":
        raise WrenchError(
            f"The board is not a Raspberry Pi Pico (it calls itself {platform}).",
            "Plug in a Pico or Pico 2, and check --port.",
        )
    if repl.bytecode_version() != bytecode_version(files):
        raise WrenchError(
            f"MicroPython {version} cannot load what this slipset compiles.",
            "Update slipset, or put an earlier MicroPython on the board. " + GET_MICROPYTHON,
        )
    return version


def _check_heap(repl: Repl) -> None:
    """With too little, the menu would start, and a job would run out of memory half way."""
    heap_kb = repl.heap_bytes() // 1024
    if heap_kb < _LEAST_HEAP_KB:
        raise WrenchError(
            f"The board has {heap_kb} KB of heap, and the wrench needs {_LEAST_HEAP_KB} KB. "
            "Nothing was changed.",
            "Use a Raspberry Pi Pico or Pico 2, with the official MicroPython for that board. "
            "A Pico W keeps too much memory for its radio.",
        )


def _other_program(repl: Repl, replace: bool) -> dict[str, str]:
    """Someone else's files that are in the way, each with a free name to move it to."""
    names = repl.names()
    main = repl.head(MAIN) if MAIN in names else b""
    if main == PLACEHOLDER or _STARTS_WRENCH in main:
        return {}
    theirs = [MAIN] if main.strip() else []
    if "boot.py" in names:
        theirs.append("boot.py")
    if "wrench" in names and "slipcore" not in names:
        theirs.append("wrench")
    if theirs and not replace:
        raise WrenchError(
            f"The board holds another program ({', '.join(theirs)}).",
            "If this is the right board, run `slipset install --replace`: "
            "that program stays on the board under another name, and no longer starts.",
        )
    return {
        name: next(new for n in itertools.count(1) if (new := f"{name}.old{n}") not in names)
        for name in theirs
    }


def _check_room(repl: Repl, files: dict[str, bytes], old: Contents) -> None:
    """Checked first: a wrench with half a firmware could not even hand over its log."""
    growth = blocks(map(len, files.values()), len(_folders(files)))
    growth -= blocks(old.sizes.values(), len(old.folders))
    short = growth + _SPARE_BLOCKS - repl.free_blocks()
    if short > 0 and old.sha256 != _digests(files):
        raise WrenchError(
            f"The board's flash is {short * BLOCK // 1024} KB short of room. Nothing was changed.",
            "Remove files that do not belong to the wrench (`mpremote ls`, `mpremote rm`), "
            "or clutches that are no longer needed, and run `slipset install` again.",
        )


def _copy(
    repl: Repl, files: dict[str, bytes], old: Contents, progress: Progress
) -> tuple[list[str], list[str]]:
    """Returns the files that were copied, and those that were removed for good."""
    wanted, folders = _digests(files), _folders(files)
    changed = [path for path in files if path != MAIN and old.sha256.get(path) != wanted[path]]
    stale = sorted(old.sha256.keys() - wanted.keys())
    repl.each("remove", stale + [path for path in changed if path in old.sha256])
    repl.each("rmdir", sorted(old.folders - folders, reverse=True))
    repl.each("mkdir", sorted(folders - old.folders))
    done, total = 0, sum(len(files[path]) for path in changed)
    for path in changed:
        progress(done, total)
        repl.write(path, files[path])
        done += len(files[path])
    progress(done, total)
    found = repl.contents().sha256
    wrong = [
        path for path in found | wanted if path != MAIN and found.get(path) != wanted.get(path)
    ]
    if wrong:
        raise WrenchError(f"{wrong[0]} did not read back as it was written.", AGAIN)
    repl.replace(MAIN, files[MAIN])
    return [*changed, MAIN], stale


def _confirm(board: Board) -> tuple[str, str]:
    """The wrench's name and firmware version, as it gives them itself."""

    def hello(port: str) -> tuple[str, str]:
        with discover.connect(port) as wrench:
            return wrench.hello["wrench"], _version_in(wrench.hello)

    try:
        name, version = board.once_back(hello)
    except WrenchError as error:
        raise WrenchError(
            f"The firmware was copied and verified, but has not started. {error.cause}",
            "Unplug the wrench, switch it off and on, plug it in, and run `slipset status`.",
        ) from error
    if version != __version__:
        raise WrenchError(f"The wrench runs version {version}, not {__version__}.", AGAIN)
    return name, version


def _digests(files: dict[str, bytes]) -> dict[str, str]:
    return {path: sha256(data).hexdigest() for path, data in files.items()}


def _folders(files: dict[str, bytes]) -> set[str]:
    return {str(folder) for path in files for folder in PurePosixPath(path).parents} - {"."}
