"""Opens reports in Chromium, offline. Needs pdftotext, and chromium or SLIPSET_CHROMIUM."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from slipset.logbook import Logbook
from slipset.quantities import to_fixed
from slipset.report import (
    service_record,
    worksheet_for,
    write_report,
    write_service_record,
    write_worksheet,
)
from tests.report import workshop

pytestmark = pytest.mark.browser

CARDS = (*workshop.KINDS, "unused", "ds96", "pickup", "walterscheid", "crowded")
WORKSHEETS = ("unmarked", "unmarked-us", "fullest")
FLEET = ("record", "implement", "fleet")
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
FAULTS = Path(__file__).with_name("layout_faults.js").read_text("utf-8")
# What each medium leaves for the page, in CSS pixels: paper has margins of 12 mm.
MEDIA = {"A4": ("print", 703), "Letter": ("print", 725), "phone": ("screen", 375)}


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    with Logbook.open(folder) as logbook:
        for example in workshop.KINDS:
            workshop.use(logbook, workshop.save(logbook, example))
        workshop.save(logbook, "relief", "unused")
        for example in ("back-from-solid", "check-only", "release-only", "no-manual"):
            workshop.save(logbook, f"owners/{example}")
        for name in CARDS[:-1]:
            write_report(logbook, folder / f"{name}.html", name, system="us")
        asked = [to_fixed(each) for each in (510, 620, 730, 840)]
        write_report(logbook, folder / "crowded.html", workshop.crowded(logbook).name, asked)
        write_report(logbook, folder / "workshop.html")
        write_report(logbook, folder / "unmarked.html", "unmarked")
        write_report(logbook, folder / "unmarked-us.html", "unmarked", system="us")
        fullest = worksheet_for(logbook, workshop.fullest_worksheet(logbook).name)
        write_worksheet(folder / "fullest.html", fullest)
        write_report(logbook, folder / "both.html", workshop.save(logbook, "clamp", "both").name)
    with Logbook.open(folder / "dealer") as logbook:
        job = workshop.dealer(logbook)
        write_service_record(folder / "record.html", service_record(logbook, job=job))
        write_service_record(
            folder / "implement.html", service_record(logbook, implement="BW-1041")
        )
        write_report(logbook, folder / "fleet.html")
    return folder


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    program = os.environ.get("SLIPSET_CHROMIUM") or next(
        filter(None, map(shutil.which, BROWSERS)), None
    )
    if not program or not shutil.which("pdftotext"):
        pytest.fail("Install chromium and poppler-utils, or name a browser in SLIPSET_CHROMIUM.")
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=quiet)


@pytest.fixture
def page(browser):
    opened = browser.new_page(offline=True, viewport={"width": 320, "height": 640})
    yield opened
    opened.close()


@pytest.mark.parametrize("name", [*CARDS, *WORKSHEETS, *FLEET, "both", "workshop"])
def test_it_stands_alone_and_fits_a_phone(reports, page, name):
    address, requests, complaints = (reports / f"{name}.html").as_uri(), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.goto(address)
    assert requests == [address]
    assert complaints == []
    assert page.locator("h1").first.is_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 320


def printed(page, paper):
    """The text of each page, in lower case and without spaces."""
    command = ["pdftotext", "-layout", "-", "-"]
    done = subprocess.run(command, input=page.pdf(format=paper), capture_output=True, check=True)
    return ["".join(each.lower().split()) for each in done.stdout.decode().split("\f")[:-1]]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("name", CARDS)
def test_the_card_is_the_first_page_and_no_more(reports, page, name, paper):
    page.goto((reports / f"{name}.html").as_uri())
    first, second, *_ = printed(page, paper)
    assert first.startswith("settingcard")
    assert first.endswith("anewmeasurement.")
    assert "reportof" in second


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("name", WORKSHEETS)
def test_the_worksheet_is_two_pages_with_its_tables_together(reports, page, name, paper):
    page.goto((reports / f"{name}.html").as_uri())
    first, second = printed(page, paper)
    assert "worksheet" in first and "rigthelever" in first
    assert all(each in second for each in ("inrounds", "tooweak", "itheld", "7readings"))
    assert second.endswith("--adopt")


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_after_a_card_the_worksheet_has_its_own_two_pages(reports, page, paper):
    page.goto((reports / "both.html").as_uri())
    card, first, second, rest, *_ = printed(page, paper)
    assert card.endswith("anewmeasurement.")
    assert first.startswith("worksheet") and second.endswith("--adopt")
    assert "reportof" in rest


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_jobs_service_record_is_one_page(reports, page, paper):
    page.goto((reports / "record.html").as_uri())
    (only,) = printed(page, paper)
    assert "signedforthecustomer" in only


@pytest.mark.parametrize("medium", MEDIA)
@pytest.mark.parametrize("name", [*CARDS, *WORKSHEETS, *FLEET, "both"])
def test_no_text_overlaps_or_is_cut_off(reports, page, name, medium):
    media, width = MEDIA[medium]
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(media=media)
    page.goto((reports / f"{name}.html").as_uri())
    assert page.evaluate(FAULTS) == []


@pytest.mark.parametrize(
    ("style", "fault"),
    [
        (".step h2 { margin-bottom: -1.5rem }", "overlaps"),
        (".turns { table-layout: fixed; width: 200px }", "leaves"),
        (".rig text { font-size: 20px }", "leaves"),
        (".rule { height: 1rem; overflow: hidden }", "leaves"),
    ],
)
def test_a_spoilt_layout_is_noticed(reports, page, style, fault):
    page.goto((reports / "unmarked.html").as_uri())
    page.add_style_tag(content=style)
    assert any(fault in each for each in page.evaluate(FAULTS))


def test_a_phone_gets_two_columns_of_settings(reports, page):
    page.goto((reports / "unused.html").as_uri())
    cells = page.locator(".settings tr.named").first.locator("td").all()
    assert len(cells) == 4
    assert len({cell.bounding_box()["x"] for cell in cells}) == 2


def test_the_printed_command_keeps_its_spaces(reports, page):
    page.goto((reports / "unmarked.html").as_uri())
    assert page.locator("#log").inner_text().count(" --") == 7
