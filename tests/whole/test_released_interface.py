"""What `make lint` counts as a break of the released interface."""

import re
import runpy
import subprocess
import sys
from hashlib import sha256
from importlib import import_module
from pathlib import Path

import pytest

from tests.device import release

CI = Path(__file__).parents[2] / ".ci"
CHECK = runpy.run_path(str(CI / "released_interface.py"))
FREEZE = runpy.run_path(str(CI / "freeze_interface.py"))
RELEASED = "LIMIT = 1\ndef slip(at, lever=3): ...\n"
RELEASED_CLASS = """
LIMIT = 1
class Line:
    def __init__(self, lever=3):
        self.low, self.high = 1, 2
    def band(self):
        return 0
"""


@pytest.mark.parametrize(
    ("now", "broken"),
    [
        ("LIMIT = 2\ndef slip(at, lever=3, weight=0): ...\n", []),
        ("LIMIT, OTHER = 1, 2\ndef slip(at, lever=2): ...\n", []),
        ("from slipset.moved import LIMIT, slip\n", []),
        ("def slip(at, lever=3): ...\n", ["slipcore.LIMIT"]),
        ("LIMIT = 1\ndef slip(at, arm=3): ...\n", ["slipcore.slip(lever)"]),
        ("LIMIT = 1\nfrom slipset.changed import slip\n", ["slipset.changed.slip(lever)"]),
    ],
)
def test_breaks(tmp_path, now, broken):
    for version, text in (("old", RELEASED), ("new", now)):
        files = {"shared/slipcore/__init__.py": text, "host/slipset/__init__.py": ""}
        if version == "new":
            files |= {
                "host/slipset/moved.py": RELEASED,
                "host/slipset/changed.py": "def slip(at): 0",
            }
        for name, content in files.items():
            (tmp_path / version / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / version / name).write_text(content)
    found = CHECK["breaks"](tmp_path / "old", tmp_path / "new")
    assert [each.partition(":")[0] for each in found] == broken


@pytest.fixture
def one_release(tmp_path, monkeypatch):
    """A project with no git history and one frozen release. Returns its outline and its module."""
    text = "# a release\n# file: host/slipset/__init__.py\n# file: shared/slipcore/__init__.py\n"
    text += FREEZE["outline"](RELEASED_CLASS)
    outline, module = tmp_path / "abc.txt", tmp_path / "shared" / "slipcore" / "__init__.py"
    outline.write_text(text)
    for path, source in ((module, RELEASED_CLASS), (tmp_path / "host/slipset/__init__.py", "")):
        path.parent.mkdir(parents=True)
        path.write_text(source)
    releases = {"abc": sha256(text.encode()).hexdigest()}
    for name, value in (("ROOT", tmp_path), ("FROZEN", tmp_path), ("RELEASES", releases)):
        monkeypatch.setitem(CHECK["main"].__globals__, name, value)
    return outline, module


@pytest.mark.parametrize("name", ["LIMIT", "lever", "low", "high", "band"])
def test_an_outline_is_enough_to_notice_a_break(one_release, name, capsys):
    _, module = one_release
    assert CHECK["main"]() == 0
    module.write_text(RELEASED_CLASS.replace(name, "renamed"))
    assert CHECK["main"]() == 1
    assert name in capsys.readouterr().out


@pytest.mark.parametrize("spoil", [Path.unlink, lambda path: path.write_text("# a release\n")])
def test_a_missing_or_edited_outline_fails(one_release, spoil, capsys):
    outline, _ = one_release
    spoil(outline)
    assert CHECK["main"]() == 1
    assert "NOT checked" in capsys.readouterr().out


@pytest.mark.parametrize("commit", CHECK["RELEASES"])
def test_every_released_module_can_be_imported(commit):
    outline = (CI / "releases" / f"{commit}.txt").read_text("utf-8")
    for path in re.findall(r"(?m)^# file: \w+/(.*)\.py$", outline):
        if "__main__" not in path and "sim/cpython/" not in path:
            import_module(path.removesuffix("/__init__").replace("/", "."))


def test_a_moved_module_is_reached_in_every_way():
    script = (
        "import slipset.design; moved = slipset.design.file\n"
        "from slipset.design import file; from slipset.design.file import DesignFile\n"
        "import slipset.sheets.reader; from slipset.device.sync import flash, status\n"
        "assert moved is file and DesignFile is slipset.design.DesignFile\n"
        "assert slipset.sheets.reader.read_table and flash is slipset.flash and callable(status)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_name_that_a_moved_module_has_lost_is_a_break(tmp_path):
    files = {
        "old/host/slipset/line.py": RELEASED,
        "new/host/slipset/_line.py": "def slip(at, lever=3): ...",
        "new/host/slipset/_forwards.py": 'MOVED = {"slipset.line": ("slipset._line",)}',
    }
    for version in ("old", "new"):
        files |= {
            f"{version}/{each}/__init__.py": "" for each in ("host/slipset", "shared/slipcore")
        }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    (found,) = CHECK["breaks"](tmp_path / "old", tmp_path / "new")
    assert found.startswith("slipset.line.LIMIT")


def test_every_release_that_the_tests_run_is_guarded():
    assert list(CHECK["RELEASES"]) == list(release.COMMITS)
