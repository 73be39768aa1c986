"""What people have said of each thing, kept so that two logbooks can be merged.

An edit gives one field of one subject a value, and names the edits that it replaces. Those that
nothing replaces are the heads. A field has several only after two PCs have changed it apart.
Merging is the union of the edits, so neither its order nor its repetition can matter.

docs/developer/logbook.md has the details.
"""

import json
import time
from hashlib import sha256
from typing import Any, NamedTuple

from slipset.logbook.database import Database


class Edit(NamedTuple):
    field: str
    uid: str
    replaces: str  # uids, with spaces between
    time: int  # 0 if it was noticed only afterwards
    hearsay: bool  # it was only read off a wrench, and gives way to anything said on a PC
    text: str  # the value, as JSON

    @property
    def value(self) -> Any:
        return json.loads(self.text)


def as_text(value: object) -> str:
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:16]


def of_subject(store: Database, subject: str) -> dict[str, list[Edit]]:
    """By field, the oldest first."""
    rows = store.sql(
        "SELECT field, uid, replaces, time, hearsay, value FROM edits WHERE subject = ? "
        "ORDER BY time, uid",
        subject,
    )
    found: dict[str, list[Edit]] = {}
    for row in rows:
        found.setdefault(row[0], []).append(Edit(*row))
    return found


def subjects(store: Database, sort: str) -> list[str]:
    """Those that begin with this word."""
    query = "SELECT DISTINCT subject FROM edits WHERE subject BETWEEN ? AND ? ORDER BY subject"
    return [subject for (subject,) in store.sql(query, f"{sort} ", f"{sort}!")]


def heads(edits: list[Edit]) -> list[Edit]:
    """The newest is last."""
    replaced = {uid for each in edits for uid in each.replaces.split()}
    standing = [each for each in edits if each.uid not in replaced]
    return [each for each in standing if not each.hearsay] or standing


def value(store: Database, subject: str, field: str) -> Any:
    """That of the newest head; None if nothing was ever said."""
    found = heads(of_subject(store, subject).get(field, []))
    return found[-1].value if found else None


def say(store: Database, subject: str, field: str, said: object) -> str:
    """Give a field a value now, which also settles any conflict over it. Returns the edit's uid."""
    earlier = of_subject(store, subject).get(field, [])
    settle(store, subject, field)
    return add(store, subject, field, as_text(said), earlier, when=int(time.time()))


def add(
    store: Database,
    subject: str,
    field: str,
    text: str,
    earlier: list[Edit],
    *,
    when: int,
    hearsay: bool = False,
) -> str:
    """Two PCs that give a field the same first value, or notice the same change, make one edit.

    A change that a person makes is an edit of its own, or one PC's could pass for an older one
    that the other has since replaced.
    """
    standing = [each for each in heads(earlier) if hearsay or not each.hearsay]
    if [each.text for each in standing] == [text]:
        return standing[0].uid
    replaces = " ".join(sorted(each.uid for each in standing))
    known_by = [field, replaces, text]
    if when and standing:
        known_by.append(str(when))
        when = max(when, standing[-1].time + 1)  # whatever the clocks say, it came after those
    uid = digest("\n".join(known_by))
    put(store, subject, Edit(field, uid, replaces, when, hearsay, text))
    return uid


def put(store: Database, subject: str, edit: Edit) -> None:
    store.sql(
        "INSERT INTO edits VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET "
        "time = min(time, excluded.time), hearsay = min(hearsay, excluded.hearsay)",
        *(subject, *edit),
    )


def settle(store: Database, subject: str, field: str) -> None:
    store.sql("DELETE FROM conflicts WHERE subject = ? AND field = ?", subject, field)
