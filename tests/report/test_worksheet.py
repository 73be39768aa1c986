import html
import itertools
import json
import math
import re
import shlex
from collections import Counter
from random import Random

import pytest

from benchmarks import worksheet as simulated
from slipset import calibration
from slipset.logbook import Logbook
from slipset.quantities import to_fixed
from slipset.quantities.units import KGF
from slipset.report import render, render_worksheet, worksheet_for
from tests.report import workshop
from tests.report.test_report import words

CLAMP = 'kind = "clamp"\nnuts = 6\n'


def machine(target, limit=None, name="mower"):
    text = f'[[machines]]\nname = "{name}"\ntarget = "{target} Nm"\n'
    return text + (f'limit = "{limit} Nm"\n' if limit else "")


@pytest.fixture
def logbook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Logbook.open() as opened:
        yield opened


def command(page, name, *written):
    """A printed command, with its blanks filled in, as arguments."""
    markup = re.search(f'(?s)<code id="{name}">(.*?)</code>', page)[1]
    for each in written:
        markup = markup.replace('<span class="blank"></span>', str(each), 1)
    assert "blank" not in markup
    return shlex.split(html.unescape(re.sub("<[^>]*>", "", markup)))[1:]


def test_a_simulated_owner_sets_coil_clutches_and_stops_at_seized_ones(tmp_path):
    jobs, world = simulated.print_sheets(tmp_path), simulated.WORLDS["usual"]
    sound = [simulated.visit(jobs, n, world, discs=False, seized=False) for n in range(200)]
    assert sum(each.good for each in sound) >= 180
    assert not any(each.over_limit for each in sound if each.ending == simulated.SET)
    stuck = [simulated.visit(jobs, n, world, discs=n % 2 == 0, seized=True) for n in range(200)]
    assert {each.ending for each in stuck} == {simulated.SEIZED}


def test_an_unknown_clutch_gets_the_worksheet_alone(cli, logbook, tmp_path):
    workshop.save(logbook, "owners/no-manual")
    assert json.loads(cli("report", "unmarked", "--json").stdout)["worksheet"] is True
    page = (tmp_path / "unmarked-report.html").read_text("utf-8")
    assert re.findall(r'<section[^>]* id="(\w+)"', page) == ["worksheet"]
    text = words(page)
    assert "Tightening the nuts RAISES" in text
    assert "It should be 31.3 kg net" in text and "1.50 m from" in text  # 461.7 N·m
    assert "wrench" not in text

    text = words(render(logbook, "unmarked", system="us"))
    assert "It should be 68 lb net" in text and "60 in from" in text
    assert not re.search(r"N·m|\bkg\b|\bmm\b", text)


def test_a_measured_clutch_gets_one_only_when_asked(cli, logbook, tmp_path):
    workshop.save(logbook, "owners/no-manual")
    calibration.check(logbook, "unmarked", {"turns": 30_000}, 4_600_000, adopt=True)
    assert 'id="worksheet"' not in render(logbook, "unmarked")
    assert cli("report", "unmarked", "--worksheet").exit_code == 0
    page = (tmp_path / "unmarked-worksheet.html").read_text("utf-8")
    assert simulated.Printed.read(page).first_flats == 16  # nine tenths of three turns


@pytest.mark.parametrize("system", ["metric", "us"])
@pytest.mark.parametrize(
    ("text", "at"),
    [
        (CLAMP + machine(500), "7.75"),
        (CLAMP + machine(500, name="Bob's $mower") + machine(900), "7¾"),
        (CLAMP + '[[points]]\nspring_length = "33 mm"\nslip = "540-680 Nm"', "1.3"),
        (CLAMP + 'spring_length = "1.25 in"\n' + machine(500), "1.3"),
        (CLAMP + 'least_spring_length = "1.25 in"\n' + machine(500), "1.3"),
    ],
)
def test_the_printed_commands_log_the_visit(cli, logbook, system, text, at):
    name = workshop.describe(logbook, text, workshop.MARKUP).name
    sheet = worksheet_for(logbook, name, system=system)
    page = render_worksheet(sheet)
    assert "<script" not in page
    seized = json.loads(cli(*command(page, "log-seized"), "--json").stdout)
    assert "seized" in seized["reasons"]
    assert 'id="worksheet"' in render(logbook, name)  # for when it has been mended

    if sheet.logged_by == "spring_length" and system == "metric":
        at = 33
    readings = [sheet.aim_reading / 10_000 + 3] * (sheet.pulls - 2)
    logged = json.loads(cli(*command(page, "log", at, *readings, 3), "--json").stdout)
    assert logged["slip_nm"] == pytest.approx(sheet.aim / 10_000, rel=0.02)
    assert logged["status"] == "ready"
    assert sheet.logged_by == ("spring_length" if "spring_length" in text else "turns")


