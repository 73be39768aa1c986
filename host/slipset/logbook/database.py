"""The SQLite file: where it is, opening and upgrading it, transactions and backups."""

from __future__ import annotations

import json
import os
import sqlite3
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from typing import TYPE_CHECKING, Any, Self, TypeVar

import click

from slipset.errors import InputError, file_error, system_trouble
from slipset.logbook import schema

if TYPE_CHECKING:  # importing it takes much of the time that `setting` has to spare
    from pathlib import Path

FILE_NAME = "logbook.sqlite3"
WAIT_SECONDS = 30.0
_FILES = ("", "-wal", "-shm")  # what SQLite adds to its name
_SQLITE = b"SQLite format 3\0"  # how its files begin

_Read = TypeVar("_Read")
_RESTORE = "Run `slipset restore` on a backup, or set SLIPSET_HOME to another folder."

_TROUBLES = {
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_READONLY: "it may only be read",
    sqlite3.SQLITE_PERM: "access to it is denied",
    sqlite3.SQLITE_CANTOPEN: "the file cannot be opened",
    sqlite3.SQLITE_IOERR: "the disk reported an error",
    sqlite3.SQLITE_BUSY: "another program holds it",
}


class Unreadable(InputError):
    """The file is damaged, or is no logbook."""


def logbook_path(home: Path | None = None) -> Path:
    from pathlib import Path

    return Path(_folder(home), FILE_NAME)


def _exists() -> bool:
    return os.path.exists(os.path.join(_folder(None), FILE_NAME))


def _folder(home: Path | None) -> str:
    return os.path.expanduser(home or os.environ.get("SLIPSET_HOME") or _usual_folder())


def _usual_folder() -> str:
    """Not from platformdirs: importing it takes most of the time `setting` has to spare."""
    if sys.platform in ("win32", "darwin"):
        return click.get_app_dir("slipset", roaming=False)
    return os.path.join(os.environ.get("XDG_DATA_HOME") or "~/.local/share", "slipset")


def _trouble(error: Exception) -> str:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    return _TROUBLES.get(code, "its tables are not as slipset expects")


