"""A dealer's PCs, sheets and clutches, for the fleet's tests."""

import json
import shutil
from pathlib import Path
from random import Random

from click.testing import CliRunner

from benchmarks.ideal import AS_DRAWN, BRISK
from slipset.cli import main
from slipset.design import load
from slipset.logbook import Logbook
from slipset.resources import EXAMPLES
from slipset.sim.board import SimBoard
from slipset.sim.clutch import Population, TrueClutch
from slipset.sim.drawing import drawing_of
from slipset.sim.mechanic import Mechanic
from tests.rig import BRISK_GRIP, KEYED, NO_GYRO

HEADINGS = "customer,implement,serial,position,model,target (Nm),limit (Nm),notes"
LEFT, CENTRE, RIGHT = (f"Hill Farm/batwing {at}" for at in ("left wing", "centre", "right wing"))
SHEET = EXAMPLES / "fleet" / "fleet.csv"
DRAWN = EXAMPLES / "clamp.toml"


class Pc:
    """Runs commands on its own logbook. `words` are as on the command line."""

    def __init__(self, home):
        self.home = home

    def run(self, *words, exit_code=0):
        env = {"SLIPSET_HOME": str(self.home), "COLUMNS": "1000"}
        done = CliRunner().invoke(main, list(map(str, words)), env=env, catch_exceptions=False)
        assert exit_code in (None, done.exit_code), (words, done.output)
        return done

    def __call__(self, *words, exit_code=0):
        return json.loads(self.run(*words, "--json", exit_code=exit_code).stdout)

    def says(self, *words, exit_code=0):
        return " ".join(self.run(*words, exit_code=exit_code).output.split())

    def refuses(self, *words):
        """Returns the message, having seen that nothing changed."""
        before = self.view()
        said = self.says(*words, exit_code=2)
        assert self.view() == before
        return said

    def open(self):
        return Logbook.open(self.home)

    def clutch(self, name):
        return next(each for each in self("clutches", "--all") if each["clutch"] == name)

    def figures(self, name):
        """The target and limit of its only machine."""
        (machine,) = self.clutch(name)["machines"]
        return machine["target_nm"], machine["limit_nm"]

    def take(self, *rows, flags=()):
        return self("import", sheet(self.home.parent, *rows), "--clutches", *flags)

    def check(self, name, turns, slip_nm, *flags):
        at, slip = f"{turns} turns", f"{slip_nm}Nm"
        return self("check", name, "--at", at, "--slip", slip, "--adopt", *flags, exit_code=None)

    def merge(self, other):
        file = self.home.parent / "carried.sqlite3"
        other("backup", file, "--force")
        return self("merge", file)

    def view(self):
        """All that a user can ask of it about clutches and their logs."""
        asked = ("clutches --all", "log --relinings", "implements --all", "conflicts", "models")
        return {each: self(*each.split()) for each in (*asked, "mechanics", "wrenches")}


def write_models(folder):
    """K92 has no data, FD2 a manual, and C6 a drawing that the simulator can build."""
    for model in ("K92", "FD2"):
        shutil.copy(EXAMPLES / "fleet" / f"{model}.toml", folder)
    drawn = DRAWN.read_text("utf-8").replace('name = "clamp"', 'model = "C6"\nexample = false', 1)
    (folder / "C6.toml").write_text(drawn.partition("[[machines]]")[0], "utf-8")
    return folder


def sheet(folder, *rows, headings=HEADINGS):
    path = folder / "fleet.csv"
    path.write_text("\n".join([headings, *rows]) + "\n", "utf-8")
    return path


def design_file(text, name="clutch.toml"):
    Path(name).write_text(text, "utf-8")
    return name


def plain_wrench(*flash, **more):
    """It has no sensors on the nuts, which are slow to simulate."""
    return SimBoard(*flash, **KEYED, **NO_GYRO, **more)


def at_a_clutch(board, seed=1, by_eye=True):
    """A mechanic at a true clutch of the model C6."""
    clutch = TrueClutch(drawing_of(load(DRAWN)), Random(seed), Population(**AS_DRAWN))
    mechanic = Mechanic(board, clutch, style=BRISK)
    if by_eye:
        mechanic.nuts.ratchet, mechanic.lever.grip = None, BRISK_GRIP
    return mechanic
