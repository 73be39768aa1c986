"""The README's commands for a new machine: `make demo`, and pip alone with no MicroPython."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from slipset.sim.interpreters import has_micropython
from tests import unix_port

ROOT = Path(__file__).parents[2]
README = (ROOT / "README.md").read_text("utf-8")
SCRIPT = """
import runpy
import sys
from pathlib import Path
from slipset import resources
from slipset.sim import _micropython
from slipset.sim.interpreters import choose
for path in (resources.FIRMWARE, resources.EXAMPLES, resources.SLIPCORE):
    assert path.is_relative_to(sys.argv[1])
_micropython.INSTALLED = Path(sys.argv[1], "micropython")
assert choose() == "cpython"
sys.argv = sys.argv[2:]
runpy.run_module(sys.argv[0], run_name="__main__")
"""


def test_the_readmes_make_commands_are_run_here_and_by_ci():
    (block,) = re.findall(r"^```sh\n(.*?)^```", README, re.M | re.S)
    demo, test = (line.partition("#")[0].split() for line in block.splitlines())
    assert " ".join(test) in (ROOT / ".ci" / "run").read_text("utf-8").splitlines()
    installed = ["--assume-old=.venv/.installed", f"BIN={Path(sys.executable).parent}"]
    ran = subprocess.run([*demo, *installed], cwd=ROOT, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    assert "READY" in ran.stdout


def test_the_demo_gives_the_same_torque_from_the_wheel_and_without_micropython(
    cli, tmp_path, monkeypatch
):
    monkeypatch.delenv("SLIPSET_INTERPRETER", raising=False)
    install, demo = re.search(r"`py -m (.*?) && py -m (.*?)`", README).groups()
    site = tmp_path / "site"
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--no-compile", "--target", site]
    pip = [sys.executable, "-m", *install.split(), *offline]
    subprocess.run(pip, cwd=ROOT, check=True, capture_output=True)
    assert list(site.glob("slipset/report/**/*.html*"))
    command = [sys.executable, "-c", SCRIPT, site, *demo.split(), "--json"]
    env = os.environ | {"PYTHONPATH": str(site), "PATH": str(site), "SLIPSET_MICROPYTHON": ""}
    with subprocess.Popen(command, cwd=tmp_path, env=env, stdout=subprocess.PIPE) as bare:
        usual = json.loads(cli("demo", "--json").stdout) if has_micropython() else None
        outcome = json.loads(bare.communicate()[0])
    assert outcome["true_slip_nm"] == pytest.approx(600, rel=0.1)
    unix_port.program()  # the rest compares with it
    for key in ("true_slip_before_nm", "true_slip_nm", "records"):
        assert outcome[key] == pytest.approx(usual[key], rel=0.01)
