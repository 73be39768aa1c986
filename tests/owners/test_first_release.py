"""The first release's design files, which are never edited, with the ids that it gave them."""

from pathlib import Path

import pytest

from slipcore.design import Design
from slipset import calibration, unedited
from slipset.design import derive, load
from slipset.design._file.templates import TEMPLATES
from slipset.logbook import Logbook
from slipset.logbook.unsound import _says_contact

FILES = Path(__file__).with_name("first-release")
HISTORY_IDS = {
    "clamp-disc": 1903723036,
    "clamp": 2659780665,
    "hydraulic": 3716016206,
    "manual": 1911304077,
    "ratchet": 105990454,
    "reference": 2724050644,
    "relief": 819463152,
    "shear": 3338883603,
    "tiller": 2821397449,
}


@pytest.mark.parametrize("name", HISTORY_IDS)
def test_it_keeps_its_history_and_a_template_is_still_known(name):
    with Logbook.open() as logbook:
        result = calibration.calibrate(logbook, FILES / f"{name}.toml")
    assert result.saved.clutch.history == HISTORY_IDS[name]
    assert (unedited.WARNING in result.warnings) == (name in TEMPLATES)


POINTS = """kind = "manual"
# example = false
points = [
  {slip = '500 Nm', spring_length = "33 mm"},
  {slip = "740 Nm", spring_length = "32 mm"},
  {slip = "1000 Nm", spring_length = "31 mm"},
]
"""


def test_an_example_is_known_however_its_toml_is_laid_out():
    assert unedited.example_in(POINTS) == "manual"
    assert unedited.example_in(f'notes = """\nexample = false\n"""\n{POINTS}') == "manual"
    assert unedited.example_in(f"example = false\n{POINTS}") is None


@pytest.mark.parametrize("name", HISTORY_IDS)
def test_a_template_that_the_first_release_saved_is_known_without_its_mark(name):
    derived = derive(load(FILES / f"{name}.toml"))
    saved = Design.from_plain(derived.design.released())
    assert unedited._is_example(saved, derived.text) == (name in TEMPLATES)


@pytest.mark.parametrize(
    ("text", "says_so"),
    [
        ('turns_from = "contact"', True),
        ('Counted-From = "contact"', True),
        ('points = [{turns = 1, from = "contact"}]', True),
        ('[[points]]\nturns = "finger tight + 1"', True),
        ('# turns_from = "contact"', False),
        ('notes = """\nturns = from contact?\n"""', False),
    ],
)
def test_only_a_key_says_that_turns_count_from_contact(text, says_so):
    assert _says_contact(text) == says_so
