"""Where a file is written until it is whole. What a killed command leaves, the next removes."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_PREFIX, _SUFFIX, _LOCK = ".slipset-", ".part", "lock"


@contextmanager
def draft_beside(target: Path) -> Iterator[Path]:
    """A path on the same disk, which is gone when the block ends. Raises OSError."""
    _remove_abandoned(target.parent)
    # Not by tempfile: on Windows, a file from its private folder stays private when it is moved.
    folder = target.with_name(f"{_PREFIX}{os.urandom(4).hex()}{_SUFFIX}")
    folder.mkdir()
    try:
        with open(folder / _LOCK, "wb", buffering=0) as lock:
            with suppress(OSError):  # on a disk without locks it stays empty, and is never removed
                _hold(lock)
                lock.write(b"held")
            yield folder / "draft"
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _remove_abandoned(parent: Path) -> None:
    for folder in parent.glob(f"{_PREFIX}*{_SUFFIX}"):
        with suppress(OSError):
            if (folder / _LOCK).stat().st_size:
                with open(folder / _LOCK, "r+b") as lock:
                    _hold(lock)
                shutil.rmtree(folder)


def _hold(lock: BinaryIO) -> None:
    """Until it is closed, or this process ends. Raises OSError if another holds it."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
