"""What stands against a clutch after a fault, and what ends it."""

import pytest

from slipcore import _reasons as why
from slipcore._events import DOUBTED, ENTERED, FREED, GRIPPED, RESTORED, STARTED
from slipcore.status import CHECK_FIRST
from tests.core.happenings import (
    HAIR,
    MOWER,
    TIGHT,
    against,
    checked,
    clutch,
    event,
    fixed,
    set_to,
    status,
    undrawn,
)

ON_MOWER = clutch(MOWER)
UNSOUND = ["far_above", "implausible", "questioned", "few_turns", "uneven"]


class TestAnUnfinishedJob:
    def test_forbids_use_until_a_set_or_a_sound_check_that_passes(self):
        begun = [set_to(600), event(STARTED)]
        assert against(ON_MOWER, *begun) == [why.UNFINISHED]
        assert against(ON_MOWER, *begun, set_to(600)) == []
        assert against(ON_MOWER, *begun, checked(600)) == []
        for made in (event(FREED), checked(700), checked(600, "questioned")):
            assert why.UNFINISHED in against(ON_MOWER, *begun, made)

    def test_on_release_nuts_ends_when_they_are_back(self):
        begun = [checked(600), event(STARTED), event(FREED)]
        assert against(fixed(MOWER), *begun) == [why.UNFINISHED]
        assert against(fixed(MOWER), *begun, event(RESTORED)) == []

    def test_voids_the_old_setting_only_if_there_is_one_to_move(self):
        begun = [checked(600, history=1), event(STARTED)]
        assert against(ON_MOWER, *begun) == [why.UNFINISHED]
        assert against(fixed(MOWER, holds=600), *begun) == [why.UNFINISHED, why.OTHER_DESIGN]


class TestASeizure:
    @pytest.mark.parametrize("seizure", [event(GRIPPED), checked(600, "seized")])
    def test_outlasts_all_but_seeing_the_clutch_slip(self, seizure):
        others = [set_to(600), set_to(600, corrects=600), event(RESTORED), event(ENTERED)]
        others += [checked(600, note) for note in [*UNSOUND, "would_not_slip", "one_pull"]]
        for made in [*others, event(FREED, withdrawn=True)]:
            assert against(ON_MOWER, seizure, made)[0] == why.SEIZED

    def test_ends_when_it_slips(self):
        assert against(ON_MOWER, event(GRIPPED), checked(600)) == []
        assert against(ON_MOWER, event(GRIPPED), checked(700)) == [why.FAILED_CHECK]
        assert against(ON_MOWER, event(GRIPPED), event(FREED), set_to(600)) == []

    def test_that_was_freed_leaves_the_clutch_to_be_set(self):
        assert against(ON_MOWER, set_to(600), event(GRIPPED), event(FREED)) == [why.NOT_SET]


