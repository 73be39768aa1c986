"""Clutches: their names, their machines, and the design that each is saved with."""

import json
import sqlite3
from collections.abc import Sequence
from typing import Any, NamedTuple

from slipcore.clutch import Clutch, Machine
from slipcore.design import Design
from slipset.errors import InputError
from slipset.logbook import names
from slipset.logbook._particulars import Particulars, ParticularsStore, full_name, own_name
from slipset.logbook.histories import (
    FIRST,
    FROM_WRENCH,
    NEW_DESIGN,
    NEW_LININGS,
    History,
    HistoryStore,  # noqa: F401  it was importable from here
    canonical,
    history_id,
    history_on,
)
from slipset.logbook.measurements import machines_from
from slipset.quantities import quote

__all__ = [
    "FIRST",
    "FROM_WRENCH",
    "NEW_DESIGN",
    "NEW_LININGS",
    "ClutchStore",
    "History",
    "SavedClutch",
    "canonical",
    "history_id",
    "history_on",
]

_CLUTCHES = (
    "SELECT c.*, h.design, h.figures, h.checks FROM clutches c JOIN histories h ON h.id = c.history"
)
_MOST_NAMED = 4


class SavedClutch(NamedTuple):
    id: int
    name: str  # with its customer's, as in "Novak/mower", if it has one
    retired: bool
    clutch: Clutch  # the current history, with all its measurements
    figures: dict[str, Any]
    checks: list[dict[str, Any]]
    service_days: int  # the longest time between freeing or checking; 0 is before each use


