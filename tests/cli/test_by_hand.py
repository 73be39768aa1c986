"""An owner with a spanner, a lever and a scale, and no wrench."""

import re
from datetime import date, timedelta

import pytest

from slipset import resources
from slipset.logbook import Logbook
from tests.logbook.scenes import WrenchLog

GOOD = ("check", "unmarked", "--at", "1.2turns", "--slip", "460/462/464Nm")
TOO_HIGH = ("check", "unmarked", "--at", "1.5turns", "--slip", "570Nm")


def ago(days):
    return (date.today() - timedelta(days)).isoformat()


def state(answer):
    return answer["status"], answer["reasons"]


@pytest.fixture
def unmarked(calibrate):
    calibrate("owners/no-manual")


@pytest.fixture
def ready(unmarked, ask):
    assert state(ask(*GOOD, "--adopt")) == ("ready", [])


@pytest.fixture
def edited(ask, tmp_path):
    """Saves an example with more lines at its end."""

    def save(example, more):
        file = tmp_path / "edited.toml"
        text = (resources.EXAMPLES / f"{example}.toml").read_text("utf-8")
        file.write_text(text + more, "utf-8")
        ask("calibrate", file)

    return save


def test_the_mark_and_slip_test_clears_a_seizure_and_a_known_setting_is_ready(ready, ask):
    assert state(ask("record", "unmarked", "seized")) == ("do_not_use", ["seized"])
    assert state(ask("record", "unmarked", "set", "--at", "1.2turns"))[1] == ["seized"]
    assert state(ask("record", "unmarked", "freed")) == ("unknown", ["not_set"])
    assert ask("due")[0]["cause"].startswith("It was freed on")
    assert state(ask("record", "unmarked", "set", "--at", "1.2turns")) == ("ready", [])
    for listing in ("log", "history"):
        listed = ask(listing, "unmarked")
        assert [each["type"] for each in listed] == ["check", "seized", "set", "freed", "set"]
        assert listed[-1].keys() == listed[0].keys()
    assert [each["turns"] for each in ask("log", "--last", 1)] == [1.2]


@pytest.mark.parametrize(
    ("at", "reason"),
    [((), "no_band"), (("--at", "1.5turns"), "off_target"), (("--at", "0turns"), "off_target")],
)
def test_a_set_that_is_not_known_to_be_right_asks_for_a_check(ready, ask, at, reason):
    status, reasons = state(ask("record", "unmarked", "set", *at))
    assert (status, reasons[0]) == ("check_first", reason)


@pytest.mark.parametrize("example", ["one-point", "range", "spring-length", "factory-step"])
def test_the_makers_setting_alone_is_no_all_clear(calibrate, ask, example):
    calibrate(f"owners/{example}")
    assert state(ask("record", "set", "--at", "maker")) == ("check_first", ["no_band"])


def test_a_set_over_the_limit_forbids_work(edited, ask):
    edited("owners/no-manual", 'limit = "550 Nm"\n')
    ask(*GOOD, "--adopt")
    assert state(ask("record", "set", "--at", "1.6turns"))[1][0] == "over_limit"


def test_a_set_does_not_end_a_failed_check(unmarked, ask):
    turns = ask(*TOO_HIGH, "--adopt")["correction"]["turns"]
    status, reasons = state(ask("record", "set", "--at", f"{turns}turns"))
    assert (status, reasons[0]) == ("do_not_use", "failed_check")


def test_a_set_by_a_line_that_the_last_check_contradicts_is_not_ready(ready, ask):
    assert ask("check", "--at", "1.02turns", "--slip", "462Nm")["status"] == "ready"
    assert state(ask("record", "set", "--at", "1.2turns")) == ("check_first", ["no_band"])


def test_an_old_set_has_stood_since_its_day(unmarked, ask):
    ask(*GOOD, "--adopt", "--date", ago(100))
    assert state(ask("record", "freed", "--at", "1.2turns", "--date", ago(90)))[1] == ["service"]


def test_records_are_withdrawn_newest_first_or_by_id(ready, ask):
    ask("record", "seized")
    freed = ask("record", "freed")["id"]
    ask("record", "relined")
    assert state(ask("withdraw", "unmarked")) == ("unknown", ["not_set"])
    assert ask("setting")["turns"] == pytest.approx(1.2, abs=0.01)
    assert state(ask("withdraw", "unmarked", freed)) == ("do_not_use", ["seized"])
    assert state(ask("withdraw", "unmarked")) == ("ready", [])
    assert [each["state"] for each in ask("log")] == ["adopted", *["withdrawn"] * 3]


