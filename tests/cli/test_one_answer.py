"""May this machine work? Every command gives the same answer, and no wrong all-clear."""

import re
import time
from pathlib import Path

import pytest

from slipcore import _reasons, _warnings
from slipcore._events import CHECKED, ONE_PULL, Event
from slipcore.clutch import Machine
from slipcore.fixed import ONE
from slipset.advice import _status
from slipset.logbook import Logbook
from slipset.logbook.condition import Condition
from slipset.report import render
from slipset.resources import EXAMPLES
from tests.logbook.scenes import DAY, HOUR, WrenchLog, ago, drawn

CASES = Path(__file__).with_name("cases")
CHECK = ("check", "reference", "--at", "5.9686Nm")
TILLER = ("check", "tiller", "--at", "2 turns")


@pytest.fixture
def logbook():
    with Logbook.open() as opened:
        yield opened


@pytest.fixture
def history(logbook):
    """Of the reference clutch, on a mower with a target of 600 N·m and a limit of 680."""
    machines = [Machine("mower", 600 * ONE, 680 * ONE)]
    return logbook.save_design("reference", drawn().design, machines, 30)[0].clutch.history


@pytest.fixture
def answer(ask, cli, logbook, tmp_path):
    """The status and reasons of the only clutch, once every command has agreed on them."""

    def run():
        (clutch,) = ask("clutches")
        name, found = clutch["clutch"], (clutch["status"], clutch["reasons"])
        others = [*ask("due"), *ask("log"), ask("report", "-o", tmp_path / "a.html")["clutches"][0]]
        assert [(each["status"], each["reasons"]) for each in others] == [found] * len(others)
        label = _status.STATUSES[found[0]].label
        assert label in cli("clutches").stdout
        page = render(logbook)
        assert f">{label}<" in page
        if found[0] != "ready":
            assert f"{name}: {label}" in cli("due").stdout
            assert "nothing due" not in page and "badge ready" not in page
        return found

    return run


@pytest.fixture
def clock(monkeypatch):
    """Puts this PC's clock so many seconds ahead."""
    true = time.time
    return lambda ahead: monkeypatch.setattr(time, "time", lambda: true() + ahead)


def test_every_reason_and_warning_has_its_words():
    assert set(_reasons.REASONS) <= set(_status.REASONS)
    assert {*_warnings.WARNINGS, _warnings.UNNAMED} == set(_status.WARNINGS)


def test_a_clutch_that_nobody_has_set_is_never_shown_as_good(history, answer, ask):
    assert answer() == ("unknown", ["not_set"])
    assert ask("setting", "reference", "mower")["status"] == "unknown"


def test_a_set_or_a_check_for_its_machine_is_ready(logbook, history, answer, ask, cli):
    WrenchLog(logbook).job(history, when=ago(HOUR))
    assert answer() == ("ready", [])
    assert ask(*CHECK, "--slip", "610Nm")["status"] == "ready"
    assert cli("due").stdout == "Nothing needs attention.\n"


def test_ready_names_its_machine_and_is_not_said_of_another_setting(history, ask, cli):
    ask(*CHECK, "--slip", "610Nm")
    assert 'READY for "mower"' in cli("clutches").stdout
    assert ask("clutches")[0]["judged_for"] == "mower"
    said = " ".join(cli("setting", "reference", "--at", "2Nm").stdout.split())
    assert "stands now" not in said and "If its nuts have moved since, check it" in said


def test_a_lone_pull_is_told_of_and_no_other_check_is_withdrawn_for_it(
    logbook, history, ask, cli, refused
):
    ask(*CHECK, "--slip", "610Nm")
    with logbook._changing(logbook.clutch_id("reference")) as ledger:
        pull = Event("pull", CHECKED, ago(0), history, slip=300 * ONE, notes=[ONE_PULL])
        ledger.events.append(pull)
    assert "left unfinished" in " ".join(cli("due").stdout.split())
    assert "cannot be withdrawn" in " ".join(refused("withdraw", "reference").split())


def test_the_makers_range_is_not_moved_by_what_was_measured(ask, cli, answer):
    ask("calibrate", CASES / "makers-range.toml")
    for _ in range(2):
        result = cli(*TILLER, "--slip", "1400Nm", "--adopt")
        assert (result.exit_code, result.stdout[:4]) == (1, "FAIL")
        assert "The maker allows 650 to 1000 N·m." in result.stdout and "Adopted" in result.stdout
    assert answer() == ("do_not_use", ["beyond_maker"])


