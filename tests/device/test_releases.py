"""Today's PC and wrench, each with every release's real code at the other end of the cable."""

import json
from random import Random

import pytest

from benchmarks.ideal import AS_DRAWN
from slipcore import record
from slipcore.messages import RULES
from slipcore.record import Record
from slipcore.units import TURNS
from slipset.design import load
from slipset.device import sync
from slipset.device.wrench import Wrench
from slipset.logbook import Logbook
from slipset.resources import EXAMPLES
from slipset.sim.board import SimBoard
from slipset.sim.clutch import Population, TrueClutch
from slipset.sim.drawing import drawing_of
from slipset.sim.mechanic import Mechanic, Work
from tests.device.cables import BUSY_WRENCH, Cable

KEYED = {"options": {"source": "keyed"}}
DETAILED = [
    {"event": record.START, "marks": record.MARKS},
    {"verdict": record.OK, "nut": 1, "target": 59_700, "peak": 60_100, "turns": -12_500},
    {"verdict": record.OK, "setting": TURNS, "peak": 5000, "loosening": True, "torque": 123_400},
    *({"verdict": record.FAULT, "mistake": each, "turns": 4444} for each in record.MISTAKES),
    {"event": record.END, "verdict": record.STOPPED, "keyed": True, "turns": 110_000},
]


def test_the_release_reads_every_new_record_as_today_does(old):
    common = {"event": record.PULL, "procedure": record.SET, "history": 7, "revision": 9}
    made = [Record(**common | each) for each in DETAILED]
    read = old.call("unpack", [each.pack().hex() for each in made])
    for each, (fields, checksum) in zip(made, read, strict=True):
        today = json.loads(json.dumps(vars(each)))  # as `fields` came
        if each.mistake in (record.STRIPPED_THREAD, record.BROKEN_SPRING):
            today["mistake"] = record.NONE  # it reads a fault with no name
        assert fields.items() <= today.items() and checksum == each.checksum


def test_a_used_wrench_and_its_logbook_open_whole_after_the_update(old, home, tmp_path, new):
    flash = tmp_path / "flash"
    port = old.call("switch_on", home, flash)
    old.call("do", "Set")
    downloaded = old.json(home, "download", "--port", port)["new_records"]
    old.json(home, "configure", "--units", "us", "--sleep", "5min", "--port", port)
    old.call("do", "Recalibrate")
    old.call("set_until_the_second_nut")
    before = old.json(home, "status", "--port", port)
    witness = old.json(tmp_path / "witness", "download", "--port", port)  # busy: releases nothing
    old.call("switch_off")

    with SimBoard(flash) as board:
        after = new("status", "--port", board.port)
        options = new("configure", "--port", board.port)
        got = new("download", "--port", board.port)
        new("flash", "--port", board.port)
        (clutch,) = new("status", "--port", board.port)["clutches"]
    assert (after["log"], after["storage"]) == (before["log"], before["storage"])
    assert (options["units"], options["sleep_seconds"], options["source"]) == ("us", 300, "keyed")
    assert got["new_records"] == before["storage"]["waiting"] == witness["new_records"] - downloaded
    assert got["new_measurements"] == witness["new_measurements"] > 0
    assert (got["damaged_records"], got["damaged_clutches"]) == ([], 0)
    assert (clutch["line"], clutch["unfinished"]) == ("current", "set")


def test_todays_pc_works_an_old_wrench_and_says_to_update_it(old, old_home, tmp_path, cli, new):
    port = old.call("switch_on", old_home, tmp_path / "flash")
    new("calibrate", EXAMPLES / "reference.toml")
    new("calibrate", EXAMPLES / "tiller.toml")
    flashed = new("flash", "--port", port)
    assert [each["name"] for each in flashed["clutches"]] == ["reference", "tiller"]
    assert old.call("do", "Recalibrate") == pytest.approx(600, rel=0.03)
    got = new("download", "--port", port)
    assert got["new_records"] > 12 and got["new_measurements"] == 1
    assert new("configure", "--units", "us", "--port", port)["units"] == "us"
    new("flash", "--port", port)
    state = new("status", "--port", port)
    assert [each["line"] for each in state["clutches"]] == ["current", "current"]
    for command in ("status", "download", "flash"):
        said = " ".join(cli(command, "--port", port).output.split())
        if old.rules < RULES:
            assert said.count("older rules") == 1 and "slipset install" in said
        else:
            assert "older rules" not in said


