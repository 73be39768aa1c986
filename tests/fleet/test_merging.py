"""Two PCs that merge each other's backups, and a restore."""

import shutil
import time
from itertools import permutations
from random import Random

import pytest

from tests.fleet.dealer import LEFT, SHEET, Pc, sheet
from tests.logbook.scenes import DAY, WrenchLog, ago
from tests.logbook.test_durability import restore
from tests.rig import some_of

MOWER = "Hill Farm,mower,M-220,,FD2,{},{},"


@pytest.fixture
def both(office, van):
    office("import", SHEET, "--clutches")
    van.merge(office)
    return office, van


def meet(one, other):
    one.merge(other)
    other.merge(one)
    assert one.view() == other.view()


def test_a_seizure_reaches_the_other_pc_with_its_note_and_a_new_clutch(both):
    office, van = both
    van("record", LEFT, "seized", "--note", "rusted solid")
    van.take("New Farm,rake,R1,,K92,400,,")
    merged = office.merge(van)
    assert merged["new_clutches"] == ["New Farm/rake"]
    assert {"clutch": LEFT, "before": "unknown"}.items() < merged["statuses"][0].items()
    assert office.clutch(LEFT)["status"] == "do_not_use"
    assert office("log", LEFT)[0]["note"] == "rusted solid"


def test_a_seizure_is_named_also_on_a_clutch_that_had_failed(both):
    office, van = both
    assert office.check(LEFT, 1.5, 2000)["status"] == "do_not_use"
    van("record", LEFT, "seized")
    assert "seized" in office.merge(van)["statuses"][0]["reasons"]


def test_the_same_sheet_on_two_pcs_is_one_fleet(office, van):
    for pc in (office, van):
        pc("import", SHEET, "--clutches")
    meet(office, van)
    assert (len(office("clutches")), office("conflicts")) == (6, [])


def test_a_lowered_limit_outlives_any_older_backup(both):
    office, van = both
    office.take(MOWER.format(500, 600))
    assert office.merge(van)["conflicts"] == []
    van.merge(office)
    assert office.figures("Hill Farm/mower") == van.figures("Hill Farm/mower") == (500, 600)
    assert "raises the limit" in van.refuses("import", SHEET, "--clutches")


def test_of_two_changes_the_lower_stands_until_somebody_settles_it(both):
    office, van = both
    office.take(MOWER.format(500, 900))
    van.take(MOWER.format(650, 800))
    meet(office, van)
    assert office.figures("Hill Farm/mower") == (500, 800)
    assert "Two PCs disagree" in office("conflicts")[0]["cause"]
    assert "conflict" in [each["reason"] for each in van("due", "Hill Farm/mower")]
    office("conflicts", "--accept")
    meet(van, office)
    assert (van("conflicts"), van.figures("Hill Farm/mower")) == ([], (500, 800))


def test_a_limit_that_one_pc_lowered_and_raised_does_not_replace_the_others(both, monkeypatch):
    office, van = both
    van.take(MOWER.format(500, 600))
    van.take(MOWER.format(650, 1000), flags=["--replace"])
    monkeypatch.setattr(time, "time", lambda later=time.time() + 60: later)  # noqa: B008
    office.take(MOWER.format(500, 600))
    meet(office, van)
    assert van.figures("Hill Farm/mower") == (500, 600)
    assert "Two PCs disagree" in van("conflicts")[0]["cause"]


def test_a_limit_that_the_other_pc_raised_is_warned_of(both):
    office, van = both
    van.take(MOWER.format(700, 1100), flags=["--replace"])
    assert "from 900 N·m to 1100 N·m" in office.merge(van)["warnings"][0]


def test_two_clutches_of_one_name_are_both_kept(office, van):
    office.take("A,mower,1,,K92,600,,")
    van.take("A,mower,2,,K92,900,,")
    meet(office, van)
    assert sorted(each["serial"] for each in office("clutches")) == ["1", "2"]
    assert "got a number" in office("conflicts")[0]["cause"]


def test_both_pcs_notes_are_kept(both):
    office, van = both
    office("assign", LEFT, "--notes", "oiled")
    van("assign", LEFT, "--notes", "guard bent")
    meet(office, van)
    assert office.clutch(LEFT)["notes"] == "guard bent\noiled"


def test_a_retirement_does_not_hide_a_seizure_in_silence(both):
    office, van = both
    office("retire", LEFT)
    van("record", LEFT, "seized")
    merged = van.merge(office)
    assert merged["changed"] == [f"{LEFT} is retired."] and "not be used" in merged["warnings"][0]


def test_a_clutch_that_a_sale_left_behind_is_a_conflict(both):
    office, van = both
    office("sell", "BW-1041", "B")
    van.take("Hill Farm,batwing,BW-1041,pto,K92,900,,")
    meet(office, van)
    assert [each["clutch"] for each in van("conflicts")] == ["Hill Farm/batwing pto"]
    van("sell", "batwing pto", "B")
    meet(office, van)
    assert office("conflicts") == [] and len(office("implements", "BW-1041")["clutches"]) == 4


