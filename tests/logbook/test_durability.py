import itertools
import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from slipcore.line import fit
from slipset.errors import InputError
from slipset.logbook import Logbook, database, logbook_path, schema
from slipset.logbook.due import due
from tests.logbook.scenes import WrenchLog, save

WRITER = """
import sys
from slipcore.record import Record
from slipset.logbook import Logbook

def batch(first, count):
    numbers = range(first, first + count)
    records = [Record("pull", "set", 5, 7, sequence=each, job=first) for each in numbers]
    logbook.add_records(sys.argv[1], "log", records, [], first + count)

with Logbook.open() as logbook:
"""


def start(steps, *args):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", WRITER + steps, *args], text=True, **pipes)


def restore(home, version=1):
    home.mkdir()
    with closing(sqlite3.connect(logbook_path())) as raw:
        raw.executescript(
            Path(__file__).with_name(f"schema-{version}.sql").read_text(encoding="utf-8")
        )


def test_a_kill_in_the_middle_of_a_write_loses_that_write_alone(home):
    steps = """
    batch(1, 10)
    logbook.sql("PRAGMA cache_size = 2")  # so that the unfinished write reaches the disk
    with logbook.transaction():
        batch(11, 3000)
        print("writing", flush=True)
        input()
    """
    with start(steps, "w1") as writer:
        assert writer.stdout.readline() == "writing\n"
        writer.kill()
    assert (home / "logbook.sqlite3-wal").stat().st_size > 200_000
    with Logbook.open() as logbook:
        assert logbook.sql("PRAGMA integrity_check").fetchone()[0] == "ok"
        assert (logbook.record_count(), logbook.next_sequence("w1", "log")) == (10, 11)
        WrenchLog(logbook, "w2").job(5)
        assert logbook.record_count() == 14


def test_programs_that_make_and_write_a_logbook_at_once_lose_nothing():
    steps = "    for first in range(1, 100, 5): batch(first, 5)"
    writers = [start(steps, wrench) for wrench in ("w1", "w2", "w3", "w1")]
    assert [writer.communicate()[1] for writer in writers] == [""] * 4
    with Logbook.open() as logbook:
        assert logbook.record_count() == 300
        assert [job.pulls for job in logbook.jobs()] == [5] * 60


def test_a_writer_holds_up_no_reader_and_other_writers_only_so_long(logbook, cli, monkeypatch):
    save(logbook)
    monkeypatch.setattr(database, "WAIT_SECONDS", 0.05)
    with logbook.transaction():
        logbook.rename("reference", "mower")
        assert cli("setting", "reference", "600Nm").exit_code == 0
        refused = cli("retire", "reference")
    assert refused.exit_code == 2
    assert "Another program is still writing" in refused.stderr


def test_an_inner_transaction_fails_by_itself_and_an_outer_one_takes_all_with_it(logbook):
    with pytest.raises(KeyboardInterrupt), logbook.transaction():
        save(logbook)
        with pytest.raises(InputError), logbook.transaction():
            save(logbook, "tiller")
            logbook.clutch("missing")
        assert logbook.names() == ["reference"]
        raise KeyboardInterrupt
    assert logbook.names() == []


def test_a_full_disk_is_explained_and_costs_nothing_stored():
    with pytest.raises(InputError, match="disk is full"), Logbook.open() as logbook:
        save(logbook)
        logbook.sql("PRAGMA max_page_count = 1")
        WrenchLog(logbook).job(5, pulls=250)
    with Logbook.open() as logbook:
        assert (logbook.names(), logbook.record_count()) == (["reference"], 0)


def test_a_newer_schema_is_refused_and_left_alone(cli):
    with Logbook.open() as logbook:
        logbook.sql("PRAGMA user_version = 99")
    before = logbook_path().read_bytes()
    result = cli("units", "us")
    assert result.exit_code == 2
    assert "newer slipset: it has schema 99" in result.stderr
    assert "Upgrade slipset" in result.stderr
    assert logbook_path().read_bytes() == before


@pytest.mark.parametrize("cause", ["is damaged", "is not a slipset logbook"])
def test_another_file_in_its_place_is_refused_and_left_alone(cli, home, cause):
    home.mkdir()
    if cause == "is damaged":
        logbook_path().write_text("a letter to the dealer\n" * 50)
    else:
        with closing(sqlite3.connect(logbook_path())) as raw:
            raw.execute("CREATE TABLE recipes (name)")
    before = logbook_path().read_bytes()
    result = cli("log")
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert logbook_path().read_bytes() == before