class TestAFailedCheck:
    def test_is_not_cleared_by_a_set_from_the_line(self):
        assert against(ON_MOWER, checked(680), set_to(600)) == [why.FAILED_CHECK]
        assert against(ON_MOWER, checked(680), event(FREED), set_to(600)) == [why.FAILED_CHECK]

    def test_is_not_cleared_by_a_correction_from_another_check(self):
        for other in (680 - HAIR, 680 + HAIR):
            found = against(ON_MOWER, checked(680), set_to(600, corrects=other))
            assert found == [why.FAILED_CHECK]

    @pytest.mark.parametrize("slip", [510, 690])
    def test_is_cleared_by_a_correction_of_15_per_cent(self, slip):
        assert against(ON_MOWER, checked(slip), set_to(600, corrects=slip)) == []

    @pytest.mark.parametrize("slip", [510 - HAIR, 690 + HAIR, 850])
    def test_needs_another_check_after_a_larger_correction(self, slip):
        corrected = [checked(slip), set_to(600, corrects=slip)]
        assert against(ON_MOWER, *corrected) == [why.LARGE_CORRECTION]
        assert against(ON_MOWER, *corrected, set_to(600)) == [why.LARGE_CORRECTION]
        assert against(ON_MOWER, *corrected, checked(600)) == []

    def test_is_not_cleared_by_a_correction_unless_the_last_failure_was_sound(self):
        later_pull = [checked(680), checked(1200, "one_pull"), set_to(600, corrects=680)]
        assert against(ON_MOWER, *later_pull) == [why.OVER_LIMIT, why.FAILED_CHECK]
        held = [checked(680, "would_not_slip"), set_to(600, corrects=680)]
        assert against(ON_MOWER, *held) == [why.FAILED_CHECK]

    def test_keeps_its_faults_and_their_cause_past_a_doubtful_check_but_not_a_sound_one(self):
        over = checked(850)
        found = status(ON_MOWER, over, checked(300, "far_below"))
        assert found.causes[why.OVER_LIMIT] is found.causes[why.FAILED_CHECK] is over
        assert against(ON_MOWER, over, checked(300)) == [why.FAILED_CHECK]

    def test_is_cleared_by_a_sound_pass_or_by_being_withdrawn(self):
        assert against(ON_MOWER, checked(850), checked(600)) == []
        assert against(ON_MOWER, set_to(600), checked(850, withdrawn=True)) == []
        assert against(undrawn(), checked(850, target=600), checked(600, target=600)) == []

    @pytest.mark.parametrize("note", UNSOUND)
    def test_is_not_cleared_by_a_doubtful_pass(self, note):
        found = against(ON_MOWER, checked(700), checked(600, note))
        assert found == [why.FAILED_CHECK, why.DOUBTFUL_READING]

    def test_loses_a_fault_to_a_sound_check_only(self):
        assert against(ON_MOWER, checked(850), checked(700), set_to(600)) == [why.FAILED_CHECK]
        for first, doubtful in ((850, 700), (700, 850)):
            found = against(ON_MOWER, checked(first), checked(doubtful, "questioned"), set_to(600))
            assert found == [why.OVER_LIMIT, why.FAILED_CHECK, why.DOUBTFUL_READING]

    def test_of_a_target_is_not_cleared_by_a_check_that_nothing_judges(self):
        found = against(undrawn(), checked(850, target=600), checked(850))
        assert found == [why.FAILED_CHECK, why.NO_TARGET]
        assert against(undrawn(), checked(850, "far_above"), checked(600)) == [why.NO_TARGET]

    @pytest.mark.parametrize("note", ["one_pull", "would_not_slip"])
    def test_stands_though_it_was_left_early_or_never_slipped(self, note):
        found = against(ON_MOWER, set_to(600), checked(894, note), set_to(600))
        assert found == [why.OVER_LIMIT, why.FAILED_CHECK]

    def test_is_judged_by_the_limit_that_the_machine_has_now(self):
        assert against(ON_MOWER, checked(650)) == []
        assert against(clutch(TIGHT), checked(650)) == [why.OVER_LIMIT]


class TestAnOverruledWarning:
    def test_stands_until_a_sound_check_passes(self):
        for doubt in (set_to(600, "odd_nut"), event(DOUBTED, why.OVERRULED, "odd_nut")):
            found = status(ON_MOWER, doubt, event(FREED), set_to(600))
            assert (found.status, found.reasons) == (CHECK_FIRST, [why.OVERRULED])
            assert why.OVERRULED in against(ON_MOWER, doubt, checked(700))
            assert against(ON_MOWER, doubt, checked(600)) == []

    def test_about_how_the_nuts_stood_ends_when_they_are_released(self):
        for doubt in (set_to(600, "not_as_left"), event(DOUBTED, why.OVERRULED, "not_as_left")):
            assert against(ON_MOWER, doubt, set_to(600)) == [why.OVERRULED]
            assert against(ON_MOWER, doubt, event(FREED), set_to(600)) == []

    def test_that_needs_a_check_is_not_hidden_by_a_lesser_one(self):
        lesser, graver = set_to(600, "not_as_left"), set_to(600, "odd_nut")
        both, unnamed = set_to(600, "not_as_left", "odd_nut"), event(DOUBTED, why.OVERRULED)
        for doubts in ([lesser, graver], [graver, lesser], [both], [unnamed]):
            assert against(ON_MOWER, *doubts, event(FREED), set_to(600)) == [why.OVERRULED]

    def test_is_the_first_of_its_kind_where_other_doubts_are_the_last(self):
        for reason, kept in ((why.OVERRULED, 0), (why.DOUBTFUL_READING, 1), ("worn_out", 1)):
            stored = reason.encode().decode()  # as if read from a file
            doubts = [event(DOUBTED, stored, "odd_nut"), event(DOUBTED, stored, "odd_nut")]
            assert status(ON_MOWER, *doubts).causes[reason] is doubts[kept]
