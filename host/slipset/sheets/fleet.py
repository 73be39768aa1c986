"""Imports a fleet sheet, one clutch a row: all of it or none (docs/workshop/fleet.md)."""

import re
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import tomlkit

from slipcore.clutch import Machine
from slipcore.units import METRIC
from slipset import design
from slipset.calibration import _files, _models, _sharing
from slipset.calibration._identifying import Consent
from slipset.calibration._saving import Saving, save
from slipset.design._file import composing
from slipset.design._file.composing import IDENTITY, Keys
from slipset.errors import InputError
from slipset.logbook import Logbook, Particulars, _edits, _facts, names
from slipset.logbook._outlooks import outlooks
from slipset.logbook._particulars import full_name, name_by_place, own_name
from slipset.quantities import quote
from slipset.sheets import _fleet_columns
from slipset.sheets._fleet_rows import read_row
from slipset.sheets.importing import _BadRows, _DryRun
from slipset.tables.limits import too_large
from slipset.tables.other_rows import note_skipped
from slipset.tables.reader import read_tables
from slipset.tables.table import Row, Table

NEW, UPDATED, UNCHANGED = "new", "updated", "unchanged"
MAX_CLUTCHES = 20_000

_SAME_AS_ABOVE = ("", '"', "〃")
_GIVE_A_TARGET = {"target", "gearbox", "driveline"}
_PLACE = ("customer", "implement", "serial", "position")


class ImportedClutch(NamedTuple):
    where: str
    name: str
    action: str
    particulars: Particulars
    machines: list[Machine]


@dataclass
class ImportedFleet:
    clutches: list[ImportedClutch] = field(default_factory=list)
    new_models: list[str] = field(default_factory=list)  # that were read from their files
    warnings: list[str] = field(default_factory=list)


