"""Two lists of events become one, and no wrong clock makes a clutch look better than it is."""

import random
import time
from binascii import crc32

import pytest

from slipcore import _events as events
from slipcore._events import Event, decode, encode
from slipcore._findings import MARKS
from slipcore._pruning import pruned
from slipcore.clutch import Clutch, Machine
from slipcore.fixed import ONE
from slipcore.measurement import WITHDRAWN
from slipcore.status import DO_NOT_USE, READY, status_of
from slipset import calibration
from slipset.device._events import Exchange
from slipset.device.carrying import for_wrench
from slipset.device.wrench import Slot
from slipset.logbook import Logbook
from slipset.logbook._weaving import Leeway, weave
from slipset.sheets.importing import import_checks
from tests.logbook.scenes import DAY, HOUR, drawn

SEEDS = 25
NOW = 1_800_000_000
YEAR = 365 * DAY
MACHINES = [Machine("Mulčovač with a long name", 600 * ONE, 680 * ONE)]
AT_600 = {"nut_torque": 59_686}


def event(uid, when, slip_nm=600, **fields):
    """A check, so many seconds from now."""
    return Event(uid, events.CHECKED, NOW + when, 1, slip=slip_nm * ONE, **fields)


def woven(ours, theirs, **options):
    clutch = Clutch("a", 1, drawn().design, MACHINES)
    return "".join(each.uid for each in weave(clutch, ours, theirs, NOW, **options))


def test_sound_dates_order_what_only_one_side_has():
    shared, failed, passed = event("a", -9 * DAY), event("F", -3 * DAY, 750), event("p", -DAY)
    assert woven([shared, failed], [shared, passed]) == "aFp"
    assert woven([shared, passed], [shared, failed]) == "aFp"


def test_what_a_wrench_has_pruned_came_before_its_news_whatever_its_date():
    failed, told = event("F", -HOUR, 750), [event(uid, -2 * HOUR) for uid in "abcdef"]
    assert woven([failed, *told], [*told, event("p", -2 * HOUR + 60)]) == "Fabcdefp"


def test_an_event_that_both_have_outweighs_any_date():
    failed, shared, passed = event("F", -DAY, 750), event("a", -5 * DAY), event("p", -9 * DAY)
    assert woven([failed, shared], [shared, passed]) == "Fap"


@pytest.mark.parametrize(
    ("passed", "failed", "leeway"),
    [
        pytest.param(event("p", YEAR), event("F", -DAY, 750), Leeway(), id="pass in the future"),
        pytest.param(event("p", -DAY), event("F", -YEAR, 750), Leeway(), id="before its anchor"),
        pytest.param(event("p", -DAY), event("F", -DAY, 750), Leeway(), id="the same second"),
        pytest.param(
            event("p", -DAY), event("F", -3 * DAY, 750, notes=["undated"]), Leeway(), id="undated"
        ),
        pytest.param(
            event("p", -DAY), event("F", -3 * DAY, 750), Leeway.of_clock(-4 * DAY), id="slow clock"
        ),
        pytest.param(
            event("p", -DAY), event("F", -3 * DAY, 750), Leeway.of_clock(None), id="stopped clock"
        ),
    ],
)
def test_an_open_order_is_settled_for_the_worse(passed, failed, leeway):
    shared = event("a", -9 * DAY)
    assert woven([shared, passed], [shared, failed], leeway=leeway) == "apF"


def test_lists_that_disagree_on_the_order_give_the_worse():
    passed, failed = event("p", -DAY), event("F", -2 * DAY, 750)
    assert woven([passed, failed], [failed, passed]) == "pF"
    assert woven([failed, passed], [passed, failed]) == "pF"


def test_a_place_that_was_guessed_does_not_bury_a_later_failure():
    guessed, failed, passed = event("g", YEAR, 500), event("F", -DAY, 750), event("p", -3 * DAY)
    assert woven([failed, guessed], [guessed, passed]) == "gpF"
    assert woven([guessed, passed], [failed, guessed]) == "gpF"


def test_the_day_that_a_logbook_entered_the_clutch_orders_nothing():
    ours = [Event("e", events.ENTERED, NOW - 9 * DAY, 1), event("p", -5 * DAY)]
    theirs = [event("F", -3 * DAY, 750), Event("e", events.ENTERED, NOW - DAY, 1)]
    assert woven(ours, theirs) == "epF"


class Wrench:
    """Keeps one clutch and its events as the firmware does, with no jobs and no link."""

    has_events = True

    def __init__(self, clutch):
        self.hello = {"wrench": "e661"}
        self.clutch, self.events, self.ahead, self.clock_error = clutch, [], 0, 0

    def add(self, made):
        self.events.append(made)
        if len(self.events) > 12:
            self.events = pruned(self.clutch, self.events)

    def slots(self):
        crc = crc32(encode(self.events))
        return [Slot(0, 0, "a", self.clutch.history, 0, None, events=crc)]

    def read_events(self, slot):
        return encode(self.events)

    def write_events(self, slot, data, replaces):
        assert replaces == crc32(encode(self.events)) and len(data) <= 4080
        self.events = decode(data)