def explain(error: Exception, path: Path | str) -> InputError:
    """A SQLite error as cause and next step."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return InputError(
            f"Another program is still writing to the logbook {path}.",
            "Let it finish, or close it, then run this command again.",
        )
    if code in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
        return Unreadable(f"The logbook {path} is damaged.", _RESTORE)
    return InputError(
        f"The logbook {path} cannot be used: {_trouble(error)}.",
        "Check that its disk has room and that you may write to its folder. "
        "SLIPSET_HOME moves the logbook.",
    )


def _make_or_refuse(path: str) -> None:
    """SQLite takes an empty file for a new database, so a new logbook never appears empty."""
    if os.path.isfile(path) and not os.path.getsize(path):
        raise Unreadable(
            f"The logbook {path} is empty: it has been cut to 0 bytes, and all that it knew of "
            "the clutches is gone.",
            "Run `slipset restore` on a backup. To start a new logbook, delete the file.",
        )
    if os.path.lexists(path):
        return
    draft = os.path.join(os.path.dirname(path), f".{FILE_NAME}.{os.urandom(4).hex()}.new")
    try:
        with closing(sqlite3.connect(draft)) as new:
            new.execute("PRAGMA journal_mode = WAL")
        # If another command was quicker, that one stands. On a disk without links, SQLite makes it.
        with suppress(OSError):
            os.link(draft, path)
    finally:
        with suppress(OSError):
            os.unlink(draft)


class Database:
    def __init__(self, path: Path | str) -> None:
        self._file = path
        self._connection = sqlite3.connect(path, timeout=WAIT_SECONDS, isolation_level=None)
        self._connection.row_factory = sqlite3.Row

    @property
    def path(self) -> Path:
        from pathlib import Path

        return Path(self._file)

    @classmethod
    def open(cls, home: Path | None = None) -> Self:
        """The logbook in the folder `home`, made or upgraded if need be. Use it in a `with`."""
        folder = _folder(home)
        path = os.path.join(folder, FILE_NAME)
        try:
            os.makedirs(folder, exist_ok=True)
        except OSError as error:
            raise InputError(
                f"The logbook's folder {folder} cannot be made: {system_trouble(error)[0]}.",
                "Set SLIPSET_HOME to a folder that you may write to.",
            ) from error
        try:
            _make_or_refuse(path)
            database = cls(path)
            try:
                if os.access(path, os.W_OK) and os.access(folder, os.W_OK):
                    database._prepare()
                else:
                    database._prepare_to_read()
            except BaseException:
                database.close()
                raise
        except sqlite3.Error as error:
            raise explain(error, path) from error
        return database

    @classmethod
    def _copy_of(cls, path: Path) -> Self:
        """A scratch copy of a backup, or of another PC's logbook folder, checked and upgraded."""
        path = path / FILE_NAME if path.is_dir() else path
        give_one = "Give a file that `slipset backup` wrote."
        try:
            with open(path, "rb") as file:
                is_sqlite = file.read(len(_SQLITE)) == _SQLITE
        except OSError as error:
            raise file_error(error, "read", path) from None
        copy = cls("")
        copy._file = path
        try:
            if is_sqlite:
                with closing(copy._read_only()) as source:
                    source.backup(copy._connection)
            if not copy._version():
                raise Unreadable(f"{path} is not a slipset logbook.", give_one)
            if copy.sql("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                raise Unreadable(f"The logbook {path} is damaged.", give_one)
            copy._upgrade()
        except (sqlite3.Error, InputError) as error:
            copy.close()
            found = error if isinstance(error, InputError) else explain(error, path)
            raise InputError(
                found.cause, give_one if isinstance(found, Unreadable) else found.next_step
            ) from error
        return copy

    def _become(self, other: Database) -> None:
        """In one transaction, so other commands see the old logbook or the new."""
        other._connection.backup(self._connection)
        self._share()

    def _columns(self, table: str) -> list[str]:
        return [each[0] for each in self.sql(f"SELECT * FROM {table} LIMIT 0").description]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        self.close()
        if isinstance(error, sqlite3.Error):
            raise explain(error, self.path) from error

    def close(self) -> None:
        self._connection.close()

    def sql(self, statement: str, *values: Any) -> sqlite3.Cursor:
        return self._connection.execute(statement, values)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All or nothing, and on disk when the outermost one ends. Other writers wait."""
        nested = self._connection.in_transaction
        self.sql("SAVEPOINT part" if nested else "BEGIN IMMEDIATE")
        try:
            yield
            self.sql("RELEASE part" if nested else "COMMIT")
        except BaseException:
            # After some errors, a full disk among them, SQLite has rolled back by itself.
            if self._connection.in_transaction:
                for statement in ("ROLLBACK TO part", "RELEASE part") if nested else ("ROLLBACK",):
                    self.sql(statement)
            raise

    def _write_a_cache(self, write: Callable[[], None]) -> None:
        """Unless the logbook may only be read, or another command is writing to it."""
        self.sql("PRAGMA busy_timeout = 0")
        try:
            with self.transaction():
                write()
        except sqlite3.OperationalError:
            pass
        finally:
            self.sql(f"PRAGMA busy_timeout = {round(1000 * WAIT_SECONDS)}")

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """For many reads: all see the same moment, and no writer is held up."""
        self.sql("SAVEPOINT reading")
        try:
            yield
        finally:
            if self._connection.in_transaction:
                self.sql("RELEASE reading")

    def parsed(self, text: str, read: Callable[[Any], _Read]) -> _Read:
        """What `read` makes of a stored JSON text."""
        return self._decoded(text, lambda data: read(json.loads(data)))

    def _decoded(self, text: str, decode: Callable[[Any], _Read]) -> _Read:
        try:
            return decode(text)
        except (ValueError, KeyError, TypeError, IndexError):
            raise Unreadable(f"The logbook {self.path} is damaged.", _RESTORE) from None

    def preference(self, name: str) -> str | None:
        row = self.sql("SELECT value FROM preferences WHERE name = ?", name).fetchone()
        return None if row is None else str(row[0])

    def set_preference(self, name: str, value: str) -> None:
        self.sql("INSERT OR REPLACE INTO preferences VALUES (?, ?)", name, value)

    def _has_seen_a_wrench(self) -> bool:
        """An owner without one gets no advice that needs one."""
        query = "SELECT 1 FROM wrenches UNION ALL SELECT 1 FROM logs LIMIT 1"
        return self.sql(query).fetchone() is not None

    def backup(self, path: Path | str) -> None:
        """Write a whole, checked copy, or nothing. Other commands may be at work meanwhile."""
        from pathlib import Path  # most commands start sooner without it

        path = Path(path)
        if os.path.realpath(path) in [os.path.realpath(self.path) + end for end in _FILES]:
            raise InputError(f"{path} is the logbook itself.", "Give another file for the copy.")
        from slipset._drafts import draft_beside

        try:
            with draft_beside(path) as draft:
                with closing(sqlite3.connect(draft)) as copy:
                    self._connection.backup(copy)
                    copy.execute("PRAGMA journal_mode = DELETE")
                    (verdict,) = copy.execute("PRAGMA quick_check(1)").fetchone()
                if verdict != "ok":
                    raise Unreadable(f"The logbook {self.path} is damaged.", _RESTORE)
                os.replace(draft, path)
        except (sqlite3.OperationalError, OSError) as error:
            why = system_trouble(error)[0] if isinstance(error, OSError) else _trouble(error)
            raise InputError(
                f"The copy {path} could not be written: {why}.",
                "Check that the folder exists, that you may write to it and that it has room.",
            ) from error

    def _prepare(self) -> None:
        version = self._version()
        self._share()
        self.sql("PRAGMA synchronous = FULL")
        if version < len(schema.MIGRATIONS):
            if version:
                self.backup(self.path.with_name(f"logbook-schema-{version}.sqlite3"))
            self._upgrade()
        self.sql("PRAGMA foreign_keys = ON")

    def _prepare_to_read(self) -> None:
        """One that may not be written. If it is old, a temporary copy of it is upgraded."""
        self._use(self._read_only())
        if self._version() < len(schema.MIGRATIONS):
            copy = sqlite3.connect("", isolation_level=None)
            self._connection.backup(copy)
            self._use(copy)
            self._upgrade()
        self.sql("PRAGMA query_only = ON")

    def _read_only(self) -> sqlite3.Connection:
        address = f"{self.path.absolute().as_uri()}?mode=ro"
        if not os.path.exists(f"{self._file}-wal"):  # or SQLite would try to make that
            address += "&immutable=1"
        return sqlite3.connect(address, uri=True, timeout=WAIT_SECONDS, isolation_level=None)

    def _use(self, connection: sqlite3.Connection) -> None:
        self._connection.close()
        self._connection, connection.row_factory = connection, sqlite3.Row

    def _upgrade(self) -> None:
        with self.transaction():
            # Another command may have upgraded it while this one waited.
            for statements in schema.MIGRATIONS[self._version() :]:
                for statement in statements:
                    self.sql(statement)
            self.sql(f"PRAGMA application_id = {schema.APPLICATION_ID}")
            self.sql(f"PRAGMA user_version = {len(schema.MIGRATIONS)}")

    def _version(self) -> int:
        version, owner, tables = self.sql(
            "SELECT user_version, application_id, (SELECT count(*) FROM sqlite_master) "
            "FROM pragma_user_version, pragma_application_id"
        ).fetchone()
        if owner != schema.APPLICATION_ID and (owner or version or tables):
            raise Unreadable(f"{self.path} is not a slipset logbook.", _RESTORE)
        if version > len(schema.MIGRATIONS):
            raise InputError(
                f"The logbook {self.path} was written by a newer slipset: it has schema "
                f"{version}, and this release knows up to {len(schema.MIGRATIONS)}.",
                "Upgrade slipset. The logbook has not been changed.",
            )
        return int(version)

    def _share(self) -> None:
        """Write-ahead logging, so that a long export and a download do not hold each other up."""
        deadline = time.monotonic() + WAIT_SECONDS
        while True:
            try:
                self.sql("PRAGMA journal_mode = WAL")
                return
            except sqlite3.OperationalError as error:
                # SQLite does not wait by itself for the lock that this switch needs.
                busy = error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY
                if not busy or time.monotonic() > deadline:
                    raise
                time.sleep(0.02)