def import_clutches(
    logbook: Logbook,
    path: Path,
    *,
    dry_run: bool = False,
    replace: bool = False,
    another: bool = False,
    decimal_mark: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    fill_down: bool = False,
    system: str = METRIC,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> ImportedFleet:
    """Save the sheet's clutches, or raise an InputError that names every bad row.

    `replace` and `another` are as for `calibrate`, and the rest as for `import_checks`.
    With `fill_down`, an empty customer or implement is the one above.
    """
    result, bad, rows = ImportedFleet(), _BadRows(), list[tuple[str, Keys]]()
    tables = _open(logbook, path, decimal_mark, encoding, columns)
    for table in tables:
        _keep_clutches(table, fill_down)
        for row in table.rows:
            with bad.noting(table.where(row)):
                rows.append((table.where(row), read_row(table, row)))
        result.warnings += table.notes
    with suppress(_DryRun), logbook.transaction():
        importer = _Importer(logbook, path, Consent(replace, another), system, result)
        models_before = _models.listed(logbook)
        for done, (where, keys) in enumerate(_with_names(logbook, rows, bad, another), 1):
            with bad.noting(where):
                importer.take(where, keys)
            progress(done, len(rows))
        bad.refuse(path, [note for table in tables for note in table.notes])
        result.new_models = [each for each in _models.listed(logbook) if each not in models_before]
        if dry_run:
            raise _DryRun
        outlooks(logbook, int(time.time()), system)
    result.warnings = list(dict.fromkeys(result.warnings)) + _alike_customers(result.clutches)
    return result


class _Importer:
    def __init__(
        self, logbook: Logbook, path: Path, consent: Consent, system: str, result: ImportedFleet
    ) -> None:
        self._logbook, self._path, self._result = logbook, path, result
        self._consent, self._system = consent, system
        self._models: dict[str, str] = {}  # their texts, by what a cell calls them

    def take(self, where: str, keys: Keys) -> None:
        logbook = self._logbook
        known = logbook.find(full_name(keys.get("customer", ""), keys["name"]))
        before = self._state(known) if known else None
        consent = self._consent._replace(another=self._consent.another and not known)
        text, own_keys = self._file(keys, known)
        how = Saving(where, str(self._path.resolve()), self._system, consent, in_bulk=True)
        try:
            file = design.loads(text, where)
        except InputError as error:  # a row has no list of machines
            cause = re.sub(r"machines\[\d+\]: ", "Its ", error.cause)
            raise InputError(cause, error.next_step) from None
        saved, _, warnings, left = save(logbook, file, None, own_keys, how)
        if left:
            warnings.append(
                f"Its working parts have changed, so {left} measurements no longer count."
            )
        self._result.warnings += [f"{where}: {each}" for each in warnings]
        action = (
            NEW if before is None else UNCHANGED if before == self._state(saved.id) else UPDATED
        )
        stated = logbook.particulars(saved.id)
        self._result.clutches.append(
            ImportedClutch(where, saved.name, action, stated, saved.clutch.machines)
        )

    def _file(self, keys: Keys, known: int | None) -> tuple[str, list[str]]:
        """The clutch's whole design file. What the row leaves out stays as the logbook has it."""
        logbook, own, text = self._logbook, dict(keys), ""
        bare: Keys = {key: own.pop(key) for key in ("kind", "nuts") if key in own}
        if known:
            stated = logbook.particulars(known)
            text = _files.design_file(logbook, logbook._name_of(known))
            written = composing.keys_of(text)
            said = _edits.of_subject(logbook, _facts.subject_of(known)).get("notes", [])
            if own.get("notes") in [each.value for each in said]:
                del own["notes"]  # the logbook has had that note, and may have a later one
            kept = stated.own_keys.split() if stated.model else composing.OWN
            own = {key: written[key] for key in (*IDENTITY, *kept) if key in written} | own
        if "machines" in keys:
            own["machines"] = _named_machines(keys, composing.keys_of(text).get("machines"))
        if model := own.get("model"):
            if model not in self._models:
                folder, warnings = self._path.parent, self._result.warnings
                self._models[model] = _models.find(logbook, model, folder, warnings)
            text, own["model"] = self._models[model], _models.named(model)
        elif not text:
            if "kind" not in bare:
                raise InputError("It has no model.", "Give its model, or its kind and its nuts.")
            text = tomlkit.dumps(bare)
        _require_agreement(bare, text)
        return _sharing.whole_file(text, own)

    def _state(self, clutch_id: int) -> object:
        saved = self._logbook._as_stored(clutch_id)
        machines = list(map(vars, saved.clutch.machines))
        return self._logbook.particulars(clutch_id)[:6], machines, saved.clutch.history, saved[-1]


def _open(
    logbook: Logbook,
    path: Path,
    decimal_mark: str | None,
    encoding: str | None,
    columns: Mapping[str, str] | None,
) -> list[Table]:
    def is_a_fleet(table: Table) -> bool:
        return bool(table.columns.keys() & {"name", "implement", "machine"})

    expected = [*logbook.customers(), *_models.listed(logbook)]
    found = read_tables(
        path, _fleet_columns.WANTED, decimal_mark, encoding, expected, is_a_fleet, columns=columns
    )
    tables = list(filter(is_a_fleet, found))
    if not tables:
        raise InputError(
            f"{path} has no column for the implement or for the clutch's name.",
            "Head the columns: customer, implement, serial, position, model, target, limit, notes. "
            'Or name your own heading, as in --column "implement=HEADING".',
        )
    if sum(len(table.rows) for table in tables) > MAX_CLUTCHES:
        raise too_large(str(path), MAX_CLUTCHES, "clutches")
    for table in tables:
        if not table.columns.keys() & {"name", "implement"}:  # then its machines are its implements
            table.columns["implement"] = None
            table.rows = [
                replace(r, cells=r.cells | {"implement": r.cells["machine"]}) for r in table.rows
            ]
        table.words, table.dimensions = tuple(_fleet_columns.TEXTS), _fleet_columns.DIMENSIONS
        notes = [each.text for each in table.rivals.get("note", ())]
        table.unused = [each for each in table.unused if each not in notes]
        table.note_unused()
    skipped = [table.sheet for table in found if not is_a_fleet(table)]
    tables[0].notes += [
        f"Sheet {quote(each)} was skipped: it lists no clutches." for each in skipped
    ]
    return tables


def _keep_clutches(table: Table, fill_down: bool) -> None:
    """Leaves out the rows that hold only a remark. A row without its customer is refused."""

    def is_a_remark(row: Row) -> bool:
        filled = [name for name in row.cells if table.text(row, name).strip(" -–—")]
        return len(filled) <= 1 and not (fill_down and filled == ["customer"])

    note_skipped(table, list(filter(is_a_remark, table.rows)), "no more than one cell")
    rows: list[Row] = []
    for row in table.rows:
        cells, above = dict(row.cells), rows[-1].cells if rows else {}
        for name in ("customer", "implement", "serial") if fill_down else ():
            if name in cells and cells[name] not in _SAME_AS_ABOVE:
                break  # another customer has other implements, and another implement its own serial
            if name in above:
                cells[name] = above[name]
        rows += [] if is_a_remark(row) else [replace(row, cells=cells)]
    table.rows = [row for row in rows if sum(cell != "" for cell in row.cells.values()) > 1]
    ownerless = [row for row in table.rows if table.text(row, "customer") in _SAME_AS_ABOVE]
    if "customer" in table.columns and 0 < len(ownerless) < len(table.rows):
        table.notes.append(
            f"{len(ownerless)} rows have no customer, the first being {table.where(ownerless[0])}. "
            "If they are of the customer above them, add --fill-down."
        )


def _with_names(
    logbook: Logbook, rows: list[tuple[str, Keys]], bad: _BadRows, another: bool
) -> list[tuple[str, Keys]]:
    """A row with no name is the clutch that sits at its place, or is named after that place.

    One serial number in place of another may be a correction, so that keeps the name.
    """
    at_place: dict[tuple[str, ...], list[str]] = {}
    for clutch_id, stated in logbook._all_particulars().items():
        name = own_name(stated.customer, logbook._name_of(clutch_id))
        at_place.setdefault(_place(stated._asdict()), []).append(name)
    serials: dict[tuple[str, ...], set[str]] = {}  # of the implements that would share a name
    for place in [*(at_place if another else ()), *(_place(keys) for _, keys in rows)]:
        serials.setdefault(place[:2] + place[3:], set()).update(filter(None, [place[2]]))
    named, first_seen = [], dict[str, str]()
    for where, keys in rows:
        with bad.noting(where):
            if any(keys.get(each) in _SAME_AS_ABOVE[1:] for each in _PLACE):
                raise InputError("It has a ditto mark.", "Write the word out, or add --fill-down.")
            place, implement = _place(keys), keys.get("implement", "")
            if "name" not in keys and len(at_place.get(place, [])) == 1 and implement:
                keys["name"] = at_place[place][0]
            elif "name" not in keys:
                shared = len(serials[place[:2] + place[3:]]) > 1
                serial = keys.get("serial", "") if shared else ""
                keys["name"] = implement and name_by_place(
                    implement, keys.get("position", ""), serial
                )
            if not keys["name"]:
                raise InputError("It has no implement and no name.", "Give every clutch one.")
            keys["name"] = own_name(keys.get("customer", ""), keys["name"])
            name = full_name(keys.get("customer", ""), keys["name"])
            if (first := first_seen.setdefault(names.key(name), where)) != where:
                raise InputError(
                    f"{quote(name)} is on {first.lower()} too.",
                    "Give each of the two its own position, serial number or name.",
                )
            named.append((where, keys))
    return named


def _place(keys: Mapping[str, object]) -> tuple[str, ...]:
    return tuple(names.key(str(keys.get(each, ""))) for each in _PLACE)


def _named_machines(keys: Keys, had: object) -> list[Keys]:
    """The row's machine. With no name it is the only one that the clutch had, or its implement."""
    (machine,) = keys["machines"]
    earlier = [each for each in had if isinstance(each, dict)] if isinstance(had, list) else []
    usual = earlier[0].get("name") if len(earlier) == 1 else None
    name = machine["name"] or usual or (keys.get("implement") or keys["name"])[: names.MAX_NAME]
    same = [each for each in earlier if names.key(str(each.get("name"))) == names.key(name)]
    kept = same[0] if same else {}
    if machine.keys() & _GIVE_A_TARGET:
        kept = {key: value for key, value in kept.items() if key == "limit"}
    elif not kept:
        raise InputError("It has a limit, but no target.", "Give the torque to set it to.")
    machine = kept | machine | {"name": name}
    if not same:
        return [*(earlier if keys["machines"][0]["name"] else []), machine]
    return [machine if each in same else each for each in earlier]


def _require_agreement(bare: Keys, text: str) -> None:
    """A row's kind and nuts only describe a clutch that has no other description."""
    if not bare:
        return
    known = design.loads(composing.composed(text, {"name": "clutch"}), "Its design")
    nuts = known.studs.count if known.studs else known.nuts or known.release_nuts
    for key, value in (("kind", known.kind), ("nuts", nuts)):
        if key in bare and tomlkit.dumps(bare) != text and bare[key].lower() != str(value):
            raise InputError(
                f"Its {key} is given as {bare[key]}, but its design has {value or 'none'}.",
                "Correct the row, or its model.",
            )


def _alike_customers(clutches: list[ImportedClutch]) -> list[str]:
    """Those that differ only in accents or punctuation are probably one."""
    by_letters: dict[str, dict[str, None]] = {}
    for customer in dict.fromkeys(each.particulars.customer for each in clutches):
        letters = "".join(filter(str.isalnum, names.ascii_key(customer)))
        by_letters.setdefault(letters, {})[customer] = None
    return [
        f"{' and '.join(map(quote, alike))} were taken for different customers."
        for alike in by_letters.values()
        if len(alike) > 1
    ]