class Farm:
    """Two PCs and a wrench, each with its own clock. `truth` is what happened, in order."""

    def __init__(self, logbooks, chance, monkeypatch, folder):
        self.logbooks, self.chance, self.folder = logbooks, chance, folder
        self.now, self.ahead, self.pc, self.truth = NOW, [0, 0], 0, []
        monkeypatch.setattr(time, "time", lambda: self.now + self.ahead[self.pc])
        for logbook in logbooks:
            saved, _ = logbook.save_design("a", drawn().design, MACHINES, 3650)
        self.wrench = Wrench(for_wrench(logbooks[1], saved, "a"))
        self.check()
        self.flash_all()

    @property
    def logbook(self):
        return self.logbooks[self.pc]

    def some_slip(self):
        return self.chance.choice([600, 610, 590, 500, 750]) * ONE

    def check(self):
        slip, after_work = self.some_slip(), self.chance.random() < 0.5
        made = calibration.check(self.logbook, "a", AT_600, slip, after_work=after_work).entry
        self.note_check(made.measurement)

    def note_check(self, made):
        marks = [each for each in made.findings if each in MARKS]
        self.note(made.uid, events.CHECKED, slip=made.slip, notes=marks)

    def import_a_check(self):
        """It was made just now, and dated by a watch that is right."""
        when = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(self.now))
        path = self.folder / "checks.csv"
        row = f"{when},a,5.9686,{self.some_slip() // ONE}"
        path.write_text(f"date,clutch,nut torque (Nm),slip torque (Nm)\n{row}\n")
        if not self.ahead[self.pc]:
            ((_, made),) = import_checks(self.logbook, path).new
            self.note_check(made.measurement)

    def withdraw(self):
        made = self.logbook.clutch("a").clutch.measurements
        listed = [each.uid for each in self.truth[-4:]]
        standing = [each.uid for each in made if each.state != WITHDRAWN and each.uid in listed]
        if standing:
            calibration.withdraw(self.logbook, "a", standing[-1])
            next(each for each in self.truth if each.uid == standing[-1]).withdrawn = True

    def reline(self):
        for self.pc in (0, 1):
            self.logbook.save_design("a", drawn().design, MACHINES, 3650, new_linings=True)
        self.note("", events.RELINED)

    def work(self):
        kind = self.chance.choice(
            [events.STARTED, events.SET, events.SET, events.CHECKED, events.GRIPPED, events.FREED]
        )
        figures = {"slip": self.some_slip()} if kind == events.CHECKED else {}
        if kind == events.SET:
            figures = {"slip": 600 * ONE, "target": 600 * ONE, "low": 560 * ONE, "high": 640 * ONE}
        uid, clutch = f"w{len(self.truth)}", self.wrench.clutch
        machine = clutch.machines[0].name if figures else None
        when = self.now + self.wrench.ahead
        self.wrench.add(Event(uid, kind, when, clutch.history, machine=machine, **figures))
        self.note(uid, kind, **figures)

    def upset_a_clock(self):
        wrong = self.chance.choice([YEAR, -YEAR, 0, 0])
        if self.chance.random() < 0.5:
            self.ahead[self.pc] = wrong
        else:
            self.wrench.ahead = wrong

    def flash(self):
        wrench, logbook = self.wrench, self.logbook
        wrench.clock_error, wrench.ahead = wrench.ahead - self.ahead[self.pc], self.ahead[self.pc]
        exchange = Exchange(wrench, logbook)
        told = exchange.read(wrench.slots()[0])
        logbook.merge_clutch(wrench.clutch, "w1", events=told, leeway=exchange.leeway)
        wrench.clutch = for_wrench(logbook, logbook.clutch("a"), "a")
        exchange.tell()
        shown = status_of(wrench.clutch, wrench.events, int(time.time()))
        assert shown.reasons == logbook.status(1).reasons

    def flash_all(self):
        for self.pc in (0, 1, 0, 1):
            self.flash()

    def note(self, uid, kind, **figures):
        history = self.logbook.clutch("a").clutch.history
        self.truth.append(Event(uid, kind, self.now, history, **figures))


def live(seed, wrong_clocks, tmp_path, monkeypatch):
    """Returns the true status after a random season, and that of each PC."""
    chance = random.Random(seed)
    with Logbook.open(tmp_path / f"a{seed}") as one, Logbook.open(tmp_path / f"b{seed}") as other:
        for logbook in (one, other):
            logbook.sql("PRAGMA synchronous = OFF")
        farm = Farm([one, other], chance, monkeypatch, tmp_path)
        weights = {farm.work: 8, farm.flash: 5, farm.check: 4, farm.import_a_check: 1}
        weights |= {farm.withdraw: 1, farm.reline: 0.5, farm.upset_a_clock: 3 * wrong_clocks}
        for _ in range(chance.randint(5, 40)):
            farm.now, farm.pc = farm.now + chance.randint(2, 30) * HOUR, chance.randrange(2)
            chance.choices(list(weights), list(weights.values()))[0]()
        farm.ahead = [0, 0]
        farm.flash_all()
        truth = status_of(one.clutch("a").clutch, farm.truth, None)
        return truth, one.status(1), other.status(1)


def test_with_sound_clocks_both_pcs_end_at_the_true_status(tmp_path, monkeypatch):
    for seed in range(SEEDS):
        truth, one, other = live(seed, False, tmp_path, monkeypatch)
        assert one.reasons == other.reasons, seed
        assert set(one.reasons) - {"other_design"} == set(truth.reasons), seed


def test_with_wrong_clocks_both_pcs_agree_and_neither_gives_a_wrong_all_clear(
    tmp_path, monkeypatch
):
    for seed in range(SEEDS):
        truth, one, other = live(seed, True, tmp_path, monkeypatch)
        assert one.status == other.status, seed
        assert one.status != READY or truth.status == READY, seed
        assert truth.status != DO_NOT_USE or one.status == DO_NOT_USE, seed
