"""A clutch's histories. Each is one set of mechanics with one set of linings."""

import json
import time
from binascii import crc32
from itertools import pairwise
from typing import Any, NamedTuple

from slipcore.design import Design
from slipset.logbook import names
from slipset.logbook.measurements import MeasurementStore
from slipset.logbook.mechanics import same_mechanics

# Why a history was started.
FIRST = "first"
NEW_DESIGN = "new_design"
NEW_LININGS = "new_linings"
FROM_WRENCH = "from_wrench"
UNDONE = "undone"  # new linings that were taken back
# Not a start: an earlier history, or one from a wrench, has become the current one.
RESUMED = "resumed"


class History(NamedTuple):
    id: int
    started: int  # for one first met on a wrench: when it was met
    reason: str
    linings: int = 0  # how many times the linings had been replaced


def canonical(design: Design) -> str:
    """Only what every release knows of a design, so that all make the same ids from it."""
    return json.dumps(design.released(), sort_keys=True, separators=(",", ":"))


def history_id(name: str, design: Design, previous: int) -> int:
    """The same on every PC that is given the same design files in the same order."""
    return crc32(f"{names.key(name)}\n{canonical(design)}\n{previous}".encode()) or 1


def history_on(histories: list[History], when: int) -> int:
    """Of a clutch's histories, the newest one that has the linings it had at a past time."""
    fitted = {each.linings: each.started for each in histories if each.reason == NEW_LININGS}
    for earlier, later in pairwise(histories):
        if later.linings != earlier.linings and fitted.get(later.linings, 0) > when:
            return earlier.id
    return histories[-1].id


