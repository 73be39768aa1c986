"""Clutches and parts that are entered on a wrench, and what the PCs make of them."""

from contextlib import ExitStack, suppress
from random import Random

import pytest

from benchmarks.ideal import AS_DRAWN
from benchmarks.shop import bring_to, save
from slipcore import _identity
from slipcore.clutch import Clutch, Machine
from slipcore.fixed import ONE
from slipset.design import derive, load, loads
from slipset.device import sync
from slipset.device.discover import connect
from slipset.errors import InputError
from slipset.logbook import Logbook
from slipset.logbook._from_the_field import join, take_history
from slipset.logbook.rivals import rivals
from slipset.sim.board import SimBoard
from slipset.sim.clutch import Population, TrueClutch
from slipset.sim.drawing import drawing_of
from slipset.sim.families import clamp_family
from slipset.sim.hands import Confused
from slipset.sim.mechanic import Mechanic, Work
from tests.rig import BRISK_GRIP, CELL, KEYED, REFERENCE, some_of

TILLER = 'name = "tiller"\nkind = "clamp"\nnuts = 4\n[[machines]]\nname = "t"\ntarget = "{} Nm"\n'


class Van:
    """An empty wrench, at a clutch that no PC knows."""

    def __init__(self, board, drawing):
        self.board = board
        self.clutch = TrueClutch(drawing, Random(1), Population(**AS_DRAWN))
        bring_to(self.clutch, 700)
        self.mechanic = Mechanic(board, self.clutch)
        self.mechanic.nuts.ratchet, self.mechanic.lever.grip = None, BRISK_GRIP
        self.tag = ""

    def do(self, procedure, target_nm=500, **answers):
        work = Work(self.tag, target_nm, "", answers=answers)
        try:
            return self.mechanic.do(procedure, work)
        finally:
            self.tag = work.clutch

    def linked(self, action, logbook):
        with connect(self.board.port) as wrench:
            return action(wrench, logbook)

    def agrees_with(self, logbook):
        (held,) = self.linked(sync.status, logbook)["clutches"]
        status = logbook.status(logbook.clutch_id(held["name"]))
        return (held["line"], held["wrench_reasons"]) == ("current", status.reasons)


@pytest.fixture
def make_van():
    with ExitStack() as stack:
        yield lambda drawing=None: Van(
            stack.enter_context(SimBoard(**KEYED | CELL)), drawing or clamp_family(3, False, 4)
        )


@pytest.fixture
def pcs(tmp_path, home):
    with Logbook.open() as one, Logbook.open(tmp_path / "other") as other:
        yield one, other


@pytest.mark.parametrize(("kind", "nuts"), [("clamp", 6), ("relief", 4), ("clamp", 0)])
def test_the_wrenchs_design_is_that_of_a_file_with_only_the_kind_and_nuts(kind, nuts):
    text = 'name = "a"\n' + (f'kind = "{kind}"\nnuts = {nuts}' if nuts else 'kind = "friction"')
    assert _identity.unknown_design(kind, nuts).to_plain() == derive(loads(text)).design.to_plain()


def test_a_new_clutch_is_set_with_no_pc_and_named_later(make_van, pcs, cli):
    van = make_van()
    assert van.do("Service").status == "ready"
    assert van.clutch.slip_nm == pytest.approx(500, rel=0.04)
    said = cli("download", "--port", van.board.port).output
    assert f"{van.tag} is a new clutch" in said and van.agrees_with(pcs[0])
    assert cli("rename", van.tag.lower(), "mower").exit_code == 0
    assert van.linked(sync.flash, pcs[0]).clutches[0]["label"] == f"mower {van.tag}"
    assert pcs[0].clutch(van.tag).name == "mower" and van.agrees_with(pcs[0])
    assert van.linked(sync.download, pcs[1]).new_clutches == [f"mower {van.tag}"]


def test_a_target_from_a_gearboxs_rating(make_van):
    answers = {"TARGET FROM": "Gearbox", "GEARBOX RATED?": "40 hp", "AT PTO SPEED?": "540"}
    van = make_van()
    van.mechanic.watch = lambda view: view.title == "NEW CLUTCH"
    assert van.do("New clutch", **answers).seen[-1].rows == ("4 nuts", "To slip at", "527 Nm")


def test_nuts_that_release_the_clutch_are_found_out_by_hand(make_van, pcs):
    van = make_van(drawing_of(load(REFERENCE)))
    van.mechanic.watch = lambda view: view.title == "IT STILL GRIPS"
    van.do("Service")
    van.board.reboot()
    van.linked(sync.download, pcs[0])
    van.mechanic.watch = lambda view: False
    work = van.do("Check")  # which would have taken it for a clamp clutch
    assert work.saw("A RELIEF CLUTCH") and work.status == "ready"
    assert van.clutch.slip_nm == pytest.approx(500, rel=0.06)
    for logbook in pcs:
        van.linked(sync.download, logbook)
        assert [each.clutch.design.kind for each in logbook.clutches()] == ["relief"]
        assert van.agrees_with(logbook) and not rivals(logbook)