def test_a_schema_1_logbook_still_opens(home):
    restore(home)
    with Logbook.open() as logbook:
        saved = logbook.clutch("mulčovač")
        line = fit(saved.clutch.design, saved.clutch.measurements)
        assert line.max_slip / 10_000 == pytest.approx(1074.6, abs=0.1)
        assert [entry.verdict for entry in logbook.log()] == ["ok", "unfinished", "fail"]
        assert [each.note for each in logbook.measurements()] == ["", "", "dry day"]
        assert logbook.record_count() == 7
        needs = [each.reason for each in due(logbook, now=1_777_600_000)]
        assert needs == ["unfinished", "failed_check", "new_linings"]
        assert logbook.preference("units") == "us"
        WrenchLog(logbook, "w2").job(saved.clutch.history)
        assert logbook.record_count() == 11


def test_an_upgraded_logbook_has_the_tables_of_a_new_one(home, tmp_path):
    def tables(folder):
        with Logbook.open(folder) as logbook:
            return sorted(" ".join(row[0].split()) for row in logbook.sql(query))

    query = "SELECT sql FROM sqlite_master WHERE sql IS NOT NULL"
    restore(home)
    assert tables(home) == tables(tmp_path / "new")


def test_a_migration_runs_once_after_a_backup(home, monkeypatch):
    with Logbook.open() as logbook:
        save(logbook)
    version = len(schema.MIGRATIONS)
    step = ["ALTER TABLE clutches ADD COLUMN shed TEXT", "UPDATE clutches SET shed = 'north'"]
    monkeypatch.setattr(schema, "MIGRATIONS", [*schema.MIGRATIONS, step])
    for _ in range(2):
        with Logbook.open() as logbook:
            assert logbook.sql("SELECT shed FROM clutches").fetchone()[0] == "north"
            assert logbook.sql("PRAGMA user_version").fetchone()[0] == version + 1
    with closing(sqlite3.connect(home / f"logbook-schema-{version}.sqlite3")) as copy:
        assert copy.execute("SELECT name FROM clutches").fetchall() == [("reference",)]
        assert copy.execute("PRAGMA user_version").fetchone() == (version,)


def test_a_migration_that_fails_changes_nothing(monkeypatch):
    with Logbook.open() as logbook:
        save(logbook)
    with monkeypatch.context() as patch, pytest.raises(InputError, match="tables are not as"):
        step = ["UPDATE clutches SET name = 'lost'", "DROP TABLE missing"]
        patch.setattr(schema, "MIGRATIONS", [*schema.MIGRATIONS, step])
        Logbook.open()
    with Logbook.open() as logbook:
        assert logbook.names() == ["reference"]


def test_a_backup_taken_during_a_write_restores_what_was_committed(logbook, cli, tmp_path):
    save(logbook)
    copy = tmp_path / "restored" / "logbook.sqlite3"
    copy.parent.mkdir()
    with logbook.transaction():
        save(logbook, "tiller")
        assert cli("backup", copy).exit_code == 0
    assert list(copy.parent.iterdir()) == [copy]
    with Logbook.open(copy.parent) as restored:
        assert restored.names() == ["reference"]


def test_a_backup_overwrites_nothing_unasked(logbook, cli, tmp_path):
    letter = tmp_path / "letter.txt"
    letter.write_text("Dear dealer")
    for words, cause in [
        ([letter], "already exists"),
        ([logbook.path, "--force"], "the logbook itself"),
        ([tmp_path / "missing" / "copy"], "could not be written"),
    ]:
        result = cli("backup", *words)
        assert (result.exit_code, cause in result.stderr) == (2, True)
    assert letter.read_text() == "Dear dealer"
    assert cli("backup", letter, "--force").exit_code == 0
    assert letter.read_bytes().startswith(b"SQLite format 3")


def test_schema_1_gains_its_columns_and_keeps_every_value(home):
    def rows(connection):
        return {
            table: [dict(row) for row in connection.execute(f"SELECT * FROM {table}")]
            for table in ("clutches", "histories", "measurements", "jobs", "records")
        }

    restore(home)
    with closing(sqlite3.connect(logbook_path())) as raw:
        raw.row_factory = sqlite3.Row
        before = rows(raw)
    with Logbook.open() as logbook:
        after = rows(logbook._connection)
        assert [each.linings for each in logbook.histories(1)] == [0, 1]
        assert {each.record.turns for each in logbook.records()} == {None}
    for table, old_rows in before.items():
        for old, new in zip(old_rows, after[table], strict=True):
            old |= {"revision": None} if table == "histories" else {}  # a cache
            assert old.items() <= new.items()
    assert (home / "logbook-schema-1.sqlite3").exists()


