"""Writes a file whole or not at all, and never over the user's own work."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from slipset._drafts import draft_beside
from slipset.errors import InputError, file_error

_REPORT_MARK = b'<meta name="generator" content="slipset '


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A draft beside `path`, which takes its place only if the block ends well."""
    target = Path(os.path.realpath(path))
    try:
        with draft_beside(target) as draft:
            with open(draft, "wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            os.replace(draft, target)
    except OSError as error:
        raise file_error(error, "write", path) from None


def require_replaceable(
    path: Path, is_ours: Callable[[Path], bool], force: bool, hint: str = ""
) -> None:
    """InputError if `path` holds something that `is_ours` does not know as slipset's."""
    try:
        if force or not path.is_file() or not path.stat().st_size or is_ours(path):
            return
    except OSError as error:
        raise file_error(error, "read", path) from None
    raise InputError(
        f"{path} exists and is not as slipset wrote it, so it was left alone.",
        f"Choose another name, or give --force to replace it. {hint}".strip(),
    )


def is_report(path: Path) -> bool:
    with open(path, "rb") as file:
        return _REPORT_MARK in file.read(2000).partition(b"<title>")[0]
