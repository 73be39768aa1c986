"""May this machine work? The answer after a Set or a check, and for which machine."""

import pytest

from slipcore import _reasons as why
from slipcore._events import DOUBTED, ENTERED, GRIPPED, STARTED
from slipcore._reasons import UNLISTED
from slipcore.design import SHEAR
from slipcore.status import CHECK_FIRST, DO_NOT_USE, READY, UNKNOWN
from tests.core.happenings import (
    BALER,
    DAY,
    HAIR,
    HISTORY,
    MOWER,
    NOW,
    OPEN,
    TIGHT,
    against,
    checked,
    clutch,
    event,
    fixed,
    machine,
    nm,
    ratchet,
    set_to,
    status,
    undrawn,
)

ON_MOWER, ON_BOTH = clutch(MOWER), clutch(MOWER, BALER)


def test_a_clutch_that_was_never_set_or_measured_is_unknown():
    for happened in ([], [event(ENTERED)], [set_to(600, withdrawn=True)]):
        found = status(ON_MOWER, *happened)
        assert (found.status, found.reasons, found.aim) == (UNKNOWN, [why.NOT_SET], 0)


def test_a_set_or_a_passed_check_makes_it_ready():
    for made in (set_to(600), checked(600), checked(600, "worn"), set_to(600, "undated")):
        found = status(ON_MOWER, made)
        assert (found.status, found.reasons, found.standing) == (READY, [], made)


def test_a_check_with_nothing_to_judge_it_by_stays_unknown_however_often_it_is_repeated():
    found = status(undrawn(), checked(700), checked(700), checked(700))
    assert (found.status, found.reasons) == (UNKNOWN, [why.NO_TARGET])


def test_neither_one_pull_nor_a_reading_of_nothing_makes_it_ready():
    assert against(ON_MOWER, checked(600, "one_pull")) == [why.DOUBTFUL_READING]
    assert against(undrawn(), checked(0)) == [why.DOUBTFUL_READING, why.NO_TARGET]
    assert against(undrawn(), checked(HAIR)) == [why.NO_TARGET]


def test_a_doubtful_free_slip_point_leaves_it_released():
    point = event(DOUBTED, why.DOUBTFUL_READING, "released")
    assert against(ON_MOWER, set_to(600), point) == [why.UNFINISHED, why.DOUBTFUL_READING]
    started = event(STARTED)
    assert status(ON_MOWER, started, point).causes[why.UNFINISHED] is started


def test_it_names_the_machine_that_it_stands_judged_for():
    assert status(ON_BOTH, set_to(600, machine=MOWER.name)).machine == MOWER.name
    assert status(ON_MOWER).machine is None


def test_a_clutch_that_was_made_too_strong_is_over_the_limit_before_any_check():
    assert against(ratchet(MOWER, holds=800 + HAIR)) == [why.OVER_LIMIT, why.NOT_SET]
    assert against(ratchet(MOWER, holds=800)) == [why.NOT_SET]
    assert against(ratchet(MOWER, holds=900, rated=False)) == [why.NOT_SET]


def test_only_a_check_of_the_parts_that_it_has_outweighs_its_rating():
    strong, passed = ratchet(MOWER, holds=820), checked(790, target=820)
    assert against(strong, passed) == []
    assert why.OVER_LIMIT in against(strong, checked(790, target=820, history=1))
    bolt = clutch(MOWER, drawn=False, kind=SHEAR, holds=820)
    assert status(bolt, passed).causes == {why.OVER_LIMIT: None}
    on_both = clutch(MOWER, BALER, drawn=False, kind=SHEAR, holds=820)
    assert against(on_both, checked(790, target=820, machine=MOWER.name)) == [why.OVER_LIMIT]
    assert against(on_both, checked(790, target=820, machine=BALER.name)) == []


def test_a_makers_minimum_does_not_pass_twice_as_much():
    minimum = {"windows": [(233, 233, None)], "holds": 233}
    for slip in (300, 466):
        assert against(fixed(**minimum), checked(slip, target=233)) == []
    wide = fixed(windows=[(400, 200, 600)], holds=400)
    assert against(wide, checked(500, target=400)) == []  # a range with a top is no minimum
    assert against(fixed(**minimum), checked(466 + HAIR, target=233)) == [why.NO_TARGET]
    assert against(fixed(MOWER, **minimum), checked(700, target=233)) == []


def test_events_of_a_later_release_and_empty_doubts_change_nothing():
    for kind in ("audited", "welded", DOUBTED):
        assert against(ON_MOWER, set_to(600), event(kind)) == []
        assert against(ON_MOWER, event(STARTED), event(kind)) == [why.UNFINISHED, why.NOT_SET]
    for kind in ("audited", "welded"):
        assert against(ON_MOWER, set_to(600), event(kind, "a note")) == []


def test_the_order_of_the_list_decides_and_not_the_dates():
    assert why.SEIZED in against(ON_MOWER, checked(600), event(GRIPPED, time=NOW - 400 * DAY))


def test_each_reason_names_the_event_that_gave_it():
    happened = [checked(700), set_to(600, "odd_nut"), event(GRIPPED), event(STARTED)]
    reasons = [why.FAILED_CHECK, why.OVERRULED, why.SEIZED, why.UNFINISHED]
    assert status(ON_MOWER, *happened).causes == dict(zip(reasons, happened, strict=True))