def test_stuck_linings_are_not_taken_for_a_relief_clutch(make_van):
    van = make_van()
    van.clutch.stuck_nm = 400

    def engine(view):
        van.clutch.stuck_nm *= view.title != "SLIP IT"

    van.mechanic.watch = engine
    work = van.do("Service")
    assert len(work.saw("AS FOUND")) == 1 and not work.saw("A RELIEF") and work.status == "ready"
    assert van.clutch.slip_nm == pytest.approx(500, rel=0.04)


def test_a_relief_clutch_that_is_stuck_is_tried_again_once_it_is_free(make_van, pcs):
    van = make_van(drawing_of(load(REFERENCE)))
    van.clutch.stuck_nm = 400

    def engine(view):
        van.clutch.stuck_nm *= view.title != "SLIP IT"

    van.mechanic.watch = engine
    work = van.do("Service", 780)
    assert work.saw("A RELIEF CLUTCH") and work.status == "ready"
    assert van.clutch.slip_nm == pytest.approx(780, rel=0.06)
    assert van.linked(sync.download, pcs[0]).new_clutches == [van.tag] and van.agrees_with(pcs[0])
    assert pcs[0].measurements_of(pcs[0].histories(1)[0].id)[0].findings == ["seized"]


def test_a_relief_clutch_that_was_said_to_turn_is_stopped_when_it_goes_the_wrong_way(make_van):
    work = make_van(drawing_of(load(REFERENCE))).do("Service", **{"TRY THE CLUTCH": "Yes"})
    assert work.saw("WRONG WAY?") and len(work.saw("FOR ")) == 1 and work.status == "do_not_use"


def test_a_clutch_with_more_nuts_than_were_counted_is_entered_again(make_van, pcs):
    van = make_van(clamp_family(5, False, 6))
    van.mechanic.watch = lambda view: view.title == "FEEL THEM"
    van.do("Service", **{"NUTS ON SPRINGS?": "4"})
    van.mechanic.watch = lambda view: False
    work = van.mechanic.follow(Work(van.tag, 500))
    assert work.clutch != van.tag and not work.saw("SLIP IT") and work.status == "ready"
    assert max(van.clutch.turns.values()) - min(van.clutch.turns.values()) < 0.2
    van.linked(sync.download, pcs[0])
    assert [each.clutch.design.nuts for each in pcs[0].clutches()] == [6]


def test_a_target_that_was_put_right_is_offered_from_then_on(make_van):
    van = make_van()
    van.do("Service", 800)
    van.do("Service", 500, **{"AS LAST SET?": "Something", "WHICH MACHINE?": "Other"})
    van.board.skip(60 * 86_400)
    assert van.do("Service", 0).status == "ready"
    assert van.clutch.slip_nm == pytest.approx(500, rel=0.05)


def test_new_linings_on_a_clutch_with_no_drawing_have_no_setting_to_count(make_van):
    van = make_van()
    van.do("Service")
    van.clutch.reline()
    work = van.do("New parts")
    assert not work.saw("AS FOUND") and "may work 1 hour" in work.seen[-1].text


def test_a_pc_that_has_not_made_the_join_keeps_the_machine_of_the_one_that_has(make_van, pcs):
    van, (one, other) = make_van(), pcs
    van.do("Service", 800)
    for logbook in pcs:
        van.linked(sync.download, logbook)
    save(one, TILLER.format(500))
    join(one, van.tag, "tiller")
    van.linked(sync.flash, one)
    van.linked(sync.flash, other)
    assert other.status(1).reasons == one.status(one.clutch_id("tiller")).reasons != []
    assert van.agrees_with(other)


@pytest.mark.parametrize("writes", some_of([*range(7, 60, 6), 1], 5))
def test_two_wrenches_and_two_pcs_never_mix_new_clutches_up(make_van, pcs, writes):
    vans = {400: make_van(), 650: make_van(clamp_family(5, False, 6))}
    for target_nm, van in vans.items():
        van.mechanic.watch = lambda view, van=van: van.board.boots > 1 or view.title == "LOCK"
        van.board.cut_power_after(writes + (target_nm == 650) * 3, torn=True)
        with suppress(Confused):
            van.do("New clutch", target_nm)
        van.board.cut_power_after(10**9)
        van.board.reboot()
        van.linked(sync.download, pcs[0])
        van.mechanic.watch = lambda view: False
        assert van.do("Service", target_nm).status == "ready"
    for logbook in pcs:
        for van in vans.values():
            van.linked(sync.download, logbook)
        assert len(logbook.clutches()) == 2 and all(e.agrees_with(logbook) for e in vans.values())
        for target_nm, van in vans.items():
            clutch = logbook.owner(van.linked(sync.download, logbook).slots[0].history).clutch
            assert clutch.machines[0].target == target_nm * ONE
            assert clutch.design.nuts == van.clutch.drawing.nuts