class ClutchStore(ParticularsStore):
    def names(self, retired: bool = False) -> list[str]:
        rows = self.sql("SELECT name FROM clutches WHERE ? OR NOT retired ORDER BY key", retired)
        return [name for (name,) in rows]

    def find(self, name: str) -> int | None:
        """The id of the clutch with this name, retired or not."""
        row = self.sql("SELECT id FROM clutches WHERE key = ?", names.key(name)).fetchone()
        return None if row is None else int(row[0])

    def clutch_id(self, name: str, *, customer: str | None = None) -> int:
        """By its name or its tag. The customer may be left off a name that no other has."""
        if customer is not None:
            customer = self.customer(customer)
            name = full_name(customer, own_name(customer, name))
        found = self.find(name) or self.find("/".join(part.strip() for part in name.split("/")))
        if found is not None:
            return found
        if len(owners := self._customers_with(name, or_longer=True)) == 1:
            return owners[0][0]
        if owners:
            listed = ", ".join(quote(full) for _, full in owners[:_MOST_NAMED])
            raise InputError(
                f"{quote(name)} could be {len(owners)} clutches.",
                f"Put the customer before it, as in {listed}.",
            )
        if len(tagged := self._tagged(names.tidy(name).upper())) == 1:
            return tagged[0]
        known = self.names(retired=True)
        if near := names.nearest(name, known):
            next_step = f"Did you mean {' or '.join(map(quote, near))}?"
        elif known:
            next_step = "`slipset clutches` lists those there are."
        else:
            next_step = "It has none yet: save one with `slipset calibrate FILE`."
        raise InputError(f"The logbook has no clutch named {quote(name)}.", next_step)

    def clutch(self, name: str) -> SavedClutch:
        return self.clutch_by_id(self.clutch_id(name))

    def clutch_by_id(self, clutch_id: int) -> SavedClutch:
        return self._informed(self._as_stored(clutch_id))

    def clutches(self, retired: bool = False, *, customer: str | None = None) -> list[SavedClutch]:
        """The clutches in use, by name; with `retired`, the retired ones too."""
        rows = self.sql(f"{_CLUTCHES} WHERE ? OR NOT retired ORDER BY key", retired).fetchall()
        if customer is not None:
            own = self._clutches_of(self.customer(customer))
            rows = [row for row in rows if row["id"] in own]
        return [self._informed(self._saved(row)) for row in rows]

    def owner(self, history: int) -> SavedClutch | None:
        """The clutch that has or had this history."""
        row = self.sql("SELECT clutch FROM histories WHERE id = ?", history).fetchone()
        return row and self.clutch_by_id(row[0])

    def rename(self, name: str, new_name: str) -> SavedClutch:
        """It keeps its customer."""
        with self.transaction():
            clutch_id = self.clutch_id(name)
            stated = self.particulars(clutch_id)
            new_name = names.checked(own_name(stated.customer, names.tidy(new_name)))
            other, slash, _ = new_name.partition("/")
            if slash and self._spelling_of(other):
                raise InputError(
                    f"{quote(other)} is a customer, and a new name does not change whose it is.",
                    "Use `slipset sell` for that, or `slipset assign` if it has no customer yet.",
                )
            if self.find(full := full_name(stated.customer, new_name)) not in (None, clutch_id):
                raise InputError(
                    f"Another clutch, in use or retired, is named {quote(full)}.",
                    "Choose another name, or rename that clutch first.",
                )
            self._name_it(clutch_id, new_name, stated)
            return self.clutch_by_id(clutch_id)

    def retire(self, name: str, retired: bool = True) -> SavedClutch:
        self._update(self.clutch_id(name), retired=retired)
        return self.clutch(name)

    def save_design(
        self,
        name: str,
        design: Design,
        machines: list[Machine],
        service_days: int,
        *,
        figures: dict[str, Any] | None = None,
        checks: list[dict[str, Any]] | None = None,
        text: str = "",
        new_linings: bool = False,
        alike: Sequence[int] = (),
        particulars: Particulars | None = None,
        into_use: bool = True,
    ) -> tuple[SavedClutch, str | None]:
        """Save a clutch under this name. Also returns why its history changed, if it did.

        It keeps, or goes back to, a history with the same mechanics and linings. `alike` are
        histories to count as having these mechanics. With `particulars` that name a customer,
        the name begins with that customer, as in "Novak/mower". `into_use` ends a retirement.
        """
        name = names.tidy(name)
        with self.transaction():
            clutch_id = self.find(name) or self._named_by_wrench(name, particulars)
            if particulars is None:
                particulars = self.particulars(clutch_id) if clutch_id else Particulars()
            own = names.checked(own_name(particulars.customer, name))
            if clutch_id is None and new_linings:
                raise InputError(
                    f"The logbook has no clutch named {quote(name)} to give new linings.",
                    "If it was renamed, add --name with its present name. "
                    "For a new clutch, leave out --new-linings.",
                )
            clutch_id = clutch_id or self._add_clutch(name)
            # The serial number keeps it apart from another PC's clutch of this name.
            seed = f"{name} {particulars.serial}".strip()
            history, reason = self._history_for(clutch_id, seed, design, new_linings, list(alike))
            self._name_it(clutch_id, own, particulars)
            if into_use:
                self._update(clutch_id, retired=False)
            self._update(clutch_id, service_days=service_days, machines=_machines_json(machines))
            self.sql(
                "UPDATE histories SET revision = NULL, figures = ?, checks = ?, text = ? "
                "WHERE id = ?",
                *(json.dumps(figures or {}), json.dumps(checks or []), text, history),
            )
            self._set_design(history, design)
            return self._as_stored(clutch_id), reason

    def resume(self, name: str, number: int) -> SavedClutch:
        """Make a history the current one again. They are numbered from 1, as `histories` lists."""
        with self.transaction():
            saved = self.clutch(name)
            histories = self.histories(saved.id)
            if not 1 <= number <= len(histories):
                raise InputError(
                    f"{quote(saved.name)} has no history {number}.",
                    f"Give a number from 1 to {len(histories)}; `slipset history` lists them.",
                )
            self._resume(saved.id, saved.name, histories[number - 1])
            return self.clutch_by_id(saved.id)

    def _as_stored(self, clutch_id: int) -> SavedClutch:
        return self._saved(self.sql(f"{_CLUTCHES} WHERE c.id = ?", clutch_id).fetchone())

    def _informed(self, saved: SavedClutch) -> SavedClutch:
        """With whatever else the logbook knows that bears on its line."""
        return saved

    def _name_of(self, clutch_id: int) -> str:
        return str(self.sql("SELECT name FROM clutches WHERE id = ?", clutch_id).fetchone()[0])

    def _tagged(self, tag: str) -> list[int]:
        """The ids of the clutches that a wrench gave this tag."""
        rows = self.sql("SELECT id, tag FROM clutches WHERE tag IS NOT NULL")
        return [clutch_id for clutch_id, tags in rows if tag in tags.split()]

    def _tag(self, clutch_id: int) -> str | None:
        """Two that were joined are both there, with a space between them."""
        tag: str | None = self.sql("SELECT tag FROM clutches WHERE id = ?", clutch_id).fetchone()[0]
        return tag

    def _keep_foreign(
        self, clutch: Clutch, service_days: int, known_as: tuple[str, str] | None = None
    ) -> None:
        """Store a history first met on a wrench. It replaces only a twin that was never used.

        `known_as` is the customer and the name that its label stands for, if the wrench knows.
        """
        customer, own = known_as or ("", names.tidy(clutch.name) or f"{clutch.history:08x}")
        name = full_name(customer, own)
        if not known_as:  # a label says too little to tell one customer's clutch from another's
            rows = self.sql(
                "SELECT name FROM clutches LEFT JOIN particulars ON id = clutch "
                "WHERE coalesce(customer, '') = ''"
            )
            meant = [each for (each,) in rows if names.stands_for(name, each)]
            name = meant[0] if len(meant) == 1 else name
        clutch_id = self.find(name)
        if clutch_id is None:
            clutch_id = self._add_clutch(name)
            self._name_it(clutch_id, own, Particulars(customer))
            self._update(clutch_id, history=clutch.history, service_days=service_days)
            self._update(clutch_id, machines=_machines_json(clutch.machines))
        self._add_history(clutch_id, clutch.history, clutch.design)
        saved, histories = self._as_stored(clutch_id), self.histories(clutch_id)
        current = saved.clutch.history
        used = self.sql(
            "SELECT 1 FROM measurements WHERE history = ?1 UNION SELECT 1 FROM jobs "
            "WHERE history = ?1 UNION SELECT 1 FROM work WHERE history = ?1 "
            "UNION SELECT 1 FROM wrenches WHERE instr(status, ?1)",
            current,
        ).fetchone()
        if len(histories) == 2 and not used and self.is_twin(saved.name, histories, clutch.history):
            self.sql("DELETE FROM histories WHERE id = ?", clutch.history)
            self.sql("UPDATE histories SET id = ? WHERE id = ?", clutch.history, current)
            self._update(clutch_id, history=clutch.history)

    def _named_by_wrench(self, name: str, stated: Particulars | None = None) -> int | None:
        """The clutch that came from a wrench under the label that stands for this name."""
        if stated and stated.customer:
            return None
        rows = self.sql(
            "SELECT c.id, c.name FROM histories h JOIN clutches c ON c.history = h.id "
            f"AND c.id = h.clutch WHERE h.reason = '{FROM_WRENCH}'"
        )
        found = [clutch_id for clutch_id, label in rows if names.stands_for(label, name)]
        return int(found[0]) if len(found) == 1 else None

    def _add_clutch(self, name: str) -> int:
        self.sql(
            "INSERT INTO clutches (name, key, history, service_days, machines) "
            "VALUES (?, ?, 0, 0, '[]')",
            *(name, names.key(name)),
        )
        return self.clutch_id(name)

    def _update(self, clutch_id: int, **columns: object) -> None:
        changes = ", ".join(f"{column} = ?" for column in columns)
        self.sql(f"UPDATE clutches SET {changes} WHERE id = ?", *columns.values(), clutch_id)

    def _saved(self, row: sqlite3.Row) -> SavedClutch:
        clutch = Clutch(
            row["name"],
            row["history"],
            self.parsed(row["design"], Design.from_plain),
            self.parsed(row["machines"], machines_from),
            self.measurements_of(row["history"]),
            service_days=row["service_days"],
        )
        figures, checks = self.parsed(row["figures"], dict), self.parsed(row["checks"], list)
        retired = bool(row["retired"])
        return SavedClutch(
            row["id"], row["name"], retired, clutch, figures, checks, row["service_days"]
        )


def _machines_json(machines: list[Machine]) -> str:
    return json.dumps([[each.name, each.target, each.limit] for each in machines])
