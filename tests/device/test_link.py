import json
import os
import shutil
import time
from binascii import crc32

import pytest
import serial

from slipcore import messages
from slipcore.frame import REPLY, REQUEST, Frame
from slipset import calibration
from slipset.device import sync
from slipset.device.carrying import label
from slipset.device.wrench import Refused, Wrench
from slipset.errors import InputError, WrenchError
from slipset.logbook import Logbook
from slipset.resources import EXAMPLES
from tests.device.cables import BUSY_WRENCH, Cable


def test_every_connection_sets_the_clock(make_rig):
    rig = make_rig()
    rig.board.skip(-5000)
    assert Wrench(Cable(rig.board)).clock_error == pytest.approx(-5000, abs=60)
    rig.board.reboot()
    assert Wrench(Cable(rig.board)).request("status")["time"] == pytest.approx(time.time(), abs=60)


def test_the_wrench_speaks_only_when_asked_and_names_another_version(make_rig):
    cable = Cable(make_rig().board)
    cable.write(b"AT\r\n" + bytes(range(256)).replace(b"\x03", b"") + b"x" * 3000)
    assert cable.in_waiting == 0
    cable.write(Frame(5, {"op": "hello"}, version=2).encode(REQUEST))
    reply = Frame.decode(cable.read(999), REPLY)
    assert (reply.version, reply.number, reply.message) == (1, 5, {"error": "version"})


def test_a_wrench_of_another_link_version_is_explained():
    port = serial.serial_for_url("loop://")
    send = port.write
    port.write = lambda data: send(Frame(Frame.decode(data, REQUEST).number, {}, 2).encode(REPLY))
    with pytest.raises(WrenchError, match="link version 2"):
        Wrench(port)


def test_malformed_requests_are_refused_and_change_nothing(make_rig):
    wrench = Wrench(Cable(make_rig().board))
    before = wrench.slots(), wrench.options()
    for op, fields, code in [
        ("reformat", {}, messages.UNKNOWN),
        ("read", {"slot": "0", "offset": 0}, messages.INVALID),
        ("read", {"slot": 0, "offset": -1}, messages.INVALID),
        ("read", {"slot": 7, "offset": 0}, messages.CHANGED),
        ("stage", {"offset": 99, "data": "AAAA"}, messages.INCOMPLETE),
        ("commit", {"slot": 1, "size": 9, "crc": 5, "replaces": 0}, messages.INCOMPLETE),
        ("remove", {"slot": 0, "replaces": 1}, messages.CHANGED),
        ("release", {"log": "other", "next": 9}, messages.CHANGED),
        ("configure", {"changes": {"units": "cubits"}}, messages.INVALID),
    ]:
        with pytest.raises(Refused) as refusal:
            wrench.request(op, **fields)
        assert refusal.value.code == code, op
    with pytest.raises(Refused):
        wrench.write_clutch(1, b'{"format":1}', 0)
    assert (wrench.slots(), wrench.options()) == before


def test_a_recalibration_between_download_and_write_is_not_overwritten(make_rig):
    wrench = Wrench(Cable(make_rig(board=BUSY_WRENCH).board))
    (slot,) = wrench.slots()
    data = wrench.read_clutch(0, slot.crc) + b" "
    wrench.request("work", free_slip=132_000)
    with pytest.raises(Refused, match="changed"):
        wrench.write_clutch(0, data, slot.crc)
    assert wrench.slots()[0].crc not in (slot.crc, crc32(data))


def test_in_mid_procedure_it_can_be_read_but_not_flashed(make_rig):
    rig = make_rig(board={"options": {"source": "keyed"}})
    rig.do_until("Round 2", "Set")
    assert rig.download().new_records == 5
    calibration.recalibrate(rig.logbook, rig.name, {"nut_torque": 132_000})
    with pytest.raises(WrenchError, match="middle of a procedure"):
        rig.flash()
    rig.carry_on()
    assert rig.download().new_records == 9


def test_a_damaged_record_or_clutch_costs_itself_alone(make_rig, cli):
    rig = make_rig(board=BUSY_WRENCH)
    wrench = Wrench(Cable(rig.board))
    wrench.request("work", pulls=10, damage="log-LOG/0", offset=3 * 48 + 9)
    wrench.request("work", damage="clutches/0", offset=100)
    rig.board.reboot()
    assert rig.do("Set", answers={"WHICH CLUTCH?": "Damaged"}).saw("DAMAGED")
    result = cli("flash", "--json", "--port", rig.board.port)
    data = json.loads(result.stdout)
    assert (data["new_records"], data["damaged_records"], data["damaged_clutches"]) == (9, [4], 1)
    assert "record 4" in result.stderr
    assert [each["line"] for each in rig.status()["clutches"]] == ["current"]


def test_a_reformatted_board_is_recognised_and_its_records_are_new(make_rig):
    for reformatted in (False, True):
        rig = make_rig(board=BUSY_WRENCH | {"uid": "e66118604b7a2c21"})
        Wrench(Cable(rig.board)).request("work", pulls=5)
        assert rig.download().new_records == 5
        assert rig.first_flash.downloaded.reformatted == reformatted


