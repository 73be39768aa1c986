"""Linings that are new, hot, wet or worn, and springs that are not what they should be."""

import json
import time

import pytest

from benchmarks import service
from benchmarks.shop import bring_to
from slipcore.clutch import Machine
from slipcore.fixed import ONE
from slipcore.measurement import LOGGED
from slipset.design import load
from slipset.resources import EXAMPLES
from slipset.sim.families import clamp_family
from tests.rig import BRISK_GRIP, CELL, KEYED, NO_GYRO, some_of

HOUR, DAY = 3600, 86_400
BALER = {"machine": "baler", "target_nm": 900}


def on_a_baler(make_rig, example="clamp", board=KEYED, **truth):
    """Its target is 900 N·m and its limit 1100."""
    rig = make_rig(example, board=board, **truth)
    design = rig.logbook.clutch(rig.name).clutch.design
    design.template = False
    rig.logbook.save_design(rig.name, design, [Machine("baler", 900 * ONE, 1100 * ONE)], 3650)
    rig.flash()
    rig.mechanic.lever.grip = BRISK_GRIP
    return rig


def on_both_sides(rig):
    rig.download()
    [held] = rig.status()["clutches"]
    status = rig.logbook.status(1)
    assert (held["wrench_status"], held["reasons"]) == (status.status, status.reasons)
    return status.reasons


@pytest.mark.parametrize("example", ["clamp", "reference", "hydraulic"])
@pytest.mark.parametrize("gain", some_of([0.3, 0.1], 2))
def test_new_linings_are_run_in_aimed_low_and_ready_only_after_work(make_rig, example, gain):
    rig = make_rig(example, board=KEYED | CELL, bedding_in=(gain, gain))
    design = rig.logbook.clutch(rig.name).clutch.design
    machines = [Machine("baler", 600 * ONE, 720 * ONE)]
    rig.logbook.save_design(rig.name, design, machines, 30, new_linings=True)
    rig.flash()
    rig.clutch.reline()
    rig.mechanic.lever.grip = BRISK_GRIP

    work = rig.do("Set", machine="baler")
    assert len(work.saw("RUN IN")) == 3 and work.saw("FOR 517") and work.status == "check_first"
    assert not [view for view in rig.do("Check").seen if "an hour?" in view.text]
    work = rig.do("Check")
    assert work.seen[-1].text.startswith(f"CHECK FIRST {rig.name} may work 1 hour")
    assert not work.saw("NEW LININGS") and on_both_sides(rig) == ["bedding_in"]
    assert rig.clutch.slip_nm == pytest.approx(517, rel=0.04)

    rig.board.skip(2 * HOUR)
    assert rig.do("Check").status == "check_first"  # it has only stood
    rig.clutch.work(hours=2)
    rig.board.skip(5 * HOUR)
    assert rig.clutch.slip_nm < 720
    assert rig.do("Check").status == "ready" and on_both_sides(rig) == []
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.04)
    assert rig.do_until("FOR", "Set", machine="baler").seen[-1].title == "FOR 600 Nm"


@pytest.mark.parametrize(("example", "makers_nm"), [("one-point", 1000), ("range", 610)])
def test_new_linings_at_a_makers_setting_end_at_the_makers_torque(make_rig, example, makers_nm):
    drawing = clamp_family(1, discs=False, nuts=load(EXAMPLES / f"owners/{example}.toml").nuts)
    rig = make_rig(f"owners/{example}", board=KEYED | CELL, drawing=drawing, bedding_in=(0.2, 0.2))
    design = rig.logbook.clutch(rig.name).clutch.design
    rig.logbook.save_design(rig.name, design, [], 30, new_linings=True)
    rig.flash()
    rig.clutch.reline()
    rig.mechanic.lever.grip = BRISK_GRIP
    rig.do("Set", machine="Maker's", answers={"NEW LININGS": "It is done"})
    rig.clutch.lining *= makers_nm / rig.clutch.settled_slip_nm
    assert rig.do("Check").saw("CHECK PASSED") and on_both_sides(rig) == ["bedding_in"]
    rig.clutch.work(hours=2)
    rig.board.skip(5 * HOUR)
    assert rig.do("Check").status == "ready" and on_both_sides(rig) == []
    assert rig.clutch.slip_nm == pytest.approx(makers_nm, rel=0.03)


@pytest.mark.parametrize("fade", [0.05, 0.25])
def test_a_hot_or_wet_clutch_is_never_tightened_or_passed(make_rig, fade):
    rig = on_a_baler(make_rig, fade=(fade, fade))
    rig.do("Set", by="Turns", **BALER)
    rig.clutch.heat_or_soak()
    turns, work = dict(rig.clutch.turns), rig.do("Check")
    assert work.saw("COLD AND DRY?")[0].selected == "No, or not sure"
    assert work.saw("WARM. AT LEAST") and rig.clutch.turns == turns
    assert work.status == "check_first" and on_both_sides(rig) == ["doubtful_reading"]
    assert rig.measurements()[-1].state == LOGGED
    rig.clutch.cool_and_dry()
    assert rig.do("Check").status == "ready"