def test_a_schema_2_logbook_still_opens(home):
    restore(home, 2)
    with Logbook.open() as logbook:
        job, check = logbook.log()
        assert (job.marks, logbook.pulls(job.id)[0].turns) == ("by_angle", 4100)
        assert (check.machine, check.measurement.pulls) == ("mower", 3)
        assert check.measurement.at == {"from_free": 12_000}
        assert [each.linings for each in logbook.histories(1)] == [0, 1]


def test_a_schema_3_logbook_still_opens(home):
    restore(home, 3)
    with Logbook.open() as logbook:
        assert [job.overruled for job in logbook.jobs()] == ["odd_nut"]
        status = logbook.status(1, now=1_777_600_000)
        assert status.reasons == ["failed_check", "overruled", "new_linings"]


def test_a_logbook_of_schema_4_opens_whole(home, cli):
    restore(home, 4)
    listed = json.loads(cli("log", "PCEA", "--json").stdout)
    assert [(each["clutch"], each["type"], each.get("turns")) for each in listed] == [
        ("tiller", "freed", None),
        ("tiller", "set", 1.5),
    ]


def test_a_logbook_of_schema_5_opens_whole(home, cli):
    restore(home, 5)
    clutches = json.loads(cli("clutches", "--json").stdout)
    assert [(each["clutch"], each["serial"], each["model"]) for each in clutches] == [
        ("A/mower", "M1", "K92"),
        ("C/tiller", "T1", "K92"),
    ]
    assert "from B to C" in cli("implements", "T1").stdout
    assert "certificate 7" in cli("wrenches", "Van 1").stdout
    assert "a target of 500 N·m" in cli("conflicts").stdout
    (job,) = json.loads(cli("job", 1, "--json").stdout)["jobs"]
    assert (job["clutch"], job["moved_from"], job["order"]) == ("C/tiller", "A/mower", "WO-1")


KILLED_AT_A_STATEMENT = """
import os, sqlite3, sys
from slipset.logbook import Logbook

def connect(*given, real=sqlite3.connect, left=[int(sys.argv[1])], **named):
    def count(statement):
        left[0] -= 1
        if not left[0]:
            os._exit(9)
    connection = real(*given, **named)
    connection.execute("PRAGMA cache_size = 2")  # so that the unfinished upgrade reaches the disk
    connection.set_trace_callback(count)
    return connection

sqlite3.connect = connect
Logbook.open().close()
"""


@pytest.mark.parametrize("version", [1, 2])
def test_a_migration_that_is_killed_anywhere_is_done_whole_next_time(home, version):
    def contents():
        with Logbook.open() as logbook:
            return list(logbook._connection.iterdump())

    restore(home, version)
    expected, kills = contents(), 0
    for statement in itertools.count(1, 3):
        shutil.rmtree(home)
        restore(home, version)
        done = subprocess.run([sys.executable, "-c", KILLED_AT_A_STATEMENT, str(statement)])
        assert contents() == expected
        assert not list(home.glob(".*part"))
        if not done.returncode:
            break
        assert done.returncode == 9
        kills += 1
    assert kills >= 10


@pytest.mark.parametrize("version", [1, 2])
def test_an_old_logbooks_status_is_the_same_once_its_events_are_stored(home, version):
    restore(home, version)
    with Logbook.open() as logbook:
        derived = logbook.status(1).reasons
        assert logbook.sql("SELECT events FROM clutches").fetchone()[0] is None
        logbook._settle(1)
        assert logbook.sql("SELECT events FROM clutches").fetchone()[0]
        assert logbook.status(1).reasons == derived != []


def test_a_logbook_cut_to_nothing_is_not_taken_as_new(cli, home):
    with Logbook.open() as logbook:
        save(logbook)
    logbook_path().write_bytes(b"")
    for words in (["due"], ["clutches"], ["units", "us"]):
        result = cli(*words)
        assert (result.exit_code, result.stdout) == (2, "")
        assert "cut to 0 bytes" in result.stderr and "backup" in result.stderr
    assert [(each.name, each.stat().st_size) for each in home.iterdir()] == [("logbook.sqlite3", 0)]


def test_damaged_events_are_called_damage(logbook, cli):
    save(logbook)
    logbook.sql("UPDATE clutches SET events = '[1, 2]'")
    result = cli("due")
    assert (result.exit_code, "is damaged" in result.stderr) == (2, True)


def test_a_damaged_design_is_called_damage(logbook, cli):
    save(logbook)
    logbook.sql("UPDATE histories SET design = '{'")
    for words in (["due"], ["setting", "reference", "600Nm"]):
        result = cli(*words)
        assert (result.exit_code, "is damaged" in result.stderr) == (2, True)
