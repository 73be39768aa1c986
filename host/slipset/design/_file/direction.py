"""Which way a clutch's nuts act. Getting it wrong breaks a gearbox, so it is tested by hand."""

HAND_TEST = (
    "Test it by hand, with the engine off and the PTO shaft off the tractor: mark the nuts, back "
    "each off until its spring is loose, counting the turns, and try to turn the clutch with a "
    "bar. If it now turns easily, tightening raises the slip torque. If it holds, run the nuts in "
    "evenly, half a turn at a time: only if that frees it does tightening lower the slip torque. "
    "If neither frees it, the linings are stuck. Put the nuts back afterwards."
)
WHICH_KIND = (
    "If you are not sure, `slipset new FILE` asks plain questions, says how to test the nuts by "
    "hand, and writes the file."
)