def test_a_hot_clutch_that_is_still_over_its_limit_must_not_be_used(make_rig):
    rig = on_a_baler(make_rig, fade=(0.1, 0.1))
    rig.do("Set", by="Turns", **BALER)
    rig.clutch.lining = 1.4
    rig.clutch.heat_or_soak()
    assert rig.do("Check").status == "do_not_use" and on_both_sides(rig)[0] == "over_limit"


@pytest.mark.parametrize("board", [CELL, KEYED], ids=["sensed", "by eye"])
@pytest.mark.parametrize("counted", [True, False], ids=["counted", "only turned"])
@pytest.mark.parametrize("wear_mm", some_of([0.5, 1.0], 2))
def test_wear_on_a_clamp_clutch_is_not_learnt_as_friction(make_rig, board, counted, wear_mm):
    rig = on_a_baler(make_rig, "clamp-disc", board)
    rig.do("Set", by="Turns", **BALER)
    rig.clutch.wear(wear_mm)
    work = rig.do("Check", answers={"WORN LININGS?": "Yes" if counted else "No"})
    assert work.status == "ready" and rig.clutch.slip_nm == pytest.approx(900, rel=0.05)
    assert not work.saw("OIL")
    if counted:
        said = work.saw("LININGS WORN")[0].rows[0]
        assert float(said.split()[1]) == pytest.approx(wear_mm, abs=0.1)
    rig.do("Set", by="Turns", **BALER)
    assert rig.clutch.slip_nm == pytest.approx(900, rel=0.05)


@pytest.mark.parametrize(("screen", "cut"), [("HAS IT WORKED", False), ("PULL 3 OF 3", True)])
def test_a_low_check_that_is_left_halfway_does_not_leave_it_ready(make_rig, screen, cut):
    rig = on_a_baler(make_rig)
    rig.do("Set", by="Turns", **BALER)
    rig.clutch.wear(1.2)
    rig.do_until(screen, "Check")
    if cut:
        rig.board.reboot()
    else:
        rig.hands.press("back")
        assert rig.hands.look().title == "FAIL: TOO LOW"
    assert rig.status()["clutches"][0]["wrench_status"] != "ready"


def test_a_little_wear_at_each_of_many_visits_does_not_add_up_in_the_line(make_rig):
    rig = on_a_baler(make_rig)
    rig.do("Set", by="Turns", **BALER)
    rig.do("Check")
    for _ in range(4):
        rig.clutch.wear(0.35)
        rig.board.skip(20 * DAY)
        assert rig.do("Check").status == "ready"
    rig.do("Set", 600, answers={"SET BY": "Angle", "NOT ITS TARGET": "Another"})
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.05)
    rig.do("Set", by="Turns", **BALER)
    assert rig.clutch.slip_nm == pytest.approx(900, rel=0.03)


@pytest.mark.parametrize("example", ["clamp", "clamp-disc"])
def test_wear_before_a_move_by_angle_is_in_its_band_and_not_learnt(make_rig, example):
    rig = on_a_baler(make_rig, example)
    rig.do("Set", by="Turns", **BALER)
    rig.do("Check")
    rig.clutch.wear(0.6)
    rig.board.skip(20 * DAY)
    work = rig.do("Set", 600, by="Angle", answers={"SINCE THEN IT": "Has worked"})
    low = [view.rows[2] for view in work.seen if "95%" in view.rows[2]][-1].split()[1].split("-")[0]
    assert int(low) < rig.clutch.slip_nm < 550 and not work.saw("SET. SLIPS AT")
    work = rig.do("Set", by="Angle", **BALER)
    assert not work.saw("SET. SLIPS AT")
    rig.do("Check", answers={"HAS IT WORKED": "No", "WORN LININGS?": "No"})
    rig.do("Set", by="Turns", **BALER)
    assert rig.clutch.slip_nm == pytest.approx(900, rel=0.03)


def test_a_broken_spring_that_was_taken_for_friction_asks_for_a_check_once_renewed(make_rig):
    rig = on_a_baler(make_rig)
    rig.do("Set", by="Turns", **BALER)
    rig.do("Check")
    sound, rig.clutch.worked = dict(rig.clutch.rate), True
    rig.clutch.break_spring(1)
    rig.clutch.break_spring(5)
    assert rig.do("Check").saw("NOT WORN")
    assert rig.do("Set", by="Turns", **BALER).status == "ready"
    rig.clutch.rate, rig.clutch.new_springs = sound, True
    assert rig.do("Set", by="Turns", **BALER).status == "check_first"
    assert rig.do("Check").status == "ready"
    assert not rig.do("Set", by="Turns", **BALER).saw("NEW SPRINGS?")
    assert rig.clutch.slip_nm == pytest.approx(900, rel=0.03)


