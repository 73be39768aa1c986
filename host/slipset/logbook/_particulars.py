"""Whose a clutch is, and where it sits: its customer, implement, position and model."""

from typing import NamedTuple

from slipset.errors import InputError
from slipset.logbook import names
from slipset.logbook.histories import HistoryStore
from slipset.quantities import quote

FOR_GOOD = 0xFFFF_FFFF  # as `stored_until`: no date was given
_LONGEST_LABEL, _LONGEST = 80, {"notes": 2000, "model": 200}  # a model may be a file's path


class Particulars(NamedTuple):
    """Each is empty where nobody has said."""

    customer: str = ""
    implement: str = ""
    serial: str = ""  # the implement's
    position: str = ""  # on the implement
    notes: str = ""
    model: str = ""
    own_keys: str = ""  # those of its design file that its model does not give, with spaces between
    stored_until: int = 0

    def implement_key(self) -> tuple[str, str, str] | None:
        """Equal for the clutches of one implement."""
        if not (self.implement or self.serial):
            return None
        return names.key(self.customer), names.key(self.implement), names.key(self.serial)

    def implement_name(self) -> str:
        return full_name(self.customer, self.implement or self.serial)

    def to_json(self) -> dict[str, object]:
        return {key: getattr(self, key) or None for key in STATED}


STATED = Particulars._fields[:6]  # the keys that a design file may give
COLUMNS = ", ".join(f"p.{each}" for each in Particulars._fields)


def particular(key: str, text: str) -> str:
    """As it is stored. InputError if it cannot be."""
    most = _LONGEST.get(key, _LONGEST_LABEL)
    text = names.tidy(text) if key != "notes" else text.encode(errors="replace").decode().strip()
    if len(text) > most:
        raise InputError(f"{quote(text)} is over {most} characters long.", "Shorten it.")
    if key != "notes" and not text.isprintable():
        raise InputError(f"{text!r} has characters that cannot be printed.", "Type it again.")
    return text


def name_by_place(implement: str, position: str, serial: str = "") -> str:
    """For a clutch that was given no name. The implement gives way if it is too long.

    >>> name_by_place("Bush Hog 2815", "left wing")
    'Bush Hog 2815 left wing'
    """
    ending = " ".join(filter(None, (serial[-12:], position[:20])))
    return names.tidy(f"{implement[: names.MAX_NAME - len(ending) - 1]} {ending}")


def full_name(customer: str, own_name: str) -> str:
    """What the logbook calls a clutch, so that two customers may use one name.

    >>> full_name("Novak", "mower"), full_name("", "mower")
    ('Novak/mower', 'mower')
    """
    return f"{customer}/{own_name}" if customer else own_name


def own_name(customer: str, name: str) -> str:
    """The name without its customer.

    >>> own_name("Novak", "novak/mower"), own_name("Novak", "mower 1/2")
    ('mower', 'mower 1/2')
    """
    for place, letter in enumerate(name if customer else ""):
        if letter == "/" and names.key(name[:place]) == names.key(customer):
            return name[place + 1 :].strip()
    return name


class ParticularsStore(HistoryStore):
    def particulars(self, clutch_id: int) -> Particulars:
        query = f"SELECT {COLUMNS} FROM particulars p WHERE clutch = ?"
        return Particulars(*self.sql(query, clutch_id).fetchone() or ())

    def customers(self) -> list[str]:
        rows = self.sql(
            "SELECT min(customer) FROM particulars WHERE customer_key != '' "
            "GROUP BY customer_key ORDER BY customer_key"
        )
        return [name for (name,) in rows]

    def customer(self, typed: str) -> str:
        """As the logbook spells it. Accents may be left off."""
        if spelt := self._spelling_of(typed):
            return spelt
        known = self.customers()
        alike = [each for each in known if names.ascii_key(each) == names.ascii_key(typed)]
        if len(alike) == 1:
            return alike[0]
        next_step = "`slipset implements` lists the customers."
        if near := alike or names.nearest(typed, known):
            next_step = f"Did you mean {' or '.join(map(quote, near))}?"
        elif not known:
            next_step = 'It has none yet. A design file names one, as in customer = "Novak".'
        raise InputError(f"The logbook has no customer named {quote(typed)}.", next_step)

    def _spelling_of(self, customer: str) -> str | None:
        query = "SELECT customer FROM particulars WHERE customer_key = ? LIMIT 1"
        row = self.sql(query, names.key(customer)).fetchone()
        return row[0] if row else None

    def _clutches_of(self, customer: str) -> set[int]:
        query = "SELECT clutch FROM particulars WHERE customer_key = ?"
        return {each for (each,) in self.sql(query, names.key(customer))}

    def _all_particulars(self) -> dict[int, Particulars]:
        """By clutch id, of the clutches that have any."""
        rows = self.sql(f"SELECT clutch, {COLUMNS} FROM particulars p")
        return {row[0]: Particulars(*row[1:]) for row in rows}

    def _customers_with(self, name: str, or_longer: bool = False) -> list[tuple[int, str]]:
        """The id and full name of each customer's clutch that has this name of its own.

        If there is one, `or_longer` adds other customers' that only add words to that name.
        """
        key = names.key(name)
        rows = self.sql(
            "SELECT id, name, name_key, customer_key FROM particulars JOIN clutches ON id = clutch "
            "WHERE name_key BETWEEN ? AND ? AND customer != '' ORDER BY name_key, retired, key",
            *(key, f"{key} \U0010ffff" if or_longer else key),
        ).fetchall()
        owners = {customer for *_, own, customer in rows if own == key}
        meant = [row for row in rows if row[2] == key or (owners and row[3] not in owners)]
        return [(row[0], row[1]) for row in meant]

    def _name_it(self, clutch_id: int, name: str, stated: Particulars) -> None:
        """`name` is the clutch's own, without its customer."""
        full = full_name(stated.customer, name)
        query = "UPDATE clutches SET name = ?, key = ? WHERE id = ?"
        self.sql(query, full, names.key(full), clutch_id)
        keys = map(names.key, (name, stated.customer, stated.serial, stated.model))
        self.sql(
            f"INSERT OR REPLACE INTO particulars VALUES (?{', ?' * 12})", clutch_id, *stated, *keys
        )
