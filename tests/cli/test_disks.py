"""Disks that are full or may only be read, and commands that are killed while they write."""

import errno
import os
import subprocess
import sys

import pytest

from slipset._drafts import draft_beside
from tests.logbook.test_durability import restore

KILLED = """
import os, pathlib, sys
from slipset._drafts import draft_beside
with draft_beside(pathlib.Path(sys.argv[1])) as draft:
    draft.write_text("half")
    os._exit(1)
"""


def test_what_a_killed_command_left_is_removed_and_what_another_is_writing_is_not(
    ask, calibrate, tmp_path
):
    calibrate("tiller")
    with draft_beside(tmp_path / "busy") as busy:
        subprocess.run([sys.executable, "-c", KILLED, tmp_path / "copy"], check=False)
        assert len(list(tmp_path.glob("*.part"))) == 2
        ask("backup", tmp_path / "copy")
        assert list(tmp_path.glob("*.part")) == [busy.parent]
    assert not list(tmp_path.glob("*.part"))


def test_a_full_disk_leaves_no_design_file_to_block_the_retry(ask, refused, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        assert "full" in refused("new", tmp_path / "a.toml", "--kind", "clamp")
    assert not list(tmp_path.glob("*.*"))
    ask("new", tmp_path / "a.toml", "--kind", "clamp")


@pytest.mark.parametrize("version", [1, 2, 4])
def test_a_logbook_that_may_only_be_read_is_read_and_left_as_it_is(
    cli, refused, home, tmp_path, monkeypatch, version
):
    restore(home, version)
    before = {each.name: each.read_bytes() for each in home.iterdir()}
    commands = [("due",), ("log",), ("clutches",)]
    with monkeypatch.context() as patch:
        patch.setattr(os, "access", lambda path, mode, **more: mode != os.W_OK)
        answers = [cli(*words).output for words in commands]
        assert cli("backup", tmp_path / "copy").exit_code == 0
        assert cli("report", "-o", tmp_path / "all.html").exit_code == 0
        assert "may only be read" in refused("units", "us")
    assert before == {each.name: each.read_bytes() for each in home.iterdir()}
    assert answers == [cli(*words).output for words in commands]
