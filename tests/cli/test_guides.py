"""Runs the commands in the console blocks of the README and the workshop guide, in their order.

A command ends with exit code 0 unless its line ends in `# exit code N`. Output shown under a
command must be what it prints, apart from line breaks; `...` stands for any text.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from slipset.sim.board import SimBoard

ROOT = Path(__file__).resolve().parents[2]
SET_UP = ("make", "pip", "pipx", "py", "python", "python3", "git", "cd")
NEED_HARDWARE_OR_A_PERSON = ("install", "sim", "span")


def commands(page):
    """Each slipset command's arguments, with its exit code and the output shown."""
    for block in re.findall(r"^```console\n(.*?)^```", page, re.M | re.S):
        prompted = re.split(r"^\$ ", block, flags=re.M)[1:]
        for entry in prompted or filter(str.strip, block.splitlines()):
            line, _, shown = entry.partition("\n")
            program, *words = shlex.split(line.replace("\\", "/"), comments=True)
            if Path(program).stem in SET_UP:
                continue
            assert Path(program).stem == "slipset", line
            if words[0] not in NEED_HARDWARE_OR_A_PERSON:
                exit_code = re.search(r"# exit code (\d)", line)
                yield words, int(exit_code[1]) if exit_code else 0, shown


@pytest.mark.parametrize(
    "page", ["README.md", "docs/workshop.md", "docs/owners.md", "docs/fleet.md"]
)
def test_the_commands_run_as_shown(page, cli, tmp_path, monkeypatch):
    listed = list(commands((ROOT / page).read_text(encoding="utf-8")))
    assert listed
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    with SimBoard() as board:
        monkeypatch.setenv("SLIPSET_PORT", board.port)
        for words, exit_code, shown in listed:
            result = cli(*words)
            assert result.exit_code == exit_code, (words, result.output)
            pieces = [re.escape(" ".join(piece.split())) for piece in shown.split("...")]
            if shown.strip():
                said = " ".join(result.stdout.split())
                assert re.fullmatch(".*".join(pieces), said), (words, result.stdout)
