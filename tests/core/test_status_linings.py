"""The status of linings that are new, or have not slipped for long."""

from functools import partial

import pytest

from slipcore import _reasons as why
from slipcore._events import ENTERED, FREED, GRIPPED, RELINED
from slipcore.status import READY
from tests.core.happenings import (
    BALER,
    DAY,
    HISTORY,
    MOWER,
    NOW,
    against,
    checked,
    clutch,
    event,
    nm,
    set_to,
    status,
)

ON_MOWER, ON_BOTH = clutch(MOWER), clutch(MOWER, BALER)


class TestNewLinings:
    def test_void_all_that_was_known_of_the_old(self):
        for old in (checked(600), checked(850), event(GRIPPED), set_to(600, "odd_nut")):
            assert against(ON_MOWER, old, event(RELINED)) == [why.NEW_LININGS, why.NOT_SET]

    def test_ask_for_a_check_even_after_a_set(self):
        assert against(ON_MOWER, event(RELINED), set_to(600)) == [why.NEW_LININGS]
        assert against(ON_MOWER, event(RELINED), set_to(600), checked(600)) == [why.BEDDING_IN]

    def test_are_ready_only_after_a_sound_check_after_their_first_work(self):
        new = [event(RELINED), checked(517, "bedding_in")]
        for later in (set_to(600), checked(517, "bedding_in"), checked(600), event(FREED)):
            assert status(ON_MOWER, *new, later).status != READY
            assert status(ON_MOWER, *new, later).new_linings
        assert against(ON_MOWER, *new) == [why.BEDDING_IN]
        assert why.BEDDING_IN in against(ON_MOWER, *new, checked(600, "after_work", "not_cold"))
        assert against(ON_MOWER, *new, checked(600, "after_work")) == []
        high = checked(680, "after_work")
        assert against(ON_MOWER, *new, high, set_to(600, corrects=680)) == []

    def test_are_aimed_low_and_that_is_no_warning(self):
        found = status(ON_MOWER, event(RELINED), set_to(517, "bedding_in"))
        assert (found.reasons, round(found.aim, -4)) == ([why.NEW_LININGS], nm(600))

    @pytest.mark.parametrize("held", [HISTORY, 1], ids=["flashed", "only told"])
    def test_give_one_status_whether_or_not_the_wrench_has_their_line(self, held):
        copy, relined = clutch(MOWER), event(RELINED, "1")
        copy.history = held
        worked = partial(checked, 600, "after_work")
        for history in (HISTORY, 1):
            assert against(copy, relined, worked(history=history)) == []
        assert against(copy, relined, worked(), set_to(600)) == []
        assert against(copy, relined, worked(), set_to(600, history=1)) == [why.OTHER_DESIGN]
        assert against(copy, relined, worked(history=2)) == [why.OTHER_DESIGN]
        copy.history = 2
        assert against(copy, relined, worked(history=1)) == [why.OTHER_DESIGN]

    def test_drive_the_same_machine_and_have_not_stood(self):
        found = status(ON_BOTH, set_to(600, machine="mower", time=1), event(RELINED))
        assert (found.last_set_for, found.idle_since) == ("mower", NOW)


class TestStanding:
    @pytest.mark.parametrize(("days", "last_second"), [(30, 31 * DAY - 1), (0, DAY - 1)])
    def test_too_long_asks_for_a_check(self, days, last_second):
        mine, check = clutch(MOWER, days=days), checked(600)
        assert against(mine, check, now=NOW + last_second) == []
        for later in (last_second + 1, last_second + 9 * DAY):
            assert status(mine, check, now=NOW + later).causes == {why.STOOD_TOO_LONG: check}

    def test_counts_from_the_last_slip_and_not_from_the_last_set(self):
        old = checked(600, time=NOW - 50 * DAY)
        assert against(ON_MOWER, old, set_to(600)) == [why.STOOD_TOO_LONG]
        assert why.STOOD_TOO_LONG in against(ON_MOWER, old, checked(600, "questioned"))
        assert against(ON_MOWER, old, event(FREED), set_to(600)) == []
        assert against(ON_MOWER, old, checked(600)) == []

    def test_counts_from_the_first_event_if_it_never_slipped(self):
        found = status(ON_MOWER, event(ENTERED, time=NOW - 50 * DAY), set_to(600))
        assert (found.reasons, found.idle_since) == ([why.STOOD_TOO_LONG], NOW - 50 * DAY)
        assert status(ON_MOWER).idle_since == 0

    def test_is_too_long_at_once_if_each_use_needs_a_check(self):
        found = status(clutch(MOWER, days=0), set_to(600))
        assert (found.reasons, found.idle_since) == ([why.STOOD_TOO_LONG], 0)

    def test_is_not_known_from_a_date_over_a_day_ahead(self):
        assert against(ON_MOWER, checked(600, time=NOW + DAY)) == []
        for ahead in (DAY + 1, 365 * DAY):
            assert against(ON_MOWER, checked(600, time=NOW + ahead)) == [why.FUTURE_DATE]

    def test_is_left_out_with_no_clock_or_no_setting(self):
        assert against(ON_MOWER, checked(600, time=1), now=None) == []
        assert against(ON_MOWER, event(ENTERED, time=1)) == [why.NOT_SET]