def test_relining_starts_the_history_that_calibrate_keeps(ready, ask, calibrate, cli):
    relined = ask("record", "relined")
    assert state(relined) == ("check_first", ["new_linings", "not_set"])
    again = calibrate("owners/no-manual")
    assert (again["history"], again["max_slip_nm"]) == (relined["history"], None)
    assert cli("log").stdout.count("new linings fitted") == 1
    assert "nothing before this" not in cli("log").stdout


def test_records_stay_in_the_log_when_their_events_are_pruned(ready, ask):
    for _ in range(25):
        ask("record", "freed", "--at", "1.2turns")
    assert len(ask("log")) == 51


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (("freed", "--date", "03/04/2025"), "could be 3 April 2025 or 4 March 2025"),
        (("freed", "--date", ago(-1)), "in the future"),
        (("freed", "--date", "last spring"), "cannot be read as a date"),
        (("freed", "--date", "0001-01-01"), "has the year 1"),
        (("freed", "--at", "99turns"), "far outside"),
        (("relined", "--at", "1turn", "--machine", "baler"), "no machine named"),
        (("relined", "--date", ago(3)), "has work logged on that day or later"),
        (("seized", "--at", "1turn"), "cannot be set"),
        (("unmarked",), "Add one of: freed"),
    ],
)
def test_a_refused_record_leaves_nothing_behind(ready, refused, ask, words, said):
    assert said in refused("record", *words)
    assert (len(ask("log", "--relinings")), state(ask("clutches")[0])) == (1, ("ready", []))


def test_a_back_dated_check_does_not_clear_a_later_fault(unmarked, ask, cli, refused):
    ask("record", "seized")
    assert state(ask(*GOOD, "--date", ago(2))) == ("do_not_use", ["seized"])
    late = cli(*TOO_HIGH, "--date", ago(1)).stdout
    assert "Turn nothing by this check" in late and "loosen" not in late
    assert "Give the id" in refused("withdraw", "unmarked")


def test_a_check_of_the_same_day_as_a_fault_is_taken_to_be_before_it(unmarked, ask):
    ask("check", "--no-slip", "--at", "loose", "--date", f"{ago(2)} 08:00", exit_code=1)
    assert state(ask(*GOOD, "--date", ago(2))) == ("do_not_use", ["seized"])
    assert state(ask(*GOOD, "--date", f"{ago(2)} 18:00")) == ("ready", [])


def test_one_days_checks_count_in_the_order_they_are_entered(unmarked, ask):
    assert ask(*TOO_HIGH, "--adopt", "--date", "yesterday")["status"] == "do_not_use"
    assert state(ask(*GOOD, "--date", "yesterday")) == ("ready", [])


def test_a_back_dated_check_goes_to_the_linings_of_its_day(unmarked, ask, refused):
    new = ask("record", "relined", "--date", ago(5))["history"]
    old = ask(*GOOD, "--adopt", "--date", ago(6))
    assert (old["history"] != new, old["reasons"]) == (True, ["new_linings", "not_set"])
    assert "Add a time" in refused(*GOOD, "--date", ago(5))
    assert ask(*GOOD, "--date", ago(4))["history"] == new


@pytest.mark.parametrize("adopt", [(), ("--adopt",)])
def test_a_first_check_leads_with_the_machine_and_the_nuts(unmarked, cli, adopt):
    said = cli(*TOO_HIGH, *adopt).stdout
    _, status, work, turn, way, *_ = said.splitlines()
    assert (status, work) == (
        "Status of unmarked: DO NOT USE (failed its check)",
        "The machine must not work.",
    )
    assert turn.startswith("To get 462 N·m: loosen every nut by 1.5 flats")
    assert "RAISES" in way and "Its range ends at" not in said


def test_a_good_check_says_to_leave_the_nuts(unmarked, cli):
    lines = cli(*GOOD).stdout.splitlines()
    assert lines[2:4] == ["The machine may work.", "Leave the nuts as they are."]


def test_with_no_line_a_check_says_which_way_and_what_to_measure(calibrate, cli):
    calibrate("owners/one-point")
    turn = cli("check", "--at", "maker", "--slip", "1200Nm", "--adopt").stdout.splitlines()[3]
    assert turn.startswith("To get 1000 N·m: loosen the nuts. How far cannot be said")
    assert "slipset recalibrate spearhead --free-slip" in turn


def test_springs_that_are_too_short_are_never_tightened(ask, cli, tmp_path):
    text = (resources.EXAMPLES / "owners/no-manual.toml").read_text("utf-8")
    file = tmp_path / "short.toml"
    file.write_text(text.replace("nuts = 8", 'nuts = 8\nleast_spring_length = "30 mm"'), "utf-8")
    ask("calibrate", file)
    turn = cli("check", "--at", "28mm", "--slip", "380Nm").stdout.splitlines()[3]
    assert turn.startswith("Loosen the nuts until the springs are 30.0 mm")