@pytest.mark.parametrize("system", ["metric", "us"])
@pytest.mark.parametrize(("target_nm", "limit_nm"), [(230, None), (610, 678), (900, 970)])
def test_the_sheet_and_the_check_agree_on_a_round(cli, logbook, system, target_nm, limit_nm):
    """A right round passes. One that held, or whose mean is out of tolerance, does not."""
    random, seen = Random(target_nm), Counter()
    for number in range(40):
        name = workshop.describe(logbook, CLAMP + machine(target_nm, limit_nm), f"c{number}").name
        sheet = worksheet_for(logbook, name, system=system)
        page = render_worksheet(sheet)
        paper, digits = simulated.Printed.read(page), 1 if system == "metric" else 0
        middle = sheet.aim_reading / 10_000 * (0.85, 0.96, 1, 1.04, 1.25)[number % 5]
        nets = [round(middle * random.gauss(1, 0.06), digits) for _ in range(7)]
        if number < 2:  # the most lopsided rounds that are right
            ends = (sheet.table.right.least, sheet.table.right.most)[number]
            nets = [ends / 10_000] * 4 + [min(paper.steady[number], paper.stop - 1)] * 3
        nets = sorted(math.inf if each >= paper.stop else each for each in nets)
        right = not paper.move(nets[3], 9) and paper.is_steady(nets)
        logged = nets[2:] if math.isinf(nets[-1]) else nets[1:-1]
        typed = ["held" if math.isinf(each) else f"{each + 3:g}" for each in logged]
        result = json.loads(cli(*command(page, "log", 9, *typed, 3), "--json").stdout)
        mean_nm = sum(logged) / 5 * paper.newtons_per_unit * paper.lever_mm / 1000
        if right:
            assert result["status"] == "ready", nets
        elif abs(mean_nm / target_nm - 1) > 0.101:
            assert result["status"] == "do_not_use", nets
            assert ("would_not_slip" in result["findings"]) == ("held" in typed)
        seen[right, "held" in typed] += 1
    assert seen[True, False] and seen[False, False] and seen[False, True]


def test_a_sheet_with_no_machine_says_how_its_check_will_count(cli, logbook):
    workshop.describe(logbook, CLAMP)
    sheet = worksheet_for(logbook, "mine", "35hp@540")
    line = sheet.cautions[0].partition("that file: ")[2]
    workshop.describe(logbook, f"{line}\n{CLAMP}")
    arguments = command(render_worksheet(sheet), "log", 9, *[34.3] * 5, 3)
    assert json.loads(cli(*arguments, "--json").stdout)["status"] == "ready"


@pytest.mark.parametrize("system", ["metric", "us"])
@pytest.mark.parametrize("target_nm", [60, 230, 462, 900, 1500, 3000])
@pytest.mark.parametrize("limit_share", [None, 1.08, 1.12])
def test_the_numbers_hold_together(logbook, system, target_nm, limit_share):
    limit_nm = limit_share and round(target_nm * limit_share)
    workshop.describe(logbook, CLAMP + machine(target_nm, limit_nm))
    sheet = worksheet_for(logbook, "mine", system=system)
    paper = simulated.Printed.read(render_worksheet(sheet))
    nm_per_unit = paper.newtons_per_unit * paper.lever_mm / 1000
    assert paper.stop * nm_per_unit <= (limit_nm or 1.3 * target_nm) + 0.01
    assert paper.stop * paper.newtons_per_unit < sheet.rig.scale / 10_000
    assert sheet.aim / 10_000 == pytest.approx(min(target_nm, (limit_nm or 1e9) / 1.1))

    table = sheet.table
    rows = [*table.too_weak, table.right, *table.too_strong]
    step = 1000 if system == "metric" else 10_000
    assert rows[0].least == 0 and rows[-2].most == sheet.stop_reading
    for lower, higher in itertools.pairwise(rows):
        assert lower.least <= lower.most == higher.least - step
        assert all(a >= b for a, b in zip(lower.moves, higher.moves, strict=True))
    assert min(table.too_weak[-1].moves) > 0 > max(table.too_strong[0].moves)
    for end in (table.right.least, table.right.most):
        assert end / 10_000 * nm_per_unit == pytest.approx(sheet.aim / 10_000, rel=0.08)


