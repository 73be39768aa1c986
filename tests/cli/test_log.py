import time

import pytest

from slipcore.fixed import ONE
from slipset import calibration
from slipset.logbook import Logbook
from tests.logbook.scenes import WrenchLog, save


def local(month, day, hour=12):
    return int(time.mktime((2025, month, day, hour, 30, 0, 0, 0, -1)))


@pytest.fixture(autouse=True)
def season():
    with Logbook.open() as logbook:
        mower, tiller = (save(logbook, each).clutch.history for each in ("reference", "tiller"))
        first, second = WrenchLog(logbook, "aa11"), WrenchLog(logbook, "ab22")
        figures = {"target": 600 * ONE, "low": 550 * ONE, "high": 650 * ONE, "peak": 598 * ONE}
        first.job(mower, "set", when=local(4, 1, hour=0), **figures)
        second.job(tiller, "set", "high", when=local(4, 30, hour=23))
        at = {"nut_torque": 59_686}
        calibration.check(logbook, "reference", at, 500 * ONE, time=local(5, 10), note="wet\x1b[2J")
        first.job(mower, "free", None, when=local(6, 1))


@pytest.mark.parametrize(
    ("words", "verdicts"),
    [
        ("", "ok high fail unfinished"),
        ("REFERENCE", "ok fail unfinished"),
        ("--clutch tiller", "high"),
        ("--wrench aa", "ok unfinished"),
        ("--wrench pc", "fail"),
        ("--since 2025-04-01 --until 2025-04-30", "ok high"),
        ("--since 2025/5/1", "fail unfinished"),
        ("--verdict fail", "high fail"),
        ("--verdict low", "fail"),
        ("--verdict unfinished", "unfinished"),
        ("reference --verdict pass", "ok"),
        ("--last 2", "fail unfinished"),
        ("--until 2024-12-31", ""),
    ],
)
def test_filters(ask, words, verdicts):
    assert [each["verdict"] for each in ask("log", *words.split())] == verdicts.split()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--since 01/02/2025", "year first"),
        ("--until 2025-02-30", "year first"),
        ("--wrench a", "More than one wrench"),
        ("--wrench zz", "aa11, ab22"),
        ("--job 9", "no job 9"),
        ("mower", "no clutch named"),
    ],
)
def test_bad_filters(refused, words, cause):
    assert cause in refused("log", *words.split())


def test_a_job_opens_to_its_pulls(cli, ask):
    (job,) = ask("log", "--job", "1")
    assert (job["target_nm"], job["slip_nm"], job["low_nm"], job["pulls"]) == (600, 598, 550, 2)
    assert [(each["nut"], each["peak_nm"]) for each in job["records"]] == [(1, 5.91), (2, 5.92)]
    assert "1     2    5.97 N·m  5.80 to 6.10  5.92 N·m  ok" in cli("log", "--job", "1").stdout
    assert [len(each["records"]) for each in ask("log", "--pulls")] == [2, 2, 0, 2]


def test_an_untrusted_time_is_marked(cli, ask):
    assert "?" not in cli("log").stdout
    with Logbook.open() as logbook:
        WrenchLog(logbook, "cc33").job(99, when=local(1, 1), trusted=False)
    said = cli("log", "--wrench", "cc").stdout
    assert "2025-01-01 12:30?" in said
    assert "unreliable" in said
    assert [(e["clutch"], e["clock_trusted"]) for e in ask("log", "--wrench", "cc")] == [
        (None, False)
    ]


@pytest.mark.parametrize("words", [["log"], ["history", "reference"]])
def test_a_note_cannot_steer_the_terminal(cli, words):
    assert "wet [2J" in cli(*words).stdout


def test_due_lists_the_most_urgent_first(cli, ask):
    assert [(each["clutch"], each["reason"]) for each in ask("due")] == [
        ("reference", "unfinished"),
        ("tiller", "set_out_of_limits"),
        ("reference", "failed_check"),
        ("reference", "service"),
    ]
    assert cli("due", "tiller").stdout.startswith(
        "tiller: DO NOT USE\n"
        "  - Its last Set, on 2025-04-30, ended at 680 N·m, not 600 N·m. Set it again.\n"
    )


def test_a_renamed_or_retired_clutch_keeps_its_log(ask):
    ask("rename", "reference", "Mulčovač")
    ask("retire", "mulčovač")
    assert [each["clutch"] for each in ask("log", "MULČOVAČ")] == ["Mulčovač"] * 3
    assert [each["clutch"] for each in ask("clutches")] == ["tiller"]
    assert [each["retired"] for each in ask("clutches", "--all")] == [True, False]
    assert ask("retire", "Mulčovač", "--undo") == {"clutch": "Mulčovač", "retired": False}


def test_a_clutch_that_held_with_its_nuts_loose_is_listed_as_failed(cli, ask):
    made = ask("check", "tiller", "--no-slip", "--at", "loose", exit_code=1)
    for words in ("", "--verdict fail", "--verdict seized", "tiller --last 1"):
        listed = ask("log", *words.split())[-1]
        assert (listed["id"], listed["verdict"]) == (made["id"], "fail")
    assert ask("log", "tiller", "--verdict", "pass") == []
    ask("withdraw", "tiller")
    assert "would not slip with its nuts loose, seized, withdrawn" in cli("log").stdout


def test_two_different_clutches_are_refused_and_one_named_twice_is_not(ask, refused):
    assert "Two clutches" in refused("log", "tiller", "--clutch", ask("clutches")[0]["clutch"])
    assert ask("log", "tiller", "--clutch", "Tiller") == ask("log", "tiller")