def test_answers_follow_the_units_of_his_last_check_until_he_chooses(unmarked, cli, ask):
    pounds = ("check", "--at", "1.5turns", "--force", "60lb", "--lever", "7ft", "--adopt")
    for words in (pounds, ("setting",), ("due",), ("log",), ("history",), ("clutches",)):
        said = cli(*words).output
        assert "lbf·ft" in said and "N·m" not in said, words
    assert "N·m" in ask("due")[0]["cause"]
    assert "400 N·m" in cli("setting", "unmarked", "400Nm").stdout
    cli("units", "metric")
    assert "lbf" not in cli(*pounds).output


def test_answers_follow_the_design_file(cli):
    said = cli("calibrate", resources.EXAMPLES / "owners/check-only.toml").stdout
    assert "150 to 190 lbf·ft" in said and "lbf·ft" in cli("clutches").stdout


@pytest.mark.parametrize(
    "file", sorted((resources.EXAMPLES / "owners").glob("*.toml")), ids=lambda each: each.stem
)
def test_no_advice_needs_a_wrench_that_was_never_seen(cli, ask, file):
    said = cli("log").output + cli("calibrate", file).output
    name = ask("clutches")[0]["clutch"]
    check = ("check", name, "--at", "1.5turns", "--slip", "500Nm", "--adopt")
    for words in (
        *(("setting", name), check, ("adopt", name), ("record", name, "set")),
        *(("withdraw", name), ("recalibrate", name, "--turns", "0.1"), ("record", name, "seized")),
        *(("record", name, "relined"), check, ("history", name, "--resume", 1), ("log",)),
    ):
        said += cli(*words).output + cli("due").output + cli("clutches").output
    assert not re.findall(r".*(?:wrench|flash|download|run Set|Learn).*", said)


def test_a_logbook_that_has_seen_a_wrench_says_to_flash(ready, cli, ask):
    with Logbook.open() as logbook:
        WrenchLog(logbook).job(ask("clutches")[0]["history"])
    assert "`slipset flash`" in cli("record", "freed").stdout


def test_only_one_machine_or_clutch_is_assumed(ready, ask, calibrate, refused):
    assert (ask("setting")["machine"], ask("setting")["clutch"]) == ("tiller", "unmarked")
    calibrate("owners/range")
    assert "Which clutch?" in refused("record", "freed")


def test_the_makers_setting_comes_with_that_of_the_only_machine(edited, cli, ask):
    edited("owners/factory-step", '[[machines]]\nname = "mower"\ntarget = "740 Nm"\n')
    assert ask("setting")["turns"] == 0
    assert 'For "mower", 740 N·m, the setting is -0.33 turns' in cli("setting").stdout


def test_a_setting_tighter_than_the_makers_is_named(calibrate, ask):
    def warned(*words, exit_code=0):
        warnings = ask(*words, exit_code=exit_code)["warnings"]
        return any("tighter than the maker's own" in each for each in warnings)

    calibrate("owners/factory-step")
    targets = ("800Nm", "900Nm", "1000Nm")
    assert [warned("setting", "fd1", each) for each in targets] == [False, False, True]
    assert warned("check", "--at", "0turns", "--slip", "720Nm", exit_code=1)
    assert not warned("check", "--at", "0turns", "--slip", "1080Nm", exit_code=1)


def test_records_and_their_withdrawal_reach_a_wrench(make_rig, ask):
    rig = make_rig("owners/no-manual", drawing=False)
    ask(*GOOD, "--adopt")

    def on_the_wrench(*words):
        expected = ask(*words)["status"]
        ask("flash", "--port", rig.board.port)
        (held,) = ask("status", "--port", rig.board.port)["clutches"]
        assert held["wrench_status"] == expected
        return expected

    assert on_the_wrench("record", "seized") == "do_not_use"
    assert on_the_wrench("record", "freed", "--at", "1.2turns") == "ready"
    assert on_the_wrench("withdraw", "unmarked") == "unknown"
    assert on_the_wrench("record", "relined") == "check_first"


def test_a_gap_is_not_taken_for_a_spring_length(cli):
    cli("calibrate", resources.EXAMPLES / "owners" / "gap.toml")
    for command in (("check", "mx6", "--slip", "500Nm"), ("record", "mx6", "set")):
        refused = cli(*command, "--at", "4mm")
        assert refused.exit_code == 2 and "gap" in refused.stderr