def test_the_owners_scale_and_lever(cli, logbook, tmp_path):
    workshop.describe(logbook, CLAMP + machine(400))
    assert worksheet_for(logbook, "mine").rig.lever == to_fixed(1250)
    assert worksheet_for(logbook, "mine", scale=to_fixed(30 * KGF)).rig.lever == to_fixed(2250)
    short = worksheet_for(logbook, "mine", lever=to_fixed(600))
    assert short.rig.scale == to_fixed(100 * KGF)
    assert "too heavy" in words(render_worksheet(short))
    assert cli("report", "mine", "--lever", "2m", "--scale", "35kg").exit_code == 0
    assert "be 20.3 kg net" in words((tmp_path / "mine-worksheet.html").read_text("utf-8"))


def test_which_target_it_is_for(cli, logbook, tmp_path):
    workshop.describe(logbook, CLAMP + machine(800, 900, "baler") + machine(400, 500))
    assert "about 400 N·m , for mower, under a limit of 500" in words(render(logbook, "mine"))
    for target, said in [("baler", "800 N·m , for baler"), ("790Nm", 'limit of "mower"')]:
        assert cli("report", "mine", "--target", target).exit_code == 0
        assert said in words((tmp_path / "mine-report.html").read_text("utf-8"))


def test_the_makers_figures_bound_it(logbook):
    assert worksheet_for(logbook, workshop.save(logbook, "owners/range").name).aim == 6_100_000
    sheet = worksheet_for(logbook, workshop.save(logbook, "manual").name)
    assert sheet.logged_by == "spring_length"
    assert "shorter than 30.2 mm" in words(render_worksheet(sheet))  # at its rated torque
    workshop.save(logbook, "owners/spring-length")
    text = words(render(logbook, "rts", [to_fixed(500)]), "worksheet")
    assert "maker's setting is spring length 28.4 mm. If you end tighter" in text


@pytest.mark.parametrize("system", ["metric", "us"])
def test_new_linings_get_a_sheet_under_a_close_limit(logbook, system):
    workshop.describe(logbook, CLAMP + machine(610, 678))
    calibration.record(logbook, "mine", "relined")
    assert worksheet_for(logbook, "mine", system=system).aim / 10_000 == pytest.approx(483, abs=1)


def test_new_linings_are_aimed_low(cli, logbook):
    workshop.save(logbook, "clamp")
    cli("calibrate", workshop.EXAMPLES / "clamp.toml", "--new-linings")
    text = words(render(logbook, "clamp"), "worksheet")
    assert "about 568 N·m" in text and "--after-work" in text


@pytest.mark.parametrize(
    ("example", "why"),
    [
        ("relief", "tightening LOWERS"),
        ("hydraulic", "set by pressure"),
        ("shear", "nothing to set"),
        ("owners/release-only", "nothing to set"),
        ("owners/factory-step", "does not count from spring contact"),
        ("owners/back-from-solid", "does not count from spring contact"),
        ("owners/gap", "does not count from spring contact"),
        ("owners/spring-length", "without a target"),
    ],
)
def test_other_clutches_are_told_that_it_is_not_for_them(cli, logbook, example, why):
    name = workshop.save(logbook, example).name
    page = render(logbook, name)
    assert why in words(page) and 'id="card"' in page and 'id="worksheet"' not in page
    assert why in " ".join(cli("report", name).stdout.split())
    refused = cli("report", name, "--worksheet")
    assert refused.exit_code == 2 and why in " ".join(refused.stderr.split())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--worksheet"], "Which clutch?"),
        (["mine", "--target", "300Nm"], 'judged by the target of "mower", 400 N·m'),
        (["close", "--worksheet"], "Lower the target to 364 N·m"),
        (["mine", "--scale", "5kg"], "No lever of a practical length"),
        (["mine", "--scale", "0kg"], "No lever of a practical length"),
        (["mine", "--scale", "2m"], "--scale"),
        (["mine", "--lever", "0m"], "cannot measure"),
        (["mine", "--lever", "20m"], "cannot measure"),
        (["mine", "--lever", "1m", "--scale", "40kg"], "use one of 1.50 m to 4.00 m"),
        (["mine", "--target", "600Nm"], "above the limit"),
        (["mine", "--worksheet", "--target", "300Nm", "--target", "400Nm"], "one target"),
        (["mine", "--worksheet", "-o", "sheet.pdf"], "print it"),
        (["baler", "--worksheet", "--target", "700Nm"], "above the 680 N·m"),
    ],
)
def test_bad_requests_write_nothing(cli, logbook, tmp_path, arguments, cause):
    workshop.describe(logbook, CLAMP + machine(400, 500))
    workshop.describe(logbook, CLAMP + machine(400, 400), "close")
    workshop.save(logbook, "owners/range")
    result = cli("report", *arguments)
    assert result.exit_code == 2
    assert cause in " ".join(result.stderr.split())
    assert [path.name for path in tmp_path.iterdir()] == ["home"]