@pytest.mark.parametrize("machine", [[], ["--machine", "rotovator"]])
def test_a_check_that_agrees_with_the_manual_is_judged_by_its_machine(ask, answer, machine):
    ask("calibrate", CASES / "wound-up.toml")
    made = ask(*TILLER, "--slip", "1020Nm", *machine, exit_code=1)
    assert (made["verdict"], made["judged_for"], made["target_nm"]) == ("fail", "rotovator", 600)
    assert (made["expected_nm"], made["correction"]["target_nm"]) == (1020, 600)
    assert answer() == ("do_not_use", ["failed_check"])


def test_springs_under_their_least_length_fail_a_check(ask, answer):
    ask("calibrate", CASES / "least-length.toml")
    made = ask("check", "aerator", "--at", "13mm", "--slip", "1050Nm", exit_code=1)
    assert made["correction"]["target_nm"] is None
    assert answer() == ("do_not_use", ["beyond_maker"])
    assert "no less than 14.4 mm" in ask("due")[0]["cause"]


def test_agreeing_with_its_own_checks_passes_no_clutch(ask, answer, tmp_path):
    (tmp_path / "a.toml").write_text('name = "tiller"\nkind = "clamp"\nnuts = 8\n')
    ask("calibrate", tmp_path / "a.toml")
    for _ in range(3):
        assert ask(*TILLER, "--slip", "1400Nm", "--adopt")["verdict"] == "measured"
    assert answer() == ("unknown", ["no_target"])


def test_a_first_check_stays_measured_unless_its_machine_is_named(ask, cli, answer):
    ask("calibrate", EXAMPLES / "owners" / "no-manual.toml")
    words = ("check", "unmarked", "--at", "1.5 turns", "--slip", "250Nm")
    result = cli(*words)
    assert (result.exit_code, result.stdout[:8]) == (0, "MEASURED")
    assert "% below that target" in result.stdout
    assert answer() == ("do_not_use", ["failed_check"])
    machine = ask("clutches")[0]["machines"][0]["name"]
    assert ask(*words, "--machine", machine, exit_code=1)["verdict"] == "fail"


def test_a_check_is_for_the_machine_that_the_clutch_was_last_checked_for(logbook, ask):
    machines = [Machine("mower", 600 * ONE), Machine("tedder", 500 * ONE)]
    logbook.save_design("reference", drawn().design, machines, 30)
    ask("check", "reference", "--at", "6.96Nm", "--slip", "500Nm", "--machine", "tedder")
    assert ask(*CHECK, "--slip", "600Nm", exit_code=1)["judged_for"] == "tedder"


def test_an_overruled_warning_is_logged_and_asks_for_a_check(logbook, history, answer, ask, cli):
    WrenchLog(logbook).job(history, when=ago(HOUR), overruled=("feels_unlike", "odd_nut"))
    assert answer() == ("check_first", ["overruled"])
    assert ask("log")[0]["overruled"] == ["feels_unlike", "odd_nut"]
    for said in (cli("log").stdout, cli("due").stdout, render(logbook, "reference")):
        assert "one nut was unlike the others" in said
    assert ask(*CHECK, "--slip", "600Nm")["status"] == "ready"


def test_what_a_released_wrench_doubts_is_not_logged_as_good(logbook, history, answer, ask):
    WrenchLog(logbook).job(history, when=ago(HOUR))
    held = {"history": history, "revision": logbook.revision(1), "flag": "unsure"}
    logbook.note_wrench("w1", {"clutches": [held]})
    assert answer() == ("check_first", ["overruled"])
    ask(*CHECK, "--slip", "600Nm")
    logbook.note_wrench("w1", {"clutches": [held]})  # it cannot be told of that check
    assert answer() == ("ready", [])


def test_a_flag_with_no_job_is_not_hidden_by_an_earlier_check(logbook, history, answer, ask):
    """A released wrench logs nothing of a Check that is left after one high pull."""
    WrenchLog(logbook).job(history, when=ago(HOUR))
    ask(*CHECK, "--slip", "600Nm")
    held = {"history": history, "revision": logbook.revision(1), "flag": "unsure"}
    logbook.note_wrench("w1", {"clutches": [held]})
    assert answer()[0] == "check_first"


def test_a_rough_set_asks_for_a_check(logbook, history, answer):
    WrenchLog(logbook).job(history, when=ago(HOUR), low=420 * ONE, high=670 * ONE)
    assert answer() == ("check_first", ["wide_band"])


@pytest.mark.parametrize(("by", "reasons"), [("turns", []), ("nut_torque", ["failed_check"])])
def test_a_correction_clears_its_check_and_a_set_from_the_line_does_not(
    logbook, history, answer, by, reasons
):
    wrench = WrenchLog(logbook)
    wrench.check(history, 670 * ONE, ago(HOUR))
    wrench.job(history, when=ago(HOUR - 60), by=by)
    assert answer()[1] == reasons