def test_the_same_tag_or_name_from_two_wrenches_is_two_clutches(pcs):
    logbook, design = pcs[0], _identity.unknown_design("clamp", 4)
    histories = [1000, 1000 + 7 * 22**4, 1000 + 9 * 22**4]
    tag = _identity.tag_of(1000)
    save(logbook, TILLER.format(500).replace("tiller", tag))
    for history in histories:
        take_history(logbook, Clutch(tag, history, design, [Machine("m", ONE)]))
    assert [len(logbook.histories(each.id)) for each in logbook.clutches()] == [1] * 4


@pytest.mark.parametrize(("target_nm", "status"), [(500, "ready"), (350, "do_not_use")])
def test_a_joined_clutch_is_judged_by_the_machine_that_the_logbook_knows(
    make_van, pcs, cli, target_nm, status
):
    van, logbook = make_van(), pcs[0]
    save(logbook, TILLER.format(target_nm))
    van.linked(sync.flash, logbook)
    van.do("New clutch")
    van.do("Service")
    van.linked(sync.download, logbook)
    assert f'"status": "{status}"' in cli("join", van.tag, "tiller", "--json").output
    said = cli("due").output
    assert "Left unfinished" not in said and ("no check since" in said) == (status != "ready")
    van.linked(sync.flash, logbook)
    assert logbook.names() == ["tiller"] and van.agrees_with(logbook)
    van.tag = f"tiller {van.tag}"
    assert van.do("Service").status == "ready"
    assert van.clutch.slip_nm == pytest.approx(target_nm, rel=0.06)


def test_a_clutch_with_other_nuts_cannot_be_joined(pcs):
    logbook, tag = pcs[0], _identity.tag_of(1000)
    save(logbook, TILLER.format(500))
    take_history(logbook, Clutch(tag, 1000, _identity.unknown_design("clamp", 6)))
    for names, why in (((tag, "tiller"), "6 nuts"), (("tiller", tag), "only a wrench")):
        with pytest.raises(InputError, match=why):
            join(logbook, *names)
    assert len(logbook.names()) == 2


@pytest.fixture
def worked(make_rig):
    rig = make_rig("clamp", board=KEYED | CELL, bedding_in=(0.2, 0.2))
    rig.mechanic.lever.grip = BRISK_GRIP
    rig.do("Service", 0, machine="")
    return rig


def test_new_linings_lose_no_measurement_of_the_old(worked):
    rig = worked
    for _ in range(2):
        rig.clutch.reline()
        work = rig.do("New parts", 0, machine="")
        assert len(work.saw("RUN IN")) == 3 and "may work 1 hour" in work.seen[-1].text
    assert rig.download().new_linings == [rig.name] * 2 and not rivals(rig.logbook)
    histories = rig.logbook.histories(1)
    assert [each.linings for each in histories] == [0, 1, 2]
    assert all(rig.logbook.measurements_of(each.id) for each in histories)
    (held,) = rig.status()["clutches"]
    assert (held["line"], held["reasons"]) == ("current", ["bedding_in"])
    assert rig.logbook.design_text(histories[-1].id) == rig.logbook.design_text(histories[0].id)
    with connect(rig.board.port) as wrench:
        assert wrench.request("relined", after=0, offset=0) == {"number": 0}


@pytest.mark.parametrize("writes", some_of([*range(4, 48, 4), 0], 4))
def test_a_power_cut_while_linings_are_entered_loses_nothing(worked, writes):
    rig = worked
    rig.do_until("FITTED LININGS?", "New parts")
    rig.board.cut_power_after(writes, torn=True)
    with suppress(Confused):
        rig.hands.pick("Yes")
    rig.board.cut_power_after(10**9)
    rig.board.reboot()
    rig.download()
    histories, (held,) = rig.logbook.histories(1), rig.status()["clutches"]
    assert rig.logbook.measurements_of(histories[0].id)
    assert held["wrench_reasons"] == rig.logbook.status(1).reasons
    assert len(histories) == 1 or held["wrench_status"] == "do_not_use"


@pytest.mark.parametrize("example", some_of(["reference", "clamp"], 2))
def test_new_springs_are_measured_before_the_clutch_is_ready(make_rig, example):
    rig = make_rig(example, board=KEYED | CELL)
    rig.mechanic.lever.grip = BRISK_GRIP
    target_nm = 0 if example == "clamp" else 600
    rig.do("Service", target_nm, machine="")
    held_nm = rig.clutch.slip_nm
    rig.clutch.fit_springs(1.3)
    answers = {"WHAT IS NEW?": "Only springs", "NOW A CHECK?": "Later"}
    assert rig.do("New parts", target_nm, machine="", answers=answers).status == "check_first"
    assert rig.do("Service", target_nm, machine="").status == "ready"
    assert rig.clutch.slip_nm == pytest.approx(held_nm, rel=0.05)