def test_a_flash_put_back_to_an_older_image_loses_nothing(make_rig, tmp_path):
    rig = make_rig(board={"flash": tmp_path / "now", "options": {"source": "keyed"}})
    shutil.copy(tmp_path / "now", tmp_path / "older")
    rig.do("Set")
    assert rig.download().new_records == 14
    rig = make_rig(board={"flash": tmp_path / "older"})
    rig.do("Set", 500)
    assert rig.download().new_records == 14


def test_another_pc_learns_the_clutch_and_all_the_records(make_rig, tmp_path):
    rig = make_rig(board=BUSY_WRENCH)
    wrench = Wrench(Cable(rig.board))
    wrench.request("work", pulls=5, free_slip=132_000)
    rig.download()
    with Logbook.open(tmp_path / "other") as other:
        assert sync.download(wrench, other).new_records == 5
        assert calibration.setting(other, "reference", "600Nm").values["nut_torque"] == 66_000


def test_a_full_log_keeps_guiding_and_says_so(make_rig):
    rig = make_rig(board=BUSY_WRENCH | {"options": {"source": "keyed"}})
    wrench = Wrench(Cable(rig.board))
    wrench.request("work", segments=2, pulls=70)
    assert rig.hands.look().title == "LOG NEARLY FULL"
    wrench.request("work", pulls=95)
    assert len(rig.do("Set").saw("NOT LOGGING")) == 1
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.01)
    assert rig.status()["storage"]["full"] and rig.download().new_records == 170
    assert rig.hands.look().title == "CHECK A CLUTCH!"  # its Set was a rough one


def test_the_watchdog_restarts_a_hung_program_and_status_says_so(make_rig, cli):
    rig = make_rig()
    assert rig.status()["restart"] is None
    rig.board.hang()
    rig.board.run(10_000)
    rig.board.reboot()
    assert "watchdog restarted it" in cli("status", "--port", rig.board.port).stdout


def test_a_crash_reaches_status(make_rig):
    rig = make_rig(board=BUSY_WRENCH | {"survive_crashes": True})
    Wrench(Cable(rig.board)).request("work", crash=True)
    assert rig.hands.look().title == "FAULT"
    rig.board.run(10_000)
    restart = rig.status()["restart"]
    assert restart["cause"] == "crash" and "TypeError" in restart["detail"]


@pytest.mark.parametrize("part", ["clock", "display", "sensor"])
def test_a_missing_part_does_not_stop_the_link(make_rig, part):
    state = make_rig(board={"missing": [part]}).status()
    assert (state["clock"]["present"], state["display"]) == (part != "clock", part != "display")
    assert [each["name"] for each in state["clutches"]] == ["reference"]


def test_a_wrench_holds_32_clutches_and_follows_renames_and_retirement(make_rig):
    rig = make_rig()
    design = rig.logbook.clutch("reference").clutch.design
    for number in range(32):
        rig.logbook.save_design(f"Rotary cutter, north farm {number}", design, [], 30)
    with pytest.raises(InputError, match="33 clutches"):
        rig.flash(*rig.logbook.names())
    rig.logbook.retire("reference")
    assert rig.flash().removed == ["reference"]
    rig.logbook.rename("Rotary cutter, north farm 7", "seven")
    actions = {each["name"]: each["action"] for each in rig.flash().clutches}
    assert actions.pop("seven") == "updated" and set(actions.values()) == {"unchanged"}
    assert len({each["label"] for each in rig.status()["clutches"]}) == 32


def test_new_linings_replace_the_line_and_keep_what_the_wrench_measured(make_rig):
    rig = make_rig(board=BUSY_WRENCH)
    Wrench(Cable(rig.board)).request("work", free_slip=132_000)
    calibration.calibrate(rig.logbook, EXAMPLES / "reference.toml", new_linings=True)
    assert [each["action"] for each in rig.flash().clutches] == ["replaced"]
    assert rig.measurements() == [] and len(list(rig.logbook.measurements())) == 1


def test_labels():
    assert label("Mulčovač") == "Mulcovac"
    assert label("Rotary cutter, north farm") == "Rotary cut~ farm"
    assert label("Mulčovač", ["mulcovac"]) == "Mulcovac #2"


@pytest.mark.parametrize("command", ["flash", "status", "download"])
def test_no_wrench(cli, tmp_path, monkeypatch, command):
    result = cli(command, "--port", tmp_path / "nothing")
    assert (result.exit_code, result.stdout) == (3, "") and "no port" in result.stderr
    monkeypatch.setenv("SLIPSET_TIMEOUT", "0.02")
    ends = os.openpty()
    result = cli(command, "--port", os.ttyname(ends[1]))
    list(map(os.close, ends))
    assert result.exit_code == 3 and "does not answer" in result.stderr