def test_a_corrected_check_over_the_limit_no_longer_forbids(logbook, history, answer):
    wrench = WrenchLog(logbook)
    wrench.check(history, 745 * ONE, ago(HOUR))
    assert answer() == ("do_not_use", ["over_limit", "failed_check"])
    wrench.job(history, when=ago(HOUR - 60), by="turns")
    assert answer() == ("check_first", ["large_correction"])


def test_withdrawing_what_a_set_went_by_undoes_the_set(logbook, history, answer, ask):
    ask("recalibrate", "reference", "--free-slip", "13Nm")
    WrenchLog(logbook).job(history, when=ago(-5))
    assert answer() == ("ready", [])
    assert ask("withdraw", "reference")["status"] == "do_not_use"
    assert answer() == ("do_not_use", ["unfinished"])
    assert "withdrawn" in ask("due")[0]["cause"]


def test_pulls_that_disagree_prove_nothing_even_if_they_are_adopted(history, answer, ask):
    pulls = ("--slip", "420Nm", "--slip", "600Nm", "--slip", "780Nm")
    assert ask(*CHECK, *pulls, exit_code=1)["question"]["code"] == "odd_pull"
    assert answer() == ("check_first", ["doubtful_reading"])
    ask("adopt", "reference")
    assert answer() == ("check_first", ["doubtful_reading"])


def test_new_linings_end_a_pass_and_are_in_the_log(logbook, calibrate, answer, ask, cli):
    calibrate("reference")
    ask(*CHECK, "--slip", "600Nm")
    calibrate("reference", "--new-linings")
    assert answer() == ("check_first", ["new_linings", "not_set"])
    assert "badge pass" not in render(logbook)
    assert not re.search(
        r'"measurements".*badge pass.*"section"', render(logbook, "reference"), re.S
    )
    assert re.search("check +pass.*new linings", cli("log").stdout, re.S)
    assert [each["type"] for each in ask("log")] == ["check"]
    assert [each["type"] for each in ask("log", "--relinings")] == ["check", "new_linings"]


def test_new_linings_can_be_taken_back_and_fitted_again(calibrate, answer, ask):
    calibrate("reference")
    ask(*CHECK, "--no-slip", exit_code=1)
    calibrate("reference", "--new-linings")
    ask(*CHECK, "--slip", "420Nm", exit_code=1)
    ask("history", "reference", "--resume", "1")
    assert "new_linings" not in answer()[1]
    ask("history", "reference", "--resume", "1")
    assert answer() == ("do_not_use", ["failed_check", "new_linings"])


def test_a_date_in_the_future_is_questioned_and_never_copied(history, clock, answer, ask, cli):
    clock(365 * DAY)
    ahead = ask(*CHECK, "--slip", "600Nm")
    clock(0)
    assert answer() == ("check_first", ["future_date"])
    failed = ask(*CHECK, "--slip", "500Nm", exit_code=1)
    assert failed["time"][:4] < ahead["time"][:4] and "still to come" in failed["warnings"][-1]
    assert answer() == ("do_not_use", ["failed_check"])
    assert "That date is still to come" in cli("log").stdout
    assert ask("withdraw", "reference")["withdrawn"]["id"] == failed["id"]


@pytest.mark.parametrize("withdrawn", [False, True])
def test_a_date_in_the_future_hides_no_imported_seizure(
    history, clock, answer, ask, tmp_path, withdrawn
):
    clock(365 * DAY)
    ask(*CHECK, "--slip", "600Nm")
    clock(0)
    if withdrawn:
        ask("withdraw", "reference")
    day = time.strftime("%Y-%m-%d", time.localtime(ago(2 * DAY)))
    rows = f"date,clutch,nut torque (Nm),slip torque (Nm)\n{day},reference,5.97,would not slip\n"
    (tmp_path / "a.csv").write_text(rows)
    ask("import", tmp_path / "a.csv")
    assert answer()[1][0] == ask("due")[0]["reason"] == "seized"


def test_a_long_import_keeps_what_still_counts(logbook, history, answer, ask, tmp_path):
    rows = ["date,clutch,nut torque (Nm),slip torque (Nm)"]
    for days in range(400, 0, -1):
        day = time.strftime("%Y-%m-%d", time.localtime(ago(days * DAY)))
        rows.append(f"{day},reference,5.97,{'would not slip' if days == 300 else 100}")
    (tmp_path / "a.csv").write_text("\n".join(rows))
    ask("import", tmp_path / "a.csv")
    assert "seized" in answer()[1]
    assert len(logbook._ledger(1).events) <= 64


def test_the_released_questions_about_a_clutch_get_the_same_answer(logbook, history, ask):
    ask(*CHECK, "--slip", "745Nm", exit_code=1)
    state = Condition(logbook, 1)
    assert (state.over_limit().machine.name, state.check.passed) == ("mower", False)
    assert (state.seized(), state.worn(), state.serviced()) == (None, None, state.check.time)