class TestASet:
    def test_over_the_limit_forbids_use_with_no_grace(self):
        assert against(clutch(TIGHT), set_to(630, target=600, high=630)) == []
        over = status(clutch(TIGHT), set_to(630 + HAIR, target=600))
        assert (over.status, over.reasons) == (DO_NOT_USE, [why.OVER_LIMIT])

    def test_whose_band_passes_the_limit_asks_for_a_check(self):
        assert against(clutch(TIGHT), set_to(600, high=630 + HAIR)) == [why.BAND_OVER_LIMIT]

    @pytest.mark.parametrize("slip", [540 - HAIR, 660 + HAIR])
    def test_that_missed_its_aim_forbids_use(self, slip):
        assert against(ON_MOWER, set_to(slip, target=600)) == [why.MISSED_TARGET]

    def test_that_missed_its_aim_keeps_its_other_faults(self):
        assert against(ON_MOWER, set_to(850, target=600)) == [why.OVER_LIMIT, why.MISSED_TARGET]
        found = against(clutch(OPEN, windows=[(600, 500, 700)]), set_to(850, target=600))
        assert found == [why.BEYOND_MAKER, why.MISSED_TARGET]

    def test_to_another_torque_than_its_machines_asks_for_a_check(self):
        assert against(ON_MOWER, set_to(700)) == [why.OFF_TARGET]

    def test_has_a_band_of_at_most_a_fifth_either_way(self):
        assert against(ON_MOWER, set_to(600, low=480, high=720)) == []
        assert against(ON_MOWER, set_to(600, low=480 - HAIR)) == [why.WIDE_BAND]
        assert against(ON_MOWER, set_to(600, high=720 + HAIR)) == [why.WIDE_BAND]

    def test_with_no_band_or_by_example_figures_asks_for_a_check(self):
        assert against(ON_MOWER, set_to(600, low=0, high=0)) == [why.NO_BAND]
        example = clutch(MOWER, template=True)
        assert against(example, set_to(600)) == [why.NO_BAND]
        assert against(example, set_to(600, corrects=620)) == []

    def test_or_check_of_another_design_asks_for_a_check(self):
        for history in (HISTORY - 1, HISTORY + 1):
            assert against(ON_MOWER, set_to(600, history=history)) == [why.OTHER_DESIGN]
            assert against(ON_MOWER, checked(600, history=history)) == [why.OTHER_DESIGN]
        assert against(ON_MOWER, set_to(600, history=int(str(HISTORY)))) == []


class TestWhichMachine:
    def test_a_check_is_judged_for_the_one_it_was_last_set_for(self):
        for_mower, for_baler = set_to(600, machine="mower"), set_to(900, machine="baler")
        assert against(ON_BOTH, for_baler, for_mower, checked(900))[0] == why.OVER_LIMIT
        assert against(ON_BOTH, for_mower, for_baler, checked(900), checked(900)) == []

    def test_a_check_that_names_one_holds_for_the_next(self):
        happened = [set_to(900, machine="baler"), checked(600, machine="mower"), checked(900)]
        assert against(ON_BOTH, *happened)[0] == why.OVER_LIMIT

    def test_a_guess_that_is_too_strong_for_another_asks_for_a_check(self):
        assert against(ON_BOTH, checked(900)) == [why.WHICH_MACHINE]
        assert against(ON_BOTH, checked(600)) == []
        for target in (880, 920):
            assert against(ON_BOTH, set_to(target)) == [why.WHICH_MACHINE]
            assert against(ON_BOTH, set_to(target, machine="baler")) == []

    def test_a_set_to_exactly_one_machines_target_is_for_that_machine(self):
        assert against(ON_BOTH, set_to(900)) == []

    def test_a_set_for_an_unlisted_one_has_its_own_target(self):
        assert against(ON_BOTH, set_to(400, machine=UNLISTED)) == []

    def test_a_set_with_a_fault_is_no_guess(self):
        assert against(clutch(OPEN, machine("big", 900)), set_to(1200)) == [why.OFF_TARGET]

    def test_the_last_target_is_remembered(self):
        assert status(ON_MOWER, set_to(600), checked(610)).aim == nm(600)
        assert status(ON_MOWER, set_to(600), checked(610, target=620)).aim == nm(620)


def test_the_gravest_reason_gives_the_status_and_comes_first():
    forbidding = ["seized", "over_limit", "beyond_maker", "unfinished", "set_out_of_limits"]
    forbidding += ["failed_check"]
    unknowing = ["not_set", "no_target"]
    for reason in [*why.REASONS, "of_a_later_release"]:
        alone = UNKNOWN if reason in unknowing else CHECK_FIRST
        alone = DO_NOT_USE if reason in forbidding else alone
        assert why.status_for([reason]) == why.status_for(["not_set", reason]) == alone
        assert why.status_for([reason, "seized"]) == DO_NOT_USE
    mixed = ["later", "not_set", "overruled", "seized", "overruled"]
    assert why.in_order(mixed) == ["seized", "overruled", "not_set", "later"]