def test_a_dry_run_changes_neither_logbook(both):
    office, van = both
    van("record", LEFT, "seized")
    van("backup", "van.sqlite3")
    before = office.view(), (office.home.parent / "van.sqlite3").read_bytes()
    assert office("merge", "van.sqlite3", "--dry-run")["new_work"] == 1
    assert (office.view(), (office.home.parent / "van.sqlite3").read_bytes()) == before


@pytest.mark.parametrize("command", ["merge", "restore"])
@pytest.mark.parametrize("keep", [0, 50, 9000])
def test_a_backup_that_was_cut_short_is_refused(both, folder, command, keep):
    office, van = both
    van("backup", "van.sqlite3")
    (folder / "cut.sqlite3").write_bytes((folder / "van.sqlite3").read_bytes()[:keep])
    assert "slipset backup" in office.refuses(command, "cut.sqlite3")


@pytest.mark.parametrize("version", [1, 2, 3, 4, 5])
def test_a_logbook_of_any_schema_merges_whole(office, home, version):
    restore(home, version)
    office("merge", home)
    for asked in ("clutches", "log"):
        assert office(asked) == Pc(home)(asked)


def test_restore_says_what_it_loses_and_keeps_it(both):
    office, _ = both
    office("backup", "monday.sqlite3")
    monday = office.view()
    office("record", LEFT, "seized")
    tuesday = office.view()
    restored = office("restore", "monday.sqlite3")
    assert "DO NOT USE" in restored["warnings"][0] and office.view() == monday
    office("merge", restored["kept"])
    assert office.view() == tuesday


def test_restore_works_over_a_damaged_logbook(both):
    office, _ = both
    office("backup", "monday.sqlite3")
    monday = office.view()
    (office.home / "logbook.sqlite3").write_text("not a logbook\n" * 99)
    office("restore", "monday.sqlite3")
    assert office.view() == monday


def do_something(pc, random, step):
    """One of a workshop's commands, on one of three clutches. It may be refused."""
    clutch = random.choice(pc("clutches", "--all"))
    name, when = clutch["clutch"], ago((40 - step) * DAY)
    day = ["--date", time.strftime("%Y-%m-%d %H:%M", time.localtime(when))]
    slip, target = random.randrange(450, 800, 10), random.randrange(400, 700, 50)
    jobs = [each["job"] for each in pc("log") if each.get("job")]
    row = f"{clutch['customer']},{clutch['implement']},{clutch['serial']},,K92,{target},800,"
    new_row = f"A,rake,{random.randint(7, 8)},,K92,{target},,"
    words = random.choice(
        [
            ["check", name, "--at", "1.5 turns", "--slip", f"{slip}Nm", "--adopt", *day],
            ["check", name, "--at", "1.5 turns", "--slip", f"{slip}Nm", "--note", step, *day],
            ["record", name, random.choice(["seized", "freed", "relined"]), *day],
            ["withdraw", name],
            ["rename", name, random.choice(["red", "green"])],
            ["sell", name, random.choice("ABC")],
            ["assign", name, "--notes", f"note {step}"],
            ["retire", name, *["--undo"] * clutch["retired"]],
            ["store", name],
            ["mechanics", "--add", random.choice(["First", "Second"])],
            ["conflicts", "--accept"],
            ["import", row],
            ["import", new_row],
            ["job", random.choice(jobs or [1]), *random.choice([["--void"], ["--move", name]])],
            ["job", random.choice(jobs or [1]), "--order", f"WO-{step}"],
            ["wrench"],
            ["wrench"],
        ]
    )
    if words[0] == "import":
        words = ["import", sheet(pc.home.parent, words[1]), "--clutches", "--replace"]
    if words[0] == "wrench":
        with pc.open() as logbook:
            log = WrenchLog(logbook, f"w{step % 2}", f"log{step}")
            log.job(clutch["history"], when=when, verdict=random.choice(["ok", None]))
    else:
        assert pc.run(*words, exit_code=None).exit_code in (0, 1, 2)


@pytest.mark.parametrize("seed", some_of(range(16), every=8))
def test_merges_give_one_result_in_any_order_and_however_often(folder, seed):
    random, pcs = Random(seed), [Pc(folder / name) for name in "abc"]
    pcs[0].take("A,mower,1,,K92,600,800,", "A,tiller,2,,K92,600,800,", "B,mower,3,,K92,600,800,")
    for pc in pcs[1:]:
        pc.merge(pcs[0])
    for step in range(24):
        do_something(random.choice(pcs), random, step)
        if random.random() < 0.15:
            Pc.merge(*random.sample(pcs, 2))
    notes = {each["note"] for pc in pcs for each in pc("log") if each.get("note")}
    views = []
    for number, (first, *others) in enumerate(permutations(pcs)):
        merged = Pc(shutil.copytree(first.home, folder / f"merged {number}"))
        for other in others:
            merged.merge(other)
        views.append(merged.view())
    for other in pcs:
        merged.merge(other)
        other.merge(merged)
        views += [merged.view(), other.view()]
    for view in views:
        assert view == views[0]
    assert notes <= {each.get("note") for each in merged("log")}