def test_an_old_pc_works_todays_wrench(old, old_home):
    old.json(old_home, "calibrate", "examples/reference.toml")
    with SimBoard(**BUSY_WRENCH | KEYED) as board:
        port, wrench = ("--port", board.port), Wrench(Cable(board))
        assert old.json(old_home, "flash", *port)["clutches"][0]["action"] == "added"
        for each in DETAILED:
            wrench.request("work", record=each)
        wrench.request("work", free_slip=132_000, flag="seized")
        got = old.json(old_home, "download", *port)
        assert (got["new_records"], got["new_measurements"]) == (len(DETAILED), 1)
        assert got["damaged_records"] == []
        old.json(old_home, "flash", *port)
        assert old.json(old_home, "flash", *port)["clutches"][0]["action"] == "unchanged"
        assert [each["line"] for each in old.json(old_home, "status", *port)["clutches"]] == [
            "current"
        ]
        wrench.configure({"angle_axis": "+x"})
        assert old.json(old_home, "configure", "--units", "us", *port)["units"] == "us"
        assert wrench.options()["angle_axis"] == "+x" and wrench.slots()[0].flag == "seized"
        assert old.cli(old_home, "log").exit_code == 0
        assert "slipset install" not in old.cli(old_home, "status", *port).stdout


def test_what_an_old_pc_stored_is_not_stored_again_after_its_update(old, home):
    old.json(home, "calibrate", "examples/reference.toml")
    with SimBoard(**BUSY_WRENCH | KEYED) as board:
        old.json(home, "flash", "--port", board.port)
        wrench = Wrench(Cable(board))
        for each in DETAILED:
            wrench.request("work", record=each)
        assert old.json(home, "download", "--port", board.port)["new_records"] == len(DETAILED)
        wrench.request("work", damage="released.json", offset=20)
        board.reboot()
        assert wrench.request("status")["waiting"] == len(DETAILED)
        with Logbook.open() as logbook:
            assert sync.download(wrench, logbook).new_records == 0


def test_an_old_wrench_is_given_just_the_clutches_that_it_can_read(
    old, old_home, tmp_path, cli, new
):
    port = old.call("switch_on", old_home, tmp_path / "flash")
    for file in (EXAMPLES / "owners").glob("*.toml"):
        new("calibrate", file, "--name", file.stem)
    too_new = []
    if old.rules == 1:
        with Logbook.open() as logbook:
            saved = logbook.clutches()
        too_new = [each.name for each in saved if each.clutch.design.needs_new_rules]
        assert {"no-manual", "back-from-solid", "check-only"} <= set(too_new)
        refused = cli("flash", "no-manual", "--port", port)
        assert refused.exit_code == 2 and "slipset install" in refused.stderr
    flashed = new("flash", "--port", port)
    assert flashed["left_off"] == too_new
    held = {each["name"]: each["line"] for each in new("status", "--port", port)["clutches"]}
    owners = {file.stem for file in (EXAMPLES / "owners").glob("*.toml")}
    assert held.keys() == {"reference", *owners} - set(too_new)
    assert set(held.values()) == {"current"}


def test_the_old_firmware_put_back_opens_what_todays_stored(old, old_home, tmp_path, new):
    with SimBoard(tmp_path / "flash", **BUSY_WRENCH | KEYED) as board:
        new("calibrate", EXAMPLES / "reference.toml")
        new("calibrate", EXAMPLES / "owners" / "no-manual.toml")
        new("flash", "--port", board.port)
        wrench = Wrench(Cable(board))
        for each in DETAILED:
            wrench.request("work", record=each)
    port = old.call("switch_on", old_home, tmp_path / "flash")
    got = new("download", "--port", port)
    assert (got["new_records"], got["damaged_clutches"]) == (len(DETAILED), 0)
    assert old.call("do", "Set") == pytest.approx(600, rel=0.01)


def test_an_old_pc_downloads_a_measured_check_after_wear(old, old_home):
    old.json(old_home, "calibrate", "examples/clamp.toml")
    with SimBoard(load_cell=True, **KEYED) as board:
        port = ("--port", board.port)
        old.json(old_home, "flash", *port)
        drawing = drawing_of(load(EXAMPLES / "clamp.toml"))
        mechanic = Mechanic(board, TrueClutch(drawing, Random(1), Population(**AS_DRAWN)))
        mechanic.nuts.ratchet = None
        mechanic.do("Set", Work("clamp", machine="mower", by="Turns"))
        mechanic.clutch.wear(0.8)
        assert mechanic.do("Check", Work("clamp")).saw("LININGS WORN")
        got = old.json(old_home, "download", *port)
        assert (got["new_measurements"], got["damaged_clutches"]) == (1, 0)
        old.json(old_home, "flash", *port)
        for command in (["log"], ["history", "clamp"], ["due"]):
            assert old.cli(old_home, *command).exit_code == 0
        assert Wrench(Cable(board)).slots()[0].status == "ready"