def test_wear_after_learn_is_never_called_oil(make_rig, cli):
    rig = make_rig("owners/no-manual", board=KEYED, drawing=clamp_family(3, discs=True, nuts=8))
    bring_to(rig.clutch, 350)
    rig.do("Learn", 300)
    rig.clutch.wear(0.35)
    assert rig.clutch.slip_nm < 0.65 * 300
    work = rig.do("Check")
    assert not work.saw("OIL") and work.saw("LININGS WORN") and work.status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(300, rel=0.07)
    rig.download()
    assert "worn by 0.4 mm" in " ".join(cli("history", rig.name).stdout.split())


def test_oil_is_still_named_once_the_turns_have_been_counted(make_rig):
    rig = on_a_baler(make_rig)
    rig.do("Set", by="Turns", **BALER)
    rig.do("Check")
    rig.clutch.lining, rig.clutch.worked = 0.35, True
    work = rig.do("Check", answers={"LEVER RIGHT?": "It is", "KG OR LB?": "It shows kg"})
    assert work.saw("NOT WORN") and work.saw("OIL ON LININGS") and work.status == "do_not_use"


@pytest.mark.parametrize("board", some_of([NO_GYRO, {}], 2), ids=["by eye", "sensed"])
@pytest.mark.parametrize(
    ("rate", "title"), some_of([(0.7, "SPRINGS SOFTER"), (1.4, "SPRINGS STIFFER")], 2)
)
def test_other_springs_are_named_and_the_check_is_believed(make_rig, board, rate, title):
    rig = on_a_baler(make_rig, board=board)
    rig.do("Set", 600, by="Turns")
    rig.do("Check")
    rig.clutch.fit_springs(rate)
    assert rig.do("Set", by="Turns", answers={title: "Stop"}).status == "do_not_use"
    work = rig.do("Set", by="Turns")
    assert work.saw(title) and not work.saw("SET.") and work.status == "check_first"
    assert rig.do("Check").status == "ready"
    work = rig.do("Set", by="Turns")
    assert not work.saw(title) and rig.clutch.slip_nm == pytest.approx(600, rel=0.05)


def test_stiffer_springs_on_a_relief_clutch_are_not_taken_for_wear(make_rig):
    rig = make_rig()
    rig.do("Recalibrate")
    rig.clutch.fit_springs(1.3)
    work = rig.do("Recalibrate")
    assert work.saw("SPRINGS STIFFER") and work.status == "check_first"
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.05)
    assert rig.do("Check").status == "ready"
    work = rig.do("Recalibrate")
    assert not work.saw("LININGS WORN") and not work.saw("SPRINGS") and work.status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(600, rel=0.05)


def test_oiled_threads_on_a_relief_clutch_are_not_taken_for_other_springs(make_rig):
    rig = make_rig()
    rig.do("Recalibrate")
    rig.clutch.oil_threads()
    assert not rig.do("Recalibrate").saw("SPRINGS")
    assert not rig.do("Set", by="Nut torque").saw("SPRINGS")


def test_sagged_springs_are_named_and_allowed_for(make_rig):
    rig = on_a_baler(make_rig)
    assert not rig.do("Set", 659, by="Spring length").saw("SPRINGS")
    rig.clutch.sag(1.0)
    assert rig.do("Set", 659, by="Spring", answers={"SPRINGS SAGGED?": "Stop"}).saw("LOOK AT")
    work = rig.do("Set", 659, by="Spring length")
    assert work.saw("SPRINGS SAGGED?")[0].rows[0] in (
        "0.9 mm short",
        "1.0 mm short",
        "1.1 mm short",
    )
    assert work.status == "check_first" and rig.clutch.slip_nm == pytest.approx(659, rel=0.05)


@pytest.mark.parametrize("board", [{}, NO_GYRO], ids=["sensed", "no angle"])
@pytest.mark.parametrize(("example", "by"), [("clamp", "Nut torque"), ("reference", "Nut torque")])
def test_a_stripped_thread_is_named_within_a_few_turns(make_rig, cli, board, example, by):
    rig = make_rig(example, board=board)
    rig.clutch.strip_thread(3)
    work = rig.do("Set", by=by)
    assert work.saw("THREAD STRIPPED?") and work.saw("LOOK AT NUT 3")
    assert work.status == "do_not_use" and rig.clutch.turns[3] < (7 if not board else 20)
    assert "stripped_thread" in [each["mistake"] for each in rig.records()]


