"""Times `slipset demo` on each interpreter that can run the simulated wrench here."""

import json
import os
import subprocess
import sys
import time

from slipset.sim.interpreters import has_micropython

LIMIT_S = 60
DEMO = [sys.executable, "-m", "slipset", "demo", "--json"]


def main() -> None:
    print(f"slipset demo, simulated (limit {LIMIT_S} s)")
    for interpreter in ["micropython", "cpython"] if has_micropython() else ["cpython"]:
        began, before = time.monotonic(), os.times()
        said = subprocess.check_output(DEMO, env=os.environ | {"SLIPSET_INTERPRETER": interpreter})
        seconds, after = time.monotonic() - began, os.times()
        busy_s = after.children_user + after.children_system
        busy_s -= before.children_user + before.children_system
        print(
            f"{interpreter:12} {seconds:5.1f} s, {busy_s:5.1f} s of processor; "
            f"true slip torque {json.loads(said)['true_slip_nm']} N·m"
        )


if __name__ == "__main__":
    main()