class HistoryStore(MeasurementStore):
    def histories(self, clutch_id: int) -> list[History]:
        """In the order they were used; the last is the current one."""
        query = "SELECT id, started, reason, linings FROM histories WHERE clutch = ?"
        return [History(*row) for row in self.sql(f"{query} ORDER BY position", clutch_id)]

    def design_text(self, history: int) -> str:
        """The design file that it was last calibrated from; empty if it came from a wrench."""
        return str(self.sql("SELECT text FROM histories WHERE id = ?", history).fetchone()[0])

    def _figures(self, history: int) -> dict[str, Any]:
        (text,) = self.sql("SELECT figures FROM histories WHERE id = ?", history).fetchone()
        return self.parsed(text, dict)

    def holders(self, history: History) -> list[str | None]:
        """The wrenches that held it when last seen; None for one whose download broke off."""
        rows = self.sql("SELECT * FROM wrenches ORDER BY wrench").fetchall()
        found = [
            wrench
            for wrench, _, status in rows
            if any(each["history"] == history.id for each in json.loads(status).get("clutches", []))
        ]
        if not found and all(seen < history.started for _, seen, _ in rows):
            return [None]
        return found

    def is_twin(self, name: str, histories: list[History], foreign: int) -> bool:
        """Whether another logbook saved the same clutch, and neither has had new linings."""
        design, current = self.design(foreign), histories[-1]
        unchanged = current.reason in (FIRST, FROM_WRENCH) and not current.linings
        alike = same_mechanics(self.design(current.id), design)
        return unchanged and alike and foreign == history_id(name, design, 0)

    def _history_for(
        self, clutch_id: int, name: str, design: Design, new_linings: bool, alike: list[int]
    ) -> tuple[int, str | None]:
        """Make current the history that this design belongs to. Also says what that took.

        `alike` are histories known to have its mechanics, whatever their stored design says.
        """
        histories = self.histories(clutch_id)
        if not histories:
            return self._start(clutch_id, history_id(name, design, 0), design, FIRST, 0), FIRST
        current = histories[-1]
        fitting = [
            each for each in reversed(histories) if each.id in alike or self._fits(each.id, design)
        ]
        if current in fitting and not new_linings:
            return current.id, None
        wanted = history_id(name, design, current.id)
        reason = NEW_LININGS if new_linings else NEW_DESIGN
        for each in fitting:
            if each.reason == FROM_WRENCH and each != current:
                # Another PC took this step first, and a wrench brought it here.
                held = self.holders(each) and not self.is_twin(name, histories, each.id)
                if held or each.id == wanted:
                    self._make_current(clutch_id, each.id, reason, current.linings + new_linings)
                    return each.id, reason
            elif each.linings == current.linings and not new_linings:
                self._make_current(clutch_id, each.id, each.reason, each.linings)
                return each.id, RESUMED
        return self._start(clutch_id, wanted, design, reason, current.linings + new_linings), reason

    def _fits(self, history: int, design: Design) -> bool:
        """The same mechanics, and no setting gone that a measurement was made at."""
        old = self.design(history)
        if not same_mechanics(old, design):
            return False
        gone = set(old.measurable) - set(design.measurable)
        return not gone or all(gone.isdisjoint(each.at) for each in self.measurements_of(history))

    def _set_design(self, history: int, design: Design) -> None:
        """Within a history. What a wrench folded of its measurements is kept."""
        old, new = self.design(history).to_plain(), design.to_plain()
        if summary := old.get("more", {}).get("summary"):
            new.setdefault("more", {})["summary"] = summary
        if json.loads(json.dumps(new)) == old:
            return
        self.sql("UPDATE histories SET design = ? WHERE id = ?", json.dumps(new), history)
        # A revision does not show such an edit, so `due` could not tell that wrenches lack it.
        for wrench, _, text in self.sql("SELECT * FROM wrenches").fetchall():
            status = json.loads(text)
            for held in status.get("clutches", []):
                held |= {"line": "differs"} if held["history"] == history else {}
            self.sql("UPDATE wrenches SET status = ? WHERE wrench = ?", json.dumps(status), wrench)

    def _resume(self, clutch_id: int, name: str, history: History) -> None:
        histories = self.histories(clutch_id)
        current = histories[-1]
        reason, linings = history.reason, history.linings
        if history == current:
            return
        if reason in (FROM_WRENCH, UNDONE):
            alike = same_mechanics(self.design(current.id), self.design(history.id))
            relined = reason == UNDONE or (alike and not self.is_twin(name, histories, history.id))
            reason, linings = NEW_LININGS if relined else NEW_DESIGN, current.linings + relined
            if alike:
                self._copy_the_file(current.id, history.id)
        self.sql(
            "UPDATE histories SET linings = ?1, reason = CASE reason WHEN ?2 THEN ?3 ELSE reason "
            "END WHERE clutch = ?4 AND linings > ?1",
            *(linings, NEW_LININGS, UNDONE, clutch_id),
        )
        self._make_current(clutch_id, history.id, reason, linings)

    def _copy_the_file(self, source: int, history: int) -> None:
        """Give a history that has no design file that of another, with its figures and checks."""
        self.sql(
            "UPDATE histories SET (figures, checks, text) = "
            "(SELECT figures, checks, text FROM histories WHERE id = ?) WHERE id = ? AND text = ''",
            *(source, history),
        )

    def _start(
        self, clutch_id: int, history: int, design: Design, reason: str, linings: int
    ) -> int:
        while self.sql("SELECT 1 FROM histories WHERE id = ?", history).fetchone():
            history = history % 0xFFFFFFFF + 1
        self._add_history(clutch_id, history, design)
        self._make_current(clutch_id, history, reason, linings)
        return history

    def _add_history(self, clutch_id: int, history: int, design: Design) -> None:
        """Behind all others, as one from a wrench stays until it is made current."""
        self.sql(
            "INSERT INTO histories (id, clutch, position, started, reason, design) VALUES (?1, ?2, "
            "(SELECT coalesce(min(position), 1) - 1 FROM histories WHERE clutch = ?2), ?3, ?4, ?5)",
            *(history, clutch_id, int(time.time()), FROM_WRENCH, json.dumps(design.to_plain())),
        )

    def _make_current(self, clutch_id: int, history: int, reason: str, linings: int) -> None:
        # One from a wrench that has served as this logbook's own is no longer a stranger.
        self.sql(
            "UPDATE histories SET reason = ? WHERE reason = ? "
            "AND id = (SELECT history FROM clutches WHERE id = ?)",
            *(FIRST, FROM_WRENCH, clutch_id),
        )
        self.sql(
            "UPDATE histories SET reason = ?1, linings = ?2, revision = NULL, position = "
            "(SELECT max(position) + 1 FROM histories WHERE clutch = ?3) WHERE id = ?4",
            *(reason, linings, clutch_id, history),
        )
        self.sql("UPDATE clutches SET history = ? WHERE id = ?", history, clutch_id)