@pytest.mark.parametrize("board", [{}, NO_GYRO], ids=["sensed", "by eye"])
def test_a_broken_spring_is_named_and_the_job_can_end(make_rig, board):
    rig = make_rig("clamp", board=board, drag_nm=(2, 2))
    rig.clutch.break_spring(5)
    work = rig.do("Set", by="Turns")
    assert work.saw("BROKEN SPRING?")[0].selected == "Stop and look" and work.saw("LOOK AT NUT 5")
    assert work.status == "do_not_use" and len(work.saw("BACK OFF")) == 1


def test_a_broken_spring_too_weak_to_feel_under_a_plain_nut_ends_the_job(make_rig):
    rig = make_rig("owners/no-manual", drawing=clamp_family(4, False, 8), drag_nm=(0, 0))
    rig.clutch.rate = dict.fromkeys(rig.clutch.rate, 0.2) | {1: 0.06}  # soft coils, one broken
    rig.clutch.turns = dict.fromkeys(rig.clutch.turns, 2)
    work = rig.do("Learn", 0, machine="")
    assert work.saw("LOOK AT NUT 1") and not work.saw("Round 2") and work.status == "do_not_use"


@pytest.mark.parametrize(("seed", "warnings"), some_of([(66, []), (32, ["ODD NUT"])], every=2))
def test_stiff_lock_nuts_on_a_light_setting_do_not_pass_for_a_broken_spring(seed, warnings):
    """The second clutch's nuts truly end uneven, at 0.6 to 1.2 turns."""
    assert service.unknown(seed)["all"].interruptions == warnings


class TestOnThePc:
    @pytest.fixture(autouse=True)
    def saved(self, cli):
        cli("calibrate", EXAMPLES / "clamp.toml")
        self.run = lambda *words: json.loads(cli(*words, "--json").stdout)
        self.turns = f"{self.run('setting', 'clamp', 'mower')['turns']} turns"

    def check(self, slip, *flags):
        return self.run("check", "clamp", "--at", self.turns, "--slip", f"{slip}Nm", *flags)

    def test_a_warm_check_tightens_nothing(self):
        made = self.check(500, "--warm", "--adopt", "--insist")
        assert (made["adopted"], made["correction"], made["status"]) == (False, None, "check_first")
        assert self.check(850, "--wet")["status"] == "do_not_use"

    def test_a_check_after_wear_is_corrected_by_angle_and_leaves_the_line(self, cli):
        self.check(659, "--adopt")
        line = self.run("setting", "clamp", "mower")["turns"]
        made = self.check(560, "--worked", "--adopt")
        assert made["correction"]["tighten_turns"] == pytest.approx(0.61, abs=0.02)
        assert self.run("setting", "clamp", "mower")["turns"] == line
        assert (
            "put down to wear" in self.run("setting", "clamp", "--at", self.turns)["warnings"][-2]
        )
        said = cli("check", "clamp", "--at", self.turns, "--slip", "560Nm").stdout
        assert "--worked" in said and "cold and dry" in said

    def test_a_check_days_after_one_at_the_same_setting_allows_for_wear(self, monkeypatch):
        self.check(659, "--adopt")
        later = time.time() + 20 * DAY
        monkeypatch.setattr(time, "time", lambda: later)
        assert "worked" in self.check(560)["findings"]
        assert "worked" not in self.check(560, "--just-set")["findings"]

    def test_new_linings_are_aimed_low_until_a_check_after_work(self, cli, tmp_path):
        cli("calibrate", EXAMPLES / "clamp.toml", "--new-linings")
        first = self.run("setting", "clamp", "mower")["first_work"]
        assert first["slip_nm"] == pytest.approx(568, abs=1)
        assert "to slip at 568 N·m" in cli("setting", "clamp", "mower").stdout
        cli("report", "clamp", "-o", tmp_path / "r.html")
        card = (tmp_path / "r.html").read_text("utf-8").partition("</section>")[0]
        assert "aim below the targets" in card and "<b>568" in card and "<b>659" not in card
        assert self.check(568, "--adopt")["reasons"] == ["bedding_in"]
        assert self.check(659)["status"] == "do_not_use"  # it could pass the limit of 800
        made = self.check(659, "--after-work")
        assert (made["status"], made["adopted"]) == ("ready", True)
        assert self.run("setting", "clamp", "mower")["first_work"] is None

    def test_a_clutch_with_no_linings_takes_none_of_these_flags(self, cli):
        cli("calibrate", EXAMPLES / "shear.toml")
        refused = cli("check", "shear", "--slip", "900Nm", "--warm")
        assert refused.exit_code == 2 and "no linings" in refused.stderr
